package org.autoannotate.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Runs the executable on the source sets of one module. */
public final class Runner {
  /** A literal is one object in the whole JVM, even where modules load the plugin in class loaders of their own. */
  private static final Object WRITE_LOCK = "org.autoannotate.runner.Runner.WRITE_LOCK";

  private final Host host;
  private final File executable;
  private final Settings settings;

  public Runner(Host host, File executable, Settings settings) {
    this.host = host;
    this.executable = executable;
    this.settings = settings;
  }

  public void run(Goal goal, List<SourceSet> sourceSets) {
    if (goal != Goal.APPLY) {
      runEach(goal, sourceSets);
      return;
    }
    // A run reads the other modules' sources as evidence, so they must not change under it.
    synchronized (WRITE_LOCK) {
      runEach(goal, sourceSets);
    }
  }

  private void runEach(Goal goal, List<SourceSet> sourceSets) {
    List<String> failures = new ArrayList<>();
    for (SourceSet sourceSet : sourceSets) {
      List<String> arguments = sourceSet.arguments();
      if (goal.flag != null) arguments.add(goal.flag);
      arguments.addAll(settings.arguments());
      Outcome outcome = execute(arguments);

      // The report keeps its bytes and gets no prefix, so that a diff can be applied.
      System.out.write(outcome.report, 0, outcome.report.length);
      System.out.flush();
      String message = sourceSet.name + " sources:" + summaryOf(outcome);
      if (outcome.exitCode != 0) failures.add(message);
      else if (message.contains("warning")) host.warn(message);
      else host.info(message);
    }
    if (!failures.isEmpty()) throw new RunException(String.join("\n", failures));
  }

  private String summaryOf(Outcome outcome) {
    String text = outcome.messages.trim().replace("Apply them with --write", "Apply them with " + host.applyCommand());
    if (text.isEmpty()) text = executable + " ended with exit code " + outcome.exitCode + ".";
    // A finding starts its own line, where an IDE looks for its path.
    return (text.contains("\n") ? "\n" : " ") + text;
  }

  /** A classpath does not fit on a command line, and output in files cannot block or mix with another module's. */
  private Outcome execute(List<String> arguments) {
    try {
      Path folder = Files.createTempDirectory("autoannotate");
      File argumentFile = folder.resolve("arguments").toFile();
      File report = folder.resolve("report").toFile();
      File messages = folder.resolve("messages").toFile();
      try {
        Files.write(argumentFile.toPath(), arguments.stream().map(Runner::quoted).collect(Collectors.toList()), UTF_8);
        ProcessBuilder command = new ProcessBuilder(executable.getPath(), "@" + argumentFile);
        int exitCode = waitFor(command.directory(host.rootFolder()).redirectOutput(report).redirectError(messages));
        return new Outcome(
            exitCode, Files.readAllBytes(report.toPath()), new String(Files.readAllBytes(messages.toPath()), UTF_8));
      } finally {
        for (File file : new File[] {argumentFile, report, messages, folder.toFile()}) file.delete();
      }
    } catch (IOException e) {
      throw new RunException("autoannotate did not run: " + e.getMessage());
    }
  }

  private static int waitFor(ProcessBuilder command) throws IOException {
    Process process = command.start();
    try {
      process.getOutputStream().close();
      return process.waitFor();
    } catch (InterruptedException e) {
      process.destroy();
      Thread.currentThread().interrupt();
      throw new RunException("autoannotate was interrupted.");
    }
  }

  private static String quoted(String argument) {
    return '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private static final class Outcome {
    final int exitCode;
    final byte[] report;
    final String messages;

    Outcome(int exitCode, byte[] report, String messages) {
      this.exitCode = exitCode;
      this.report = report;
      this.messages = messages;
    }
  }
}
