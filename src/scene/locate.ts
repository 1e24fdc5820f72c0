import { BoundDeclaration } from "../bind/declaration.js";
import type { BoundFile } from "../bind/file.js";
import { BoundType } from "../bind/type-use.js";
import type { CodeStep, Location, MethodStep, Step } from "../formats/scene.js";
import type { UseSite } from "../model/declarations.js";
import { part, partList, type DeclarationSyntax } from "../syntax/nodes.js";
import { followAstPath } from "./ast-paths.js";
import { binaryNamesIn } from "./binary-names.js";
import { codeOf, keyOf, TREE_KINDS, treesOfKind, typeOfExpression, type Located } from "./code.js";
import { receiverOf } from "./implied.js";
import { facadeNameOf, findKotlinField, findKotlinMethod } from "./kotlin-members.js";
import { findJavaField, findJavaMethod, plainMember, usesLombok, type Member } from "./members.js";
import { atOffset, type Compiled } from "./offsets.js";
import { boundOf, interfaceOf, superclassOf } from "./signature-types.js";
import { bestFit, typeFit } from "./signatures.js";
import { followTypePath } from "./type-paths.js";
import { generated, unplaced } from "./unplaced.js";

export interface Spot {
  readonly place: BoundDeclaration | BoundType;
  readonly useSite?: UseSite;
}

/** Gives the compiled method that bytecode offsets refer to, or throws `Unplaced`. */
export type CompiledLookup = (location: Location, method: MethodStep) => Omit<Compiled, "isLambda">;

/** Finds the place in a file that a location means, or throws `Unplaced` with the reason. */
export function locate(file: BoundFile, location: Location, compiled: CompiledLookup): Spot {
  const walk = new Walk(file, location, compiled);
  const last = location.steps.at(-1);
  // A path that starts at the class needs no member, though some tools name one.
  const isFromClass = last?.kind === "ast" && last.path[0]?.tree === "Class";
  for (const step of isFromClass ? [last] : location.steps) walk.take(step);
  return walk.finish();
}

class Walk {
  private readonly type: BoundDeclaration | undefined;
  /** Where the steps so far have led. */
  private at: BoundDeclaration | BoundType | Located | undefined;
  private useSite: UseSite | undefined;
  private member: Member | undefined;
  private method: MethodStep | undefined;
  /** What source indexes count in. */
  private code: readonly Located[] = [];

  constructor(
    private readonly file: BoundFile,
    private readonly location: Location,
    private readonly compiled: CompiledLookup,
  ) {
    this.at = this.type = this.findClass();
    if (!this.type) this.at = file.declarations.find(({ kind }) => kind === "package" || kind === "file");
  }

  private findClass(): BoundDeclaration | undefined {
    const { file } = this;
    const { className, dialect } = this.location;
    const names = [...binaryNamesIn(file.scope.syntax)];
    const found = names.find(([, name]) => name === className)?.[0];
    if (found) return file.bind(found);
    if (className === "" || (file.language === "kotlin" && className === facadeNameOf(file)))
      return undefined;
    const outer = names.findLast(([, name]) => className.startsWith(`${name}$`))?.[0];
    if (dialect === "compiled" && outer && usesLombok(file.bind(outer)))
      generated("Lombok generates its class");
    if (dialect === "compiled" && className.endsWith("$Container") && outer?.flavor === "annotation")
      generated("the compiler makes its class");
    return unplaced(`the source has no class ${className}`);
  }

  private get declaration(): BoundDeclaration {
    return this.at instanceof BoundDeclaration
      ? this.at
      : unplaced("the source has no declaration for it, and none can be written");
  }

  take(step: Step): void {
    const { file, type, location } = this;
    const isKotlin = file.language === "kotlin";
    switch (step.kind) {
      case "field":
        return this.enter(
          isKotlin
            ? findKotlinField(file, type, step.name)
            : findJavaField(this.declaration, step.name, location),
        );
      case "method":
        return this.enterMethod(step);
      case "staticinit":
      case "instanceinit": {
        const block = this.initializers(step.kind === "staticinit").filter(
          ({ kind }) => kind === "initializer",
        )[step.index];
        this.code = codeOf(file, [
          block ?? unplaced(`${this.declaration.label} has no ${step.kind} ${step.index}`),
        ]);
        return;
      }
      case "supertype": {
        const supertype = bestFit(this.declaration.supertypes, (it) => typeFit(it, step.name));
        return this.moveTo(supertype ?? unplaced(`${this.declaration.label} has no supertype ${step.name}`));
      }
      case "parameter":
        return this.enterParameter(step.index, step.outOf);
      case "ast":
        if (isKotlin) unplaced("AST paths are for Java");
        return this.moveTo(followAstPath(this.declaration, step));
      default:
        return this.moveTo(
          "index" in step && !isCodeStep(step)
            ? this.byIndex(step)
            : isCodeStep(step)
              ? this.inCode(step)
              : this.bySignature(step.kind),
        );
    }
  }

  private moveTo(at: Walk["at"], useSite?: UseSite): void {
    this.at = at;
    this.useSite = useSite;
  }

  private enter(member: Member): void {
    this.member = member;
    this.moveTo(member.declaration, member.useSite);
    this.code = codeOf(this.file, member.declaration ? [member.declaration.syntax] : []);
  }

  private enterMethod(step: MethodStep): void {
    const { file, type, location } = this;
    this.method = step;
    const lambdaOwner = file.language === "java" ? /^lambda\$(.*)\$\d+$/.exec(step.name)?.[1] : undefined;
    if (lambdaOwner === undefined) {
      this.enter(
        file.language === "kotlin"
          ? findKotlinMethod(file, type, step)
          : findJavaMethod(this.declaration, step, location),
      );
      if (step.name === "<clinit>") this.code = codeOf(file, this.initializers(true));
      return;
    }
    const isOwner = ({ kind, name }: DeclarationSyntax) =>
      lambdaOwner === "new" || lambdaOwner === "static" ? kind !== "method" : name === lambdaOwner;
    this.enter(plainMember(undefined));
    this.code = codeOf(file, type?.syntax.members.filter(isOwner) ?? []);
  }

  /** The fields and blocks whose code runs when the class, or an instance, is set up. */
  private initializers(isStatic: boolean): DeclarationSyntax[] {
    const runsThen = (member: DeclarationSyntax) =>
      member.kind === "initializer"
        ? member.modifiers.includes("static") === isStatic
        : member.kind === "field" && this.file.bind(member).modifiers.has("static") === isStatic;
    return this.type?.syntax.members.filter(runsThen) ?? [];
  }

  private enterParameter(index: number, outOf: number | undefined): void {
    const { at, member, method } = this;
    if (at && "tree" in at) {
      const parameter = partList(at.tree, "parameter")[index]?.declaration;
      return this.moveTo(
        parameter ? this.file.bind(parameter) : unplaced(`the lambda has no parameter ${index}`),
      );
    }
    if (method?.name.startsWith("lambda$"))
      generated("it is on a parameter of a method that the compiler makes for a lambda");
    const countsHidden = outOf !== undefined && outOf === method?.parameters.length;
    const parameter = member?.parameters[index - (countsHidden ? member.hidden : 0)];
    if (!parameter)
      unplaced(`${member?.declaration?.label ?? "it"} has no parameter ${index} that can be annotated`);
    this.moveTo(parameter.declaration, parameter.useSite);
  }

  private bySignature(kind: Step["kind"]): BoundDeclaration | BoundType {
    const { declaration } = this;
    if (kind === "extends") return superclassOf(declaration);
    if (kind === "receiver") return receiverOf(declaration);
    // A constructor's result has no type of its own to stand on.
    return declaration.kind === "constructor"
      ? declaration
      : (declaration.type ?? unplaced(`the type of ${declaration.label} is not written out`));
  }

  private byIndex(step: Step & { readonly index: number }): BoundDeclaration | BoundType {
    const { at } = this;
    const { kind, index } = step;
    if (kind === "typeArgument") {
      const argument = at && "tree" in at ? partList(at.tree, "typeArgument")[index]?.type : undefined;
      return at && "tree" in at && argument
        ? new BoundType(at.owner, argument, `${keyOf(at)}<${index}>`)
        : unplaced(`there is no type argument ${index}`);
    }
    const { declaration } = this;
    if (kind === "implements") return interfaceOf(declaration, index);
    if (kind === "throws") {
      const thrown = declaration.syntax.thrown[index];
      return thrown
        ? new BoundType(declaration, thrown, `throws${index}`)
        : unplaced(`${declaration.label} has no exception ${index}`);
    }
    const { dialect, typePath = [] } = this.location;
    const parameter =
      declaration.typeParameters[index] ?? unplaced(`${declaration.label} has no type parameter ${index}`);
    return step.kind === "bound"
      ? boundOf(
          parameter,
          step.bound,
          dialect === "written",
          typePath.some((it) => it.kind !== "nested"),
        )
      : parameter;
  }

  private inCode(step: CodeStep): Walk["at"] {
    if (this.file.language === "kotlin") unplaced("places inside Kotlin code cannot be annotated");
    const found = "index" in step ? this.bySourceIndex(step) : this.byOffset(step);
    const { tree, owner } = found;
    if (tree.declaration) return this.file.bind(tree.declaration);
    if (step.kind === "lambda")
      this.code = [part(tree, "body") ?? tree, ...partList(tree, "parameter")]
        .map((inner) => ({ owner, tree: inner }))
        .reverse();
    if (step.kind !== "typecast") return found;
    const type = typeOfExpression(found);
    if (!(type instanceof BoundType) || type.written.kind !== "intersection") return type;
    return type.parts[step.part ?? 0] ?? unplaced(`the cast has no type ${step.part}`);
  }

  private bySourceIndex(step: Extract<CodeStep, { index: number }>): Located {
    const isLocal = step.kind === "local";
    const all = treesOfKind(this.code, isLocal ? ["Variable"] : TREE_KINDS[step.kind]);
    const found = (isLocal ? all.filter(({ tree }) => tree.declaration?.name === step.name) : all)[
      step.index
    ];
    return found ?? unplaced(`there is no ${isLocal ? `local ${step.name}` : step.kind} *${step.index}`);
  }

  private byOffset(step: CodeStep): Located {
    const { method, file } = this;
    if (!method) return unplaced("a bytecode offset belongs to a method");
    const first = partList(this.code[0]?.tree, "statement")[0];
    const delegates = part(part(first, "expression"), "methodSelect")?.text === "this";
    const code =
      method.name === "<init>" && !delegates
        ? [...codeOf(file, this.initializers(false)), ...this.code]
        : this.code;
    return atOffset(code, step, {
      ...this.compiled(this.location, method),
      isLambda: method.name.startsWith("lambda$"),
    });
  }

  finish(): Spot {
    const { at, useSite, location } = this;
    if (!at && location.className === "") unplaced("the package has no package-info.java");
    const place = at && "tree" in at ? typeOfExpression(at) : at instanceof BoundType ? at : this.declaration;
    if (!location.typePath) return { place, useSite };
    const standsForType =
      place instanceof BoundDeclaration &&
      (place.syntax.flavor === "enumConstant" || !/^(?:field|property|parameter|local)$/.test(place.kind));
    if (standsForType)
      return location.typePath.every(({ kind }) => kind === "nested")
        ? { place }
        : unplaced(`${place.label} has no type to go into`);
    const type =
      place instanceof BoundType
        ? place
        : (place.type ?? unplaced(`the type of ${place.label} is not written out`));
    // javac's trees have the nested type where a type path starts at the outermost.
    const isExact = location.steps.at(-1)?.kind === "ast" && location.typePath.length === 0;
    return {
      place: isExact
        ? type
        : followTypePath(
            type.written.kind === "union" ? (type.parts[0] ?? type) : type,
            location.typePath,
            location.dialect,
          ),
    };
  }
}

function isCodeStep(step: Step): step is CodeStep {
  return step.kind === "local" || step.kind === "catch" || step.kind in TREE_KINDS;
}
