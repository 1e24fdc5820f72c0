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

export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** By convention, a name whose last part starts with a capital is that of a type. */
export function looksLikeType(name: string): boolean {
  return /(?:^|\.)\p{Lu}[^.]*$/u.test(name);
}
