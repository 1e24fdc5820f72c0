package org.autoannotate.gradle;

import java.io.File;
import java.util.List;
import java.util.stream.Collectors;
import org.autoannotate.runner.Goal;
import org.autoannotate.runner.Host;
import org.autoannotate.runner.RunException;
import org.autoannotate.runner.Runner;
import org.autoannotate.runner.SourceSet;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.TaskAction;

/** Declares no inputs or outputs and so always runs: a change in any other project may change its result. */
public class AutoannotateTask extends DefaultTask implements Host {
  private Goal goal;
  private Provider<Job> job;
  private File rootFolder;

  void setUp(Goal goal, Provider<Job> job) {
    this.goal = goal;
    this.job = job;
    rootFolder = getProject().getRootDir();
  }

  @TaskAction
  public void run() {
    Job job = this.job.get();
    List<SourceSet> sourceSets = job.sourceSets.stream().filter(SourceSet::exists).collect(Collectors.toList());
    if (sourceSets.isEmpty()) return;
    try {
      new Runner(this, job.executable(), job.settings).run(goal, sourceSets);
    } catch (RunException e) {
      throw new GradleException(e.getMessage());
    }
  }

  @Override
  public File rootFolder() {
    return rootFolder;
  }

  @Override
  public String applyCommand() {
    return "gradle " + AutoannotatePlugin.APPLY;
  }

  @Override
  public void info(String message) {
    getLogger().lifecycle(message);
  }

  @Override
  public void warn(String message) {
    getLogger().warn(message);
  }
}
