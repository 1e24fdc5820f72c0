package org.autoannotate.runner;

import java.io.File;

/** What a run needs from the build tool. */
public interface Host {
  /** The folder that the paths in a report are relative to. */
  File rootFolder();

  /** How the user runs the goal that writes. */
  String applyCommand();

  void info(String message);

  void warn(String message);
}
