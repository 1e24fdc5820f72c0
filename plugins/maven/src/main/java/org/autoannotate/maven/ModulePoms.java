package org.autoannotate.maven;

import java.io.File;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.repository.WorkspaceReader;
import org.eclipse.aether.repository.WorkspaceRepository;

/** Gives the resolver the poms of a build's modules. */
final class ModulePoms implements WorkspaceReader {
  private final WorkspaceRepository repository = new WorkspaceRepository("autoannotate");
  private final List<MavenProject> modules;

  ModulePoms(List<MavenProject> modules) {
    this.modules = modules;
  }

  boolean has(Artifact artifact) {
    return findVersions(artifact).contains(artifact.getBaseVersion());
  }

  @Override
  public WorkspaceRepository getRepository() {
    return repository;
  }

  @Override
  public File findArtifact(Artifact artifact) {
    if (!artifact.getExtension().equals("pom")) return null;
    return namedAs(artifact)
        .filter(module -> module.getVersion().equals(artifact.getBaseVersion()))
        .map(MavenProject::getFile)
        .findFirst()
        .orElse(null);
  }

  @Override
  public List<String> findVersions(Artifact artifact) {
    return namedAs(artifact).map(MavenProject::getVersion).collect(Collectors.toList());
  }

  private Stream<MavenProject> namedAs(Artifact artifact) {
    return modules.stream()
        .filter(module -> module.getGroupId().equals(artifact.getGroupId()))
        .filter(module -> module.getArtifactId().equals(artifact.getArtifactId()));
  }
}
