import type { Rule } from "../../transforms/rules/options.js";
import { MAX_CONFIG_BYTES, readTypedFile, withPath } from "../files/read.js";
import { InputError } from "../model/errors.js";
import { importDefault } from "./import-module.js";
import { layered, presetPath } from "./presets.js";
import { ruleSchema } from "./rules-schema.js";
import { configSchema, type Config } from "./schema.js";
import type { Setup } from "./transforms.js";
import { validate, type Locator } from "./validate.js";
import { checkNesting, parseYaml } from "./yaml.js";

export async function readConfig(path: string): Promise<Config> {
  if (isProgram(path)) {
    const value = await importDefault(path);
    // The rest of the schema does not recurse, and a transform may hold what it likes.
    withPath(path, () => checkNesting((value as { rules?: unknown } | null)?.rules));
    return checked(value, () => ({ path }));
  }
  return readDataConfig(path);
}

export function isProgram(path: string): boolean {
  return /\.[cm]?js$/i.test(path);
}

/** A config in YAML or JSON, which can be read without waiting. */
export function readDataConfig(path: string): Config {
  const text = readTypedFile(path, MAX_CONFIG_BYTES);
  return withPath(path, () => {
    const { value, locate } = parseYaml(text, path.endsWith(".json"));
    return checked(value ?? {}, locate);
  });
}

function checked(value: unknown, locate: Locator): Config {
  const config = validate(configSchema, value, locate);
  for (const [i, name] of [config.presets ?? []].flat().entries())
    presetPath(name, locate(Array.isArray(config.presets) ? ["presets", i] : ["presets"], false));
  return config;
}

/** A config on top of its own presets and those of the command line. */
export function withPresets(config: Setup, more: readonly string[] = []): Setup {
  const names = new Set([config.presets ?? [], more].flat());
  return [...[...names].map((name): Setup => readDataConfig(presetPath(name))), config].reduce(layered);
}

/** The rules of `--rule`. One without a name goes by its place on the command line. */
export function readInlineRules(texts: readonly string[]): Rule[] {
  return texts.map((text, i) => {
    const name = texts.length > 1 ? `rule-${i + 1}` : "rule";
    try {
      const { value, locate } = parseYaml(text);
      return { name, ...validate(ruleSchema, value, locate) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`in --rule: ${error.message}`, error.position, error.details);
    }
  });
}
