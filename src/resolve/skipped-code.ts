import { InputError } from "../model/errors.js";
import { NONE, type DeclarationSyntax } from "../syntax/nodes.js";
import type { FileScope } from "./scope.js";

/** Where a file's bodies were skipped, parses those in one member. A body that is not sound stays empty. */
export function parseCodeOf(scope: FileScope, member: DeclarationSyntax): void {
  const { text, declarations, bodies } = scope.syntax;
  const { parseSkippedBody } = scope.dialect;
  if (bodies !== "skipped" || !parseSkippedBody) return;
  for (let i = member.index, at; (at = declarations[i]) && (at === member || at.start < member.end); i++) {
    if (at.body?.kind !== "Block" || at.body.statements !== NONE) continue;
    const firstIndex = declarations.length + scope.declaredInCode.length;
    try {
      for (const found of parseSkippedBody(text, at, at.body, firstIndex)) scope.declareInCode(found);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      at.body = { ...at.body, statements: [] };
    }
  }
}
