package model;

import jakarta.persistence.*;
import jakarta.validation.Valid;
import org.jspecify.annotations.Nullable;

@Entity
class Animal extends Row {}

@Entity
class Cat extends Animal {}

@Entity
class Dog extends Animal {
    // naive: @Column(nullable = false)
    String breed = "collie";
}

@Embeddable
class Address {
    // naive: @Column(nullable = false)
    String street = "High Street";
}

@Entity
class Resident extends Row {
    @Embedded @Nullable Address address;
}

@Entity
class ValidatedResident extends Row {
    @Embedded @Valid @Nullable Address address;
}

@Entity
class SettledResident extends Row {
    @Embedded @Valid Address address = new Address();
}

@Entity
class UncheckedResident extends Row {
    @Embedded Address address = new Address();

    UncheckedResident() {
        address.street = " ";
    }
}
