package org.autoannotate.gradle;

import org.autoannotate.runner.Goal;
import org.gradle.api.Action;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.TaskContainer;
import org.gradle.util.GradleVersion;

/** Adds the three tasks to a project. */
public class AutoannotatePlugin implements Plugin<Project> {
  static final String APPLY = "autoannotateApply";
  private static final String CHECK = "autoannotateCheck";
  private static final String DIFF = "autoannotateDiff";

  /** The tasks that should see the sources as they are after a write. */
  private static final String READERS = "(compile|kapt|ksp).*|" + CHECK + "|" + DIFF;

  @Override
  public void apply(Project project) {
    AutoannotateExtension extension = project.getExtensions().create("autoannotate", AutoannotateExtension.class);
    Provider<Job> job = project.provider(new JobReader(project, extension)::read);
    addTask(project, CHECK, Goal.CHECK, job, "Fails if an annotation is missing, and prints the diff.");
    addTask(project, APPLY, Goal.APPLY, job, "Writes the missing annotations into the sources.");
    addTask(project, DIFF, Goal.DIFF, job, "Prints the diff that " + APPLY + " would apply.");

    Action<Task> order =
        task -> {
          if (task.getName().equals("check")) task.dependsOn(CHECK);
          if (task.getName().matches(READERS)) task.mustRunAfter(APPLY);
        };
    if (isAtLeast("4.9")) project.getTasks().configureEach(order);
    else project.getTasks().all(order);
  }

  private static void addTask(Project project, String name, Goal goal, Provider<Job> job, String description) {
    Action<AutoannotateTask> setUp =
        task -> {
          task.setGroup(goal == Goal.CHECK ? "verification" : "autoannotate");
          task.setDescription(description);
          task.setUp(goal, job);
        };
    TaskContainer tasks = project.getTasks();
    if (isAtLeast("4.9")) tasks.register(name, AutoannotateTask.class, setUp);
    else tasks.create(name, AutoannotateTask.class, setUp);
  }

  static boolean isAtLeast(String version) {
    return GradleVersion.current().getBaseVersion().compareTo(GradleVersion.version(version)) >= 0;
  }
}
