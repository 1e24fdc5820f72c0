import { factsAround, type Facts } from "../facts/facts.js";
import { counterpartOf } from "../facts/slots.js";
import { usesOf } from "../facts/uses.js";
import type { Annotation, Declaration, SourceProject } from "../model/declarations.js";
import { simpleName } from "../model/names.js";
import { remembered } from "../model/remembered.js";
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
  const annotated = new Map<string, readonly Declaration[]>();
  const project = projects.get(facts) ?? {
    fileAt,
    annotatedWith: (...names) =>
      remembered(annotated, names.join(), () => {
        const isOne = (it: Annotation): boolean => names.some((name) => it.is(name)) || it.nested.some(isOne);
        return [...new Set(names.flatMap((name) => facts.screen.naming(simpleName(name))))]
          .sort()
          .flatMap((path) => fileAt(path)?.declarations ?? [])
          .filter((it) => [...it.annotations, ...it.aimedAt("get"), ...it.aimedAt("set")].some(isOne));
      }),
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
