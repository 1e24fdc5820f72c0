package model;

import jakarta.persistence.*;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Entity
class WithStatic extends Row {
    // naive: @NotNull
    static String shared;
}

@Entity
class ByProperty {
    private Long id;

    private int edits;

    // naive: @Column(nullable = false)
    private String name = "Ada";

    @Id
    @GeneratedValue
    public Long getId() { return id; }

    public void setId(Long id) { this.id = id; }

    public int getEdits() { return edits; }

    public void setEdits(int edits) { this.edits = edits; }

    public String getName() { return name; }

    public void setName(String name) { this.name = name; }
}

@Entity
class CheckedGetter extends Row {
    // naive: @NotNull
    private LocalDate born = LocalDate.of(1990, 1, 2);

    // naive: @NotNull
    private LocalDate joined = LocalDate.of(2020, 3, 4);

    @NotNull(message = "is required")
    public LocalDate getBorn() { return born; }

    @NotNull
    public LocalDate getJoined() { return joined; }
}

@Entity
class OwnPattern extends Row {
    @Pattern(regexp = "[0-9]+" /* naive: , message = "must be null or not blank" */)
    @Nullable String zip = "12345";
}

@MappedSuperclass
abstract class Nameable {
    // naive: @Column(nullable = false)
    private String name = "Ada";

    public String getName() { return name; }

    public void setName(String name) { this.name = name; }
}

@Entity
class InheritsByProperty extends Nameable {
    private Long id;

    private int edits;

    @Id
    @GeneratedValue
    public Long getId() { return id; }

    public void setId(Long id) { this.id = id; }

    public int getEdits() { return edits; }

    public void setEdits(int edits) { this.edits = edits; }
}
