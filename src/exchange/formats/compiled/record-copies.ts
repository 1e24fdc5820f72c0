import { sameAnnotation } from "../../../model/values.js";
import {
  Access,
  type ClassFile,
  type Field,
  type Method,
  type RecordComponent,
} from "../../../libraries/class-file/class-file.js";
import type { Finding } from "./finding.js";
import { isKotlin } from "./generated.js";

export type FindingsByMember = ReadonlyMap<RecordComponent | Field | Method, readonly Finding[]>;

/** `aload_0`, `getfield` and a return. */
const PLAIN_ACCESSOR_LENGTH = 5;

/**
 * javac copies a component's annotation to wherever its targets allow: the component, the field, the accessor
 * and the canonical constructor. The first stays, as the component's.
 */
export function leaveOutRecordCopies(findings: FindingsByMember, file: ClassFile): void {
  const components = file.recordComponents ?? [];
  if (components.length === 0) return;
  const on = (member: RecordComponent | undefined) => (member && findings.get(member)) ?? [];
  // In Kotlin each place has its own use-site target, so nothing on a method is a copy.
  const methods = isKotlin(file) ? [] : file.methods;
  const header = headerLine(file);
  const canonical = methodOf(methods, "<init>", `(${components.map((each) => each.descriptor).join("")})V`);

  components.forEach((component, index) => {
    const { name, descriptor } = component;
    const accessor = methodOf(methods, name, `()${descriptor}`);
    const onField = on(file.fields.find((field) => field.name === name));
    const onAccessor = on(accessor && isImplicitAccessor(accessor, header) ? accessor : undefined).filter(
      ({ steps: [, step] }) => !step || step.kind === "return",
    );
    const onParameter = on(canonical).filter(
      ({ steps: [, step] }) => step?.kind === "parameter" && step.index === index,
    );

    // A parameter that may be written out keeps its own; the source tells whether it is the component.
    const isDerived = canonical && hasImplicitParameters(canonical, header);
    const kept = [...on(component)];
    for (const place of [onField, onAccessor, isDerived ? onParameter : []]) {
      for (const finding of place.filter((each) => kept.some((other) => isCopy(each, other)))) {
        finding.leftOut ??= "it is a copy of the record component's annotation";
      }
      const lifted = place.filter(({ leftOut }) => !leftOut);
      for (const finding of lifted) finding.steps = [{ kind: "field", name }];
      kept.push(...lifted);
    }
  });
}

function isCopy(a: Finding, b: Finding): boolean {
  return (
    JSON.stringify(a.typePath) === JSON.stringify(b.typePath) && sameAnnotation(a.annotation, b.annotation)
  );
}

function methodOf(methods: readonly Method[], name: string, descriptor: string): Method | undefined {
  return methods.find((method) => method.name === name && method.descriptor === descriptor);
}

/** No flag marks an implicit member, but javac gives them all the line of the record's header. */
function headerLine(file: ClassFile): number | undefined {
  const generated = file.methods.find(
    (method) =>
      ["toString", "hashCode", "equals"].includes(method.name) &&
      method.access & Access.FINAL &&
      method.code()?.bytecode.length === (method.name === "equals" ? 8 : 7),
  );
  return generated && firstLine(generated);
}

function isImplicitAccessor(accessor: Method, header: number | undefined): boolean {
  if (accessor.code()?.bytecode.length !== PLAIN_ACCESSOR_LENGTH) return false;
  return header === undefined || firstLine(accessor) === header;
}

/** Before version 21, javac does not tell a compact constructor from one with its parameters written out. */
function hasImplicitParameters(constructor: Method, header: number | undefined): boolean {
  if (constructor.parameters?.some(({ access }) => access & Access.MANDATED)) return true;
  return header !== undefined && firstLine(constructor) === header;
}

function firstLine(method: Method): number | undefined {
  return method.code()?.lineNumbers[0]?.line;
}
