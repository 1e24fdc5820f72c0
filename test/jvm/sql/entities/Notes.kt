package model

import jakarta.persistence.*

@Entity
@SecondaryTables(SecondaryTable(name = "noteBodies"))
class KotlinNote(
    @Id var id: Long? = null,
    @Column(name = "headLine") var title: String? = null, // new: NotBlank
    @Column(table = "noteBodies") var bodyText: String? = null, // new: NotEmpty
)

@Entity
class KotlinMemo {
    @get:Id var id: Long? = null
    @get:Column(name = "memoText") var text: String? = null // new: NotNull
}
