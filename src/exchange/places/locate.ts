import { BoundDeclaration } from "../../bind/declaration.js";
import type { BoundFile } from "../../bind/file.js";
import { BoundType } from "../../bind/type-use.js";
import type { CodeStep, Location, MethodStep, Step } from "../scene.js";
import type { UseSite } from "../../model/declarations.js";
import { followAstPath } from "./ast-paths.js";
import { codeOf, typeOfExpression, type Located } from "./code.js";
import { receiverOf } from "./implied.js";
import { findKotlinField, findKotlinMethod } from "./kotlin-members.js";
import {
  bySourceIndex,
  codeOfLambda,
  compiledCodeOf,
  initializersOf,
  isCodeStep,
  lambdaParameterOf,
  meaningOf,
  typeArgumentOf,
} from "./locate-code.js";
import { findClass, findJavaField, findJavaMethod, plainMember, type Member } from "./members.js";
import { OffsetFinder, type Compiled } from "./offsets.js";
import { inSignature } from "./signature-types.js";
import { bestFit, typeFit } from "./signatures.js";
import { followTypePath } from "./type-paths.js";
import { Unplaced, unplaced } from "./unplaced.js";

export interface Spot {
  readonly place: BoundDeclaration | BoundType;
  readonly useSite?: UseSite;
}

/** Gives the compiled method that bytecode offsets refer to, or throws `Unplaced`. */
export type CompiledLookup = (location: Location, method: MethodStep) => Compiled;

/**
 * Finds the place in a file that a location means, or throws `Unplaced` with the reason. There are several
 * where a bytecode offset fits more than one.
 */
export function locate(file: BoundFile, location: Location, compiled: CompiledLookup): Spot[] {
  const last = location.steps.at(-1);
  // A path that starts at the class needs no member, though some tools name one.
  const steps = last?.kind === "ast" && last.path[0]?.tree === "Class" ? [last] : location.steps;
  const spots: Spot[] = [];
  for (let choice = 0, choices = 1; choice < choices; choice++) {
    const walk = new Walk(file, location, compiled, choice);
    try {
      for (const step of steps) walk.take(step);
      spots.push(walk.finish());
    } catch (error) {
      if (!(error instanceof Unplaced) || (spots.length === 0 && choice === walk.choices - 1)) throw error;
    }
    choices = Math.max(choices, walk.choices);
  }
  return spots;
}

class Walk {
  /** How many places a bytecode offset on the way could mean. */
  choices = 1;
  private readonly type: BoundDeclaration | undefined;
  /** Where the steps so far have led. */
  private at: BoundDeclaration | BoundType | Located | undefined;
  private useSite: UseSite | undefined;
  private typePath: Location["typePath"];
  private member: Member | undefined;
  private method: MethodStep | undefined;
  /** What source indexes count in. */
  private code: readonly Located[] = [];

  constructor(
    private readonly file: BoundFile,
    private readonly location: Location,
    private readonly compiled: CompiledLookup,
    private readonly choice: number,
  ) {
    this.typePath = location.typePath;
    this.type = findClass(file, location);
    this.at = this.type ?? file.declarations.find(({ kind }) => kind === "package" || kind === "file");
  }

  private get declaration(): BoundDeclaration {
    return this.at instanceof BoundDeclaration
      ? this.at
      : unplaced("the source has no declaration for it, and none can be written");
  }

  private get tree(): Located | undefined {
    return this.at && "tree" in this.at ? this.at : undefined;
  }

  private get hasProperties(): boolean {
    return this.file.dialect.hasProperties;
  }

  /** Annotation files describe code as javac sees it. */
  private get hasPlacesInCode(): boolean {
    return !this.file.dialect.skimsCode;
  }

  take(step: Step): void {
    const { file, type, location } = this;
    if (isCodeStep(step)) return this.enterCode(step);
    switch (step.kind) {
      case "field":
        return this.enter(
          this.hasProperties
            ? findKotlinField(file, type, step.name)
            : findJavaField(this.declaration, step.name, location),
        );
      case "method":
        return this.enterMethod(step);
      case "staticinit":
      case "instanceinit": {
        const all = initializersOf(this.declaration, step.kind === "staticinit");
        const block = all.filter(({ kind }) => kind === "initializer")[step.index];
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
      case "typeArgument":
        return this.moveTo(typeArgumentOf(this.tree ?? unplaced("it is not in a call"), step.index));
      case "receiver":
        return this.moveTo(receiverOf(this.declaration));
      case "ast":
        if (!this.hasPlacesInCode) unplaced("AST paths are for Java");
        return this.moveTo(followAstPath(this.declaration, step));
      default:
        return this.moveTo(inSignature(this.declaration, step, location));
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
    if (this.hasProperties) return this.enter(findKotlinMethod(file, type, step));
    this.enter(isLambda(step) ? plainMember(undefined) : findJavaMethod(this.declaration, step, location));
    if (type && step.name === "<clinit>") this.code = codeOf(file, initializersOf(type, true));
  }

  private enterParameter(index: number, outOf: number | undefined): void {
    const { tree, member, method, typePath } = this;
    if (tree) return this.moveTo(lambdaParameterOf(tree, index));
    if (method && isLambda(method) && this.hasPlacesInCode)
      return this.moveTo(
        lambdaParameterOf(this.choose(this.offsets().lambdas(method), "such lambda"), index),
      );
    const countsHidden = outOf !== undefined && outOf === method?.parameters.length;
    const parameter = member?.parameters[index - (countsHidden ? member.hidden : 0)];
    if (!parameter)
      unplaced(`${member?.declaration?.label ?? "it"} has no parameter ${index} that can be annotated`);
    if (parameter.resultDepth) this.typePath = typePath?.slice(parameter.resultDepth);
    this.moveTo((!typePath && parameter.asDeclaration) || parameter.place, parameter.useSite);
  }

  private enterCode(step: CodeStep): void {
    if (!this.hasPlacesInCode) unplaced("places inside Kotlin code cannot be annotated");
    const what = "offset" in step ? `${step.kind} at offset ${step.offset}` : `such ${step.kind}`;
    const found =
      "index" in step ? bySourceIndex(this.code, step) : this.choose(this.offsets().find(step), what);
    if (found instanceof BoundType) return this.moveTo(found);
    if (step.kind === "lambda") this.code = codeOfLambda(found);
    this.moveTo(meaningOf(found, step));
  }

  private offsets(): OffsetFinder {
    const { method, type } = this;
    if (!method || !type) return unplaced("a bytecode offset belongs to a method");
    const source = compiledCodeOf(type, method.name, this.code);
    return new OffsetFinder(source, this.compiled(this.location, method), isLambda(method));
  }

  private choose<T>(candidates: readonly T[], what: string): T {
    this.choices = Math.max(this.choices, candidates.length);
    return candidates[Math.min(this.choice, candidates.length - 1)] ?? unplaced(`the source has no ${what}`);
  }

  finish(): Spot {
    const { at, tree, useSite, typePath, location } = this;
    if (!at && location.className === "") unplaced("the package has no package-info.java");
    const place = tree ? typeOfExpression(tree) : at instanceof BoundType ? at : this.declaration;
    if (!typePath) return { place, useSite };
    const isWhole = typePath.every(({ kind }) => kind === "nested");
    if (place instanceof BoundDeclaration && standsForType(place))
      return isWhole ? { place } : unplaced(`${place.label} has no type to go into`);
    const type =
      place instanceof BoundType
        ? place
        : (place.type ?? unplaced(`the type of ${place.label} is not written out`));
    // An AST path has the nested type where a type path starts at the outermost. And javac's path for the
    // creation of an anonymous class is one into that class, not into the supertype that is written.
    const isExact =
      location.steps.at(-1)?.kind === "ast"
        ? typePath.length === 0
        : isWhole &&
          location.dialect === "compiled" &&
          tree?.tree.kind === "NewClass" &&
          tree.tree.classBody !== undefined;
    const start = type.written.kind === "union" ? (type.parts[0] ?? type) : type;
    return { place: isExact ? type : followTypePath(start, typePath, location.dialect) };
  }
}

function isLambda({ name }: MethodStep): boolean {
  return /^lambda\$.*\$\d+$/.test(name);
}

function standsForType({ syntax, kind }: BoundDeclaration): boolean {
  return syntax.flavor === "enumConstant" || !/^(?:field|property|parameter|local)$/.test(kind);
}
