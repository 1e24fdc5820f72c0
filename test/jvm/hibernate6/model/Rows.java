package model;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.*;
import java.sql.Blob;
import java.sql.Clob;
import java.time.*;
import java.util.*;
import org.hibernate.Session;
import org.hibernate.cfg.Configuration;
import org.hibernate.engine.jdbc.BlobProxy;
import org.hibernate.engine.jdbc.ClobProxy;

/** Writes one row of each entity with the given id, and prints what it then reads of the rows up to that id. */
public class Rows {
    private static final Instant NOW = Instant.parse("2021-03-04T05:06:07.123Z");

    public static void main(String[] args) throws Exception {
        var configuration = new Configuration()
                .setProperty("hibernate.connection.url", args[0])
                .setProperty("hibernate.hbm2ddl.auto", args[1])
                .setProperty("hibernate.hbm2ddl.halt_on_error", "true")
                .addPackage("model")
                .addAnnotatedClass(Shelf.class)
                .addAnnotatedClass(Book.class);
        long id = Long.parseLong(args[2]);
        var entities = new ArrayList<Class<?>>();
        for (String name : args[3].split(",")) entities.add(Class.forName("model." + name));
        entities.forEach(configuration::addAnnotatedClass);
        try (var factory = configuration.buildSessionFactory(); var session = factory.openSession()) {
            var transaction = session.beginTransaction();
            if (id == 1) fillShelf(session);
            for (var entity : entities) session.persist(sample(entity, id));
            session.flush();
            session.clear();
            for (long row = 1; row <= id; row++)
                for (var entity : entities) print(row, session.get(entity, row));
            var shelf = session.get(Shelf.class, 1L);
            var books = session.createQuery("from Book order by id", Book.class).list();
            System.out.println("visible " + books + " " + shelf.books + " " + shelf.loans);
            transaction.commit();
        }
    }

    private static void fillShelf(Session session) {
        session.doWork(connection -> connection.createStatement().execute("""
                insert into Shelf values (1);
                insert into Book (id, shelf) values (1, 1), (2, 1), (3, null);
                insert into loan (shelf, book) values (1, 1), (1, 2)"""));
    }

    private static Object sample(Class<?> type, long id) throws Exception {
        Object entity = type.getConstructor().newInstance();
        for (Field field : fieldsOf(type)) {
            if (field.getName().equals("id")) field.set(entity, id);
            else if (field.getType().isPrimitive() || field.get(entity) == null) field.set(entity, valueOf(field.getType()));
        }
        return entity;
    }

    private static Object valueOf(Class<?> type) throws Exception {
        return switch (type.getSimpleName()) {
            case "boolean", "Boolean" -> true;
            case "byte", "Byte" -> (byte) 7;
            case "short", "Short" -> (short) 300;
            case "int", "Integer" -> 70000;
            case "long", "Long" -> 5000000000L;
            case "float", "Float" -> 1.5f;
            case "double", "Double" -> 2.25;
            case "char", "Character" -> 'c';
            case "BigDecimal" -> new BigDecimal("12.34");
            case "BigInteger" -> BigInteger.TEN;
            case "String" -> "gr\u00fc\u00df";
            case "char[]" -> "chars".toCharArray();
            case "byte[]" -> new byte[] {0, 1, -1};
            case "Clob" -> ClobProxy.generateProxy("clob");
            case "Blob" -> BlobProxy.generateProxy(new byte[] {2, 3});
            case "UUID" -> new UUID(0x0123456789abcdefL, -2);
            case "Date", "Timestamp" -> type.getConstructor(long.class).newInstance(NOW.toEpochMilli() - 123);
            case "Time" -> java.sql.Time.valueOf("05:06:07");
            case "Calendar" -> GregorianCalendar.from(NOW.atZone(ZoneId.systemDefault()));
            case "LocalDate" -> LocalDate.of(2021, 3, 4);
            case "LocalTime" -> LocalTime.of(5, 6, 7);
            case "LocalDateTime" -> LocalDateTime.ofInstant(NOW, ZoneOffset.UTC);
            case "Instant" -> NOW;
            case "OffsetDateTime" -> NOW.atOffset(ZoneOffset.ofHours(-3));
            case "ZonedDateTime" -> NOW.atZone(ZoneId.of("Europe/Lisbon"));
            case "Duration" -> Duration.ofMillis(1500);
            case "Locale" -> Locale.CANADA_FRENCH;
            case "Currency" -> Currency.getInstance("EUR");
            case "TimeZone" -> TimeZone.getTimeZone("Europe/Lisbon");
            case "URL" -> new java.io.File("/a").toURI().toURL();
            default -> throw new IllegalArgumentException("no sample of " + type);
        };
    }

    private static void print(long row, Object entity) throws Exception {
        for (Field field : fieldsOf(entity.getClass())) {
            if (field.getName().equals("id")) continue;
            String name = entity.getClass().getSimpleName() + "." + field.getName();
            System.out.println(row + " " + name + " " + textOf(Objects.requireNonNull(field.get(entity), name)));
        }
    }

    private static String textOf(Object value) throws Exception {
        if (value instanceof Date date) return date.getClass().getName() + " " + date.getTime();
        if (value instanceof Calendar calendar) return calendar.toInstant().toString();
        if (value instanceof TimeZone zone) return zone.getID();
        if (value instanceof Clob clob) return clob.getSubString(1, (int) clob.length());
        if (value instanceof Blob blob) return textOf(blob.getBytes(1, (int) blob.length()));
        return Arrays.deepToString(new Object[] {value});
    }

    private static List<Field> fieldsOf(Class<?> type) {
        var fields = new ArrayList<Field>();
        for (; type != Object.class; type = type.getSuperclass()) fields.addAll(List.of(type.getDeclaredFields()));
        fields.removeIf(field -> Modifier.isStatic(field.getModifiers()));
        fields.forEach(field -> field.setAccessible(true));
        return fields;
    }
}
