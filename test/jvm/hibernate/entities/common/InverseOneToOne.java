package model;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.OneToOne;

@Entity
class InverseOneToOne extends Row {
    // naive: @NotNull
    @OneToOne(mappedBy = "holder", cascade = CascadeType.ALL) Passport passport;

    static InverseOneToOne sample() {
        InverseOneToOne sample = new InverseOneToOne();
        sample.passport = new Passport();
        sample.passport.holder = sample;
        return sample;
    }
}

@Entity
class Passport extends Row {
    @OneToOne InverseOneToOne holder;
}
