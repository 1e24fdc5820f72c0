// Which constraints a run adds to a file, and what each of them demands.
import type { Annotation, Declaration, SourceFile, TypeUse } from "../../model/declarations.js";
import { simpleName } from "../../model/names.js";
import { sameAnnotation, type AnnotationSpec } from "../../model/values.js";
import { booleanIn, evaluated, jpa, numberIn, shown, textIn } from "./annotations.js";
import { propertiesOf, type Property } from "./properties.js";
import { Unknown, unknown } from "./unknown.js";

export interface Demand {
  readonly rejectsNull?: boolean;
  /** Which characters a text must not consist of: those of `@NotBlank`, or those of `\s`. */
  readonly rejectsOnly?: "blanks" | "spaces";
  readonly min?: number;
  readonly max?: number;
  /** It holds for the column, whatever the value is in Java. */
  readonly isOnColumn?: boolean;
}

export interface Constraint {
  readonly type: Declaration;
  /** Absent for a constraint on the class. */
  readonly property: Property | undefined;
  /** `@Size(max = 8)`. */
  readonly label: string;
  /** Of the declaration, before the run. */
  readonly line: number;
  readonly demand: Demand | Unknown;
}

type Stated = Pick<Constraint, "label" | "demand"> & { readonly spec: AnnotationSpec };

const STANDARD = /^(?:(?:jakarta|javax)\.validation|org\.hibernate\.validator)\.constraints\./;
const NULL_OR_NOT_BLANK = String.raw`(?s).*\S.*`;

const sized = (spec: AnnotationSpec): Demand => ({ min: numberIn(spec, "min"), max: numberIn(spec, "max") });

const DEMANDS = new Map<string, (spec: AnnotationSpec) => Demand>([
  ["NotNull", () => ({ rejectsNull: true })],
  ["NotBlank", () => ({ rejectsNull: true, rejectsOnly: "blanks" })],
  ["NotEmpty", () => ({ rejectsNull: true, min: 1 })],
  ["Size", sized],
  ["Length", sized],
  [
    "Pattern",
    (spec) =>
      textIn(spec, "regexp") === NULL_OR_NOT_BLANK
        ? { rejectsOnly: "spaces" }
        : unknown("a database reads regular expressions differently from Java"),
  ],
]);

/** The constraints that `after` has and `before` lacks. A change of message or namespace makes none new. */
export function newConstraints(before: SourceFile, after: SourceFile): Constraint[] {
  const classesOf = ({ declarations }: SourceFile) => declarations.filter(({ kind }) => kind === "class");
  const oldClasses = classesOf(before);
  return classesOf(after).flatMap((type, i) => {
    const oldType = oldClasses[i] ?? type;
    const oldProperties = propertiesOf(oldType);
    const onClass = added(onType(oldType), onType(type)).map((it) => ({
      ...it,
      property: undefined,
      line: oldType.line,
    }));
    const onProperties = propertiesOf(type).flatMap((property, j) => {
      const old = oldProperties[j] ?? property;
      const { line } = old.field ?? old.getter ?? oldType;
      return added(onProperty(old), onProperty(property)).map((it) => ({ ...it, property, line }));
    });
    return [...onClass, ...onProperties].map((it) => ({ ...it, type }));
  });
}

function added(before: readonly Stated[], after: readonly Stated[]): Stated[] {
  const isSame = (a: Stated, b: Stated) => a.label === b.label && sameAnnotation(a.spec, b.spec);
  return after.filter((it, i) => ![...before, ...after.slice(0, i)].some((other) => isSame(it, other)));
}

function onType({ annotations }: Declaration): Stated[] {
  return annotations
    .filter(isConstraint)
    .map((it) => stated(evaluated(it), () => unknown("it is about the whole object")));
}

function onProperty({ field, getter, sides }: Property): Stated[] {
  const annotations = [...sides.FIELD.annotations, ...sides.PROPERTY.annotations];
  const onElements = [field, getter].flatMap((it) => annotationsInside(it?.type)).filter(isConstraint);
  return [
    ...annotations.filter((it) => isConstraint(it) || !it.definition).flatMap(onValue),
    ...onElements.map((it) =>
      stated(evaluated(it), () => unknown("it is about the elements of a container")),
    ),
    ...[sides.FIELD, sides.PROPERTY].flatMap((side) => onColumn(jpa(side, "Column", "JoinColumn"))),
  ];
}

function annotationsInside(type: TypeUse | undefined): Annotation[] {
  return type?.arguments.flatMap((it) => [...it.annotations, ...annotationsInside(it)]) ?? [];
}

/** Bean Validation requires these members of every constraint. */
function isConstraint({ name, definition }: Annotation): boolean {
  const has = (member: string) => definition?.members.some((it) => it.name === member);
  return STANDARD.test(name) ? !name.endsWith(".List") : ["message", "groups", "payload"].every(has);
}

function onValue(annotation: Annotation): Stated {
  const spec = evaluated(annotation);
  const demandOf = STANDARD.test(spec.name) ? DEMANDS.get(simpleName(spec.name)) : undefined;
  const reason = isConstraint(annotation)
    ? "this constraint has no translation to SQL"
    : "this annotation is not known, and may be a constraint";
  return stated(spec, () => demandOf?.(spec) ?? unknown(reason));
}

function onColumn(column: AnnotationSpec | undefined): Stated[] {
  if (!column) return [];
  const part = (member: string, demandOf: () => Demand | undefined): Stated[] => {
    const value = column.members.get(member);
    if (!value || (value.kind === "boolean" && value.value)) return [];
    const spec = { name: column.name, members: new Map([[member, value]]) };
    return [stated(spec, () => ({ ...demandOf(), isOnColumn: true }))];
  };
  return [
    ...part("nullable", () => ({ rejectsNull: !booleanIn(column, "nullable") })),
    ...part("length", () => ({ max: numberIn(column, "length") })),
  ];
}

function stated(written: AnnotationSpec, demandOf: () => Demand): Stated {
  const members = [...written.members].filter(([name]) => name !== "message" && name !== "payload");
  const spec = { name: simpleName(written.name), members: new Map(members) };
  const figures = members.flatMap(([name, it]) =>
    it.kind === "int" || it.kind === "boolean" ? `${name} = ${it.value}` : [],
  );
  const label = shown(spec) + (figures.length > 0 ? `(${figures.join(", ")})` : "");
  try {
    return { spec, label, demand: demandOf() };
  } catch (error) {
    if (!(error instanceof Unknown)) throw error;
    return { spec, label, demand: error };
  }
}
