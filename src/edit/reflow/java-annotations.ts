import { hasLineBreak, startsLine } from "../../syntax/lines.js";
import type { AnnotationSyntax, Argument } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/trees.js";
import { skipSpace, type Doc } from "./doc.js";
import type { Reach } from "./rules.js";

/** google-java-format fills lines with the elements of a list if each is shorter than this. */
const SHORT_ITEM = 10;

/** Where the arguments of a Java annotation may break. */
export function javaAnnotation(doc: Doc, annotation: AnnotationSyntax, reach: Reach): void {
  const { start, end, arguments: written } = annotation;
  const [first] = written;
  if (!first || (!reach.wrappedArguments && hasLineBreak(doc.file.text, start, end)))
    return doc.verbatim(end);
  const { continuation, family } = doc.layout;
  const isArray = ({ value }: Argument) => value.kind === "NewArray";
  if (!first.name && (isArray(first) || family === "spring")) return value(doc, first.value, reach);
  doc.level(continuation, () => {
    for (const argument of written) {
      if (family === "spring")
        doc.before(argument.start, argument === first ? "reluctant" : "fill", argument === first ? "" : " ");
      else if (argument === first) doc.before(argument.start, "unified", "");
      else doc.before(argument.start, written.some(isArray) ? "forced" : "unified");
      const breaksAtEquals = argument.name && !isArray(argument) && family !== "spring";
      doc.level(breaksAtEquals ? continuation : 0, () => {
        if (breaksAtEquals) doc.before(argument.value.start, "unified");
        value(doc, argument.value, reach);
      });
    }
  });
}

function value(doc: Doc, tree: Tree, reach: Reach): void {
  if (tree.kind === "Annotation") javaAnnotation(doc, tree.annotation, reach);
  else if (tree.kind === "NewArray") array(doc, tree, tree.initializers ?? [], reach);
  else if (tree.kind === "Binary" && tree.operator === "+" && doc.layout.family !== "spring") sum(doc, tree);
  else doc.verbatim(tree.end);
}

function array(doc: Doc, { end }: Tree, elements: readonly Tree[], reach: Reach): void {
  const [first] = elements;
  if (!first) return;
  const { text } = doc.file;
  const { continuation, family } = doc.layout;
  if (family === "spring") {
    return doc.level(continuation, () => {
      for (const element of elements) {
        doc.before(element.start, element === first ? "reluctant" : "fill");
        value(doc, element, reach);
      }
      doc.before(end - 1, "never");
    });
  }
  const isTable =
    elements.length > 1 && elements.every((it) => it.kind === first.kind && startsLine(text, it.start));
  const hasTrailingComma = text[skipSpace(text, elements.at(-1)?.end ?? end)] === ",";
  const between = isTable ? "forced" : areShort(elements) ? "fill" : "unified";
  const each = () => {
    for (const element of elements) {
      if (element !== first) doc.before(element.start, between);
      value(doc, element, reach);
    }
  };
  doc.level(continuation / 2, () => {
    doc.before(first.start, hasTrailingComma ? "forced" : "unified", "");
    if (between === "fill") doc.level(0, each);
    else each();
    doc.before(end - 1, "unified", "", -continuation / 2);
  });
}

function sum(doc: Doc, tree: Tree): void {
  const operands: Tree[] = [];
  for (; tree.kind === "Binary" && tree.operator === "+"; tree = tree.leftOperand)
    operands.push(tree.rightOperand);
  operands.push(tree);
  const mode = areShort(operands) ? "fill" : "unified";
  doc.level(doc.layout.continuation, () => {
    for (const { end } of operands.slice(1).reverse()) doc.after(end, mode);
  });
}

function areShort(items: readonly Tree[]): boolean {
  return items.every(({ start, end }) => end - start < SHORT_ITEM);
}
