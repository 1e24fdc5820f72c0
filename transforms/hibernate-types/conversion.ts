// What says in Hibernate 6 that an attribute has one of Hibernate 5's types.
import type { AnnotationSpec, Declaration, TypeUse, Value } from "../../src/api/authoring.js";
import { elementsOf } from "../elements.js";
import { namespaceFor } from "../entities/mapping.js";
import { hibernate, jpa, shortName, specInNamespace } from "../entities/names.js";
import { annotationOn, has, keyTypeOf } from "./attributes.js";
import { MAP_KEY_TYPE, placeOf, TYPE, type Obstacle } from "./names.js";
import type { Entry, Table } from "./table.js";
import { agreedOn, candidatesFor, dotted, isClassName, isInModuleOf, type TypeDef } from "./type-defs.js";
import { userTypeNamed } from "./user-types.js";

/** Hibernate 5's `@Type` outranks these, so they would take effect once it is gone. */
const OUTRANKED = [...jpa("Lob", "Temporal"), ...hibernate("Nationalized")];
const FOR_KEYS = new Map([
  [TYPE, MAP_KEY_TYPE],
  ["org.hibernate.annotations.JdbcTypeCode", "org.hibernate.annotations.MapKeyJdbcTypeCode"],
]);

export interface Wanted {
  readonly attribute: Declaration;
  /** As `@Type` has it, or the class that a `@TypeDef` is the default for. */
  readonly typeName: string;
  readonly javaType: TypeUse | undefined;
  readonly isKey: boolean;
  /** Those of the `@Type` itself. */
  readonly parameters?: Value;
}

export interface Conversion {
  /** None where Hibernate 6 does the same by default. */
  readonly specs: readonly AnnotationSpec[];
  readonly notes: readonly string[];
  readonly typeDef?: TypeDef;
}

export function conversionOf(wanted: Wanted, table: Table): Conversion | Obstacle {
  const { attribute, typeName, isKey } = wanted;
  const typeDef = agreedOn(candidatesFor(typeName, attribute));
  if (typeDef && "obstacle" in typeDef) return typeDef;
  const name = typeDef?.typeClass ?? typeName;
  const entry = table.entryFor(name);
  const shadowed = table.entryFor(typeName);
  if (typeDef && shadowed && shadowed !== entry && !isInModuleOf(typeDef, attribute))
    return { obstacle: `another module may or may not redefine "${typeName}" (${placeOf(typeDef.holder)})` };
  if (!entry && !typeDef && !isClassName(name))
    return { obstacle: `"${name}" is no type with a known counterpart, and no @TypeDef here defines it` };

  // The parameters of a @Type take the place of all those of its definition.
  const isOwn = elementsOf(wanted.parameters).length > 0;
  const parameters = isOwn ? wanted.parameters : typeDef && parametersOf(typeDef);
  if (parameters && "obstacle" in parameters) return parameters;
  const found = entry ? listed(name, entry, wanted, !!parameters) : custom(name, wanted, parameters, table);
  if ("obstacle" in found) return found;
  const specs = isKey ? forKey(found.specs) : found.specs;
  return "obstacle" in specs ? specs : (conflictOf(specs, wanted) ?? { ...found, specs, typeDef });
}

function listed(name: string, entry: Entry, wanted: Wanted, hasParameters: boolean): Conversion | Obstacle {
  const { attribute, javaType } = wanted;
  if (entry.size === 0) return { obstacle: `no annotation of Hibernate 6 does what ${name} did` };
  if (hasParameters) return { obstacle: `the counterpart of ${name} takes no parameters` };
  const fits = (type: string) =>
    type === "enum" ? javaType?.isSubtypeOf("java.lang.Enum") : type === "*" || javaType?.is(type);
  const [, specs] = [...entry].find(([type]) => fits(type)) ?? [];
  if (!javaType && !specs) return { obstacle: "the type of the attribute is not written out" };
  if (!specs) return { obstacle: `no counterpart of ${name} is known for a ${javaType?.name}` };
  const namespace = namespaceFor(attribute.parent ?? attribute);
  return { specs: specs.map((it) => aimedAtValues(specInNamespace(it, namespace), attribute)), notes: [] };
}

/** On a map, `@Convert` has to say whether it is about the keys or the values. */
function aimedAtValues(spec: AnnotationSpec, attribute: Declaration): AnnotationSpec {
  if (!jpa("Convert").includes(spec.name) || !keyTypeOf(attribute)) return spec;
  const side: Value = { kind: "string", value: "value" };
  return { name: spec.name, members: new Map([...spec.members, ["attributeName", side]]) };
}

function custom(
  name: string,
  { attribute }: Wanted,
  parameters: Value | undefined,
  table: Table,
): Conversion | Obstacle {
  const type = userTypeNamed(dotted(name), attribute.file, table);
  if ("obstacle" in type) return type;
  const members = new Map<string, Value>([["value", { kind: "class", type: type.className }]]);
  if (parameters) members.set("parameters", withMovedConstants(parameters, table));
  return { specs: [{ name: TYPE, members }], notes: type.notes };
}

/** With the values of the project's constants, which need not be visible where the type is used. */
function parametersOf({ annotation, holder }: TypeDef): Value | Obstacle | undefined {
  const elements: Value[] = [];
  for (const parameter of annotation.nested) {
    const members = new Map<string, Value>();
    for (const member of ["name", "value"]) {
      const value = parameter.evaluate(member);
      if (value?.kind === "string") members.set(member, { kind: "string", value: value.value });
      else if (value?.kind === "field" && value.owner.includes(".") && !holder.file.classNamed(value.owner))
        members.set(member, { kind: "field", owner: value.owner, name: value.name });
      else return { obstacle: `a parameter of the @TypeDef at ${placeOf(holder)} has no known value` };
    }
    elements.push({ kind: "annotation", annotation: { name: parameter.name, members } });
  }
  return elements.length > 1 ? { kind: "array", elements } : elements[0];
}

/** The same object if nothing in it has moved, so that it keeps its spelling. */
function withMovedConstants(value: Value, table: Table): Value {
  if (value.kind === "field") {
    const owner = table.moved(value.owner);
    return owner ? { ...value, owner } : value;
  }
  if (value.kind === "array") {
    const elements = value.elements.map((it) => withMovedConstants(it, table));
    return elements.some((it, i) => it !== value.elements[i]) ? { ...value, elements } : value;
  }
  if (value.kind !== "annotation") return value;
  const { name, members: old } = value.annotation;
  const members = new Map([...old].map(([member, it]) => [member, withMovedConstants(it, table)]));
  const hasMoved = [...members].some(([member, it]) => it !== old.get(member));
  return hasMoved ? { ...value, annotation: { name, members } } : value;
}

function forKey(specs: readonly AnnotationSpec[]): readonly AnnotationSpec[] | Obstacle {
  const unfit = specs.find(({ name }) => !FOR_KEYS.has(name));
  if (unfit) return { obstacle: `${shortName(unfit.name)} would not be about the key` };
  return specs.map(({ name, members }) => ({ name: FOR_KEYS.get(name) ?? name, members }));
}

function conflictOf(specs: readonly AnnotationSpec[], { attribute, isKey }: Wanted): Obstacle | undefined {
  const isStated = specs.some(({ name }) => name.startsWith("org.hibernate."));
  const outranked = OUTRANKED.find(
    (name) => !isKey && !isStated && has(attribute, [name]) && specs.every((it) => it.name !== name),
  );
  if (outranked) return { obstacle: `the ${shortName(outranked)} beside it would then take effect` };
  const taken = specs.find(({ name, members }) => {
    const present = name === TYPE || name === MAP_KEY_TYPE ? undefined : annotationOn(attribute, [name]);
    return present && ![...members].every(([member, value]) => present.has(member, value));
  });
  return taken && { obstacle: `it needs another ${shortName(taken.name)} than the one that is there` };
}
