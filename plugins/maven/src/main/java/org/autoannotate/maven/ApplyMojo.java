package org.autoannotate.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.autoannotate.runner.Goal;

/** Writes the missing annotations into the sources. */
@Mojo(name = "apply", defaultPhase = LifecyclePhase.PROCESS_SOURCES, threadSafe = true)
public final class ApplyMojo extends AutoannotateMojo {
  public ApplyMojo() {
    super(Goal.APPLY);
  }
}
