package org.autoannotate.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.autoannotate.runner.Goal;

/** Prints the diff that <code>apply</code> would write. */
@Mojo(name = "diff", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class DiffMojo extends AutoannotateMojo {
  public DiffMojo() {
    super(Goal.DIFF);
  }
}
