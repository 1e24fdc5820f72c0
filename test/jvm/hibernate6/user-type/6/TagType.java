package model;

import java.io.Serializable;
import java.sql.*;
import java.util.*;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.usertype.*;

/** Ported as the preset's advice says. */
public class TagType implements UserType<Tag>, ParameterizedType {
    private Properties parameters = new Properties();

    public void setParameterValues(Properties given) { if (given != null) parameters = given; }

    public int getSqlType() { return Types.VARCHAR; }

    public Tag nullSafeGet(ResultSet row, int position, SharedSessionContractImplementor session, Object owner)
            throws SQLException {
        return Affixes.strip(row.getString(position), parameters);
    }

    public void nullSafeSet(PreparedStatement statement, Tag tag, int index, SharedSessionContractImplementor session)
            throws SQLException {
        statement.setString(index, Affixes.add(tag, parameters));
    }

    public Class<Tag> returnedClass() { return Tag.class; }
    public boolean equals(Tag a, Tag b) { return Objects.equals(a, b); }
    public int hashCode(Tag tag) { return tag.hashCode(); }
    public Tag deepCopy(Tag tag) { return tag; }
    public boolean isMutable() { return false; }
    public Serializable disassemble(Tag tag) { return tag; }
    public Tag assemble(Serializable cached, Object owner) { return (Tag) cached; }
}
