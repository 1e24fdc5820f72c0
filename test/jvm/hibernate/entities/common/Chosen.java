package model;

import jakarta.persistence.*;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Size;
import java.util.OptionalInt;

@Entity
class StartsBlank extends Row {
    // naive: @NotBlank
    String note;

    StartsBlank() {
        this("");
    }

    StartsBlank(String note) {
        this.note = note;
    }
}

@Entity
class BlankCache extends Row {
    // naive: @NotBlank
    @Transient String note = "";
}

@Entity
class OwnNotEmpty extends Row {
    // naive: @NotBlank
    @NotEmpty String title = "Ada";
}

@Entity
class OptionalParent extends Row {
    // naive: @NotNull
    @ManyToOne(optional = true) Target other;
}

@Entity
class NullableColumn extends Row {
    // naive: @NotNull
    @Column(nullable = true) Integer other;
}

@Entity
class OptionalRank extends Row {
    // naive: @NotNull
    @Transient OptionalInt other = OptionalInt.empty();
}

@Entity
class Tagged extends Row {
    // naive: @Column(length = 3)
    @Size(max = 3) String[] tags = {"longer than three"};
}
