package harness;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.Transaction;
import org.hibernate.cfg.Configuration;

/** Hibernate on a new in-memory H2, with the schema that it generates. */
final class Database implements AutoCloseable {
    private static final String COLUMNS = """
        select lower(column_name), lower(data_type), character_maximum_length, is_nullable
        from information_schema.columns
        where table_schema = 'PUBLIC'
          and table_name in (select table_name from information_schema.tables where table_type = 'BASE TABLE')
        order by table_name, column_name
        """;

    private final SessionFactory factory;
    private final String tenant;

    Database(List<Class<?>> entities, boolean applyToDdl) {
        Configuration configuration = new Configuration()
            .setProperty("hibernate.connection.url", "jdbc:h2:mem:" + UUID.randomUUID())
            .setProperty("hibernate.hbm2ddl.auto", "create-only")
            .setProperty("hibernate.hbm2ddl.halt_on_error", "true")
            .setProperty("hibernate.validator.apply_to_ddl", String.valueOf(applyToDdl));
        entities.forEach(configuration::addAnnotatedClass);
        String mapping = "META-INF/" + entities.get(0).getName() + ".xml";
        if (Database.class.getClassLoader().getResource(mapping) != null) configuration.addResource(mapping);
        factory = configuration.buildSessionFactory();
        // Hibernate 5 refuses a tenant that nothing asks for.
        tenant = entities.get(0).getSimpleName().equals("Tenanted") ? "acme" : null;
        Auditing.install(factory.getMetamodel(), entities.get(0));
    }

    <T> T inTransaction(Function<Session, T> work) {
        try (Session session = factory.withOptions().tenantIdentifier(tenant).openSession()) {
            Transaction transaction = session.beginTransaction();
            try {
                T result = work.apply(session);
                transaction.commit();
                return result;
            } finally {
                if (transaction.isActive()) transaction.rollback();
            }
        }
    }

    /** As in {@code name: character varying(255) not null; age: integer}. */
    String columns() {
        return inTransaction(session -> session.doReturningWork(Database::readColumns));
    }

    private static String readColumns(Connection connection) throws SQLException {
        List<String> columns = new ArrayList<>();
        try (Statement statement = connection.createStatement(); ResultSet row = statement.executeQuery(COLUMNS)) {
            while (row.next()) {
                long length = row.getLong(3);
                String limit = length == 0 || length == Long.MAX_VALUE ? "" : "(" + length + ")";
                String nullness = row.getString(4).equals("NO") ? " not null" : "";
                columns.add(row.getString(1) + ": " + row.getString(2) + limit + nullness);
            }
        }
        return String.join("; ", columns);
    }

    @Override
    public void close() {
        factory.close();
    }
}
