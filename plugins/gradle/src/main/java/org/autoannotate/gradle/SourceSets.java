package org.autoannotate.gradle;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.autoannotate.runner.SourceSet;
import org.gradle.api.Project;
import org.gradle.api.artifacts.component.ComponentIdentifier;
import org.gradle.api.artifacts.component.ProjectComponentIdentifier;
import org.gradle.api.file.FileCollection;
import org.gradle.api.file.SourceDirectorySet;
import org.gradle.api.plugins.ExtensionAware;
import org.gradle.api.specs.Spec;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.compile.JavaCompile;

/** Describes the source sets of the java plugin, which Kotlin's JVM plugin uses too. */
final class SourceSets {
  private SourceSets() {}

  static List<SourceSet> of(Project project) {
    List<SourceSet> described = new ArrayList<>();
    if (!project.getPluginManager().hasPlugin("java-base")) return described;
    File buildFolder = project.getLayout().getBuildDirectory().get().getAsFile();
    // This is a convention in old versions of Gradle, and an extension in new ones.
    for (org.gradle.api.tasks.SourceSet set : (SourceSetContainer) project.property("sourceSets")) {
      JavaCompile compiler = (JavaCompile) project.getTasks().getByName(set.getCompileJavaTaskName());
      String encoding = compiler.getOptions().getEncoding();
      // What a run writes into the main sources bears on the others.
      described.add(
          set.getName().equals("main") ? 0 : described.size(),
          new SourceSet(
              set.getName(), rootsOf(set), buildFolder, encoding, javaVersionOf(compiler), librariesOf(project, set)));
    }
    return described;
  }

  /** Not those of allSource, since a .java file among the resources is data. */
  private static List<File> rootsOf(org.gradle.api.tasks.SourceSet set) {
    List<File> roots = new ArrayList<>(set.getAllJava().getSrcDirs());
    Object kotlin = ((ExtensionAware) set).getExtensions().findByName("kotlin");
    if (kotlin instanceof SourceDirectorySet) roots.addAll(((SourceDirectorySet) kotlin).getSrcDirs());
    return roots;
  }

  private static String javaVersionOf(JavaCompile compiler) {
    Integer release = AutoannotatePlugin.isAtLeast("6.6") ? compiler.getOptions().getRelease().getOrNull() : null;
    return release != null ? release.toString() : compiler.getSourceCompatibility();
  }

  /** Leaves out the build's own projects, so that nothing has to compile first. */
  private static FileCollection librariesOf(Project project, org.gradle.api.tasks.SourceSet set) {
    return project
        .getConfigurations()
        .getByName(set.getCompileClasspathConfigurationName())
        .getIncoming()
        .artifactView(view -> view.componentFilter(new IsLibrary()))
        .getFiles();
  }

  /** A class, because the configuration cache may have to store it. */
  private static final class IsLibrary implements Spec<ComponentIdentifier> {
    @Override
    public boolean isSatisfiedBy(ComponentIdentifier component) {
      return !(component instanceof ProjectComponentIdentifier);
    }
  }
}
