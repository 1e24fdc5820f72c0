package model;

import jakarta.persistence.*;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import org.hibernate.annotations.Formula;

@Entity
class ManyToOneColumn extends Row {
    // naive: @Column(nullable = false)
    @ManyToOne(cascade = CascadeType.ALL) Target other = new Target();
}

@Entity
class OneToOneColumn extends Row {
    // naive: @Column(nullable = false)
    @OneToOne(cascade = CascadeType.ALL) Target other = new Target();
}

@Entity
class OneToManyColumn extends Row {
    // naive: @Column(nullable = false)
    @OneToMany Set<Target> other = new HashSet<>();
}

@Entity
class ManyToManyColumn extends Row {
    // naive: @Column(nullable = false)
    @ManyToMany Set<Target> other = new HashSet<>();
}

@Entity
class ElementColumn extends Row {
    // naive: @Column(nullable = false)
    @ElementCollection Set<String> other = new HashSet<>();
}

@Entity
class EmbeddedColumn extends Row {
    // naive: @Column(nullable = false)
    @Embedded Code other = new Code();
}

@Entity
class EmbeddedIdColumn extends Edited {
    // naive: @Column(nullable = false)
    @EmbeddedId Code other = new Code();
}

@Entity
class FormulaColumn extends Row {
    // naive: @Column(nullable = false)
    @Formula("edits + 1") Integer other;
}

@Entity
class TransientColumn extends Row {
    // naive: @Column(nullable = false)
    @Transient String other = "cached";
}

@Entity
class TransientModifierColumn extends Row {
    // naive: @Column(nullable = false)
    transient String other = "cached";
}

@Entity
class Essay extends Row {
    // naive: @Column(nullable = false)
    @Lob String other = "short";
}

@Embeddable
class Code implements Serializable {
    String serial = UUID.randomUUID().toString();

    @Override
    public boolean equals(Object other) {
        return other instanceof Code code && code.serial.equals(serial);
    }

    @Override
    public int hashCode() {
        return serial.hashCode();
    }
}
