export interface DescribedType {
  /** A primitive, `void`, or a binary name with dots: `java.util.Map$Entry`. */
  readonly element: string;
  readonly dimensions: number;
}

export interface MethodDescriptor {
  readonly parameters: readonly DescribedType[];
  readonly returnType: DescribedType;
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

function describedType(descriptor: string): DescribedType {
  const dimensions = descriptor.lastIndexOf("[") + 1;
  const element = descriptor.slice(dimensions);
  return { element: KEYWORDS[element] ?? element.slice(1, -1).replaceAll("/", "."), dimensions };
}
