package org.autoannotate.gradle;

import java.io.File;
import java.util.List;
import org.autoannotate.runner.Executable;
import org.autoannotate.runner.Settings;
import org.autoannotate.runner.SourceSet;
import org.gradle.api.file.FileCollection;

/** All that a task knows of its project. The configuration cache stores it, so it must not refer to a Project. */
final class Job {
  final List<SourceSet> sourceSets;
  final Settings settings;
  private final File ownExecutable;
  private final FileCollection artifact;

  Job(List<SourceSet> sourceSets, Settings settings, File ownExecutable, FileCollection artifact) {
    this.sourceSets = sourceSets;
    this.settings = settings;
    this.ownExecutable = ownExecutable;
    this.artifact = artifact;
  }

  File executable() {
    return ownExecutable != null ? ownExecutable : Executable.runnable(artifact.getSingleFile());
  }
}
