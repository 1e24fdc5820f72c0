import { resolve } from "node:path";
import { SceneInsertion } from "../exchange/insertion.js";
import { usageError } from "../model/errors.js";

/** The options of `insert`, as they were typed. */
export interface InsertOptions {
  readonly from?: readonly string[];
  readonly only?: readonly string[];
  readonly except?: readonly string[];
  readonly relevant?: readonly string[];
  readonly "omit-defaults"?: boolean;
}

export function insertionOf(flags: InsertOptions): SceneInsertion {
  if (!flags.from)
    throw usageError("insert needs --from with an annotation file, a class, a jar or a folder");
  const relevant = flags.relevant?.map((text) => {
    const [qualifier, types] = text.split("=").map((part) => part.trim());
    if (!qualifier || !types) throw usageError(`--relevant takes QUALIFIER=TYPE,TYPE, not ${text}`);
    return { qualifier, types: types.split(/\s*,\s*/) };
  });
  const noise = { only: flags.only, except: flags.except, omitsDefaults: flags["omit-defaults"], relevant };
  return new SceneInsertion(
    flags.from.map((path) => resolve(path)),
    noise,
  );
}
