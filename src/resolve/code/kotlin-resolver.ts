import { capitalized, looksLikeType } from "../../model/names.js";
import { dottedName, isName, lastName, type Tree, type TreeOf } from "../../syntax/trees.js";
import { SourceType } from "../source-type.js";
import type { ClassSymbol, Member, Source } from "../symbols/class-symbol.js";
import { companionOf } from "../symbols/implied-members.js";
import { constructorsOf, fieldsOf, methodsOf, type Found } from "../symbols/lookup.js";
import { memberOf, sourceSymbol } from "../symbols/source-symbol.js";
import { asSupertype, isSubtype, leastUpperBound } from "../symbols/subtyping.js";
import { captured, erased, erasedName, STRING, UNKNOWN, type Type } from "../symbols/types.js";
import { classNamed, symbolMeant } from "../symbols/written-types.js";
import { argumentsOf } from "./arguments.js";
import { alternativesOf, typeOfChoice } from "./expressions.js";
import { resultsOf } from "./functions.js";
import { EXTENSIONS, FUNCTIONS, MAPPED_WITHOUT_MEMBERS, type LibraryFunction } from "./kotlin-library.js";
import { variableMeantBy } from "./notes.js";
import { chooseOverload, type Application } from "./overloads.js";
import { Resolver, type At, type CallTree, type Meaning, type Name } from "./resolver.js";
import { topLevelMembers } from "./top-level.js";

/** Something that a simple name can be a member of. */
interface Receiver {
  readonly type: Type;
  /** What `this@label` calls it. */
  readonly label?: string;
}

const NOTHING: Found = { members: [], isComplete: true };

/** Kotlin's rules for names and calls, as far as they can be followed without its standard library. */
export class KotlinResolver extends Resolver {
  protected findMeaning(tree: Name, at: At): Meaning | undefined {
    return tree.kind === "Identifier" ? this.simple(tree, at) : this.selected(tree, at);
  }

  private simple(tree: TreeOf<"Identifier">, at: At): Meaning | undefined {
    const { name, label } = tree;
    if (name === "this" || name === "super") {
      const receivers =
        name === "this" ? [...this.receivers(tree, at)] : this.classesAround(at).map(superclassOf);
      const type = (label ? receivers.find((it) => it.label === label) : receivers[0])?.type;
      return type && { kind: "value", type };
    }
    const declaration = variableMeantBy(tree);
    const lambda =
      name === "it"
        ? this.lambdasAround(tree).find(
            (it) => it.parameters.length === 0 && this.lambdaParameterTypes(it, at).length > 0,
          )
        : undefined;
    if (lambda && (declaration?.start ?? 0) < lambda.start)
      return { kind: "value", type: this.lambdaParameterTypes(lambda, at)[0] ?? UNKNOWN };
    if (declaration) return { kind: "variable", declaration };
    const property = name === "field" ? propertyAround(at) : undefined;
    if (property) return { kind: "field", member: memberOf(this.scope, property), site: undefined };
    const type = looksLikeType(name) ? this.classMeant(name, tree, at) : undefined;
    for (const { type: site } of this.receivers(tree, at)) {
      const {
        members: [member],
        isComplete,
      } = this.propertiesOf(site, name, at);
      if (member) return { kind: "field", member, site };
      if (!isComplete && !type) return undefined;
    }
    const member = topLevelMembers(this.scope, name)
      .flat()
      .find((it) => it.kind === "field" && !it.receiver);
    return member ? { kind: "field", member, site: undefined } : type;
  }

  private classMeant(written: string, tree: Tree, at: At): Meaning | undefined {
    const resolved = this.scope.resolve(written, at, tree.start);
    return resolved.info && { kind: "class", symbol: symbolMeant(this.scope, resolved) };
  }

  private selected(tree: TreeOf<"MemberSelect">, at: At): Meaning | undefined {
    for (const site of this.sitesOf(tree.expression, at)) {
      const [member] = this.propertiesOf(site, tree.name, at).members;
      if (member) return { kind: "field", member, site };
    }
    const written = looksLikeType(tree.name) && dottedName(tree);
    return written ? this.classMeant(written, tree, at) : undefined;
  }

  /** A class's name stands for its statics, and then for its companion. */
  private sitesOf(qualifier: Tree, at: At): Type[] {
    const meaning = this.meaningOf(qualifier, at);
    return meaning?.kind === "class"
      ? [meaning.symbol.rawType, ...companionTypes(meaning.symbol)]
      : [captured(this.typeOf(qualifier, at))];
  }

  /** A Java getter counts as a property where no field can be reached. */
  private propertiesOf(site: Type, name: string, at: At): Found {
    if (hidesMembers(site)) return NOTHING;
    const fields = this.accessible(fieldsOf(site, name), at);
    if (fields.members.length > 0) return fields;
    const getters = methodsOf(site, /^is[^a-z]/.test(name) ? name : `get${capitalized(name)}`);
    return { ...fields, members: getters.members.filter(({ parameters }) => parameters.length === 0) };
  }

  /** Assigning to a Java property calls its setter. */
  override assignedBy({ member, site }: Meaning & { kind: "field" }): Source | undefined {
    if (member.kind !== "method" || !site) return member.source;
    const setters = methodsOf(site, member.name.replace(/^(?:get|is)/, "set")).members;
    const takesIt = ({ parameters: [only, other] }: Member) =>
      only && !other && erasedName(only.type) === erasedName(member.type);
    return setters.find(takesIt)?.parameters[0]?.source;
  }

  private lambdasAround(tree: Tree): TreeOf<"LambdaExpression">[] {
    const around: TreeOf<"LambdaExpression">[] = [];
    for (
      let it = this.bindings.lambdas.get(tree);
      it?.kind === "LambdaExpression";
      it = this.bindings.lambdas.get(it)
    )
      around.push(it);
    return around;
  }

  /** From the inside out. That of a lambda whose function is not known is of an unknown type. */
  private *receivers(tree: Tree, at: At): Generator<Receiver> {
    const lambdas = this.lambdasAround(tree);
    for (let around: At | undefined = at; around; around = around.parent) {
      for (let lambda; (lambda = lambdas[0]) && lambda.start > around.start; lambdas.shift()) {
        const call = this.callOf(lambda);
        const library = call && this.libraryFunction(call, around);
        const wanted = library ? undefined : this.calls.functionWanted(lambda, around);
        const type = library
          ? library.lambda === "receiver"
            ? library.subject()
            : undefined
          : wanted || !call
            ? wanted?.receiver
            : UNKNOWN;
        if (type) yield { type, label: lambda.label ?? lastName(call?.methodSelect) };
      }
      if (around.receiver)
        yield { type: memberOf(this.scope, around).receiver ?? UNKNOWN, label: around.name };
      if (around.kind !== "class") continue;
      const symbol = sourceSymbol(this.scope.typeOf(around));
      yield { type: symbol.thisType, label: around.name };
      for (const type of symbol.hierarchy.flatMap((it) => companionTypes(it.symbol))) yield { type };
    }
  }

  private callOf(lambda: Tree): TreeOf<"MethodInvocation"> | undefined {
    const parent = this.bindings.parentOf(lambda);
    const call = parent?.kind === "NamedArgument" ? this.bindings.parentOf(parent) : parent;
    return call?.kind === "MethodInvocation" ? call : undefined;
  }

  /** A call of one of the standard library's common functions, unless the project has its own of that name. */
  libraryFunction(
    call: TreeOf<"MethodInvocation">,
    at: At,
  ): (LibraryFunction & { subjectTree?: Tree; subject(): Type }) | undefined {
    const { methodSelect: select } = call;
    const name = lastName(select) ?? "";
    const known =
      select.kind === "MemberSelect"
        ? EXTENSIONS.get(name)
        : (FUNCTIONS.get(name) ?? (name === "apply" ? EXTENSIONS.get(name) : undefined));
    if (
      !known ||
      this.calleeOf(call, at)?.member.source ||
      topLevelMembers(this.scope, name).flat().length > 0
    )
      return undefined;
    const subjectTree =
      select.kind === "MemberSelect" ? select.expression : name === "apply" ? undefined : call.arguments[0];
    const subject = () =>
      subjectTree ? this.typeOf(subjectTree, at) : ([...this.receivers(select, at)][0]?.type ?? UNKNOWN);
    return { ...known, subjectTree, subject };
  }

  protected override lambdaParameterTypes(lambda: Tree, at: At): readonly Type[] {
    const call = this.callOf(lambda);
    const library = call && this.libraryFunction(call, at);
    if (!library) return this.calls.functionWanted(lambda, at)?.parameters ?? [UNKNOWN];
    if (library.lambda === "receiver") return [];
    return [
      library.lambda === "subject"
        ? library.subject()
        : library.lambda === "element"
          ? this.elementOf(library.subject())
          : UNKNOWN,
    ];
  }

  protected override findType(tree: Tree, at: At): Type {
    if (tree.kind === "Binary" && tree.operator === "?:")
      return typeOfChoice(this, [tree.leftOperand, ...alternativesOf(tree.rightOperand)], at);
    if (isName(tree)) {
      const meaning = this.meaningOf(tree, at);
      if (meaning?.kind === "class") return companionTypes(meaning.symbol)[0] ?? meaning.symbol.thisType;
    }
    if (tree.kind === "ArrayAccess") {
      const type = captured(this.typeOf(tree.expression, at));
      return (
        asSupertype(type, "java.util.Map")?.arguments[1] ??
        (type.kind === "array" || asSupertype(type, "java.util.List") ? this.elementOf(type) : UNKNOWN)
      );
    }
    const library = tree.kind === "MethodInvocation" ? this.libraryFunction(tree, at) : undefined;
    if (!library || tree.kind !== "MethodInvocation") return super.findType(tree, at);
    const lambda = tree.arguments.at(-1);
    if (library.result === "lambda")
      return lambda?.kind === "LambdaExpression" ? leastUpperBound(resultsOf(this, lambda, at)) : UNKNOWN;
    if (library.result === "subject" || library.result === "String")
      return library.result === "String" ? this.classNamed(STRING) : library.subject();
    const element = library.result ? this.elementOf(library.subject()) : UNKNOWN;
    return library.result === "list" && element !== UNKNOWN
      ? { ...classNamed(this.scope, "java.util.List"), arguments: [element] }
      : element;
  }

  protected findCandidates(): undefined {
    return undefined;
  }

  protected findCallee(call: CallTree, at: At): Application | undefined {
    if (call.kind === "NewClass") return undefined;
    for (const [found, site] of this.candidates(call.methodSelect, at)) {
      const choice = {
        found: this.accessible(found, at),
        site,
        arguments: argumentsOf(this, call, at),
        isKotlin: true,
      };
      const chosen = chooseOverload(choice);
      if (chosen !== false) return chosen;
    }
    return undefined;
  }

  /** In groups, of which the first that has a fitting member wins. */
  private *candidates(select: Tree, at: At): Generator<[Found, Type | undefined], void, undefined> {
    const name = lastName(select) ?? "";
    if (name === "this" || name === "super") {
      const [own] = this.classesAround(at);
      const type = own && (name === "this" ? own.thisType : superclassOf(own).type);
      return yield [constructorsOf(type), type];
    }
    const local = variableMeantBy(select);
    if (local)
      return yield [
        {
          members: local.kind === "method" ? [memberOf(this.scope, local)] : [],
          isComplete: local.kind === "method",
        },
        undefined,
      ];
    const written = looksLikeType(name) && dottedName(select);
    const type = written ? this.classMeant(written, select, at) : undefined;
    if (type?.kind === "class") yield [constructorsOf(type.symbol.thisType), undefined];
    const sites =
      select.kind === "MemberSelect"
        ? this.sitesOf(select.expression, at)
        : [...this.receivers(select, at)].map((it) => it.type);
    const functions = topLevelMembers(this.scope, name).map((group) =>
      group.filter(({ kind }) => kind === "method"),
    );
    for (const site of sites) {
      const { members, isComplete } = hidesMembers(site) ? NOTHING : methodsOf(this.boxed(site), name);
      yield [{ members: members.filter(({ receiver }) => !receiver), isComplete }, site];
      const around = this.classesAround(at).flatMap(({ thisType }) => methodsOf(thisType, name).members);
      for (const group of [around, ...functions])
        yield [
          {
            members: group.filter(
              ({ receiver }) =>
                receiver && isSubtype(this.boxed(site), this.boxed(erased(receiver))) !== false,
            ),
            isComplete: true,
          },
          undefined,
        ];
    }
    if (select.kind === "Identifier")
      for (const group of functions)
        yield [{ members: group.filter(({ receiver }) => !receiver), isComplete: true }, undefined];
  }
}

function hidesMembers(site: Type): boolean {
  return (
    site.kind === "primitive" || (site.kind === "class" && MAPPED_WITHOUT_MEMBERS.test(site.symbol.name))
  );
}

function superclassOf({ hierarchy, source }: ClassSymbol): Receiver {
  const hasInterfaces = (source?.declaration.supertypes.length ?? 0) > 0;
  const above = hierarchy.slice(1);
  const superclass = above.find(({ symbol }) => !symbol.isInterface) ?? UNKNOWN;
  return {
    type:
      hasInterfaces && !source?.declaration.superclass && above.length > 2
        ? { kind: "intersection", parts: above }
        : superclass,
  };
}

function companionTypes({ source, info }: ClassSymbol): Type[] {
  const companion = source && info instanceof SourceType && companionOf(source.declaration);
  return companion ? [sourceSymbol(source.scope.typeOf(companion)).thisType] : [];
}

function propertyAround(at: At | undefined): At | undefined {
  while (at && at.flavor !== "getter" && at.flavor !== "setter") at = at.parent;
  return at?.parent;
}
