import type { ByteReader } from "./byte-reader.js";
import type { LocalRange, TypePathStep, TypeTarget } from "./class-file.js";

const SUPERCLASS_INDEX = 0xffff;

/** By target_type: JVMS tables 4.7.20-A and 4.7.20-B. */
const TARGET_READERS: Readonly<Record<number, (reader: ByteReader) => TypeTarget>> = {
  0x00: (r) => ({ kind: "classTypeParameter", index: r.u1() }),
  0x01: (r) => ({ kind: "methodTypeParameter", index: r.u1() }),
  0x10: (r) => supertypeTarget(r.u2()),
  0x11: (r) => ({ kind: "classTypeParameterBound", index: r.u1(), bound: r.u1() }),
  0x12: (r) => ({ kind: "methodTypeParameterBound", index: r.u1(), bound: r.u1() }),
  0x13: () => ({ kind: "field" }),
  0x14: () => ({ kind: "return" }),
  0x15: () => ({ kind: "receiver" }),
  0x16: (r) => ({ kind: "parameter", index: r.u1() }),
  0x17: (r) => ({ kind: "throws", index: r.u2() }),
  0x40: (r) => ({ kind: "localVariable", ranges: readRanges(r) }),
  0x41: (r) => ({ kind: "resourceVariable", ranges: readRanges(r) }),
  0x42: (r) => ({ kind: "catch", handlerIndex: r.u2() }),
  0x43: (r) => ({ kind: "instanceof", offset: r.u2() }),
  0x44: (r) => ({ kind: "new", offset: r.u2() }),
  0x45: (r) => ({ kind: "constructorReference", offset: r.u2() }),
  0x46: (r) => ({ kind: "methodReference", offset: r.u2() }),
  0x47: (r) => ({ kind: "cast", offset: r.u2(), index: r.u1() }),
  0x48: (r) => ({ kind: "constructorCallTypeArgument", offset: r.u2(), index: r.u1() }),
  0x49: (r) => ({ kind: "methodCallTypeArgument", offset: r.u2(), index: r.u1() }),
  0x4a: (r) => ({ kind: "constructorReferenceTypeArgument", offset: r.u2(), index: r.u1() }),
  0x4b: (r) => ({ kind: "methodReferenceTypeArgument", offset: r.u2(), index: r.u1() }),
};

const STEP_KINDS = ["array", "nested", "wildcardBound", "typeArgument"] as const;

export function readTypeTarget(reader: ByteReader): TypeTarget {
  const type = reader.u1();
  const read = TARGET_READERS[type];
  if (!read) reader.fail(`the type annotation target 0x${type.toString(16)} is unknown`, reader.offset - 1);
  return read(reader);
}

export function readTypePath(reader: ByteReader): TypePathStep[] {
  return reader.list(() => {
    const code = reader.u1();
    const kind = STEP_KINDS[code] ?? reader.fail(`the type path kind ${code} is unknown`, reader.offset - 1);
    const index = reader.u1();
    return kind === "typeArgument" ? { kind, index } : { kind };
  }, reader.u1());
}

function supertypeTarget(index: number): TypeTarget {
  return index === SUPERCLASS_INDEX ? { kind: "superclass" } : { kind: "interface", index };
}

function readRanges(reader: ByteReader): LocalRange[] {
  return reader.list(() => ({ start: reader.u2(), length: reader.u2(), slot: reader.u2() }));
}
