import type { Annotation, TypeUse } from "../../src/api/authoring.js";
import { allOf, Condition } from "./conditions.js";

/** A glob over dotted names: `*` stays within a name, `**` crosses dots, `?` is one character, `{a,b}` either. */
export class Glob {
  /** Without wildcards, so that it can be resolved and searched for as it stands. */
  readonly isLiteral: boolean;
  private readonly expression: RegExp;
  /** For `Map<String,*>`: the glob for the name, then one for each type argument. */
  private readonly generic: readonly Glob[] | undefined;

  /** `conditions` are those on the members of an annotation. */
  constructor(
    readonly text: string,
    readonly conditions: readonly Condition[] = [],
  ) {
    this.isLiteral = !/[*?{]/.test(text);
    this.expression = new RegExp(`^${toExpression(text)}$`, "u");
    const [, name, inside] = /^([^<]+)<(.+)>$/.exec(text) ?? [];
    if (name && inside) this.generic = [name, ...splitAtCommas(inside)].map((part) => new Glob(part));
  }

  get hasConditions(): boolean {
    return this.conditions.length > 0;
  }

  matches(name: string): boolean {
    return this.isLiteral ? name === this.text : this.expression.test(name);
  }

  /** A glob without a dot is about the last name alone, whatever the package. */
  private matchesName(qualified: string): boolean {
    return this.matches(this.text.includes(".") ? qualified : qualified.replace(/.*\./, ""));
  }

  /** Undefined if that depends on a constant that is not known. */
  matchesAnnotation(annotation: Annotation): boolean | undefined {
    const isNamed =
      this.isLiteral && this.text.includes(".")
        ? annotation.is(this.text)
        : this.matchesName(annotation.name);
    return isNamed && allOf(this.conditions.map((condition) => condition.holdsFor(annotation)));
  }

  matchesType(type: TypeUse): boolean {
    if (this.generic) {
      const types = [type, ...type.arguments];
      return (
        types.length === this.generic.length && types.every((it, i) => this.generic?.[i]?.matchesType(it))
      );
    }
    if (this.isLiteral && type.is(this.text)) return true;
    if (type.kind === "wildcard") return /^(?:\*+|\?)$/.test(this.text);
    return this.matchesName(type.name) || (type.kind !== "variable" && this.matchesName(type.jvmName));
  }
}

/** At those outside any brackets and quotes. */
function splitAtCommas(text: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: symbol, index } of text.matchAll(/[<>{}(),]|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g)) {
    if (symbol.length > 1) continue;
    if (symbol !== ",") depth += "<{(".includes(symbol) ? 1 : -1;
    else if (depth === 0) {
      parts.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...parts, text.slice(start)];
}

const WILDCARDS = new Map([
  [".**", "(?:\\..*)?"],
  ["**.", "(?:.*\\.)?"],
  ["**", ".*"],
  ["*", "[^.]*"],
  ["?", "[^.]"],
]);

const GROUPING = new Map([
  ["{", "(?:"],
  [",", "|"],
  ["}", ")"],
]);

function toExpression(glob: string): string {
  let depth = 0;
  const expression = glob
    .replace(/\*{3,}/g, "**")
    .replace(/\.\*\*(?=$|[.,}])|^\*\*\.|\*\*|[^\p{L}\p{N}_]/gu, (token) => {
      if (token === "{") depth++;
      const grouping = depth > 0 ? GROUPING.get(token) : undefined;
      if (token === "}" && depth > 0) depth--;
      return grouping ?? WILDCARDS.get(token) ?? `\\u{${token.codePointAt(0)?.toString(16)}}`;
    });
  return expression + ")".repeat(depth);
}

/** A list of globs, of which one must match; those that start with `!` must not. */
export class Patterns {
  readonly wanted: readonly Glob[];
  readonly unwanted: readonly Glob[];

  constructor(texts: readonly string[]) {
    const glob = (text: string) => {
      const [, name = text, inside] = /^([^(]*?)\s*\(([^]*)\)\s*$/.exec(text) ?? [];
      const conditions = inside === undefined ? [] : splitAtCommas(inside).map((it) => new Condition(it));
      return new Glob(name.replace(/^!?@?/, "").replace(/(?<=,) +/g, ""), conditions);
    };
    this.wanted = texts.filter((text) => !text.startsWith("!")).map(glob);
    this.unwanted = texts.filter((text) => text.startsWith("!")).map(glob);
  }

  /** Undefined if the outcome depends on a glob that cannot be decided. */
  hold(test: (glob: Glob) => boolean | undefined): boolean | undefined {
    const excluded = this.unwanted.map(test);
    const included = this.wanted.length > 0 ? this.wanted.map(test) : [true];
    if (excluded.includes(true) || included.every((answer) => answer === false)) return false;
    return excluded.includes(undefined) || !included.includes(true) ? undefined : true;
  }

  /** The annotation names of which a file needs one, if they can be listed. */
  get literals(): readonly string[] | undefined {
    return this.wanted.length > 0 && this.wanted.every(({ isLiteral }) => isLiteral)
      ? this.wanted.map(({ text }) => text)
      : undefined;
  }
}
