import type { AnnotationSpec, Value } from "../../model/values.js";
import type { Attributes } from "./attributes.js";
import type { ByteReader } from "./byte-reader.js";
import type { CompiledAnnotation, TypeAnnotation } from "./class-file.js";
import type { ConstantPool } from "./constant-pool.js";
import { parseTypeDescriptor } from "./descriptors.js";
import { readTypePath, readTypeTarget } from "./type-targets.js";

const MAX_VALUE_DEPTH = 64;

const RETENTIONS = [
  { prefix: "RuntimeVisible", isVisible: true },
  { prefix: "RuntimeInvisible", isVisible: false },
] as const;

/** Reads the annotation attributes of one class file (JVMS 4.7.16 to 4.7.22). */
export class AnnotationReader {
  constructor(
    private readonly pool: ConstantPool,
    private readonly sourceName: (binaryName: string) => string,
  ) {}

  onDeclaration(attributes: Attributes): CompiledAnnotation[] {
    return RETENTIONS.flatMap(({ prefix, isVisible }) =>
      attributes.table(`${prefix}Annotations`, (body) => ({ ...this.annotation(body), isVisible })),
    );
  }

  onTypes(attributes: Attributes): TypeAnnotation[] {
    return RETENTIONS.flatMap(({ prefix, isVisible }) =>
      attributes.table(`${prefix}TypeAnnotations`, (body) => ({
        target: readTypeTarget(body),
        path: readTypePath(body),
        annotation: { ...this.annotation(body), isVisible },
      })),
    );
  }

  onParameters(attributes: Attributes): CompiledAnnotation[][] {
    const [visible = [], invisible = []] = RETENTIONS.map(({ prefix, isVisible }) =>
      attributes.one(`${prefix}ParameterAnnotations`, (body) =>
        body.list(() => body.list(() => ({ ...this.annotation(body), isVisible })), body.u1()),
      ),
    );
    return Array.from({ length: Math.max(visible.length, invisible.length) }, (_, index) => [
      ...(visible[index] ?? []),
      ...(invisible[index] ?? []),
    ]);
  }

  value(reader: ByteReader, depth = 0): Value {
    if (depth > MAX_VALUE_DEPTH) reader.fail(`annotation values nest more than ${MAX_VALUE_DEPTH} deep`);
    const tag = String.fromCharCode(reader.u1());
    switch (tag) {
      case "s":
        return { kind: "string", value: this.pool.utf8(reader) };
      case "e":
        return { kind: "field", owner: this.typeName(reader), name: this.pool.utf8(reader) };
      case "c":
        return { kind: "class", type: this.typeName(reader) };
      case "@":
        return { kind: "annotation", annotation: this.annotation(reader, depth + 1) };
      case "[":
        return { kind: "array", elements: reader.list(() => this.value(reader, depth + 1)) };
      default:
        return (
          this.pool.constant(reader, tag) ??
          reader.fail(`the annotation value tag ${JSON.stringify(tag)} is unknown`, reader.offset - 1)
        );
    }
  }

  private annotation(reader: ByteReader, depth = 0): AnnotationSpec {
    const name = this.typeName(reader);
    const members = reader.list(() => [this.pool.utf8(reader), this.value(reader, depth)] as const);
    return { name, members: new Map(members) };
  }

  private typeName(reader: ByteReader): string {
    const descriptor = this.pool.utf8(reader);
    const type = parseTypeDescriptor(descriptor);
    if (!type) reader.fail(`${JSON.stringify(descriptor)} is not a type descriptor`, reader.offset - 2);
    return this.sourceName(type.element) + "[]".repeat(type.dimensions);
  }
}
