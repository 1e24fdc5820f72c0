package model;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;

@MappedSuperclass
public abstract class Row extends Edited {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;
}
