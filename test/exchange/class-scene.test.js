import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { asWritten } from "../../src/exchange/formats/compiled/as-written.js";
import { Access } from "../../src/libraries/class-file/class-file.js";
import {
  methodDescriptorOfNames,
  namesOfMethodDescriptor,
} from "../../src/libraries/class-file/descriptors.js";
import { instructionsOf } from "../../src/libraries/class-file/instructions.js";
import { readClassFile } from "../../src/libraries/class-file/read.js";
import { sceneOfClass } from "../../src/exchange/formats/compiled/scene.js";

const FOLDER = new URL("../../fixtures/class-files/classes/lifted/", import.meta.url);
const unknown = () => undefined;

const load = (name) => readClassFile(readFileSync(new URL(`${name}.class`, FOLDER)), `${name}.class`);
const sceneOf = (name, changes) => sceneOfClass({ ...load(name), ...changes }, unknown);
const showStep = (step) =>
  [
    step.kind,
    step.name ?? step.index ?? step.offset ?? step.handlerIndex ?? step.range?.slot,
    step.bound ?? step.part,
  ]
    .filter((part) => part !== undefined)
    .join(":");
const showPlace = ({ steps, typePath }) =>
  [...steps.map(showStep), ...(typePath ? [`/${typePath.map(({ kind }) => kind).join("/")}`] : [])].join(" ");
const show = ({ location, annotation }) =>
  `${showPlace(location)} @${annotation.name.split(".").at(-1)}`.trim();
const keptIn = (name) => sceneOf(name).filter(({ leftOut }) => !leftOut);
const reasonsIn = (scene) => [...new Set(scene.map(({ leftOut }) => leftOut))];

test("locates every kind of type annotation", () => {
  const number = ({ annotation }) => annotation.members.get("value").value;
  const entries = keptIn("Places").sort((a, b) => number(a) - number(b));
  assert.deepEqual(
    entries.map(({ location }) => showPlace(location)),
    [
      "typeParameter:0",
      "bound:0:1 /",
      "extends /",
      "implements:0 /",
      "field:field /typeArgument/wildcardBound",
      "method:head typeParameter:0",
      "method:head bound:0:0 /",
      "method:head return /array",
      "method:head receiver /",
      "method:head parameter:0 /",
      "method:head throws:0 /",
      "method:body local:2 /",
      "method:body new:0 /",
      "method:body typecast:12:1 /",
      "method:body instanceof:17 /",
      "method:body call:23 typeArgument:0 /",
      "method:body reference:27 /",
      "method:body reference:27 typeArgument:0 /",
      "method:lambda$body$0 parameter:0 /",
      "method:body catch:0 /",
    ],
  );
});

test("gives a parameter with the length of its table", () => {
  assert.deepEqual(keptIn("Twins$Inner").at(-1), {
    location: {
      packageName: "lifted",
      className: "Twins$Inner",
      steps: [
        { kind: "method", name: "<init>", parameters: ["lifted.Twins", "int[]"], result: "void" },
        { kind: "parameter", index: 0, outOf: 1 },
      ],
      dialect: "compiled",
    },
    annotation: { name: "lifted.Both", members: new Map() },
    origin: { path: "Twins$Inner.class" },
  });
});

test("takes package-info for the package", () => {
  const [{ location }] = keptIn("package-info");
  assert.deepEqual([location.packageName, location.className, location.steps], ["lifted", "", []]);
});

test("leaves out bridges, and the twin of a declaration's annotation but no other", () => {
  assert.deepEqual(keptIn("Twins").map(show), [
    "@Note",
    "@Note",
    "field:array @Both",
    "field:array / @Both",
    "field:qualified @Both",
    "field:qualified /nested @Both",
    "field:wrapped @Notes",
    "method:get @Both",
  ]);
  assert.deepEqual(keptIn("Twins$Inner").map(show), [
    "method:<init> @Both",
    "method:<init> parameter:0 @Both",
  ]);
});

test("gives an array of one as its element", () => {
  const [one, two] = keptIn("Twins").map(({ annotation }) => annotation.members.get("value"));
  assert.deepEqual([one, two.elements.length], [{ kind: "string", value: "a" }, 2]);
});

test("believes a definition over the names of containers", () => {
  const element = { kind: "annotation", annotation: { name: "a.X", members: new Map() } };
  const members = new Map([["value", { kind: "array", elements: [element, element] }]]);
  const count = (name, definition) => asWritten({ name, members }, () => definition && { definition }).length;
  assert.deepEqual([count("a.X.List"), count("a.Xs"), count("a.Many")], [2, 2, 1]);
  assert.deepEqual([count("a.Many", { container: "a.Many" }), count("a.Xs", {})], [2, 1]);
});

test("keeps one entry for a record component, and what an explicit accessor has", () => {
  assert.deepEqual(keptIn("Point").map(show).sort(), [
    "field:w @Note",
    "field:x @Both",
    "field:y @Note",
    "field:z @Passed",
    "method:w @Note",
  ]);
});

test("says why it leaves out Lombok's members, synthetic classes and modules", () => {
  assert.deepEqual(reasonsIn(sceneOf("Built")), ["Lombok generated what it is on"]);
  assert.deepEqual(reasonsIn(sceneOf("Twins", { access: Access.SYNTHETIC })), ["it is in a synthetic class"]);
  assert.deepEqual(reasonsIn(sceneOf("Note", { access: Access.MODULE })), ["it is on a module"]);
});

test("leaves out what kotlinc adds", () => {
  assert.deepEqual(keptIn("Shape").map(show), ["method:area @Hint"]);
  assert.deepEqual(
    keptIn("Hint").map(({ annotation }) => annotation.name),
    ["kotlin.annotation.Repeatable"],
  );
  assert.deepEqual(keptIn("Hint$Container"), []);
});

test("gives the property annotations in $DefaultImpls to the interface", () => {
  assert.deepEqual(
    keptIn("Shape$DefaultImpls").map((entry) => `${entry.location.className} ${show(entry)}`),
    Array(2).fill("Shape method:getName$annotations @Hint"),
  );
});

test("lists instructions past wide ones and switches", () => {
  const file = load("Places");
  const list = (name) =>
    instructionsOf(file, file.methods.find((method) => method.name === name).code()).map(
      ({ offset, line, kind, name }) => `${offset} ${line} ${kind} ${name}`,
    );
  assert.deepEqual(list("body").slice(0, 2), ["0 14 new java.lang.Object", "4 14 invoke <init>"]);
  assert.deepEqual(list("instructions"), [
    "33 28 newarray int[]",
    "37 28 newarray java.lang.String[][]",
    "43 28 newarray long[][]",
    "77 29 checkcast lifted.Twins$Inner[]",
    "82 29 instanceof java.lang.String",
    "85 29 invoke valueOf",
    "89 30 invokedynamic get",
  ]);
});

for (const [what, bytes, message] of [
  ["an unknown opcode", [0, 0xfe], /at byte 101, the opcode 254 is unknown/],
  ["a missing operand", [0xbb, 0], /at byte 101, .* ends early/],
  ["a wrong constant", [0xbb, 0, 0], /at byte 101, constant #0 does not exist/],
  ["an unknown array type", [0xbc, 3], /at byte 101, the array type 3/],
  ["a wide that widens nothing", [0xc4, 0, 0, 0], /at byte 100, .* no wide form/],
  ["a negative count of cases", [0xab, ...Array(7).fill(0), 255, 255, 255, 255], /at byte 100, a switch/],
]) {
  test(`reports ${what} in code`, () => {
    const bytecode = Uint8Array.from([...Array(100).fill(0), ...bytes]).subarray(100);
    const code = { bytecode, fileOffset: 100, lineNumbers: [] };
    assert.throws(() => instructionsOf(load("Places"), code), { name: "InputError", message });
  });
}

test("turns descriptors into names and back", () => {
  const descriptor = "(I[[Ljava/util/Map$Entry;)V";
  const names = { parameters: ["int", "java.util.Map$Entry[][]"], result: "void" };
  assert.deepEqual(namesOfMethodDescriptor(descriptor), names);
  assert.equal(methodDescriptorOfNames(names), descriptor);
});
