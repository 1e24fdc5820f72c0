package model

import jakarta.persistence.Column
import jakarta.persistence.Entity
import jakarta.validation.constraints.Size
import java.time.LocalDate
import java.time.ZonedDateTime
import java.util.Locale

const val CODE_LENGTH = 8

@Entity
class KotlinCustomer(
    var name: String,
    var nickname: String?,
    @field:Size(max = CODE_LENGTH) @Column(name = "short_code") var code: String,
) : Row() {
    lateinit var born: LocalDate

    var seen: ZonedDateTime? = null

    var locale: Locale = Locale.UK

    companion object {
        @JvmStatic
        fun sample() = KotlinCustomer("Ada", null, "A1").apply { born = LocalDate.of(1990, 1, 2) }
    }
}
