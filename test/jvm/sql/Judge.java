import jakarta.persistence.Entity;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.io.Reader;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.*;
import org.h2.util.ScriptReader;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.boot.model.naming.ImplicitNamingStrategy;
import org.hibernate.boot.model.naming.PhysicalNamingStrategy;
import org.hibernate.cfg.Configuration;

/**
 * Takes the folder of the entities' classes, and a file of Hibernate's settings for each job. It generates the schema,
 * fills it, and prints what Hibernate Validator rejects among the loaded rows. On H2 it also runs the job's script.
 */
public final class Judge {
    private static final int ROWS = 30;
    private static final Validator VALIDATOR = Validation.buildDefaultValidatorFactory().getValidator();

    public static void main(String[] args) throws Exception {
        List<Class<?>> entities = new ArrayList<>();
        for (String file : new TreeSet<>(List.of(Path.of(args[0], "model").toFile().list()))) {
            Class<?> type = Class.forName("model." + file.replace(".class", ""));
            if (type.isAnnotationPresent(Entity.class)) entities.add(type);
        }
        for (int job = 1; job < args.length; job++) {
            Properties settings = new Properties();
            try (Reader reader = Files.newBufferedReader(Path.of(args[job]))) {
                settings.load(reader);
            }
            run(job - 1, settings, entities);
        }
    }

    private static void run(int job, Properties settings, List<Class<?>> entities) throws Exception {
        Configuration configuration = new Configuration().addProperties(settings);
        // In Hibernate 5, a Configuration's own strategies win over its properties.
        if (instanceOf(settings, "hibernate.physical_naming_strategy") instanceof PhysicalNamingStrategy physical)
            configuration.setPhysicalNamingStrategy(physical);
        if (instanceOf(settings, "hibernate.implicit_naming_strategy") instanceof ImplicitNamingStrategy implicit)
            configuration.setImplicitNamingStrategy(implicit);
        entities.forEach(configuration::addAnnotatedClass);
        try (SessionFactory factory = configuration.buildSessionFactory(); Session session = factory.openSession()) {
            session.beginTransaction();
            Rows rows = new Rows(session);
            for (Class<?> type : entities)
                for (int i = 0; i < ROWS && !Modifier.isAbstract(type.getModifiers()); i++) rows.save(type);
            session.getTransaction().commit();
            session.clear();

            for (Class<?> type : entities) {
                var all = session.getCriteriaBuilder().createQuery(type);
                all.from(type);
                for (Object row : session.createQuery(all).getResultList())
                    if (Hibernate.getClass(row) == type) printViolations(job, Hibernate.unproxy(row));
            }
            String script = settings.getProperty("script");
            if (script != null) session.doWork(connection -> printCounts(job, connection, Path.of(script)));
        }
    }

    private static Object instanceOf(Properties settings, String key) throws Exception {
        String name = settings.getProperty(key);
        return name == null ? null : Class.forName(name).getConstructor().newInstance();
    }

    private static void printViolations(int job, Object row) throws Exception {
        // The validator passes over a collection that is not loaded.
        for (Field field : row.getClass().getDeclaredFields()) {
            field.setAccessible(true);
            Hibernate.initialize(field.get(row));
        }
        StringJoiner lineage = new StringJoiner(",");
        for (Class<?> at = row.getClass(); at != Object.class; at = at.getSuperclass()) lineage.add(at.getSimpleName());
        for (ConstraintViolation<Object> violation : VALIDATOR.validate(row)) {
            String name = violation.getConstraintDescriptor().getAnnotation().annotationType().getSimpleName();
            String path = violation.getPropertyPath().toString().replaceAll("\\[key\\d]", ".value").replaceAll("\\[\\d*]", "");
            System.out.println(job + "|violation|" + lineage + "|" + path + " @" + name);
        }
    }

    /** Splits the script as H2's own RUNSCRIPT does. */
    private static void printCounts(int job, Connection connection, Path script) {
        try (ScriptReader reader = new ScriptReader(Files.newBufferedReader(script))) {
            reader.setSkipRemarks(true);
            for (String sql; (sql = reader.readStatement()) != null; ) {
                if (sql.isBlank()) continue;
                ResultSet result = connection.createStatement().executeQuery(sql);
                while (result.next()) System.out.println(job + "|count|" + result.getString(1) + "|" + result.getLong(2));
            }
        } catch (Exception error) {
            throw new IllegalStateException(error);
        }
    }
}
