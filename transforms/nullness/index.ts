import { defineTransform, type Transform } from "../../src/api/authoring.js";
import { convert } from "./conversion.js";
import { FAMILIES, rolesOf, type FamilyName } from "./families.js";
import { infer as inferIn } from "./inference.js";
import { markPackage } from "./marking.js";

export interface NullnessOptions {
  /** Default: `jspecify`. */
  readonly to?: FamilyName;
  /** Default: every other family. */
  readonly from?: readonly FamilyName[];
  /** Also convert defaults such as `@NonNullApi`, although `@NullMarked` says more. Default: false. */
  readonly widenDefaults?: boolean;
  /** Add `@Nullable` where the project's code shows it; with `local`, where the class's own does. Default: false. */
  readonly infer?: boolean | "local";
  /** Add `@NullMarked` to each package. Default: false. */
  readonly markPackages?: boolean;
}

/** Converts nullness annotations from one family to another, and infers those that are missing. */
export function nullness(options: NullnessOptions = {}): Transform {
  const { to = "jspecify", from, widenDefaults = false, infer = false, markPackages = false } = options;
  const sources = (from ?? (Object.keys(FAMILIES) as FamilyName[])).filter((family) => family !== to);
  const roles = new Map(sources.flatMap(rolesOf));
  return defineTransform({
    name: "nullness",
    onlyFilesWith: markPackages || infer === "local" ? undefined : [...roles.keys()],
    infersNullness: infer === true,
    presumesNonNull: infer !== false || markPackages,
    run(file) {
      convert(file, roles, to, widenDefaults);
      if (file.language !== "java") return;
      if (infer) inferIn(file, infer === "local" ? "local" : "project", to);
      if (markPackages) markPackage(file);
    },
  });
}
