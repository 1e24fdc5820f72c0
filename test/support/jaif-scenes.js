import fc from "fast-check";

export const spec = (name, members = {}) => ({ name, members: new Map(Object.entries(members)) });
export const RUN = { kind: "method", name: "run", parameters: [], result: "void" };

/** Random scenes with every location and value that an annotation file can hold. */
export function scenes() {
  const one = fc.constantFrom;
  const record = (model) => fc.record(model, { noNullPrototype: true });
  const of = (kind, model = {}) => record({ kind: one(...kind.split(" ")), ...model });
  const index = fc.nat(11);
  const name = one("a", "type", "field", "é$1");
  const type = one("int", "long[][]", "java.lang.String", "java.lang.Thread[]");

  const elements = {
    string: of("string", {
      value: fc.string({ unit: fc.oneof(one(...'\\"u/\n\0'), fc.string({ unit: "binary", maxLength: 1 })) }),
    }),
    letter: of("char", { value: one(..."a'\"\\\r\x7fé") }),
    count: of("int", { value: fc.integer() }),
    size: of("long", { value: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n) }),
    ratio: of("double", { value: fc.double({ min: 0.001, noNaN: true, noDefaultInfinity: true }) }),
    weight: of("float", { value: one(0, -0.25, 1.5e20) }),
    flag: of("boolean", { value: fc.boolean() }),
    token: of("class", { type }),
    value: of("field", { owner: one("java.lang.Thread.State"), name: one("NEW", "value") }),
    inner: of("annotation", {
      annotation: one(spec("z.Outer.Inner"), spec("z.Outer.Inner", { n: { kind: "byte", value: -1 } })),
    }),
  };
  const values = Object.entries(elements).map(([member, element]) => {
    const list = fc
      .array(element, { maxLength: 3 })
      .map((all) => (all.length === 1 ? all[0] : { kind: "array", elements: all }));
    return fc.tuple(one(member), list);
  });
  const members = fc.array(fc.oneof(...values), { maxLength: 3 }).map((pairs) => new Map(pairs));
  const annotation = record({ name: one("p.A", "q.A", "Bare"), members });

  const typePath = fc.array(fc.oneof(of("array nested wildcardBound"), of("typeArgument", { index })), {
    maxLength: 3,
  });
  const typed = (...steps) => record({ steps: fc.tuple(...steps), typePath });
  const declared = (...steps) => record({ steps: fc.tuple(...steps) });
  const variable = (step) => fc.oneof(typed(step), declared(step));
  const under = (step, ...inner) =>
    fc.tuple(step, fc.oneof(...inner)).map(([first, rest]) => ({ ...rest, steps: [first, ...rest.steps] }));
  const code = (kind) => fc.oneof(of(kind, { index: fc.nat(1) }), of(kind, { offset: index }));
  const path = fc.array(
    one({ tree: "Method", part: "parameter", index: -1 }, { tree: "Unary", part: "expression" }),
    { minLength: 1, maxLength: 2 },
  );
  const insertion = typed(
    fc.oneof(of("ast", { path }), of("ast", { path, castType: one("int[]", "Map<K, ? super V>") })),
  );
  const local = variable(
    fc.oneof(
      of("local", { name, index }),
      of("local", { range: record({ start: index, length: index, slot: index }) }),
    ),
  );
  const parameter = variable(of("parameter", { index }));
  const expression = fc.oneof(
    typed(code("typecast instanceof new reference")),
    typed(of("typecast", { index, part: one(1, 2) })),
    typed(code("call reference"), of("typeArgument", { index })),
  );
  const lambda = (...more) => {
    const inside = [parameter, insertion, expression, ...more];
    return under(code("lambda"), ...inside, under(code("lambda"), ...inside));
  };
  const generic = fc.oneof(
    declared(of("typeParameter", { index })),
    typed(of("bound", { index, bound: index })),
  );
  const method = fc.oneof(
    one(RUN),
    of("method", {
      name: one("get", "<init>"),
      parameters: fc.array(type, { maxLength: 2 }),
      result: one("void"),
    }),
  );
  const inMethod = under(
    method,
    declared(),
    generic,
    typed(of("return receiver")),
    parameter,
    local,
    expression,
    insertion,
    lambda(local),
  );
  const place = fc.oneof(
    fc.oneof(declared(), generic, typed(of("extends")), typed(of("implements", { index })), insertion),
    under(of("field", { name }), declared(), typed(), expression, insertion, lambda()),
    under(of("staticinit instanceinit", { index }), local, expression, lambda(local)),
    { arbitrary: inMethod, weight: 3 },
  );
  const location = fc
    .tuple(one("", "p.q"), one("C", "C$1"), place)
    .map(([packageName, className, rest]) => ({ packageName, className, ...rest }));
  return fc.array(record({ location, annotation }), { maxLength: 60, size: "max" });
}
