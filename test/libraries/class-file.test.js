import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { AnnotationReader } from "../../src/libraries/class-file/annotation-reader.js";
import { ByteReader } from "../../src/libraries/class-file/byte-reader.js";
import { Access } from "../../src/libraries/class-file/class-file.js";
import { parseMethodDescriptor } from "../../src/libraries/class-file/descriptors.js";
import { readClassFile } from "../../src/libraries/class-file/read.js";
import { typeInfoOf } from "../../src/libraries/class-file/type-info.js";

const FOLDER = new URL("../../fixtures/class-files/classes/sample/", import.meta.url);
const MALFORMED = { name: "InputError", message: /^A\.class .* at byte \d+/ };

const bytesOf = (name) => readFileSync(new URL(`${name}.class`, FOLDER));
const load = (name) => readClassFile(bytesOf(name), `${name}.class`);
const named = (members, name) => members.find((member) => member.name === name);
const targetsOf = (owner) => owner.typeAnnotations.map(({ target }) => target);

test("reads the head of a class", () => {
  const shelf = load("Shelf");
  assert.equal(shelf.binaryName, "sample.Shelf");
  assert.ok(shelf.access & Access.ABSTRACT);
  assert.deepEqual([shelf.superclass, shelf.interfaces], ["java.lang.Object", ["java.lang.Cloneable"]]);
  assert.equal(shelf.sourceFile, "Shelf.java");
  assert.match(shelf.signature, /^<T::Ljava\/lang\/Comparable<TT;>;>/);
  assert.equal(load("Shelf$1").enclosingMethod.method.name, "find");
  assert.equal(load("Shelf$Label").recordComponents[0].annotations[0].name, "sample.Tag");
});

test("reads constants, and strings in modified UTF-8", () => {
  assert.deepEqual(
    load("Shelf").fields.flatMap((field) => field.constantValue ?? []),
    [
      { kind: "string", value: "\0é€😀" },
      { kind: "long", value: -(2n ** 63n) },
      { kind: "float", value: 0.1 },
      { kind: "char", value: "x" },
      { kind: "boolean", value: true },
    ],
  );
});

test("gives nested names in annotations with dots", () => {
  const [list] = load("Shelf").annotations;
  assert.equal(list.name, "sample.Tag.List");
  const level = list.members.get("value").elements[1].annotation.members.get("level");
  assert.deepEqual(level, { kind: "field", owner: "sample.Tag.Level", name: "HIGH" });
});

test("reads a method's parameters, with visible and invisible annotations", () => {
  const find = named(load("Shelf").methods, "find");
  assert.deepEqual(find.exceptions, ["java.io.IOException"]);
  assert.equal(find.parameters[1].name, "key");
  assert.deepEqual(
    find.parameterAnnotations.map((all) => all.map(({ name, isVisible }) => `${name} ${isVisible}`)),
    [[], ["sample.Tag true", "sample.Use false"]],
  );
  assert.deepEqual(parseMethodDescriptor("([[ILa/B$C;)V").parameters, [
    { element: "int", dimensions: 2 },
    { element: "a.B$C", dimensions: 0 },
  ]);
});

test("reads the targets and paths of type annotations", () => {
  const shelf = load("Shelf");
  assert.deepEqual(targetsOf(shelf), [
    { kind: "interface", index: 0 },
    { kind: "classTypeParameterBound", index: 0, bound: 1 },
  ]);
  assert.deepEqual(named(shelf.fields, "index").typeAnnotations[0].path, [
    { kind: "typeArgument", index: 1 },
    { kind: "wildcardBound" },
  ]);
  assert.deepEqual(targetsOf(named(shelf.methods, "find")), [
    { kind: "throws", index: 0 },
    { kind: "parameter", index: 1 },
  ]);
});

test("reads code on demand", () => {
  const shelf = load("Shelf");
  const code = named(shelf.methods, "find").code();
  const [cast, local] = targetsOf(code);
  assert.deepEqual([cast.kind, local.kind], ["cast", "localVariable"]);
  assert.equal(named(code.localVariables, "text").slot, local.ranges[0].slot);
  assert.deepEqual(code.lineNumbers[0], { start: 0, line: 19 });
  const checkcastOperand = Buffer.from(code.bytecode).readUInt16BE(2);
  assert.equal(shelf.constantPool.className(checkcastOperand), "java.lang.String");
  assert.equal(load("Tag").methods[0].code(), undefined);
});

test("tells the kinds of type apart", () => {
  assert.equal(typeInfoOf(load("Shelf$Slot")).isInner, true);
  assert.equal(typeInfoOf(load("Shelf$Secret")).isHidden, true);
  assert.equal(typeInfoOf(load("Shelf$Label")).kind, "record");
  assert.deepEqual(typeInfoOf(load("Tag$Level")).enumConstants, ["LOW", "HIGH"]);
  assert.equal(typeInfoOf(load("Dollar$Sign")).name, "sample.Dollar$Sign");
});

test("has no type for a class that cannot be named", () => {
  for (const name of ["Shelf$1", "Shelf$1$InAnonymous", "Tag$Level$1"]) {
    assert.equal(typeInfoOf(load(name)), undefined, name);
  }
});

test("defines a Java annotation", () => {
  assert.deepEqual(typeInfoOf(load("Tag")).definition, {
    targets: ["TYPE", "FIELD", "PARAMETER", "RECORD_COMPONENT"],
    retention: "RUNTIME",
    container: "sample.Tag.List",
    members: [
      { name: "value", type: "java.lang.String" },
      { name: "level", type: "sample.Tag.Level", default: "sample.Tag.Level.LOW" },
      { name: "types", type: "java.lang.Class[]", default: "{int.class, java.util.Map.Entry[].class}" },
    ],
  });
  assert.equal(typeInfoOf(load("Use")).definition.retention, "CLASS");
});

test("defines a Kotlin annotation by Kotlin's targets", () => {
  assert.deepEqual(typeInfoOf(load("Marker")).definition, {
    targets: ["PROPERTY", "PARAMETER", "TYPE_USE"],
    retention: "RUNTIME",
    members: [
      { name: "name", type: "java.lang.String" },
      { name: "weight", type: "int", default: "1" },
    ],
    isKotlin: true,
  });
});

test("rejects a file that is cut short anywhere, or too long", () => {
  const bytes = bytesOf("Shelf");
  for (let length = 0; length < bytes.length; length++) {
    assert.throws(() => readClassFile(bytes.subarray(0, length), "A.class"), MALFORMED);
  }
  assert.throws(() => readClassFile(Buffer.concat([bytes, Buffer.of(0)]), "A.class"), MALFORMED);
});

test("fails only with an InputError, whichever byte is damaged", () => {
  for (const original of [bytesOf("Shelf"), bytesOf("Tag")]) {
    for (let offset = 0; offset < original.length; offset++) {
      const bytes = Buffer.from(original);
      bytes[offset] ^= offset % 2 ? 0x01 : 0xff;
      try {
        const file = readClassFile(bytes, "A.class");
        typeInfoOf(file);
        for (const method of file.methods) method.code();
      } catch (error) {
        assert.equal(error.name, MALFORMED.name, error.stack);
        assert.match(error.message, MALFORMED.message);
      }
    }
  }
});

test("limits the nesting of values", () => {
  const arraysInArrays = ByteReader.over(Buffer.from("[\0\x01".repeat(20_000)), "A.class");
  const annotations = new AnnotationReader(load("Tag").constantPool, String);
  assert.throws(() => annotations.value(arraysInArrays), /nest more than 64 deep/);
});
