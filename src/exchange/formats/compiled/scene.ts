import { qualifierOf, simpleName } from "../../../model/names.js";
import type { AnnotationSpec } from "../../../model/values.js";
import type { Entry, Scene, Step, TypeLookup } from "../../scene.js";
import { asWritten } from "./as-written.js";
import type {
  Annotated,
  ClassFile,
  Method,
  RecordComponent,
  TypeAnnotation,
} from "../../../libraries/class-file/class-file.js";
import { methodStep, stepsTo, whyTargetIsLost, type Finding } from "./finding.js";
import {
  interfaceOfDefaults,
  isKotlin,
  isPropertyHolder,
  whyAnnotationIsGenerated,
  whyClassIsGenerated,
  whyFieldIsGenerated,
  whyMethodIsGenerated,
  whySignatureIsGenerated,
} from "./generated.js";
import { leaveOutRecordCopies } from "./record-copies.js";
import { leaveOutTwins } from "./twins.js";

/** Every annotation in a class file. Those that nobody wrote have a `leftOut`. */
export function sceneOfClass(file: ClassFile, lookup: TypeLookup): Scene {
  const byMember = new Map<RecordComponent, Finding[]>();
  for (const component of file.recordComponents ?? []) {
    byMember.set(
      component,
      onDeclarationAndTypes(component, [{ kind: "field", name: component.name }], lookup),
    );
  }
  for (const field of file.fields) {
    const findings = onDeclarationAndTypes(field, [{ kind: "field", name: field.name }], lookup);
    byMember.set(field, leftOutFor(whyFieldIsGenerated(field), findings));
  }
  for (const method of file.methods) byMember.set(method, onMethod(method, file, lookup));

  const findings = [onDeclarationAndTypes(file, [], lookup), ...byMember.values()].flat();
  leaveOutRecordCopies(byMember, file);
  if (!isKotlin(file)) leaveOutTwins(findings, file);

  // An interface's properties have their annotations nowhere but in its `$DefaultImpls`.
  const owner = interfaceOfDefaults(file);
  const ofOwner = new Set(
    file.methods.filter(isPropertyHolder).flatMap((holder) => byMember.get(holder) ?? []),
  );
  const classReason = whyClassIsGenerated(file);
  return findings.map((finding) =>
    owner && ofOwner.has(finding)
      ? entryOf(finding, owner, file)
      : entryOf({ ...finding, leftOut: classReason ?? finding.leftOut }, file.binaryName, file),
  );
}

function entryOf(finding: Finding, binaryName: string, file: ClassFile): Entry {
  const { annotation, steps, typePath } = finding;
  const className = simpleName(binaryName);
  const leftOut = finding.leftOut ?? whyAnnotationIsGenerated(annotation.name, file);
  return {
    location: {
      packageName: qualifierOf(binaryName),
      className: className === "package-info" ? "" : className,
      steps,
      ...(typePath && { typePath }),
      dialect: "compiled",
    },
    annotation,
    origin: { path: file.path },
    ...(leftOut && { leftOut }),
  };
}

function onMethod(method: Method, file: ClassFile, lookup: TypeLookup): Finding[] {
  const step = methodStep(method);
  const outOf = method.parameterAnnotations.length;
  const onSignature = [
    ...onDeclarationAndTypes(method, [step], lookup),
    ...method.parameterAnnotations.flatMap((annotations, index) =>
      onDeclaration(annotations, [step, { kind: "parameter", index, outOf }], lookup),
    ),
  ];
  return leftOutFor(whyMethodIsGenerated(method), [
    ...leftOutFor(whySignatureIsGenerated(method, file), onSignature),
    ...onTypes(method.code()?.typeAnnotations ?? [], [step], lookup),
  ]);
}

function onDeclarationAndTypes(owner: Annotated, steps: readonly Step[], lookup: TypeLookup): Finding[] {
  return [
    ...onDeclaration(owner.annotations, steps, lookup),
    ...onTypes(owner.typeAnnotations, steps, lookup),
  ];
}

function onDeclaration(
  annotations: readonly AnnotationSpec[],
  steps: readonly Step[],
  lookup: TypeLookup,
): Finding[] {
  return annotations.flatMap((each) => asWritten(each, lookup)).map((annotation) => ({ annotation, steps }));
}

function onTypes(
  annotations: readonly TypeAnnotation[],
  owner: readonly Step[],
  lookup: TypeLookup,
): Finding[] {
  return annotations.flatMap(({ target, path, annotation: compiled }) => {
    const steps = [...owner, ...stepsTo(target)];
    const typePath = steps.at(-1)?.kind === "typeParameter" ? undefined : path;
    const leftOut = whyTargetIsLost(target, owner[0]);
    return asWritten(compiled, lookup).map((annotation) => ({ annotation, steps, typePath, leftOut }));
  });
}

function leftOutFor(reason: string | undefined, findings: Finding[]): Finding[] {
  return reason ? findings.map((finding) => ({ ...finding, leftOut: reason })) : findings;
}
