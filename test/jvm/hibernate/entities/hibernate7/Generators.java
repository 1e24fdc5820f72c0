package model;

import jakarta.persistence.*;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Instant;
import java.util.EnumSet;
import java.util.UUID;
import org.hibernate.annotations.*;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.generator.BeforeExecutionGenerator;
import org.hibernate.generator.EventType;

@Entity
class UuidId extends Edited {
    // naive: @NotNull
    @Id @UuidGenerator UUID id;
}

@Entity
class NativeId extends Edited {
    // naive: @NotNull
    @Id @NativeGenerator Long id;
}

@Entity
class CurrentStamped extends Row {
    // naive: @NotNull
    @CurrentTimestamp Instant filled;
}

@Entity
class DatabaseDefault extends Row {
    // naive: @NotNull
    @Generated @ColumnDefault("7") Integer filled;
}

@Entity
class DatabaseComputed extends Row {
    // naive: @NotNull
    @GeneratedColumn("edits + 1") Integer filled;
}

@Entity
class Tenanted extends Row {
    // naive: @NotNull
    @TenantId String filled;
}

@ValueGenerationType(generatedBy = OwnGenerator.Seven.class)
@Retention(RetentionPolicy.RUNTIME)
@interface AlwaysSeven {}

@Entity
class OwnGenerator extends Row {
    // naive: @NotNull
    @AlwaysSeven Integer filled;

    public static class Seven implements BeforeExecutionGenerator {
        @Override
        public Object generate(SharedSessionContractImplementor session, Object owner, Object old, EventType event) {
            return 7;
        }

        @Override
        public EnumSet<EventType> getEventTypes() {
            return EnumSet.of(EventType.INSERT);
        }
    }
}
