import { listOwnFolder, ownPath } from "../files/own-files.js";
import { InputError, type Position } from "../model/errors.js";
import { didYouMean } from "../syntax/nearest.js";
import type { Setup } from "./transforms.js";

export function presetNames(): string[] {
  return listOwnFolder("presets")
    .flatMap((name) => /^(.*)\.yaml$/.exec(name)?.[1] ?? [])
    .sort();
}

export function presetPath(name: string, position?: Position): string {
  const names = presetNames();
  if (names.includes(name)) return ownPath(`presets/${name}.yaml`);
  const hint = didYouMean(name, names) || `; give one of ${names.join(", ")}`;
  throw new InputError(`unknown preset ${name}${hint}`, position);
}

/** `over` wins key by key, also among a transform's options. Rules and leftovers add up. */
export function layered(under: Setup, over: Setup): Setup {
  const options = <T extends object>(a: T | boolean | undefined, b: T | boolean | undefined) =>
    typeof a === "object" && b !== false ? { ...a, ...(b === true ? undefined : b) } : (b ?? a);
  return {
    ...under,
    ...over,
    entities: options(under.entities, over.entities),
    nullness: options(under.nullness, over.nullness),
    hibernateTypes: under.hibernateTypes
      ? { ...under.hibernateTypes, ...over.hibernateTypes }
      : over.hibernateTypes,
    rules: under.rules ? [...under.rules, ...(over.rules ?? [])] : over.rules,
    leftovers: [under.leftovers ?? [], over.leftovers ?? []].flat(),
  };
}
