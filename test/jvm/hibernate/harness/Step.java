package harness;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Map;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import org.hibernate.Session;

/** One thing that an application does with a new, valid entity: {@code action} or {@code action:field=value}. */
final class Step {
    private static final Validator VALIDATOR = Validation.buildDefaultValidatorFactory().getValidator();
    private static final Map<String, String> TEXTS = Map.of("empty", "", "blank", " \n", "long", "x".repeat(1000));

    private final Database database;
    private final String action;
    private final Object entity;
    private final Field edits;

    Step(Database database, Class<?> type, String written) throws ReflectiveOperationException {
        String[] parts = written.split("[:=]");
        this.database = database;
        action = parts[0];
        entity = sampleOf(type);
        edits = fieldOf(type, "edits");
        if (parts.length == 1) return;
        fieldOf(type, parts[1]).set(entity, parts[2].equals("null") ? null : TEXTS.getOrDefault(parts[2], parts[2]));
    }

    String run() {
        switch (action) {
            case "columns" -> {
                return database.columns();
            }
            case "mysql" -> {
                return MySqlScript.of(entity.getClass());
            }
            // As a web layer does with @Valid, before Hibernate has seen the object.
            case "validate" -> {
                var violations = VALIDATOR.validate(entity);
                if (!violations.isEmpty()) throw new ConstraintViolationException(violations);
            }
            case "persist" -> expectStored(persist(), 0);
            case "update" -> {
                Object id = persist();
                database.inTransaction(session -> edit(load(session, id)));
                expectStored(id, 1);
            }
            case "mergeNew" -> expectStored(merge(entity), 0);
            case "mergeDetached" -> {
                Object id = persist();
                expectStored(merge(edit(database.inTransaction(session -> load(session, id)))), 1);
            }
            default -> throw new Error("unknown action " + action);
        }
        return "ok";
    }

    private Object persist() {
        return database.inTransaction(session -> {
            session.persist(entity);
            return session.getIdentifier(entity);
        });
    }

    private Object merge(Object detached) {
        return database.inTransaction(session -> session.getIdentifier(session.merge(detached)));
    }

    private Object load(Session session, Object id) {
        return session.find(entity.getClass(), id);
    }

    private Object edit(Object target) {
        try {
            edits.setInt(target, 1);
            return target;
        } catch (IllegalAccessException failure) {
            throw new Error(failure);
        }
    }

    private void expectStored(Object id, int expected) {
        try {
            int stored = edits.getInt(database.inTransaction(session -> load(session, id)));
            if (stored != expected) throw new IllegalStateException("the change is lost");
        } catch (IllegalAccessException failure) {
            throw new Error(failure);
        }
    }

    /** A class has {@code sample()} if the constructor that Hibernate calls leaves it invalid. */
    private static Object sampleOf(Class<?> type) throws ReflectiveOperationException {
        for (Method method : type.getDeclaredMethods()) {
            if (!method.getName().equals("sample")) continue;
            method.setAccessible(true);
            return method.invoke(null);
        }
        Constructor<?> constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        return constructor.newInstance();
    }

    private static Field fieldOf(Class<?> type, String name) throws NoSuchFieldException {
        for (Class<?> at = type; at != null; at = at.getSuperclass()) {
            for (Field field : at.getDeclaredFields()) {
                if (!field.getName().equals(name)) continue;
                field.setAccessible(true);
                return field;
            }
        }
        throw new NoSuchFieldException(type.getName() + "." + name);
    }
}
