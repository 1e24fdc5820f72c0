import type { AnnotationDefinition } from "../model/definitions.js";
import type { Value } from "../model/values.js";
import type { CanEncode } from "./escape.js";

/** What printing an annotation needs to know about the place where it will stand. */
export interface PrintContext {
  /** The shortest name that means this type there. It may ask for an import. In an expression, a variable can hide it. */
  typeName(qualified: string, isInExpression?: boolean): string;
  /** An enum constant by its own name alone, if an import can supply that; or else through its type. */
  importedConstant(owner: string, name: string): string;
  readonly canEncode: CanEncode;
  definitionOf(annotation: string): AnnotationDefinition | undefined;
  /** The source text of a value that was read from this very file, to keep its spelling. */
  writtenForm(value: Value): string | undefined;
}

/** Qualified names and no file: for messages, configs and annotation files. */
export const NOWHERE: PrintContext = {
  typeName: (qualified) => qualified,
  importedConstant: (owner, name) => `${owner}.${name}`,
  canEncode: () => true,
  definitionOf: () => undefined,
  writtenForm: () => undefined,
};
