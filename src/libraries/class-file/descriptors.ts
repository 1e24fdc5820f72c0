export interface DescribedType {
  /** A primitive, `void`, or a binary name with dots: `java.util.Map$Entry`. */
  readonly element: string;
  readonly dimensions: number;
}

export interface MethodDescriptor {
  readonly parameters: readonly DescribedType[];
  readonly returnType: DescribedType;
}

/** Erased binary names as Java writes them: `int`, `java.util.Map$Entry[]`. */
export interface MethodNames {
  readonly parameters: readonly string[];
  readonly result: string;
}

const KEYWORDS: Readonly<Record<string, string>> = {
  B: "byte",
  C: "char",
  D: "double",
  F: "float",
  I: "int",
  J: "long",
  S: "short",
  V: "void",
  Z: "boolean",
};

const LETTERS = new Map(Object.entries(KEYWORDS).map(([letter, keyword]) => [keyword, letter]));

const FIELD_TYPE = String.raw`\[{0,255}(?:[BCDFIJSZ]|L[^;.[]+;)`;
const FIELD_TYPES = new RegExp(FIELD_TYPE, "g");
const RETURN_DESCRIPTOR = new RegExp(`^(?:V|${FIELD_TYPE})$`);
const METHOD_DESCRIPTOR = new RegExp(String.raw`^\(((?:${FIELD_TYPE})*)\)(V|${FIELD_TYPE})$`);

/** Parses a field descriptor, or `V`. Undefined if it is malformed. */
export function parseTypeDescriptor(descriptor: string): DescribedType | undefined {
  return RETURN_DESCRIPTOR.test(descriptor) ? describedType(descriptor) : undefined;
}

export function parseMethodDescriptor(descriptor: string): MethodDescriptor | undefined {
  const [, parameters, returnType] = METHOD_DESCRIPTOR.exec(descriptor) ?? [];
  if (parameters === undefined || returnType === undefined) return undefined;
  return {
    parameters: (parameters.match(FIELD_TYPES) ?? []).map(describedType),
    returnType: describedType(returnType),
  };
}

export function isMethodDescriptor(descriptor: string): boolean {
  return METHOD_DESCRIPTOR.test(descriptor);
}

/** `[Ljava/util/Map$Entry;` as `java.util.Map$Entry[]`. Undefined if it is malformed. */
export function nameOfDescriptor(descriptor: string): string | undefined {
  const type = parseTypeDescriptor(descriptor);
  return type && nameOf(type);
}

export function namesOfMethodDescriptor(descriptor: string): MethodNames | undefined {
  const method = parseMethodDescriptor(descriptor);
  return method && { parameters: method.parameters.map(nameOf), result: nameOf(method.returnType) };
}

export function descriptorOfName(name: string): string {
  const element = name.replaceAll("[]", "");
  const dimensions = (name.length - element.length) / 2;
  return "[".repeat(dimensions) + (LETTERS.get(element) ?? `L${element.replaceAll(".", "/")};`);
}

export function methodDescriptorOfNames({ parameters, result }: MethodNames): string {
  return `(${parameters.map(descriptorOfName).join("")})${descriptorOfName(result)}`;
}

function nameOf({ element, dimensions }: DescribedType): string {
  return element + "[]".repeat(dimensions);
}

function describedType(descriptor: string): DescribedType {
  const dimensions = descriptor.lastIndexOf("[") + 1;
  const element = descriptor.slice(dimensions);
  return { element: KEYWORDS[element] ?? element.slice(1, -1).replaceAll("/", "."), dimensions };
}
