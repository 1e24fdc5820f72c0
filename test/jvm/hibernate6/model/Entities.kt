package model

import com.vladmihalcea.hibernate.type.array.StringArrayType
import java.util.UUID
import javax.persistence.Column
import javax.persistence.Entity
import javax.persistence.Id
import org.hibernate.annotations.Parameter
import org.hibernate.annotations.Type
import org.hibernate.annotations.TypeDef
import org.hibernate.annotations.TypeDefs
import org.hibernate.annotations.Where

@Entity
@TypeDefs(TypeDef(name = "strings", typeClass = StringArrayType::class))
class KotlinDefined(
    @Type(type = "jsonb")
    @Column(columnDefinition = "jsonb")
    var json: Map<String, Int> = mapOf("k" to 2),
    @field:Type(type = "uuid")
    var uuid: UUID = UUID(5, 6),
    var byDefault: Tag = Tag("constructor"),
) : Base() {
    @Type(type = "strings")
    @Column(columnDefinition = "_text")
    var words: Array<String> = arrayOf("a", "b")

    @Type(type = "tag", parameters = [Parameter(name = "suffix", value = "$")])
    var overridden: Tag? = Tag("overridden")

    var inBody: Tag? = Tag("body")
}

@Entity
class KotlinGetters {
    @get:Id
    var id: Long? = null

    var tag: Tag = Tag("getter")

    @get:Type(type = "yes_no")
    var done: Boolean = true

    var spelled: Boolean = true
        @Type(type = "numeric_boolean")
        get
}

@Entity
@Where(clause = "id <> 3")
class Book {
    @Id
    var id: Long? = null

    override fun toString() = "book $id"
}
