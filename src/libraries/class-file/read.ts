import { AnnotationReader } from "./annotation-reader.js";
import { Attributes } from "./attributes.js";
import { ByteReader } from "./byte-reader.js";
import type { Annotated, ClassFile, Code, Field, Method, RecordComponent } from "./class-file.js";
import { readCode } from "./code.js";
import { ConstantPool, optional, type NameAndType } from "./constant-pool.js";
import { isMethodDescriptor, parseTypeDescriptor } from "./descriptors.js";
import { InnerClasses } from "./inner-classes.js";

const MAGIC = 0xcafebabe;

interface Context {
  readonly pool: ConstantPool;
  readonly annotations: AnnotationReader;
}

interface Member extends NameAndType {
  readonly access: number;
  readonly attributes: Attributes;
}

/** Reads a class file of any version (JVMS chapter 4). `path` only serves in messages. */
export function readClassFile(bytes: Uint8Array, path: string): ClassFile {
  const reader = ByteReader.over(bytes, path);
  if (reader.u4() !== MAGIC) reader.fail("the magic number 0xCAFEBABE is missing", 0);
  reader.skip(2); // minor_version
  const majorVersion = reader.u2();
  const pool = new ConstantPool(reader);
  const access = reader.u2();
  const binaryName = pool.className(reader);
  const superclass = optional(reader, () => pool.className(reader));
  const interfaces = reader.list(() => pool.className(reader));
  const fields = reader.list(() => readMember(reader, pool, isFieldDescriptor));
  const methods = reader.list(() => readMember(reader, pool, isMethodDescriptor));
  const attributes = new Attributes(reader, pool);
  reader.expectEnd("the class");

  // The members' annotations need InnerClasses, which comes after them in the file.
  const { entries: innerClasses, sourceName } = new InnerClasses(attributes, pool);
  const context = { pool, annotations: new AnnotationReader(pool, sourceName) };
  return {
    path,
    majorVersion,
    binaryName,
    access,
    superclass,
    interfaces,
    innerClasses,
    sourceName,
    constantPool: pool,
    ...annotated(attributes, context),
    sourceFile: attributes.one("SourceFile", (body) => pool.utf8(body)),
    enclosingMethod: attributes.one("EnclosingMethod", (body) => ({
      owner: pool.className(body),
      method: optional(body, () => pool.nameAndType(body)),
    })),
    recordComponents: attributes.one("Record", (body) => body.list(() => readComponent(body, context))),
    fields: fields.map((field) => toField(field, context)),
    methods: methods.map((method) => toMethod(method, context)),
  };
}

function readMember(
  reader: ByteReader,
  pool: ConstantPool,
  isValid: (descriptor: string) => boolean,
): Member {
  const access = reader.u2();
  return { access, ...readNameAndType(reader, pool, isValid), attributes: new Attributes(reader, pool) };
}

function readComponent(reader: ByteReader, context: Context): RecordComponent {
  const nameAndType = readNameAndType(reader, context.pool, isFieldDescriptor);
  return { ...nameAndType, ...annotated(new Attributes(reader, context.pool), context) };
}

function readNameAndType(
  reader: ByteReader,
  pool: ConstantPool,
  isValid: (descriptor: string) => boolean,
): NameAndType {
  const name = pool.utf8(reader);
  const descriptor = pool.utf8(reader);
  if (!isValid(descriptor)) {
    reader.fail(`${name} has the malformed descriptor ${JSON.stringify(descriptor)}`, reader.offset - 2);
  }
  return { name, descriptor };
}

function isFieldDescriptor(descriptor: string): boolean {
  return descriptor !== "V" && parseTypeDescriptor(descriptor) !== undefined;
}

function toField({ access, name, descriptor, attributes }: Member, context: Context): Field {
  return {
    access,
    name,
    descriptor,
    ...annotated(attributes, context),
    constantValue: attributes.one("ConstantValue", (body) =>
      context.pool.constant(body.section(2), descriptor),
    ),
  };
}

function toMethod({ access, name, descriptor, attributes }: Member, context: Context): Method {
  const { pool, annotations } = context;
  let code: Code | undefined;
  return {
    access,
    name,
    descriptor,
    ...annotated(attributes, context),
    exceptions: attributes.table("Exceptions", (body) => pool.className(body)),
    parameters: attributes.one("MethodParameters", (body) =>
      body.list(() => ({ name: optional(body, () => pool.utf8(body)), access: body.u2() }), body.u1()),
    ),
    parameterAnnotations: annotations.onParameters(attributes),
    annotationDefault: attributes.one("AnnotationDefault", (body) => annotations.value(body)),
    code: () => (code ??= attributes.one("Code", (body) => readCode(body, pool, annotations))),
  };
}

function annotated(attributes: Attributes, { pool, annotations }: Context): Annotated {
  return {
    signature: attributes.one("Signature", (body) => pool.utf8(body)),
    annotations: annotations.onDeclaration(attributes),
    typeAnnotations: annotations.onTypes(attributes),
  };
}
