package org.autoannotate.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.autoannotate.runner.Goal;

/** Fails if an annotation is missing, and prints the diff. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends AutoannotateMojo {
  public CheckMojo() {
    super(Goal.CHECK);
  }
}
