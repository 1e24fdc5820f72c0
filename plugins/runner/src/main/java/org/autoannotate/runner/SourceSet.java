package org.autoannotate.runner;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Sources that a build compiles together, and what it tells the compiler about them. */
public final class SourceSet {
  final String name;
  private final List<File> roots;
  private final String encoding;
  private final String javaVersion;
  private final Iterable<File> classpath;

  /**
   * The encoding and the version are null if the build names none. The classpath is not read before the run, and
   * holds no module of the same build: those are known from their sources, whether or not they are built yet.
   */
  public SourceSet(
      String name,
      List<File> roots,
      File buildFolder,
      String encoding,
      String javaVersion,
      Iterable<File> classpath) {
    this.name = name;
    this.roots =
        roots.stream()
            .filter(root -> !root.toPath().normalize().startsWith(buildFolder.toPath().normalize()))
            .distinct()
            .collect(Collectors.toList());
    this.encoding = encoding;
    this.javaVersion = javaVersion;
    this.classpath = classpath;
  }

  public boolean exists() {
    return roots.stream().anyMatch(File::isDirectory);
  }

  List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    if (encoding != null) arguments.add("--encoding=" + encoding);
    if (javaVersion != null) arguments.add("--java-version=" + javaVersion);
    for (File entry : classpath) arguments.add("--classpath=" + entry);
    arguments.add("--source-roots");
    for (File root : roots) {
      if (root.isDirectory()) arguments.add(root.getAbsolutePath());
    }
    return arguments;
  }
}
