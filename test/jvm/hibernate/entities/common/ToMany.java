package model;

import jakarta.persistence.*;
import java.util.HashSet;
import java.util.Set;

@Entity
class OneToManyOwner extends Row {
    // naive: @NotNull
    @OneToMany Set<Target> items;

    static OneToManyOwner sample() {
        OneToManyOwner sample = new OneToManyOwner();
        sample.items = new HashSet<>();
        return sample;
    }
}

@Entity
class ManyToManyOwner extends Row {
    // naive: @NotNull
    @ManyToMany Set<Target> items;

    static ManyToManyOwner sample() {
        ManyToManyOwner sample = new ManyToManyOwner();
        sample.items = new HashSet<>();
        return sample;
    }
}

@Entity
class ElementOwner extends Row {
    // naive: @NotNull
    @ElementCollection Set<String> items;

    static ElementOwner sample() {
        ElementOwner sample = new ElementOwner();
        sample.items = new HashSet<>();
        return sample;
    }
}

@Entity
class SequenceOwner extends Edited {
    @Id @GeneratedValue(strategy = GenerationType.SEQUENCE) Long id;

    // naive: @NotNull
    @OneToMany Set<Target> items;

    static SequenceOwner sample() {
        SequenceOwner sample = new SequenceOwner();
        sample.items = new HashSet<>();
        return sample;
    }
}

@Entity
class InitialisedOwner extends Row {
    // naive: @NotNull
    @OneToMany Set<Target> items = new HashSet<>();
}
