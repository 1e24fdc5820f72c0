/** Of a qualified name. Resolving one takes a step for each of its prefixes. */
export const MAX_NAME_PARTS = 200;

export const PRIMITIVES: ReadonlySet<string> = new Set(
  "boolean byte short int long char float double".split(" "),
);

export function simpleName(qualified: string): string {
  return qualified.slice(qualified.lastIndexOf(".") + 1);
}

/** Everything before the last dot. */
export function qualifierOf(qualified: string): string {
  return qualified.slice(0, Math.max(0, qualified.lastIndexOf(".")));
}

export function qualify(qualifier: string, name: string): string {
  return qualifier ? `${qualifier}.${name}` : name;
}
