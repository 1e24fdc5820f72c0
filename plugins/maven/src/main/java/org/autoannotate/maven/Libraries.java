package org.autoannotate.maven;

import java.io.File;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.DependencyResolutionRequest;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.autoannotate.runner.RunException;
import org.eclipse.aether.DefaultRepositoryCache;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.graph.Dependency;

/**
 * A module's dependencies, without the other modules of its build. The goals do not have Maven resolve them, because
 * that fails on a module which is not built yet.
 */
final class Libraries {
  private final ProjectDependenciesResolver resolver;
  private final MavenSession session;
  private final MavenProject project;

  Libraries(ProjectDependenciesResolver resolver, MavenSession session, MavenProject project) {
    this.resolver = resolver;
    this.session = session;
    this.project = project;
  }

  /** Resolves nothing until it is read. */
  Iterable<File> of(Compilation compilation) {
    return () -> resolve(compilation).iterator();
  }

  private List<File> resolve(Compilation compilation) {
    ModulePoms modules = new ModulePoms(session.getAllProjects());
    DependencyResolutionRequest request = new DefaultDependencyResolutionRequest(project, sessionWith(modules));
    request.setResolutionFilter(
        (node, parents) -> {
          Dependency dependency = node.getDependency();
          return dependency != null
              && !modules.has(dependency.getArtifact())
              && (compilation == Compilation.TEST || !dependency.getScope().matches("test|runtime"));
        });
    try {
      return resolver.resolve(request).getResolvedDependencies().stream()
          .map(dependency -> dependency.getArtifact().getFile())
          .collect(Collectors.toList());
    } catch (DependencyResolutionException e) {
      throw new RunException(e.getMessage());
    }
  }

  /** With -pl, Maven hides the other modules' poms, and so the libraries that come through them. */
  private RepositorySystemSession sessionWith(ModulePoms modules) {
    RepositorySystemSession original = session.getRepositorySession();
    if (session.getProjects().size() == session.getAllProjects().size()) return original;
    // The cache is our own, so that other plugins do not see these poms.
    return new DefaultRepositorySystemSession(original)
        .setWorkspaceReader(modules)
        .setCache(new DefaultRepositoryCache());
  }
}
