package model;

import jakarta.persistence.MappedSuperclass;

/** Gives the harness something to change in every entity. */
@MappedSuperclass
public abstract class Edited {
    int edits;
}
