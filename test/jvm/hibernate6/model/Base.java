package model;

import com.vladmihalcea.hibernate.type.array.EnumArrayType;
import com.vladmihalcea.hibernate.type.array.internal.AbstractArrayType;
import com.vladmihalcea.hibernate.type.basic.PostgreSQLEnumType;
import javax.persistence.Id;
import javax.persistence.MappedSuperclass;
import org.hibernate.annotations.Parameter;
import org.hibernate.annotations.TypeDef;

@MappedSuperclass
@TypeDef(name = "pgsql_enum", typeClass = PostgreSQLEnumType.class)
@TypeDef(
    typeClass = EnumArrayType.class,
    defaultForType = Mood[].class,
    parameters = @Parameter(name = AbstractArrayType.SQL_ARRAY_TYPE, value = "mood"))
public abstract class Base {
    @Id
    public Long id;
}
