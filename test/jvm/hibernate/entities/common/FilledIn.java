package model;

import jakarta.persistence.*;
import java.time.Instant;
import org.hibernate.annotations.ColumnDefault;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.DynamicInsert;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.UpdateTimestamp;

@Entity
class IdentityId extends Edited {
    // naive: @NotNull
    @Id @GeneratedValue(strategy = GenerationType.IDENTITY) Long id;
}

@Entity
class SequenceId extends Edited {
    // naive: @NotNull
    @Id @GeneratedValue(strategy = GenerationType.SEQUENCE) Long id;
}

@Entity
class Versioned extends Row {
    // naive: @NotNull
    @Version Long version;
}

@Entity
class CreationStamped extends Row {
    // naive: @NotNull
    @CreationTimestamp Instant filled;
}

@Entity
class UpdateStamped extends Row {
    // naive: @NotNull
    @UpdateTimestamp Instant filled;
}

@Entity
class Computed extends Row {
    // naive: @NotNull
    @Formula("edits + 1") Integer filled;
}

@Entity
class ReadOnlyColumn extends Row {
    // naive: @NotNull
    @ColumnDefault("7") @Column(insertable = false) Integer filled;
}

@Entity
class ReadOnlyJoin extends Row {
    // naive: @NotNull
    @ManyToOne @JoinColumn(insertable = false, updatable = false) Target filled;
}

@Entity
@DynamicInsert
class DynamicDefault extends Row {
    // naive: @NotNull
    @ColumnDefault("7") Integer filled;
}

@Entity
class DerivedId extends Edited {
    // naive: @NotNull
    @Id Long id;

    @MapsId @OneToOne(cascade = CascadeType.ALL) Target owner = new Target();
}

@Entity
class IdInXml {
    int edits;

    // naive: @NotNull
    @Id Long id;
}

@MappedSuperclass
abstract class Overridden extends Row {
    // naive: @NotNull
    Integer filled;
}

@Entity
@AttributeOverride(name = "filled", column = @Column(insertable = false))
class ReadOnlyOverride extends Overridden {}

@Entity
class FilledByCallback extends Row {
    // naive: @NotNull
    Instant filled;

    @PrePersist
    void fill() {
        filled = Instant.now();
    }
}
