import { relative } from "node:path";
import type { EntitiesOptions } from "../../../transforms/entities/options.js";
import { InputError } from "../../model/errors.js";
import type { Project } from "../../resolve/project.js";
import { means } from "../../resolve/scope.js";
import { LineIndex } from "../../syntax/lines.js";
import { toOptions } from "./convert.js";
import { interpret } from "./interpret.js";
import { API } from "./objects.js";

const MARK = `${API}.AutoAnnotatorConfigSource`;

/** The options of the one `@AutoAnnotatorConfigSource` function in these files, if they have one. */
export function readLegacyConfig(
  project: Project,
  paths: readonly string[],
  cwd: string,
): { origin: string; options: EntitiesOptions } | undefined {
  const functions = paths.flatMap((path) => {
    const scope = project.loadOrThrow(path);
    const marked = scope.syntax.declarations.filter(
      (method) =>
        method.kind === "method" &&
        method.site.annotations.some(({ name, start }) => means(scope.resolve(name, method, start), MARK)),
    );
    return marked.map((method) => ({
      scope,
      method,
      position: { path, ...new LineIndex(scope.syntax.text).positionOf(method.nameStart) },
    }));
  });
  const [only, second] = functions;
  if (!only) return undefined;
  if (second) {
    const all = functions.map(
      ({ method, position }) => `${relative(cwd, position.path)}:${position.line}: ${method.name}`,
    );
    throw new InputError(
      `${functions.length} functions have @AutoAnnotatorConfigSource, and there can be only one`,
      second.position,
      all,
    );
  }
  // Its constraints are live already, in the bytecode.
  const options = { ...toOptions(interpret(only.scope, only.method)), useEvidence: false };
  return { origin: only.scope.path, options };
}
