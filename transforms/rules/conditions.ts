import { parseAnnotation, type Annotation, type Value } from "../../src/api/authoring.js";
import { annotationsIn } from "./template.js";

/** About one member of an annotation: `name`, `!name`, `name = value` or `name != value`. `outer.name` is about the annotations in a member, of which one is enough. */
export class Condition {
  readonly member: string;
  private readonly isNegated: boolean;
  private readonly value: Value | undefined;

  /** Throws an error that says what is wrong with the text. */
  constructor(text: string) {
    const [, absent, member, operator, value] =
      /^(!)?\s*([\p{L}\d_$]+(?:\.[\p{L}\d_$]+)?)\s*(?:(!?=)([^]+))?$/u.exec(text.trim()) ?? [];
    if (!member || (absent && operator))
      throw new SyntaxError(
        `${text.trim() || "nothing"} is none of name, !name, name = value and name != value`,
      );
    this.member = member;
    this.isNegated = !!absent || operator === "!=";
    this.value = value === undefined ? undefined : parseValue(value);
  }

  holdsFor(annotation: Annotation): boolean | undefined {
    const [member = "", inner] = this.member.split(".");
    const has = (holder: Annotation) =>
      this.value ? holder.has(inner ?? member, this.value) : holder.members.has(inner ?? member);
    const answer = inner ? anyOf(annotationsIn(annotation, member).map(has)) : has(annotation);
    return answer === undefined ? undefined : answer !== this.isNegated;
  }
}

/** A value of an annotation, in Java's syntax. */
export function parseValue(text: string): Value {
  const { members } = parseAnnotation(`@A(${text.trim()})`);
  const value = members.get("value");
  if (!value || members.size > 1) throw new SyntaxError(`${text.trim()} is not one value`);
  return value;
}

/** Undefined if none is false but one is not known. */
export function allOf(answers: readonly (boolean | undefined)[]): boolean | undefined {
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
}

/** Undefined if none is true but one is not known. */
export function anyOf(answers: readonly (boolean | undefined)[]): boolean | undefined {
  return answers.includes(true) ? true : answers.includes(undefined) ? undefined : false;
}
