import { declaredByName } from "../facts/nullness/declared.js";
import type { Stubs } from "../model/facts.js";
import { qualify } from "../model/names.js";
import type { FileScope } from "../resolve/scope.js";
import { loadScene } from "./load.js";

/** What annotation files say of the fields, results and parameters of libraries. `scope` resolves their names. */
export function readStubs(paths: readonly string[], scope: FileScope): Stubs {
  const stubs = new Map<string, "nullable" | "nonNull">();
  for (const { location, annotation } of loadScene(paths, scope, "jspecify").scene) {
    const { packageName, className, steps, typePath = [] } = location;
    const [member, part, deeper] = steps;
    const declared = annotation && declaredByName(annotation.name);
    if (!declared || deeper || typePath.some(({ kind }) => kind !== "nested")) continue;
    const owner = qualify(packageName, className);
    const set = (key: string) => stubs.set(`${owner}#${key}`.replaceAll("$", "."), declared);
    if (member?.kind === "field") set(member.name);
    if (member?.kind === "method" && (!part || part.kind === "return" || part.kind === "parameter"))
      set(`${member.name}(${member.parameters.join()})${part?.kind === "parameter" ? part.index : ""}`);
  }
  return stubs;
}
