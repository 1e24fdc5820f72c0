package model;

/** It is serializable, so that an attribute that loses its type is stored as bytes and not refused. */
public record Tag(String text) implements java.io.Serializable {
    static final String PREFIX = "#";
}
