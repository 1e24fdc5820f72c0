import { looksLikeType, qualifierOf, simpleName } from "../../model/names.js";
import type { ImportSyntax } from "../../syntax/nodes.js";
import { dottedName, isDiamond, lastName, type Tree, type TreeOf } from "../../syntax/trees.js";
import { importedName } from "../scope.js";
import { enclosingClass } from "../source-type.js";
import type { ClassSymbol } from "../symbols/class-symbol.js";
import { generated } from "../symbols/generated.js";
import { constructorsOf, fieldOf, fieldsOf, methodsOf, type Found } from "../symbols/lookup.js";
import { asSupertype } from "../symbols/subtyping.js";
import { captured, OBJECT, primitive, UNKNOWN, type ClassType, type Type } from "../symbols/types.js";
import { classNamed, symbolMeant, symbolOf, typeWritten } from "../symbols/written-types.js";
import { argumentsOf } from "./arguments.js";
import { notesOnCall, variableMeantBy, type Candidates } from "./notes.js";
import { chooseOverload, loneApplication, withArity, type Application } from "./overloads.js";
import { Resolver, type At, type CallTree, type Meaning, type Name } from "./resolver.js";
import { facadeMembers } from "./top-level.js";

/** Java's rules for names (JLS 6.5) and calls (JLS 15.12). */
export class JavaResolver extends Resolver {
  private staticImports?: readonly ImportSyntax[];
  private readonly importedFields = new Map<string, Found>();
  private readonly importedMethods = new Map<string, Found>();

  protected findMeaning(tree: Name, at: At): Meaning | undefined {
    if (tree.name === "this" || tree.name === "super") return this.self(tree, at);
    return tree.kind === "Identifier"
      ? (this.variable(tree, at) ?? this.typeOrPackage(tree.name, tree, at))
      : this.selected(tree, at);
  }

  /** The enum constant that a `case` names, which is looked for in the type of the selector. */
  constantOf(label: Tree, selector: Tree, at: At): Meaning | undefined {
    const site = this.typeOf(selector, at);
    const isEnum = site.kind === "class" && site.symbol.info?.kind === "enum";
    if (
      label.kind !== "Identifier" ||
      (!isEnum && site.kind !== "unknown" && (site.kind !== "class" || site.symbol.isKnown))
    )
      return this.meaningOf(label, at);
    const [member] = fieldsOf(site, label.name).members;
    return member && { kind: "field", member, site };
  }

  private self(tree: Name, at: At): Meaning | undefined {
    const around = this.classesAround(at);
    const named = tree.kind === "MemberSelect" ? this.meaningOf(tree.expression, at) : undefined;
    const symbol =
      named?.kind === "class" ? around.find(({ name }) => name === named.symbol.name) : around[0];
    // `Comparable.super` is an interface that the class implements.
    const direct =
      named?.kind === "class" && !symbol && around[0]
        ? asSupertype(around[0].thisType, named.symbol.name)
        : undefined;
    const type = direct ?? (tree.name === "this" ? symbol?.thisType : symbol && superclassOf(symbol));
    return type && { kind: "value", type };
  }

  private variable(tree: TreeOf<"Identifier">, at: At): Meaning | undefined {
    const local = variableMeantBy(tree);
    const limit = local && enclosingClass(local);
    for (const symbol of this.classesAround(at)) {
      if (limit && symbol.source?.declaration === limit) break;
      const member = fieldOf(symbol, tree.name);
      if (member) return { kind: "field", member, site: symbol.thisType };
    }
    if (local) return { kind: "variable", declaration: local };
    const member = this.imported(tree.name, this.importedFields, fieldsOf).members[0];
    return member && { kind: "field", member, site: undefined };
  }

  private imported(
    name: string,
    known: Map<string, Found>,
    find: (type: Type, name: string) => Found,
  ): Found {
    let found = known.get(name);
    if (!found) known.set(name, (found = this.findImported(name, find)));
    return found;
  }

  /** Static imports by name hide those on demand. */
  private findImported(name: string, find: (type: Type, name: string) => Found): Found {
    const statics = (this.staticImports ??= this.scope.syntax.imports.filter(({ isStatic }) => isStatic));
    if (statics.length === 0) return { members: [], isComplete: true };
    const named = statics
      .filter((it) => it.name.endsWith(name) && importedName(it) === name)
      .map((it) => qualifierOf(it.name));
    const from = (owners: readonly string[]): Found => {
      const found = owners.map((owner) => find(this.classNamed(owner), name));
      const members = new Set(found.flatMap((it) => it.members).filter(({ isStatic }) => isStatic));
      return { members: [...members], isComplete: found.every(({ isComplete }) => isComplete) };
    };
    const found = from(named);
    return found.members.length > 0 || !found.isComplete
      ? found
      : from(statics.flatMap((it) => (it.isWildcard ? it.name : [])));
  }

  private typeOrPackage(name: string, tree: Tree, at: At): Meaning | undefined {
    const resolved = this.scope.resolve(name, at, tree.start);
    const isImported = resolved.origin === "import" && looksLikeType(name) && !/^[\p{Lu}\d_]+$/u.test(name);
    if (resolved.info || isImported) return { kind: "class", symbol: symbolMeant(this.scope, resolved) };
    return looksLikeType(name) || resolved.origin !== "unknown" ? undefined : { kind: "package", name };
  }

  private selected(tree: TreeOf<"MemberSelect">, at: At): Meaning | undefined {
    const { expression, name } = tree;
    const qualifier = this.meaningOf(expression, at);
    if (qualifier?.kind === "package") {
      const qualified = `${qualifier.name}.${name}`;
      const info = this.scope.findType(qualified);
      return info
        ? { kind: "class", symbol: symbolOf(this.scope, info) }
        : looksLikeType(name)
          ? undefined
          : { kind: "package", name: qualified };
    }
    const site =
      qualifier?.kind === "class" ? qualifier.symbol.rawType : captured(this.typeOf(expression, at));
    const plain = site.kind === "variable" ? site.bounds[0] : site;
    if (plain?.kind === "array" && name === "length") return { kind: "value", type: primitive("int") };
    const member = fieldsOf(site, name).members[0];
    if (member) return { kind: "field", member, site };
    const written = qualifier?.kind === "class" && dottedName(tree);
    const resolved = written && this.scope.resolve(written, at, tree.start);
    return resolved && resolved.info
      ? { kind: "class", symbol: symbolMeant(this.scope, resolved) }
      : undefined;
  }

  protected findCandidates(call: CallTree, at: At): Candidates {
    const { found, site } =
      call.kind === "NewClass" ? this.constructors(call, at) : this.methods(call.methodSelect, at);
    const isSubclassing = call.kind === "NewClass" && call.classBody;
    return {
      found: withArity(isSubclassing ? found : this.accessible(found, at), call.arguments.length),
      site,
    };
  }

  protected findCallee(call: CallTree, at: At): Application | undefined {
    const { found, site } = notesOnCall(call).candidates ?? this.findCandidates(call, at);
    const lone = loneApplication(found, site);
    if (lone || found.members.length === 0) return lone;
    return (
      chooseOverload({ found, site, arguments: argumentsOf(this, call, at), isKotlin: false }) || undefined
    );
  }

  private constructors(call: TreeOf<"NewClass">, at: At): Candidates {
    const { identifier, enclosingExpression } = call;
    if (!identifier) return { found: constructorsOf(this.classesAround(at)[0]?.thisType), site: undefined };
    const type = enclosingExpression
      ? this.innerClass(enclosingExpression, identifier, at)
      : typeWritten(this.scope, identifier.type, at);
    // An anonymous class of an interface is built on Object.
    const built = type.kind === "class" && type.symbol.isInterface ? classNamed(this.scope, OBJECT) : type;
    return { found: constructorsOf(built), site: isDiamond(call) ? undefined : built };
  }

  private innerClass(instance: Tree, { type }: TreeOf<"Type">, at: At): Type {
    const outer = this.typeOf(instance, at);
    const name = type.kind === "named" ? type.segments[0]?.name : undefined;
    const info =
      outer.kind === "class" && name ? this.scope.findType(`${outer.symbol.name}.${name}`) : undefined;
    return info ? symbolOf(this.scope, info).rawType : UNKNOWN;
  }

  private methods(select: Tree, at: At): Candidates {
    const name = lastName(select) ?? "";
    if (name === "this" || name === "super") {
      const own = this.classesAround(at)[0];
      const type = name === "this" ? own?.thisType : own && superclassOf(own);
      return { found: constructorsOf(type), site: type };
    }
    if (select.kind === "MemberSelect") {
      const qualifier = this.meaningOf(select.expression, at);
      const site =
        qualifier?.kind === "class" ? qualifier.symbol.rawType : captured(this.typeOf(select.expression, at));
      const facade =
        site.kind !== "class" || !site.symbol.isKnown ? dottedName(select.expression) : undefined;
      if (facade?.endsWith("Kt") && looksLikeType(simpleName(facade)))
        return { found: facadeMembers(this.scope, facade, name, at), site: undefined };
      return { found: site.kind === "array" ? this.arrayMethods(name) : methodsOf(site, name), site };
    }
    // JLS 15.12.1: the innermost class that has a method of the name is the only one searched.
    for (const { thisType } of this.classesAround(at)) {
      const found = methodsOf(thisType, name);
      if (found.members.length > 0) return { found, site: thisType };
      if (
        !found.isComplete &&
        !this.scope.syntax.imports.some((it) => it.isStatic && importedName(it) === name)
      )
        return { found, site: thisType };
    }
    return { found: this.imported(name, this.importedMethods, methodsOf), site: undefined };
  }

  /** JLS 10.7: those of Object, with a public `clone`. */
  private arrayMethods(name: string): Found {
    const { symbol } = classNamed(this.scope, OBJECT);
    return name === "clone"
      ? { members: [generated(symbol, name, [], () => symbol.rawType)], isComplete: true }
      : methodsOf(symbol.rawType, name);
  }
}

function superclassOf({ hierarchy }: ClassSymbol): ClassType | undefined {
  return hierarchy.slice(1).find(({ symbol }) => !symbol.isInterface);
}
