import type { Annotation, TypeUse } from "../../src/authoring.js";

/** A glob over dotted names: `*` stays within a name, `**` crosses dots, `?` is one character, `{a,b}` either. */
export class Glob {
  /** Without wildcards, so that it can be resolved and searched for as it stands. */
  readonly isLiteral: boolean;
  private readonly expression: RegExp;

  constructor(readonly text: string) {
    this.isLiteral = !/[*?{]/.test(text);
    this.expression = new RegExp(`^${toExpression(text)}$`, "u");
  }

  matches(name: string): boolean {
    return this.isLiteral ? name === this.text : this.expression.test(name);
  }

  /** A glob without a dot is about the last name alone, whatever the package. */
  private matchesName(qualified: string): boolean {
    return this.matches(this.text.includes(".") ? qualified : qualified.replace(/[^.<,]*\./g, ""));
  }

  matchesAnnotation(annotation: Annotation): boolean {
    return this.isLiteral && this.text.includes(".")
      ? annotation.is(this.text)
      : this.matchesName(annotation.name);
  }

  matchesType(type: TypeUse): boolean {
    if (this.isLiteral && type.is(this.text)) return true;
    const names = type.kind === "variable" ? (["name"] as const) : (["name", "jvmName"] as const);
    return names.some((key) =>
      this.matchesName(this.text.includes("<") ? withArguments(type, key) : type[key]),
    );
  }
}

function withArguments(type: TypeUse, key: "name" | "jvmName"): string {
  const written = type.arguments.map((argument) => withArguments(argument, key)).join(",");
  return written ? `${type[key]}<${written}>` : type[key];
}

const WILDCARDS = new Map([
  [".**", "(?:\\..*)?"],
  ["**.", "(?:.*\\.)?"],
  ["**", ".*"],
  ["*", "[^.]*"],
  ["?", "[^.]"],
]);

function toExpression(glob: string): string {
  let depth = 0;
  const expression = glob
    .replace(/\*{3,}/g, "**")
    .replace(/\.\*\*(?=$|[.,}])|^\*\*\.|\*\*|[^\p{L}\p{N}_]/gu, (token) => {
      if (token === "{") return ++depth ? "(?:" : "";
      if (token === "}" && depth > 0) return depth-- ? ")" : "";
      if (token === "," && depth > 0) return "|";
      return WILDCARDS.get(token) ?? `\\u{${token.codePointAt(0)?.toString(16)}}`;
    });
  return expression + ")".repeat(depth);
}

/** A list of globs, of which one must match; those that start with `!` must not. */
export class Patterns {
  readonly wanted: readonly Glob[];
  readonly unwanted: readonly Glob[];

  constructor(texts: readonly string[]) {
    const glob = (text: string) => new Glob(text.replace(/^!?@?/, "").replace(/(?<=,) +/g, ""));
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
