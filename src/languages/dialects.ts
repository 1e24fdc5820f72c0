import { parseJava } from "./java/parse-file.js";
import { formatAnnotation, formatValue } from "./java/print-annotation.js";
import { parseKotlin } from "./kotlin/parse-file.js";
import * as kotlin from "./kotlin/print-annotation.js";
import type { Language } from "../model/declarations.js";
import type { AnnotationSpec, Value } from "../model/values.js";
import type { Extent } from "../syntax/extent.js";
import type { FileSyntax } from "../syntax/nodes.js";
import type { PrintContext } from "../syntax/print-context.js";

/** What the engine needs from a language. Where edits go is worked out once for all, in `edit/`. */
export interface Dialect {
  /** A parser may read more than the extent asks for. */
  parse(text: string, extent?: Extent): FileSyntax;
  /** The annotations as they will stand at one place, each piece on a line of its own or all on one. */
  printAll(
    annotations: readonly AnnotationSpec[],
    useSite: string | undefined,
    context: PrintContext,
  ): string[];
  /** An annotation as a value of another, or among others in Kotlin's brackets. */
  printNested(annotation: AnnotationSpec, context: PrintContext): string;
  printValue(value: Value, context: PrintContext): string;
  /** `qualified` may end in `.*`. */
  printImport(qualified: string, isStatic: boolean): string;
  /** Quotes the parts of a name that are keywords. */
  printName(name: string): string;
}

export const DIALECTS: Readonly<Record<Language, Dialect>> = {
  java: {
    parse: parseJava,
    printAll: (annotations, _, context) => annotations.map((spec) => formatAnnotation(spec, context)),
    printNested: formatAnnotation,
    printValue: formatValue,
    printImport: (qualified, isStatic) => `import ${isStatic ? "static " : ""}${qualified};`,
    printName: (name) => name,
  },
  kotlin: {
    parse: parseKotlin,
    printAll: kotlin.printAll,
    printNested: kotlin.printNested,
    printValue: kotlin.printValue,
    printImport: (qualified) => `import ${qualified.replace(/^.*?(?=(?:\.\*)?$)/, kotlin.printName)}`,
    printName: kotlin.printName,
  },
};

export function parseSource(text: string, language: Language, extent?: Extent): FileSyntax {
  return DIALECTS[language].parse(text, extent);
}
