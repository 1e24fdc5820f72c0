import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { readEea } from "../../src/exchange/formats/eea/read.js";
import { writeEea } from "../../src/exchange/formats/eea/write.js";

const NAMES = { nonNull: "nonNull", nullable: "nullable" };
const PATH_SIGNS = { array: "[", nested: ".", wildcardBound: "*" };

const read = (lines, lookup) => readEea(lines.join("\n"), "A.eea", NAMES, lookup);
const showStep = ({ kind, name, index, bound }) =>
  [kind, name ?? index, bound].filter((part) => part !== undefined).join(":");
const showPath = (path) => path.map(({ kind, index }) => PATH_SIGNS[kind] ?? `${index};`).join("");
const show = ({ location: { steps, typePath }, annotation }) =>
  [...steps.map(showStep), ...(typePath ? [`/${showPath(typePath)}`] : []), annotation.name].join(" ");
const marksIn = (...lines) => read(lines).map(show);

const named = (name, rest) => ({ kind: "class", name, arguments: [], ...rest });
const VOID = { kind: "primitive", name: "void" };

test("reads a field, with the position of its mark", () => {
  assert.deepEqual(read(["class a/b/Shelf$Slot", "label", " La/Text;", " L0a/Text;"]), [
    {
      location: {
        packageName: "a.b",
        className: "Shelf$Slot",
        steps: [{ kind: "field", name: "label" }],
        typePath: [],
      },
      annotation: { name: "nullable", members: new Map() },
      origin: { path: "A.eea", line: 4, column: 3, sourceLine: " L0a/Text;" },
    },
  ]);
});

test("reads type parameters, bounds and supertypes", () => {
  assert.deepEqual(
    marksIn(
      "class A",
      " <K:La/B;V::La/I;>",
      " <1K:La/B;V::L0a/I;>",
      "super a/Map",
      " <TK;TV;>",
      " <TK;T0V;>",
    ),
    ["typeParameter:0 nonNull", "bound:1:1 / nullable", "supertype:a.Map /1; nullable"],
  );
});

test("reads arrays, wildcards and thrown types", () => {
  assert.deepEqual(marksIn("class A", "m", " (I[[I)La/M<*+TT;>;^TE;", " (I[0[1I)La/M<*1+0T1T;>;^T1E;"), [
    "method:m parameter:1 / nullable",
    "method:m parameter:1 /[ nonNull",
    "method:m return /0; nonNull",
    "method:m return /1; nullable",
    "method:m return /1;* nonNull",
    "method:m throws:0 / nonNull",
  ]);
});

test("marks the innermost class of an inner type", () => {
  assert.deepEqual(marksIn("class A", "f", " La/O<TT;>.I<TU;>;", " L1a/O<T0T;>.I<T0U;>;"), [
    "field:f /. nonNull",
    "field:f /0; nullable",
    "field:f /.0; nullable",
  ]);
  const lines = ["class A", "f", " La/O$S$I;", " L1a/O$S$I;"];
  assert.deepEqual(read(lines, (name) => ({ isInner: name === "a.O.S.I" })).map(show), [
    "field:f /. nonNull",
  ]);
});

test("erases type variables through the bounds that the file has", () => {
  const signature = (mark) => ` <U:TK;V::La/I<TV;>;W:TW;>(T${mark}U;[TV;TT;TW;La/O<TT;>.I;)V`;
  const [{ location }] = read(["class A", " <K:La/B;V:La/Hidden;>", "<init>", signature(""), signature("1")]);
  assert.deepEqual(location.steps, [
    { kind: "method", name: "<init>", parameters: ["a.B", "a.I[]", "T", "W", "a.O$I"], result: "void" },
    { kind: "parameter", index: 0, outOf: 5 },
  ]);
});

test("passes over comments, blank lines and members without marks", () => {
  const lines = [
    "\uFEFFclass A # why\r",
    "\r",
    "# note",
    "size",
    " ()I",
    "superb",
    " TT; old",
    " T1T;\tnew",
    "",
  ];
  assert.deepEqual(marksIn(...lines), ["field:superb / nonNull"]);
});

for (const [what, lines, message, line, column] of [
  ["an empty file", [""], /expected a header/, 1, 1],
  ["a missing header", ["f", " I"], /expected a header/, 1, 1],
  ["a second class", ["class A", "class B"], /only one class/, 2, 7],
  ["a member without a signature", ["class A", "f"], /no signature/, 2, 1],
  ["a signature that is not indented", ["class A", "m", " ()V", "()V"], /not the name/, 4, 1],
  ["a third signature", ["class A", "f", " I", " I", " I"], /more than two/, 5, 2],
  ["a signature that is cut short", ["class A", "m", " (La/B"], /expected ";"/, 3, 7],
  ["a marked primitive", ["class A", "m", " (I)V", " (I1)V"], /int cannot be marked/, 4, 4],
  ["a mark in the original", ["class A", "f", " L1a/B;"], /original signature has a mark/, 3, 3],
  ["a changed signature", ["class A", "f", " La/B;", " L1a/C;"], /more than its marks/, 4, 6],
  ["a shortened signature", ["class A", "m", " ()V^TE;", " ()V"], /more than its marks/, 4, 5],
  ["endless nesting", ["class A", "f", ` ${"[".repeat(50_000)}I`], /nest more than/, 3, 304],
]) {
  test(`reports ${what}`, () => {
    assert.throws(
      () => read(lines),
      (error) => {
        assert.equal(error.name, "InputError");
        assert.match(error.message, message);
        assert.deepEqual(
          [error.position.path, error.position.line, error.position.column],
          ["A.eea", line, column],
        );
        return true;
      },
    );
  });
}

test("writes the marked members, by name and then by signature", () => {
  const method = (name, type) => ({
    name,
    typeParameters: [],
    parameters: [named(type, { nullness: "nullable" })],
    result: VOID,
    throws: [named("a.Failure")],
  });
  const text = writeEea({
    binaryName: "a.Shelf$Slot",
    typeParameters: [{ name: "T", interfaceBounds: [] }],
    supertypes: [
      named("a.Plain"),
      named("a.List", { arguments: [{ kind: "variable", name: "T", nullness: "nonNull" }] }),
    ],
    members: [
      method("put", "a.Z"),
      method("put", "a.B"),
      { name: "plain", type: named("a.B") },
      { name: "Z", type: named("a.O$I", { outer: named("a.O"), nullness: "nonNull" }) },
      method("<init>", "a.B"),
    ],
  });
  assert.equal(
    text,
    `class a/Shelf$Slot
 <T:Ljava/lang/Object;>
super a/List
 <TT;>
 <T1T;>
<init>
 (La/B;)V
 (L0a/B;)V
Z
 La/O$I;
 L1a/O$I;
put
 (La/B;)V
 (L0a/B;)V
put
 (La/Z;)V
 (L0a/Z;)V
`,
  );
});

test("reading what was written gives the marks back", () => {
  const nullness = fc.constantFrom(undefined, undefined, "nonNull", "nullable");
  const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 2 });
  const node = (kind, parts) => fc.record({ kind: fc.constant(kind), nullness, ...parts });
  const name = fc.constantFrom("T", "L", "V1");
  const { type, reference, generic } = fc.letrec((tie) => ({
    type: fc.oneof(fc.constant({ kind: "primitive", name: "long" }), tie("reference")),
    reference: fc.oneof(
      { maxDepth: 3 },
      node("variable", { name }),
      node("array", { component: tie("type") }),
      tie("generic"),
      node("class", { name: fc.constant("a.G$In"), arguments: few(tie("argument")), outer: tie("generic") }),
    ),
    generic: node("class", { name: fc.constant("a.G"), arguments: few(tie("argument"), 1) }),
    argument: fc.oneof(
      tie("reference"),
      node("wildcard", { bound: fc.option(tie("reference"), { nil: undefined }), isSuper: fc.boolean() }),
    ),
  }));
  const typeParameters = few(
    fc.record({
      name,
      nullness,
      classBound: fc.option(
        reference.filter(({ kind }) => kind !== "array"),
        { nil: undefined },
      ),
      interfaceBounds: few(generic),
    }),
  );
  const member = fc.oneof(
    fc.record({ name, type }),
    fc.record({ name, typeParameters, parameters: few(type), result: type }),
  );
  const classes = fc.record({
    binaryName: fc.constant("a.A"),
    typeParameters,
    supertypes: few(generic),
    members: few(member),
  });

  fc.assert(
    fc.property(classes, (given) => {
      const text = writeEea(given);
      const expected = expectedMarks(given);
      assert.equal(text === undefined, expected.length === 0);
      if (text) assert.deepEqual(marksIn(text).sort(), expected.sort());
    }),
    { seed: 5, numRuns: 500 },
  );
});

function expectedMarks({ typeParameters, supertypes, members }) {
  const marks = [];
  const note = (place, { nullness }) => nullness && marks.push(`${place} ${nullness}`);
  const inArguments = (place, type) => type.arguments?.forEach((each, i) => inType(`${place}${i};`, each));
  const inType = (place, type) => {
    const own = type.outer ? `${place}.` : place;
    note(own, type);
    inArguments(own, type);
    if (type.outer) inArguments(place, type.outer);
    if (type.component) inType(`${place}[`, type.component);
    if (type.bound) inType(`${place}*`, type.bound);
  };
  const inParameters = (owner, parameters) =>
    parameters.forEach((parameter, i) => {
      note(`${owner}typeParameter:${i}`, parameter);
      [parameter.classBound, ...parameter.interfaceBounds].forEach(
        (bound, j) => bound && inType(`${owner}bound:${i}:${j} /`, bound),
      );
    });

  inParameters("", typeParameters);
  for (const type of supertypes) inArguments(`supertype:${type.name} /`, type);
  for (const { name, type, ...method } of members) {
    if (type) {
      inType(`field:${name} /`, type);
      continue;
    }
    inParameters(`method:${name} `, method.typeParameters);
    method.parameters.forEach((each, i) => inType(`method:${name} parameter:${i} /`, each));
    inType(`method:${name} return /`, method.result);
  }
  return marks;
}
