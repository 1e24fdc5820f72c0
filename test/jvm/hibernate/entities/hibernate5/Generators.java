package model;

import jakarta.persistence.Entity;
import org.hibernate.Session;
import org.hibernate.annotations.ColumnDefault;
import org.hibernate.annotations.Generated;
import org.hibernate.annotations.GenerationTime;
import org.hibernate.annotations.GeneratorType;
import org.hibernate.tuple.ValueGenerator;

@Entity
class DatabaseDefault extends Row {
    // naive: @NotNull
    @Generated(GenerationTime.INSERT) @ColumnDefault("7") Integer filled;
}

@Entity
class CustomGenerated extends Row {
    // naive: @NotNull
    @GeneratorType(type = Seven.class) Integer filled;

    public static class Seven implements ValueGenerator<Integer> {
        @Override
        public Integer generateValue(Session session, Object owner) {
            return 7;
        }
    }
}
