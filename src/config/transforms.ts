import { dirname, resolve } from "node:path";
import { entities } from "../../transforms/entities/index.js";
import type { EntitiesOptions } from "../../transforms/entities/options.js";
import type { Rule } from "../../transforms/rules/options.js";
import { InputError } from "../model/errors.js";
import type { Transform } from "../model/transform.js";
import { importDefault } from "./import-module.js";
import type { Config } from "./schema.js";

/** In the order in which they run: each sees the result of those before it. */
export const BUILT_INS = ["junit5", "hibernateTypes", "nullness", "rules", "entities"] as const;

export interface Overrides {
  /** Names of built-ins and absolute paths of modules, in place of what the config names. */
  readonly transforms?: readonly string[];
  /** Inline rules, likewise. */
  readonly rules?: readonly Rule[];
}

export type Setup = Omit<Config, "entities"> & { readonly entities?: boolean | EntitiesOptions };

/** The transforms that a config and the command line ask for. Each is loaded only if it is. */
export async function transformsOf(
  config: Setup,
  origin: string | undefined,
  overrides: Overrides,
): Promise<Transform[]> {
  const isOverridden = overrides.transforms !== undefined || overrides.rules !== undefined;
  const modules = [config.transforms ?? []].flat().map((path) => resolve(dirname(origin ?? ""), path));
  const names = isOverridden
    ? (overrides.transforms ?? [])
    : [...BUILT_INS.filter((name) => config[name]), ...modules];
  const named = await Promise.all([...new Set(names)].map((name) => transformNamed(name, config, origin)));
  const inline = overrides.rules
    ? [(await import("../../transforms/rules/index.js")).rules(overrides.rules)]
    : [];
  const listed = isOverridden ? [] : [config.leftovers ?? []].flat();
  const closing =
    listed.length > 0 ? listed.map((await import("../../transforms/rules/leftovers.js")).leftovers) : [];
  return [...inline, ...named.flat(), ...closing];
}

async function transformNamed(name: string, config: Setup, origin: string | undefined): Promise<Transform[]> {
  const optionsOf = <T>(given: T | boolean | undefined) =>
    typeof given === "object" ? (given as T) : undefined;
  if (name === "entities") return [entities(optionsOf(config.entities))];
  if (name === "junit5") return [(await import("../../transforms/junit5/index.js")).junit5()];
  if (name === "hibernateTypes") {
    if (!config.hibernateTypes)
      throw new InputError("the transform hibernateTypes needs its table; use --preset hibernate6", {
        path: origin,
      });
    return [
      (await import("../../transforms/hibernate-types/index.js")).hibernateTypes(config.hibernateTypes),
    ];
  }
  if (name === "nullness")
    return [(await import("../../transforms/nullness/index.js")).nullness(optionsOf(config.nullness))];
  if (name !== "rules") return loadModule(name);
  if (!config.rules)
    throw new InputError("the transform rules needs a config with rules, or --rule", { path: origin });
  return [(await import("../../transforms/rules/index.js")).rules(config.rules)];
}

async function loadModule(path: string): Promise<Transform[]> {
  const exported = [await importDefault(path)].flat();
  if (exported.length > 0 && exported.every(isTransform)) return exported;
  throw new InputError("its default export is no transform", { path }, [
    "Export defineTransform({ name, run(file) { … } }), or a list of such transforms.",
  ]);
}

function isTransform(value: unknown): value is Transform {
  const { name, run, onlyFilesWith = [] } = (value ?? {}) as Partial<Record<keyof Transform, unknown>>;
  return typeof name === "string" && typeof run === "function" && Array.isArray(onlyFilesWith);
}
