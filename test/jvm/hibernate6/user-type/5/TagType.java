package model;

import java.io.Serializable;
import java.sql.*;
import java.util.*;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.usertype.*;

public class TagType implements UserType, ParameterizedType {
    private Properties parameters = new Properties();

    public void setParameterValues(Properties given) { if (given != null) parameters = given; }

    public int[] sqlTypes() { return new int[] {Types.VARCHAR}; }

    public Object nullSafeGet(ResultSet row, String[] names, SharedSessionContractImplementor session, Object owner)
            throws SQLException {
        return Affixes.strip(row.getString(names[0]), parameters);
    }

    public void nullSafeSet(PreparedStatement statement, Object tag, int index, SharedSessionContractImplementor session)
            throws SQLException {
        statement.setString(index, Affixes.add((Tag) tag, parameters));
    }

    public Class<Tag> returnedClass() { return Tag.class; }
    public boolean equals(Object a, Object b) { return Objects.equals(a, b); }
    public int hashCode(Object tag) { return tag.hashCode(); }
    public Object deepCopy(Object tag) { return tag; }
    public boolean isMutable() { return false; }
    public Serializable disassemble(Object tag) { return (Tag) tag; }
    public Object assemble(Serializable cached, Object owner) { return cached; }
    public Object replace(Object original, Object target, Object owner) { return original; }
}
