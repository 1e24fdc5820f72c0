package com.acme.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

@Entity
@NullMarked
public class Customer {
    @Id
    @GeneratedValue
    private Long id;

    private String name;

    private @Nullable String phone;
}
