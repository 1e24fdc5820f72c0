package org.autoannotate.gradle;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.autoannotate.runner.Executable;
import org.autoannotate.runner.Settings;
import org.autoannotate.runner.SourceSet;
import org.gradle.api.Project;
import org.gradle.api.file.FileCollection;

/** Reads a project once its scripts have run. A property, given with -P or -D, wins over the block. */
final class JobReader {
  private final Project project;
  private final AutoannotateExtension extension;

  JobReader(Project project, AutoannotateExtension extension) {
    this.project = project;
    this.extension = extension;
  }

  Job read() {
    String skip = property("skip");
    boolean isSkipped = skip == null ? extension.getSkip() : skip.isEmpty() || Boolean.parseBoolean(skip);
    List<SourceSet> sourceSets = isSkipped ? Collections.emptyList() : SourceSets.of(project);
    // Such a project may have no repository to get the executable from.
    if (sourceSets.isEmpty()) return new Job(sourceSets, null, null, null);

    Settings settings =
        new Settings(
            project.getProjectDir(),
            list("presets", extension.getPresets()),
            path("config", extension.getConfig()),
            list("args", extension.getArgs()));
    String executable = path("executable", extension.getExecutable());
    return executable != null
        ? new Job(sourceSets, settings, Settings.locate(executable, project.getProjectDir()), null)
        : new Job(sourceSets, settings, null, artifact());
  }

  private FileCollection artifact() {
    String notation =
        String.join(":", Executable.GROUP, Executable.NAME, Executable.version(), Executable.classifier())
            + "@"
            + Executable.TYPE;
    return project.getConfigurations().detachedConfiguration(project.getDependencies().create(notation));
  }

  private List<?> list(String name, List<?> configured) {
    String given = property(name);
    return given == null ? configured : Arrays.asList(given.split(","));
  }

  private String path(String name, Object configured) {
    String given = property(name);
    if (given != null || configured == null) return given;
    return configured instanceof CharSequence ? configured.toString() : project.file(configured).getPath();
  }

  private String property(String name) {
    String key = "autoannotate." + name;
    Object value = project.findProperty(key);
    return value != null ? value.toString() : System.getProperty(key);
  }
}
