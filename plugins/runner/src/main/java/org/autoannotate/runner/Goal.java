package org.autoannotate.runner;

/** What to do with the changes that a run finds. */
public enum Goal {
  /** Print them, and fail if there are any. */
  CHECK("--check"),
  /** Write them. */
  APPLY("--write"),
  /** Print them. */
  DIFF(null);

  final String flag;

  Goal(String flag) {
    this.flag = flag;
  }
}
