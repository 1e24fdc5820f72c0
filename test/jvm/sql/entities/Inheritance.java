package model;

import jakarta.persistence.*;
import jakarta.validation.Valid;
import java.io.Serializable;
import java.util.*;

@Entity
class Animal extends Row {
    String petName; // new: NotBlank
    String sound;
}

@Entity
class Dog extends Animal {
    String breed; // new: NotNull

    String getSound() { return sound; } // new: NotNull
}

@Entity
@DiscriminatorValue("young dog")
class Puppy extends Dog {}

@MappedSuperclass
abstract class Feline extends Animal {
    String furColour; // new: NotBlank
}

@Entity(name = "HouseCat")
class Cat extends Feline {}

@Entity
class Lion extends Feline {}

@Entity
@DiscriminatorColumn(name = "shapeKind", discriminatorType = DiscriminatorType.INTEGER)
@DiscriminatorValue("1")
class Shape extends Row {}

@Entity
@DiscriminatorValue("2")
class Ring extends Shape {
    String radius; // new: NotNull
}

@Entity
@Inheritance(strategy = InheritanceType.JOINED)
class Payment extends Row {
    String payer; // new: NotBlank
    String remark;
}

@Entity
@PrimaryKeyJoinColumn(name = "paymentId")
class CardPayment extends Payment {
    String cardNumber; // new: NotNull

    String getRemark() { return remark; } // new: NotBlank
}

@Entity
class GiftCardPayment extends CardPayment {
    String giver; // new: NotNull
}

@Entity
class Refund extends Row {
    @ManyToOne CardPayment card; // new: NotNull
}

@Entity
@Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
abstract class Vehicle extends Row {
    String plate; // new: NotBlank
    @Valid Position parkedAt;
}

@Entity
class Car extends Vehicle {
    String model; // new: NotNull
}

@Entity
@Table(name = "fastCars")
class SportsCar extends Car {}
