package model;

import harness.Auditing;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import java.time.Instant;
import org.springframework.data.annotation.CreatedBy;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.annotation.LastModifiedBy;
import org.springframework.data.annotation.LastModifiedDate;

@Entity
@EntityListeners(Auditing.class)
class Audited extends Row {
    // naive: @NotNull
    @CreatedDate Instant created;

    // naive: @NotNull
    @CreatedBy String creator;

    // naive: @NotNull
    @LastModifiedDate Instant modified;

    // naive: @NotNull
    @LastModifiedBy String modifier;
}
