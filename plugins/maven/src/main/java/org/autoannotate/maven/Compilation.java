package org.autoannotate.maven;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.autoannotate.runner.SourceSet;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** A module's two compilations, and where the pom describes each. */
enum Compilation {
  MAIN("main", "compile", "compile", "add-source"),
  TEST("test", "testCompile", "test-compile", "add-test-source");

  private static final String COMPILER = "org.apache.maven.plugins:maven-compiler-plugin";
  private static final String KOTLIN = "org.jetbrains.kotlin:kotlin-maven-plugin";
  private static final String BUILD_HELPER = "org.codehaus.mojo:build-helper-maven-plugin";

  private final String label;
  private final String javaGoal;
  private final String kotlinGoal;
  private final String helperGoal;

  Compilation(String label, String javaGoal, String kotlinGoal, String helperGoal) {
    this.label = label;
    this.javaGoal = javaGoal;
    this.kotlinGoal = kotlinGoal;
    this.helperGoal = helperGoal;
  }

  SourceSet sourceSetOf(MavenProject project, MavenSession session, Iterable<File> classpath) {
    CompilerSettings compiler = new CompilerSettings(project, session, configurationsOf(project, COMPILER, javaGoal));
    String javaVersion =
        this == TEST
            ? compiler.firstOf("testRelease", "release", "testSource", "source")
            : compiler.firstOf("release", "source");
    File buildFolder = new File(project.getBuild().getDirectory());
    return new SourceSet(label, rootsOf(project), buildFolder, compiler.encoding(), javaVersion, classpath);
  }

  /** Other plugins add their roots only when they run, and a goal must see the same roots in any phase or in none. */
  private List<File> rootsOf(MavenProject project) {
    List<String> roots =
        new ArrayList<>(this == TEST ? project.getTestCompileSourceRoots() : project.getCompileSourceRoots());
    roots.addAll(listed(configurationsOf(project, BUILD_HELPER, helperGoal), "sources"));
    List<String> kotlin = listed(configurationsOf(project, KOTLIN, kotlinGoal), "sourceDirs");
    roots.addAll(kotlin);
    if (kotlin.isEmpty() && project.getPlugin(KOTLIN) != null) roots.add("src/" + label + "/kotlin");
    return roots.stream()
        .map(root -> project.getBasedir().toPath().resolve(root).normalize().toFile())
        .collect(Collectors.toList());
  }

  /** Maven has merged the plugin's own configuration into that of each execution. */
  private static List<Xpp3Dom> configurationsOf(MavenProject project, String pluginKey, String goal) {
    List<Xpp3Dom> configurations = new ArrayList<>();
    Plugin plugin = project.getPlugin(pluginKey);
    if (plugin == null) return configurations;
    for (PluginExecution execution : plugin.getExecutions()) {
      if (!execution.getGoals().contains(goal) || "none".equals(execution.getPhase())) continue;
      Xpp3Dom configuration = (Xpp3Dom) execution.getConfiguration();
      // The default execution compiles the module's own roots, so it comes first.
      int index = execution.getId().equals("default-" + goal) ? 0 : configurations.size();
      configurations.add(index, configuration != null ? configuration : new Xpp3Dom("configuration"));
    }
    return configurations;
  }

  private static List<String> listed(List<Xpp3Dom> configurations, String name) {
    List<String> values = new ArrayList<>();
    for (Xpp3Dom configuration : configurations) {
      Xpp3Dom list = configuration.getChild(name);
      if (list == null) continue;
      for (Xpp3Dom item : list.getChildren()) {
        if (item.getValue() != null) values.add(item.getValue());
      }
    }
    return values;
  }
}
