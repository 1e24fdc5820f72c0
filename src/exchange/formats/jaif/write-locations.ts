import type { TypePathStep } from "../../../libraries/class-file/class-file.js";
import { isMethodDescriptor, methodDescriptorOfNames } from "../../../libraries/class-file/descriptors.js";
import type { AstStep, Location, MethodStep, Step } from "../../scene.js";
import { takesIndex } from "./ast-paths.js";
import { namesClass, TYPE_PATH_KINDS } from "./read-steps.js";
import { MAX_NESTING } from "./scanner.js";
import { javaIdentifier, javaName, Unheld } from "./unheld.js";

/** A line of the file, without its annotations. */
export interface Heading {
  readonly kind: Kind;
  readonly text: string;
  /** What follows the annotations. */
  readonly castType?: string;
  /** Among the lines under one parent, a lower rank has to come first. */
  readonly rank: number;
}

type Kind = Step["kind"] | "package" | "class" | "type" | "inner-type" | "inserted cast";

const EXPRESSIONS = ["typecast", "instanceof", "new", "call", "reference"] as const;
const INSERTIONS = ["ast", "inserted cast"] as const;
const BLOCK = ["local", ...EXPRESSIONS, "lambda"] as const;

/** What may stand under each line, in the order that the Annotation File Utilities insist on. */
const CHILDREN: Partial<Record<Kind, readonly Kind[]>> = {
  package: ["class"],
  class: [
    "typeParameter",
    "bound",
    "extends",
    "implements",
    ...INSERTIONS,
    "field",
    "staticinit",
    "instanceinit",
    "method",
  ],
  field: ["type", ...EXPRESSIONS, ...INSERTIONS, "lambda"],
  staticinit: BLOCK,
  instanceinit: BLOCK,
  method: [
    "typeParameter",
    "bound",
    "return",
    "receiver",
    "parameter",
    "local",
    ...EXPRESSIONS,
    ...INSERTIONS,
    "lambda",
  ],
  lambda: ["parameter", ...INSERTIONS, ...BLOCK],
  parameter: ["type"],
  local: ["type"],
  call: ["typeArgument"],
  reference: ["inner-type", "typeArgument"],
};

const VARIABLES: readonly Kind[] = ["field", "parameter", "local"];
const DECLARATIONS: readonly Kind[] = ["package", "class", "method", "typeParameter", ...VARIABLES];
const TYPES: readonly Kind[] = [
  ...(["type", "bound", "extends", "implements", "return", "receiver", "typeArgument"] as const),
  ...(["typecast", "instanceof", "new", "reference", ...INSERTIONS] as const),
];

/** In the grammar, but not known to the Annotation File Utilities. */
const UNREAD_PARTS = /^(?:Annotation\.|IntersectionType\.|Try\.resource)/;
const UNREAD_CAST_TYPES = /^$|[^\p{ID_Continue}$.,<>?[\] ]|\b(?:extends|super) [^,]*\[/u;

/** The lines that lead to a location, from its package inward. The annotation goes on the last. */
export function headingsOf({ packageName, className, steps, typePath }: Location): Heading[] {
  if (!packageName && !className) throw new Unheld("the default package cannot have annotations");
  if (steps.length > MAX_NESTING) throw new Unheld(`it is nested more than ${MAX_NESTING} levels deep`);
  let last: Heading = {
    kind: "package",
    text: packageName ? `package ${javaName(packageName)}` : "package",
    rank: 0,
  };
  const headings = [last];
  const add = (kind: Kind, text: string, castType?: string) => {
    const rank = (CHILDREN[last.kind] ?? ["inner-type"]).indexOf(kind);
    if (rank < 0) throw new Unheld(`the format has no place for \`${text}\` under \`${last.text}\``);
    last = { kind, text, castType, rank };
    headings.push(last);
  };

  if (className) add("class", `class ${javaIdentifier(className)}`);
  for (const step of steps) {
    const castType = step.kind === "ast" ? step.castType : undefined;
    add(castType === undefined ? step.kind : "inserted cast", stepText(step, className), castType);
  }
  if (steps[0]?.kind === "field" && steps.some(({ kind }) => kind === "local")) {
    throw new Unheld("the Annotation File Utilities read no local variable under a field");
  }
  if (typePath && VARIABLES.includes(last.kind)) add("type", "type");
  if (!(typePath ? TYPES : DECLARATIONS).includes(last.kind)) {
    throw new Unheld(
      `the format has no ${typePath ? "type" : "declaration"} annotations on \`${last.text}\``,
    );
  }
  if (typePath?.length) add("inner-type", `inner-type ${typePath.map(typePathText).join(", ")}`);
  return headings;
}

function stepText(step: Step, className: string): string {
  switch (step.kind) {
    case "supertype":
      throw new Unheld("the format counts supertypes, and this one is only named");
    case "throws":
      throw new Unheld("the format has no place for a `throws` clause");
    case "catch":
      throw new Unheld("the format has no place for the parameter of a `catch`");
    case "field":
      return `field ${javaIdentifier(step.name)}`;
    case "method":
      return `method ${methodKey(step, className)}`;
    case "staticinit":
    case "instanceinit":
      return `${step.kind} *${step.index}`;
    case "extends":
    case "return":
    case "receiver":
      return step.kind;
    case "typeParameter":
      return `typeparam ${step.index}`;
    case "typeArgument":
      return `typearg ${step.index}`;
    case "implements":
    case "parameter":
      return `${step.kind} ${step.index}`;
    case "bound":
      return `bound ${step.index} & ${step.bound}`;
    case "local":
      if ("range" in step) return `local ${step.range.slot} #${step.range.start}+${step.range.length}`;
      return `local ${javaIdentifier(step.name)} *${step.index}`;
    case "ast":
      return insertionText(step);
    default: {
      const place = "offset" in step ? `#${step.offset}` : `*${step.index}`;
      return `${step.kind} ${place}${step.kind === "typecast" && step.part ? `, ${step.part}` : ""}`;
    }
  }
}

function methodKey({ name, parameters, result }: MethodStep, className: string): string {
  if (name !== "<init>" && name !== "<clinit>") javaIdentifier(name);
  if (name === className || (result === "void" && namesClass(name, className))) {
    throw new Unheld("a method with the name of its class would be read as a constructor");
  }
  const descriptor = methodDescriptorOfNames({ parameters, result });
  if (!isMethodDescriptor(descriptor) || /[^\p{ID_Continue}$()[/;]/u.test(descriptor)) {
    throw new Unheld(`the types of \`${name}\` do not all have Java names`);
  }
  return name + descriptor;
}

function insertionText({ path, castType }: AstStep): string {
  if (castType !== undefined && UNREAD_CAST_TYPES.test(castType)) {
    throw new Unheld(`the Annotation File Utilities cannot read a cast to \`${castType}\``);
  }
  const entries = path.map(({ tree, part, index }) => {
    const text = `${tree}.${part}`;
    if (takesIndex(tree, part) !== (index !== undefined) || UNREAD_PARTS.test(text)) {
      throw new Unheld(`the Annotation File Utilities cannot read \`${text}\` in a path`);
    }
    return index === undefined ? text : `${text} ${index}`;
  });
  if (entries.length === 0) throw new Unheld("its path is empty");
  return `${castType === undefined ? "insert-annotation" : "insert-typecast"} ${entries.join(", ")}`;
}

function typePathText(step: TypePathStep): string {
  return `${TYPE_PATH_KINDS.indexOf(step.kind)}, ${step.kind === "typeArgument" ? step.index : 0}`;
}
