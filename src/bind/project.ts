import { factsAround, type Facts } from "../facts/facts.js";
import { counterpartOf } from "../facts/slots.js";
import { usesOf } from "../facts/uses.js";
import type { SourceProject } from "../model/declarations.js";
import type { FileScope } from "../resolve/scope.js";
import type { BoundFile } from "./file.js";

const projects = new WeakMap<Facts, SourceProject>();

export function projectAround(scope: FileScope, bind: (scope: FileScope) => BoundFile): SourceProject {
  const facts = factsAround(scope);
  const { original } = scope.project;
  const fileAt = (path: string) => {
    const loaded = original.load(path);
    return loaded && bind(loaded);
  };
  const project = projects.get(facts) ?? {
    fileAt,
    usesOf: (owner, member) =>
      usesOf(facts, owner, member).flatMap(({ source, line, isReflective }) => {
        const file = fileAt(source.scope.path);
        const found = file && counterpartOf(source.declaration, source.scope.syntax, file.scope.syntax);
        return found ? { declaration: file.bind(found), line, isReflective } : [];
      }),
  };
  projects.set(facts, project);
  return project;
}
