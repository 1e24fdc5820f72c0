package model;

import jakarta.persistence.*;
import jakarta.validation.Valid;
import java.io.Serializable;
import java.util.*;

@Embeddable
@Access(AccessType.FIELD) // Inside an element, Hibernate 5 would look for getters.
class Position {
    String latitude; // new: NotNull
    String longitude; // new: Size(max = 4)
}

@Embeddable
class Address {
    String streetName; // new: NotBlank
    @ManyToOne Maker builtBy; // new: NotNull
    @Valid @AttributeOverride(name = "longitude", column = @Column(name = "lng")) Position position; // new: NotNull
}

@Entity
class Customer extends Row {
    @Valid Address home; // new: NotNull

    @Valid
    @Embedded
    @AttributeOverrides({
        @AttributeOverride(name = "streetName", column = @Column(name = "workStreet")),
        @AttributeOverride(name = "position.latitude", column = @Column(name = "workLat")),
        @AttributeOverride(name = "position.longitude", column = @Column(name = "workLng"))
    })
    @AssociationOverride(name = "builtBy", joinColumns = @JoinColumn(name = "workBuilder"))
    Address work;
}

@Embeddable
class WayPoint {
    String pointName; // new: NotBlank
    @Valid @Embedded Position place;
}

@Entity(name = "Tour")
class Route extends Row {
    @ElementCollection List<@Valid WayPoint> wayPoints;

    @ElementCollection
    @CollectionTable(name = "routeStops")
    @AttributeOverride(name = "value.latitude", column = @Column(name = "stopLat"))
    Map<String, @Valid Position> stops;
}

@Entity
class Bird extends Animal {
    @Valid Position nest;
}
