package model;

import jakarta.persistence.Entity;

/** The other end of every association. */
@Entity
public class Target extends Row {}
