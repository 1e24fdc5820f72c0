import { NONE } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/trees.js";
import type { Member, Parameter } from "../symbols/class-symbol.js";
import { functionTypeOf, typeIn, type Found } from "../symbols/lookup.js";
import { isSubtype, type Answer } from "../symbols/subtyping.js";
import { erased, mentions, substituted, UNKNOWN, VOID, type Type } from "../symbols/types.js";

/** What a call passes. One for a method reference has only its type. */
export interface Argument {
  readonly tree?: Tree;
  readonly name?: string;
  readonly isSpread?: boolean;
  readonly isTrailing?: boolean;
  /** Whether it can be passed for a type: as it is, or with `isLoose` also by boxing or unboxing. */
  fits(type: Type, isLoose: boolean): Answer;
  /** Whether a functional interface with the first result suits it better than one with the second. */
  prefers?(result: Type, other: Type): Answer;
}

/** A member with the arguments of a call matched to its parameters. */
export interface Application {
  readonly member: Member;
  /** The type through which it is reached. */
  readonly site: Type | undefined;
  /** For each argument, its parameter. */
  readonly parameters: readonly Parameter[];
  /** For each argument, whether it is one element of a vararg. */
  readonly isElement: readonly boolean[];
}

export interface Choice {
  readonly found: Found;
  readonly site: Type | undefined;
  readonly arguments: readonly Argument[];
  /** Kotlin spreads an array with `*`, boxes freely, and goes on to extensions where no member fits. */
  readonly isKotlin: boolean;
}

const isOptional = ({ isVararg, hasDefault }: Parameter) => !!isVararg || !!hasDefault;
const hasVararg = ({ parameters }: Member) => parameters.some(({ isVararg }) => isVararg);

/** Without the members that Java cannot call with that many arguments. */
export function withArity(found: Found, count: number): Found {
  if (found.members.length === 1 && found.members[0]?.parameters.length === count) return found;
  const members: Member[] = [];
  for (const member of found.members)
    if (member.parameters.length === count || member.parameters.some(isOptional)) members.push(member);
  return members.length === found.members.length ? found : { members, isComplete: found.isComplete };
}

/** For what `withArity` has left. The code compiles, so a lone candidate needs no look at the arguments. */
export function loneApplication(
  { members, isComplete }: Found,
  site: Type | undefined,
): Application | undefined {
  const member = isComplete && members.length === 1 ? members[0] : undefined;
  return member && !member.parameters.some(isOptional)
    ? { member, site, parameters: member.parameters, isElement: NONE }
    : undefined;
}

/** JLS 15.12.2. `false` if no member fits, and nothing if it cannot be told which. */
export function chooseOverload(choice: Choice): Application | false | undefined {
  const { found, site, arguments: given, isKotlin } = choice;
  const applications = (isVariable: boolean) =>
    found.members.map((it) => applied(it, site, given, isVariable)).filter((it) => it !== undefined);
  const fixed = applications(false);
  const variable = applications(true);
  const only = fixed[0] ?? variable[0];
  if (!only) return found.isComplete ? false : undefined;
  // The code compiles, so a lone candidate needs no look at the arguments.
  if (fixed.length + variable.length === 1 && found.isComplete && !isKotlin) return only;
  const phases: [Application[], boolean][] = [
    [fixed, isKotlin],
    [fixed, true],
    [variable, true],
  ];
  const possible: Application[] = [];
  for (const [candidates, isLoose] of phases) {
    const answers = candidates.map((it) => takesAll(it, given, isLoose));
    const sure = candidates.filter((_, i) => answers[i]);
    possible.push(...candidates.filter((it, i) => answers[i] !== false && !possible.includes(it)));
    if (sure.length === 0) continue;
    const best = mostSpecific(sure, given);
    const isUnrivalled =
      best &&
      possible.every((it) => it === best || (candidates.includes(it) && isAsSpecific(best, it, given)));
    return isUnrivalled ? best : undefined;
  }
  const members = new Set(possible.map(({ member }) => member));
  if (members.size === 0) return found.isComplete ? false : undefined;
  // An array of unknown type may be a vararg's array or one of its elements; either way it is that member.
  return members.size === 1 && found.isComplete ? possible.at(-1) : undefined;
}

function takesAll(application: Application, given: readonly Argument[], isLoose: boolean): Answer {
  let answer: Answer = true;
  for (let i = 0; i < given.length && answer !== false; i++) {
    const fits = given[i]?.fits(looseTypeOf(application, i), isLoose);
    if (fits !== true) answer = fits;
  }
  return answer;
}

function applied(
  member: Member,
  site: Type | undefined,
  given: readonly Argument[],
  isVariable: boolean,
): Application | undefined {
  const declared = member.parameters;
  if (!isVariable && given.length > declared.length) return undefined;
  if (isVariable && !hasVararg(member)) return undefined;
  const parameters: Parameter[] = [];
  let position = 0;
  for (const { name, isTrailing } of given) {
    const parameter = name
      ? declared.find((it) => it.name === name)
      : isTrailing
        ? declared.at(-1)
        : declared[position];
    if (!parameter) return undefined;
    parameters.push(parameter);
    position = declared.indexOf(parameter) + (isVariable && parameter.isVararg ? 0 : 1);
  }
  const isServed = (it: Parameter) => parameters.includes(it) || it.hasDefault || (isVariable && it.isVararg);
  if (!declared.every(isServed)) return undefined;
  const isElement = given.map(
    ({ isSpread, name }, i) => isVariable && !!parameters[i]?.isVararg && !isSpread && !name,
  );
  return { member, site, parameters, isElement };
}

/** The type that an argument is passed for, still with the member's own type parameters in it. */
export function formalTypeOf({ member, site, parameters, isElement }: Application, index: number): Type {
  const type = typeIn(parameters[index]?.type ?? UNKNOWN, member, site);
  return isElement[index] && type.kind === "array" ? type.element : type;
}

/** With each type parameter that is still to be inferred as wide as it can be. */
function looseTypeOf(application: Application, index: number): Type {
  const { member, site } = application;
  const type = formalTypeOf(application, index);
  const open =
    member.kind === "constructor" && !site
      ? [...member.typeParameters, ...(member.owner?.typeParameters ?? [])]
      : member.typeParameters;
  if (open.length === 0) return type;
  const widened = (it: Type): Type => {
    if (it.kind === "array") return { kind: "array", element: widened(it.element) };
    if (it.kind !== "variable" || !open.includes(it))
      return substituted(it, new Map(open.map((variable) => [variable, UNKNOWN])));
    const parts = it.bounds.map((bound) => erased(typeIn(bound, member, site)));
    return parts.length > 1 ? { kind: "intersection", parts } : (parts[0] ?? UNKNOWN);
  };
  return widened(type);
}

function mostSpecific(
  candidates: readonly Application[],
  given: readonly Argument[],
): Application | undefined {
  const best = candidates.filter((one) =>
    candidates.every((other) => one === other || isAsSpecific(one, other, given)),
  );
  if (best.length < 2) return best[0];
  // Of two that take the same, one that needs no default and has no type parameter wins.
  const cost = ({ member }: Application) =>
    member.parameters.length * 2 + Math.sign(member.typeParameters.length);
  const [first, second] = best.sort((a, b) => cost(a) - cost(b));
  return first && second && cost(first) < cost(second) ? first : undefined;
}

function isAsSpecific(one: Application, other: Application, given: readonly Argument[]): boolean {
  const elementOf = ({ member, site }: Application) => {
    const type = typeIn(member.parameters.at(-1)?.type ?? UNKNOWN, member, site);
    return member.parameters.length > given.length && type.kind === "array"
      ? erased(type.element)
      : undefined;
  };
  const [own, others] = [elementOf(one), elementOf(other)];
  if (own && others && !isSubtype(own, others)) return false;
  return given.every((argument, i) => {
    const [type, rival] = [formalTypeOf(one, i), looseTypeOf(other, i)];
    const isVague = mentions(type, ({ kind }) => kind === "unknown") && type.kind !== "class";
    if (!isVague && (isSubtype(type, rival) ?? isSubtype(erased(type), erased(rival)))) return true;
    const [a, b] = argument.prefers ? [functionTypeOf(type), functionTypeOf(rival)] : [];
    if (!a || !b || isSubtype(erased(rival), erased(type))) return false;
    return b.result === VOID
      ? a.result !== VOID
      : a.result !== VOID && !!argument.prefers?.(a.result, b.result);
  });
}
