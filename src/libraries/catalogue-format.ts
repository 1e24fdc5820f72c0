import type { AnnotationDefinition, TypeInfo } from "../model/definitions.js";

/**
 * A line of the catalogue is a package name, a tab and a JSON array of these. In `supertypes`, a name
 * that starts with a dot is in the same package.
 */
type Row = [nameInPackage: string, kind: string, supertypes?: string[], details?: Details];

interface Details {
  readonly binaryName?: string;
  readonly isInner?: boolean;
  readonly isHidden?: boolean;
  readonly enumConstants?: readonly string[];
  readonly definition?: AnnotationDefinition;
}

const KINDS: Readonly<Record<string, TypeInfo["kind"]>> = {
  c: "class",
  i: "interface",
  e: "enum",
  r: "record",
  a: "annotation",
};

/** Every annotation type has it, so it is not written down. */
const ANNOTATION = "java.lang.annotation.Annotation";

export function encodePackage(packageName: string, types: readonly TypeInfo[]): string {
  return JSON.stringify(types.map((type) => toRow(packageName, type)));
}

export function decodePackage(packageName: string, text: string): Map<string, TypeInfo> {
  const rows = JSON.parse(text) as Row[];
  return new Map(rows.map((row) => [row[0], fromRow(packageName, row)]));
}

function toRow(packageName: string, { name, binaryName, kind, supertypes, ...rest }: TypeInfo): Row {
  const nameInPackage = name.slice(packageName.length + 1);
  const details = binaryName === usualBinaryName(packageName, nameInPackage) ? rest : { binaryName, ...rest };
  const shortened = (kind === "annotation" ? [] : supertypes).map((supertype) =>
    supertype.startsWith(`${packageName}.`) ? supertype.slice(packageName.length) : supertype,
  );
  const letter = kind.charAt(0);
  if (Object.keys(details).length > 0) return [nameInPackage, letter, shortened, details];
  return shortened.length > 0 ? [nameInPackage, letter, shortened] : [nameInPackage, letter];
}

function fromRow(packageName: string, [nameInPackage, letter, shortened = [], details]: Row): TypeInfo {
  const kind = KINDS[letter] ?? "class";
  const supertypes = shortened.map((name) => (name.startsWith(".") ? packageName + name : name));
  return {
    name: `${packageName}.${nameInPackage}`,
    binaryName: usualBinaryName(packageName, nameInPackage),
    kind,
    supertypes: kind === "annotation" ? [ANNOTATION] : supertypes,
    ...details,
  };
}

function usualBinaryName(packageName: string, nameInPackage: string): string {
  return `${packageName}.${nameInPackage.replaceAll(".", "$")}`;
}
