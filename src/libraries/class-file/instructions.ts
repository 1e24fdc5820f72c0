import { ByteReader } from "./byte-reader.js";
import type { ClassFile, Code } from "./class-file.js";
import type { ConstantPool } from "./constant-pool.js";
import { nameOfDescriptor } from "./descriptors.js";

export interface Instruction {
  /** Into the bytecode. */
  readonly offset: number;
  readonly line: number | undefined;
  readonly kind: "new" | "newarray" | "checkcast" | "instanceof" | "invoke" | "invokedynamic";
  /** A method's name, or a type as in `java.util.Map$Entry[]`. For `newarray` it is the whole array type. */
  readonly name: string;
}

export const Opcode = {
  IINC: 0x84,
  IFEQ: 0x99,
  GOTO: 0xa7,
  TABLESWITCH: 0xaa,
  LOOKUPSWITCH: 0xab,
  GETSTATIC: 0xb2,
  INVOKEVIRTUAL: 0xb6,
  INVOKESPECIAL: 0xb7,
  INVOKESTATIC: 0xb8,
  INVOKEINTERFACE: 0xb9,
  INVOKEDYNAMIC: 0xba,
  NEW: 0xbb,
  NEWARRAY: 0xbc,
  ANEWARRAY: 0xbd,
  CHECKCAST: 0xc0,
  INSTANCEOF: 0xc1,
  WIDE: 0xc4,
  MULTIANEWARRAY: 0xc5,
  IFNULL: 0xc6,
  IFNONNULL: 0xc7,
} as const;

/** The bytes of operands by opcode, sixteen opcodes to a row (JVMS 6.5). A dash is a size that varies. */
const OPERAND_SIZES = [
  "0000000000000000",
  "1212211111000000",
  "0000000000000000",
  "0000001111100000",
  "0000000000000000",
  "0000000000000000",
  "0000000000000000",
  "0000000000000000",
  "0000200000000000",
  "0000000002222222",
  "2222222221--0000",
  "0022222224421200",
  "2200-32244",
].join("");

/** `newarray` numbers its element types from 4. */
const ARRAY_ELEMENTS = ["boolean", "char", "float", "double", "byte", "short", "int", "long"];

/** The instructions that expressions in the source map to, in order. */
export function instructionsOf(file: ClassFile, code: Code): Instruction[] {
  const lines = code.lineNumbers.toSorted((a, b) => a.start - b.start);
  const instructions: Instruction[] = [];
  let linesPassed = 0;
  for (const { offset, opcode, operands } of decode(file, code)) {
    const meaning = meaningOf(opcode, operands, file.constantPool);
    while ((lines[linesPassed]?.start ?? Infinity) <= offset) linesPassed++;
    if (meaning) instructions.push({ offset, line: lines[linesPassed - 1]?.line, ...meaning });
  }
  return instructions;
}

export function* decode(
  file: ClassFile,
  { bytecode, fileOffset }: Code,
): Generator<{ offset: number; opcode: number; operands: ByteReader }> {
  const wholeFile = new DataView(bytecode.buffer, bytecode.byteOffset - fileOffset);
  const reader = new ByteReader(wholeFile, file.path, fileOffset, fileOffset + bytecode.length);
  while (!reader.atEnd) {
    const offset = reader.offset - fileOffset;
    const opcode = reader.u1();
    yield { offset, opcode, operands: reader.section(operandSize(opcode, reader.at(reader.offset), offset)) };
  }
}

function operandSize(opcode: number, ahead: ByteReader, offset: number): number {
  const place = ahead.offset - 1;
  const size = OPERAND_SIZES[opcode] ?? ahead.fail(`the opcode ${opcode} is unknown`, place);
  if (size !== "-") return Number(size);
  if (opcode === Opcode.WIDE) {
    const widened = ahead.u1();
    if (widened === Opcode.IINC) return 5;
    return takesSlot(widened) ? 3 : ahead.fail(`the opcode ${widened} has no wide form`, place);
  }
  const padding = 3 - (offset % 4);
  ahead.skip(padding + 4); // and the default target
  if (opcode === Opcode.LOOKUPSWITCH) {
    const pairs = ahead.int();
    return pairs >= 0 ? padding + 8 + 8 * pairs : ahead.fail(`a switch has ${pairs} cases`, place);
  }
  const [low, high] = [ahead.int(), ahead.int()];
  if (high < low) ahead.fail(`a switch runs from ${low} down to ${high}`, place);
  return padding + 12 + 4 * (high - low + 1);
}

/** The loads, the stores and `ret`. */
function takesSlot(opcode: number): boolean {
  return (opcode >= 0x15 && opcode <= 0x19) || (opcode >= 0x36 && opcode <= 0x3a) || opcode === 0xa9;
}

function meaningOf(
  opcode: number,
  operands: ByteReader,
  pool: ConstantPool,
): Pick<Instruction, "kind" | "name"> | undefined {
  switch (opcode) {
    case Opcode.INVOKEVIRTUAL:
    case Opcode.INVOKESPECIAL:
    case Opcode.INVOKESTATIC:
    case Opcode.INVOKEINTERFACE:
      return { kind: "invoke", name: pool.member(operands).name };
    case Opcode.INVOKEDYNAMIC:
      return { kind: "invokedynamic", name: pool.dynamic(operands).name };
    case Opcode.NEW:
      return { kind: "new", name: typeName(operands, pool) };
    case Opcode.NEWARRAY:
      return { kind: "newarray", name: `${primitiveName(operands)}[]` };
    case Opcode.ANEWARRAY:
      return { kind: "newarray", name: `${typeName(operands, pool)}[]` };
    case Opcode.MULTIANEWARRAY:
      return { kind: "newarray", name: typeName(operands, pool) };
    case Opcode.CHECKCAST:
      return { kind: "checkcast", name: typeName(operands, pool) };
    case Opcode.INSTANCEOF:
      return { kind: "instanceof", name: typeName(operands, pool) };
    default:
      return undefined;
  }
}

function primitiveName(operands: ByteReader): string {
  const code = operands.u1();
  return ARRAY_ELEMENTS[code - 4] ?? operands.fail(`the array type ${code} is unknown`, operands.offset - 1);
}

function typeName(operands: ByteReader, pool: ConstantPool): string {
  const name = pool.className(operands);
  if (!name.startsWith("[")) return name;
  return (
    nameOfDescriptor(name.replaceAll(".", "/")) ??
    operands.fail(`${JSON.stringify(name)} is not an array type`, operands.offset - 2)
  );
}
