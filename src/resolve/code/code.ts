import { Attachment } from "../../model/attachment.js";
import type { Language } from "../../model/declarations.js";
import type { FileScope } from "../scope.js";
import { JavaResolver } from "./java-resolver.js";
import { KotlinResolver } from "./kotlin-resolver.js";
import type { Resolver } from "./resolver.js";

const RESOLVERS: Readonly<Record<Language, (scope: FileScope) => Resolver>> = {
  java: (scope) => new JavaResolver(scope),
  kotlin: (scope) => new KotlinResolver(scope),
};

const resolvers = new Attachment<FileScope, Resolver>();

/** What the names, the calls and the expressions in a file's code mean. */
export function codeOf(scope: FileScope): Resolver {
  let resolver = resolvers.get(scope);
  if (!resolver) resolvers.set(scope, (resolver = RESOLVERS[scope.syntax.language](scope)));
  return resolver;
}
