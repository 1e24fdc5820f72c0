@TypeDefs({
    @TypeDef(name = "jsonb", typeClass = JsonBinaryType.class),
    @TypeDef(name = "uuid", typeClass = UUIDCharType.class),
    @TypeDef(
        name = "tag",
        typeClass = TagType.class,
        defaultForType = Tag.class,
        parameters = {@Parameter(name = "prefix", value = Tag.PREFIX), @Parameter(name = "suffix", value = "!")})
})
package model;

import com.vladmihalcea.hibernate.type.json.JsonBinaryType;
import org.hibernate.annotations.Parameter;
import org.hibernate.annotations.TypeDef;
import org.hibernate.annotations.TypeDefs;
import org.hibernate.type.UUIDCharType;
