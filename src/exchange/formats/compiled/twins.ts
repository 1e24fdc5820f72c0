import { groupBy } from "../../../model/group-by.js";
import { sameAnnotation } from "../../../model/values.js";
import type { MethodStep, Step } from "../../scene.js";
import { Access, type ClassFile, type TypePathStep } from "../../../libraries/class-file/class-file.js";
import { nameOfDescriptor } from "../../../libraries/class-file/descriptors.js";
import type { Finding } from "./finding.js";

/** javac writes an annotation twice if it fits both a declaration and its type. The declaration's stays. */
export function leaveOutTwins(findings: readonly Finding[], file: ClassFile): void {
  const onTypes = groupBy(
    findings.filter(({ typePath }) => typePath),
    ({ steps }) => JSON.stringify(steps),
  );
  if (onTypes.size === 0) return;
  for (const { annotation, steps, typePath, leftOut } of findings) {
    const type = typePath || leftOut ? undefined : declaredType(steps, file);
    if (!type) continue;
    const [twin] = (onTypes.get(JSON.stringify(type.steps)) ?? [])
      .filter((other) => !other.leftOut && sameAnnotation(other.annotation, annotation))
      .filter((other) => isLeading(other.typePath ?? [], type.name))
      .sort((a, b) => (a.typePath?.length ?? 0) - (b.typePath?.length ?? 0));
    if (twin) twin.leftOut = "it is javac's copy of the annotation on the declaration";
  }
}

/** An inner class's own name leads if its outer class is not written, so `nested` steps may follow. */
function isLeading(path: readonly TypePathStep[], typeName: string): boolean {
  const dimensions = typeName.split("[").length - 1;
  return (
    path.length >= dimensions && path.every(({ kind }, i) => kind === (i < dimensions ? "array" : "nested"))
  );
}

function declaredType(steps: readonly Step[], file: ClassFile): { steps: Step[]; name: string } | undefined {
  const [member, parameter] = steps;
  if (member?.kind === "field") {
    const field = file.fields.find(({ name }) => name === member.name);
    return field && { steps: [member], name: nameOfDescriptor(field.descriptor) ?? "" };
  }
  if (member?.kind !== "method") return undefined;
  if (parameter?.kind !== "parameter") return { steps: [member, { kind: "return" }], name: member.result };

  // Type annotations never count hidden parameters. The table of parameter annotations may.
  const countsAll = parameter.outOf === member.parameters.length;
  const hidden = leadingHiddenParameters(member, countsAll, file);
  const index = countsAll ? parameter.index - hidden : parameter.index;
  return { steps: [member, { kind: "parameter", index }], name: member.parameters[index + hidden] ?? "" };
}

function leadingHiddenParameters(method: MethodStep, countsAll: boolean, file: ClassFile): number {
  if (method.name !== "<init>") return 0;
  if (file.access & Access.ENUM) return 2;
  const own = file.innerClasses.find((entry) => entry.binaryName === file.binaryName);
  if (!own || own.access & Access.STATIC) return 0;
  // Nothing says whether a local class is in a static context, where it has no outer instance.
  return own.outer || (!countsAll && method.parameters[0] === file.enclosingMethod?.owner) ? 1 : 0;
}
