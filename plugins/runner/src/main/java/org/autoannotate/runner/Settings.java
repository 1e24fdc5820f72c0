package org.autoannotate.runner;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What the user has set for one module. */
public final class Settings {
  private final File module;
  private final List<String> presets;
  private final String config;
  private final List<String> args;

  /** The config is null for the one that is nearest to each source. */
  public Settings(File module, List<?> presets, String config, List<?> args) {
    this.module = module;
    this.presets = itemsOf(presets);
    this.config = config;
    this.args = itemsOf(args);
  }

  /** Maven gives null for an empty element, and Groovy a GString for a text with a variable. */
  private static List<String> itemsOf(List<?> given) {
    return given.stream()
        .map(item -> item == null ? "" : item.toString().trim())
        .filter(item -> !item.isEmpty())
        .collect(Collectors.toList());
  }

  /** Looks for a relative path in the module's folder and then above it, so that one setting serves all modules. */
  public static File locate(String path, File module) {
    if (new File(path).isAbsolute()) return new File(path);
    for (File folder = module; folder != null; folder = folder.getParentFile()) {
      if (new File(folder, path).isFile()) return new File(folder, path);
    }
    throw new RunException("There is no file " + path + " in " + module + " or in a folder above it.");
  }

  List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    for (String preset : presets) arguments.add("--preset=" + preset);
    if (config != null) arguments.add("--config=" + locate(config, module));
    arguments.addAll(args);
    return arguments;
  }
}
