package org.autoannotate.maven;

import java.util.List;
import java.util.Properties;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Reads a parameter of maven-compiler-plugin as that plugin would: from its configuration, or else from a property. */
final class CompilerSettings {
  private final Xpp3Dom configuration;
  private final Properties properties = new Properties();

  CompilerSettings(MavenProject project, MavenSession session, List<Xpp3Dom> configurations) {
    configuration = configurations.isEmpty() ? new Xpp3Dom("configuration") : configurations.get(0);
    properties.putAll(project.getProperties());
    properties.putAll(session.getUserProperties());
  }

  String encoding() {
    String encoding = valueOf("encoding", "encoding");
    return encoding != null ? encoding : nonBlank(properties.getProperty("project.build.sourceEncoding"));
  }

  String firstOf(String... parameters) {
    for (String parameter : parameters) {
      String value = valueOf(parameter, "maven.compiler." + parameter);
      if (value != null) return value;
    }
    return null;
  }

  private String valueOf(String parameter, String property) {
    Xpp3Dom child = configuration.getChild(parameter);
    String configured = child == null ? null : nonBlank(child.getValue());
    return configured != null ? configured : nonBlank(properties.getProperty(property));
  }

  /** A property that the pom does not define stays as it was written. */
  private static String nonBlank(String value) {
    return value == null || value.trim().isEmpty() || value.contains("${") ? null : value.trim();
  }
}
