package org.autoannotate.maven;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.autoannotate.runner.Executable;
import org.autoannotate.runner.Goal;
import org.autoannotate.runner.Host;
import org.autoannotate.runner.RunException;
import org.autoannotate.runner.Runner;
import org.autoannotate.runner.Settings;
import org.autoannotate.runner.SourceSet;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;

/** The parameters and the work that all three goals share. */
abstract class AutoannotateMojo extends AbstractMojo implements Host {
  /** Ready-made configs to add, such as <code>mappings</code>. */
  @Parameter(property = "autoannotate.presets")
  private List<String> presets = new ArrayList<>();

  /** The config file, in place of the nearest one. A relative path is looked for in the module and above it. */
  @Parameter(property = "autoannotate.config")
  private String config;

  /** More arguments for the command line, such as <code>--format</code>. */
  @Parameter(property = "autoannotate.args")
  private List<String> args = new ArrayList<>();

  /** The path of an executable to run in place of the one from the repository. */
  @Parameter(property = "autoannotate.executable")
  private String executable;

  /** Does nothing in this module. */
  @Parameter(property = "autoannotate.skip", defaultValue = "false")
  private boolean skip;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  private MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  private MavenSession session;

  @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
  private PluginDescriptor plugin;

  @Inject private RepositorySystem repositorySystem;

  @Inject private ProjectDependenciesResolver dependenciesResolver;

  private final Goal goal;

  AutoannotateMojo(Goal goal) {
    this.goal = goal;
  }

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      info("Skipped.");
      return;
    }
    Libraries libraries = new Libraries(dependenciesResolver, session, project);
    List<SourceSet> sourceSets = new ArrayList<>();
    for (Compilation compilation : Compilation.values()) {
      SourceSet sourceSet = compilation.sourceSetOf(project, session, libraries.of(compilation));
      if (sourceSet.exists()) sourceSets.add(sourceSet);
    }
    if (sourceSets.isEmpty()) {
      info("No sources.");
      return;
    }
    try {
      File command = executable != null ? Settings.locate(executable, project.getBasedir()) : resolveExecutable();
      new Runner(this, command, new Settings(project.getBasedir(), presets, config, args)).run(goal, sourceSets);
    } catch (RunException e) {
      throw new MojoFailureException(e.getMessage());
    }
  }

  private File resolveExecutable() throws MojoExecutionException {
    Artifact artifact =
        new DefaultArtifact(
            Executable.GROUP, Executable.NAME, Executable.classifier(), Executable.TYPE, Executable.version());
    ArtifactRequest request = new ArtifactRequest(artifact, project.getRemotePluginRepositories(), null);
    // Otherwise each module of a parallel build would download it.
    synchronized (AutoannotateMojo.class) {
      try {
        return Executable.runnable(
            repositorySystem.resolveArtifact(session.getRepositorySession(), request).getArtifact().getFile());
      } catch (ArtifactResolutionException e) {
        throw new MojoExecutionException("Cannot get the autoannotate executable: " + e.getMessage(), e);
      }
    }
  }

  @Override
  public File rootFolder() {
    return new File(session.getExecutionRootDirectory());
  }

  @Override
  public String applyCommand() {
    // The short name works only where the pom names the plugin.
    String key = plugin.getPluginLookupKey();
    String name = project.getPlugin(key) != null ? plugin.getGoalPrefix() : key + ":" + plugin.getVersion();
    return "mvn " + name + ":apply";
  }

  @Override
  public void info(String message) {
    getLog().info(message);
  }

  @Override
  public void warn(String message) {
    getLog().warn(message);
  }
}
