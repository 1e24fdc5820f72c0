import jakarta.persistence.*;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.*;
import org.hibernate.Session;

/** Saves entities whose fields hold a fixed, arbitrary mix of nulls, blanks and good values. */
final class Rows {
    private static final String[] TEXTS = {null, null, "", " ", "\t\r\n", "\u00a0", " \u00e9", "four", "a\nb c"};

    private final Random random = new Random(1);
    private final Session session;
    private long lastId;

    Rows(Session session) {
        this.session = session;
    }

    Object save(Class<?> type) throws Exception {
        Object entity = filled(type, false);
        session.persist(entity);
        return entity;
    }

    private Object filled(Class<?> type, boolean isKey) throws Exception {
        Constructor<?> constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        Object object = constructor.newInstance();
        for (Class<?> at = type; at != Object.class; at = at.getSuperclass()) {
            for (Field field : at.getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers())) continue;
                field.setAccessible(true);
                field.set(object, valueOf(field.getGenericType(), isKey || field.getName().equals("id")));
            }
        }
        return object;
    }

    private Object valueOf(Type generic, boolean isKey) throws Exception {
        if (generic instanceof ParameterizedType collection) {
            Type[] arguments = collection.getActualTypeArguments();
            Map<String, Object> elements = new TreeMap<>();
            for (int i = random.nextInt(4); i > 0; i--)
                elements.put("key" + i, filled((Class<?>) arguments[arguments.length - 1], false));
            return arguments.length == 2 ? elements : new ArrayList<>(elements.values());
        }
        // The one type variable among the entities stands for Maker.
        Class<?> type = generic instanceof Class<?> plain ? plain : Class.forName("model.Maker");
        if (type == Long.class) return ++lastId;
        if (type == String.class) return TEXTS[random.nextInt(TEXTS.length)];
        if (!isKey && random.nextInt(3) == 0) return null;
        if (type == byte[].class) return new byte[random.nextInt(9)];
        return type.isAnnotationPresent(Entity.class) ? save(type) : filled(type, isKey);
    }
}
