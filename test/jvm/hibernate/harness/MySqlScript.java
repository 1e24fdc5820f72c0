package harness;

import java.io.StringWriter;
import org.hibernate.cfg.Configuration;

/** The schema that Hibernate would create on MySQL, whose types depend on lengths that H2 ignores. */
final class MySqlScript {
    static String of(Class<?> entity) {
        StringWriter script = new StringWriter();
        Configuration configuration = new Configuration()
            .addAnnotatedClass(entity)
            .setProperty("hibernate.connection.url", "jdbc:h2:mem:")
            .setProperty("hibernate.dialect", "org.hibernate.dialect.MySQLDialect")
            .setProperty("hibernate.boot.allow_jdbc_metadata_access", "false")
            .setProperty("jakarta.persistence.schema-generation.scripts.action", "create");
        configuration.getProperties().put("jakarta.persistence.schema-generation.scripts.create-target", script);
        configuration.buildSessionFactory().close();
        return script.toString().replaceAll("\\s+", " ");
    }
}
