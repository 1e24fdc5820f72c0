package org.autoannotate.runner;

import java.io.File;
import java.util.Locale;
import java.util.Scanner;

/** The executable for this machine, as an artifact in a Maven repository. */
public final class Executable {
  private Executable() {}

  public static final String GROUP = "org.autoannotate";
  public static final String NAME = "autoannotate";
  public static final String TYPE = "exe";

  /** The version of the plugins, which is also that of their executable. */
  public static String version() {
    try (Scanner scanner = new Scanner(Executable.class.getResourceAsStream("version.txt"), "UTF-8")) {
      return scanner.next();
    }
  }

  public static String classifier() {
    String os = System.getProperty("os.name");
    String arch = System.getProperty("os.arch").toLowerCase(Locale.ROOT);
    String cpu = arch.matches("amd64|x86_64") ? "x64" : arch.matches("aarch64|arm64") ? "arm64" : null;
    // Windows on Arm emulates x64, and a 32-bit JVM can start a 64-bit program.
    if (os.startsWith("Windows")) return "win-x64";
    if (os.startsWith("Linux") && cpu != null) return "linux-" + cpu;
    if (os.startsWith("Mac") && cpu != null) return "darwin-" + cpu;
    throw new RunException(
        "autoannotate has no executable for " + os + " on " + arch
            + ". Install its npm package, and give the path of its command in autoannotate.executable.");
  }

  /** A repository keeps no file modes. The bit is set in place, since the file is too large to copy for each build. */
  public static File runnable(File resolved) {
    if (resolved.canExecute() || resolved.setExecutable(true, false)) return resolved;
    throw new RunException(
        "Cannot make " + resolved + " executable. Give the path of an executable copy in autoannotate.executable.");
  }
}
