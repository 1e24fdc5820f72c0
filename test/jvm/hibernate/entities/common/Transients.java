package model;

import jakarta.persistence.Entity;
import jakarta.persistence.Transient;

@Entity
class JavaTransient extends Row {
    // naive: @NotNull
    @Transient Object cache;

    static JavaTransient sample() {
        JavaTransient sample = new JavaTransient();
        sample.cache = new Object();
        return sample;
    }
}

@Entity
class JavaTransientModifier extends Row {
    // naive: @NotNull
    transient Object cache;

    static JavaTransientModifier sample() {
        JavaTransientModifier sample = new JavaTransientModifier();
        sample.cache = new Object();
        return sample;
    }
}
