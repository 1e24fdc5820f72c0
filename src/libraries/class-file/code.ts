import type { AnnotationReader } from "./annotation-reader.js";
import { Attributes } from "./attributes.js";
import type { ByteReader } from "./byte-reader.js";
import type { Code } from "./class-file.js";
import { optional, type ConstantPool } from "./constant-pool.js";

/** JVMS 4.7.3. */
export function readCode(reader: ByteReader, pool: ConstantPool, annotations: AnnotationReader): Code {
  reader.skip(4); // max_stack and max_locals
  const length = reader.u4();
  const fileOffset = reader.offset;
  const bytecode = reader.bytes(length);
  const exceptionHandlers = reader.list(() => ({
    start: reader.u2(),
    end: reader.u2(),
    handler: reader.u2(),
    catchType: optional(reader, () => pool.className(reader)),
  }));
  const attributes = new Attributes(reader, pool);
  return {
    bytecode,
    fileOffset,
    exceptionHandlers,
    lineNumbers: attributes.table("LineNumberTable", (body) => ({ start: body.u2(), line: body.u2() })),
    localVariables: attributes.table("LocalVariableTable", (body) => ({
      start: body.u2(),
      length: body.u2(),
      name: pool.utf8(body),
      descriptor: pool.utf8(body),
      slot: body.u2(),
    })),
    typeAnnotations: annotations.onTypes(attributes),
  };
}
