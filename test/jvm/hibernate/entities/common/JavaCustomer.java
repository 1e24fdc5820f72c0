package model;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

@Entity
public class JavaCustomer extends Row {
    static final int CODE_LENGTH = 8;

    String name = "Ada";

    @Nullable String nickname;

    @Size(max = CODE_LENGTH)
    @Column(name = "short_code")
    String code = "A1";

    LocalDate born = LocalDate.of(1990, 1, 2);

    @Nullable ZonedDateTime seen;

    Locale locale = Locale.UK;
}
