package org.autoannotate.gradle;

import java.util.ArrayList;
import java.util.List;

/** The {@code autoannotate} block. Its properties are plain, because lazy ones differ between Gradle 4 and 8. */
public class AutoannotateExtension {
  private List<String> presets = new ArrayList<>();
  private Object config;
  private List<String> args = new ArrayList<>();
  private Object executable;
  private boolean skip;

  /** Ready-made configs to add, such as {@code mappings}. */
  public List<String> getPresets() {
    return presets;
  }

  public void setPresets(List<String> presets) {
    this.presets = presets;
  }

  /** The config file, in place of the nearest one. A relative path is looked for in the project and above it. */
  public Object getConfig() {
    return config;
  }

  public void setConfig(Object config) {
    this.config = config;
  }

  /** More arguments for the command line, such as {@code --format}. */
  public List<String> getArgs() {
    return args;
  }

  public void setArgs(List<String> args) {
    this.args = args;
  }

  /** An executable to run in place of the one from the repository. */
  public Object getExecutable() {
    return executable;
  }

  public void setExecutable(Object executable) {
    this.executable = executable;
  }

  /** Whether the tasks do nothing in this project. */
  public boolean getSkip() {
    return skip;
  }

  public void setSkip(boolean skip) {
    this.skip = skip;
  }
}
