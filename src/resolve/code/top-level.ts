import { stemOf } from "../../files/directories.js";
import { capitalized, qualifierOf, simpleName } from "../../model/names.js";
import type { DeclarationSyntax } from "../../syntax/nodes.js";
import { importedName, type FileScope } from "../scope.js";
import type { Member } from "../symbols/class-symbol.js";
import { fieldsOf, methodsOf, type Found } from "../symbols/lookup.js";
import { isMember, memberOf } from "../symbols/source-symbol.js";
import { classNamed } from "../symbols/written-types.js";
import { dialectOf } from "../../languages/dialects.js";

/** Kotlin's top-level functions and properties of a name that a file can see, in groups by priority. */
export function topLevelMembers(scope: FileScope, name: string): Member[][] {
  const { imports, packageName } = scope.syntax;
  const explicit = imports.filter((it) => importedName(it) === name).map((it) => it.name);
  return [
    explicit.flatMap((it) => membersOf(scope, qualifierOf(it), simpleName(it))),
    membersOf(scope, packageName, name),
    imports.flatMap((it) => (it.isWildcard ? membersOf(scope, it.name, name) : [])),
  ];
}

/** Those that Java calls through the class of their file, as in `OrdersKt.find()`. */
export function facadeMembers(scope: FileScope, written: string, name: string, at: DeclarationSyntax): Found {
  const facade = scope.resolve(written, at, at.start).name;
  const isInFacade = ({ source }: Member) =>
    `${capitalized(stemOf(source?.scope.path ?? ""))}Kt` === simpleName(facade);
  const members = membersOf(scope, qualifierOf(facade), name).filter(
    (it) => it.kind === "method" && !it.receiver && isInFacade(it),
  );
  return { members, isComplete: members.length > 0 };
}

/** `owner` is a package, or a class or an object that members are imported from. */
function membersOf(scope: FileScope, owner: string, name: string): Member[] {
  if (scope.findType(owner)) {
    const type = classNamed(scope, owner);
    return [...fieldsOf(type, name).members, ...methodsOf(type, name).members];
  }
  const mayDeclare = (path: string) =>
    dialectOf(path).hasTopLevelMembers && scope.project.topLevelNamesIn(path).has(name);
  const others = (scope.index?.filesOf(owner) ?? []).filter(
    (path) => path !== scope.path && mayDeclare(path),
  );
  const files = [
    ...(owner === scope.syntax.packageName ? [scope] : []),
    ...others.flatMap((path) => scope.project.load(path) ?? []),
  ];
  return files.flatMap((file) =>
    file.syntax.declarations
      .filter(
        (it) =>
          !it.parent &&
          it.name === name &&
          isMember(it) &&
          (file === scope || !it.modifiers.includes("private")),
      )
      .map((it) => memberOf(file, it)),
  );
}
