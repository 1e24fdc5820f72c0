package org.autoannotate.runner;

/** A failure whose message is all that the user needs. */
public final class RunException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RunException(String message) {
    super(message);
  }
}
