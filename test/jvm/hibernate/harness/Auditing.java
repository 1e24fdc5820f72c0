package harness;

import java.util.Optional;
import java.util.Set;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.metamodel.Metamodel;
import org.springframework.data.auditing.AuditingHandler;
import org.springframework.data.jpa.domain.support.AuditingEntityListener;
import org.springframework.data.jpa.mapping.JpaMetamodelMappingContext;
import org.springframework.data.mapping.context.PersistentEntities;

/** Spring Data's own listener, wired without an application context. */
public class Auditing {
    private static final AuditingEntityListener SPRING = new AuditingEntityListener();

    static void install(Metamodel metamodel, Class<?> entity) {
        SPRING.setAuditingHandler(() -> {
            JpaMetamodelMappingContext context = new JpaMetamodelMappingContext(Set.of(metamodel));
            context.getRequiredPersistentEntity(entity);
            AuditingHandler handler = new AuditingHandler(PersistentEntities.of(context));
            handler.setAuditorAware(() -> Optional.of("ada"));
            return handler;
        });
    }

    @PrePersist
    public void created(Object entity) {
        SPRING.touchForCreate(entity);
    }

    @PreUpdate
    public void updated(Object entity) {
        SPRING.touchForUpdate(entity);
    }
}
