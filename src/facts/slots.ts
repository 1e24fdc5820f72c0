import { Attachment } from "../model/attachment.js";
import { capitalized } from "../model/names.js";
import type { Source } from "../resolve/symbols/class-symbol.js";
import type { DeclarationSyntax, FileSyntax } from "../syntax/nodes.js";

/** A field, a parameter or a result, as plain data. A Kotlin constructor's property and its parameter are one. */
export interface Slot {
  readonly path: string;
  /** Of its name, in the text before the run. */
  readonly offset: number;
}

export function slotOf({ scope, declaration }: Source): Slot {
  return { path: scope.path, offset: declaration.nameStart };
}

export function idOf({ path, offset }: Slot): string {
  return `${offset} ${path}`;
}

/** For a reason: `Item.note`, `the parameter note of setNote()`, `the result of find()`. */
export function describeSlot({ kind, name, parent }: DeclarationSyntax): string {
  if (kind === "method") return `the result of ${name}()`;
  if (kind === "parameter") return `the parameter ${name} of ${parent?.name}()`;
  return parent?.name ? `${parent.name}.${name}` : name;
}

/** The names by which code can give a value to a declaration, be it through what Lombok or Kotlin generates. */
export function namesThatReach(
  { kind, name, parent, flavor, modifiers }: DeclarationSyntax,
  usesLombok: boolean,
): string[] {
  if (kind === "method") return [];
  if (kind === "parameter") {
    const method = parent?.name ?? "";
    const property = /^set\p{Lu}/u.test(method)
      ? [method.charAt(3).toLowerCase() + method.slice(4), `is${method.slice(3)}`]
      : [];
    return [method, ...property, ...(usesLombok && parent?.site.annotations.length ? [name] : [])];
  }
  const stem = capitalized(name.replace(/^is(?=[^a-z])/, ""));
  const isConstructed = usesLombok || flavor === "recordComponent" || flavor === "primary";
  const hasSetter = usesLombok || modifiers.includes("var");
  return [
    name,
    ...(hasSetter ? [`set${stem}`, `set${capitalized(name)}`, `with${stem}`] : []),
    ...(isConstructed ? [parent?.name ?? ""] : []),
  ];
}

/** Tells a declaration in any parse of its file, whatever annotations it has. */
export type DeclarationKey = number | string;

const keysByFile = new Attachment<FileSyntax, readonly (DeclarationKey | undefined)[]>();

/** By `index`. What lies outside all code is counted, since every parse has it, and the rest is named. */
export function keysOf(file: FileSyntax): readonly (DeclarationKey | undefined)[] {
  const known = keysByFile.get(file);
  if (known) return known;
  const keys = new Array<DeclarationKey | undefined>(file.declarations.length);
  let counted = 0;
  const count = (declaration: DeclarationSyntax) => {
    keys[declaration.index] = counted++;
    for (const it of declaration.typeParameters) count(it);
    for (const it of declaration.parameters) count(it);
    for (const it of declaration.members) count(it);
  };
  const namesakes = new Map<string, number>();
  for (const declaration of file.declarations) {
    const { kind, name, parent, index } = declaration;
    if (keys[index] !== undefined) continue;
    // A parse that skips code lacks the local variables, and the classes in their initialisers then have another parent.
    if (kind === "local") keys[index] = parent && keys[parent.index];
    else if (!parent) count(declaration);
    else {
      const key = `${keys[parent.index]}/${kind} ${name}`;
      const earlier = namesakes.get(key) ?? 0;
      namesakes.set(key, earlier + 1);
      keys[index] = `${key} ${earlier}`;
    }
  }
  keysByFile.set(file, keys);
  return keys;
}

const declarationsByFile = new Attachment<
  FileSyntax,
  ReadonlyMap<DeclarationKey | undefined, DeclarationSyntax>
>();

/** The same declaration in another parse of its file. */
export function counterpartOf(
  { index }: DeclarationSyntax,
  from: FileSyntax,
  to: FileSyntax,
): DeclarationSyntax | undefined {
  let byKey = declarationsByFile.get(to);
  if (!byKey) {
    const keys = keysOf(to);
    byKey = new Map(
      to.declarations.flatMap((it) => (it.kind === "local" ? [] : [[keys[it.index], it] as const])),
    );
    declarationsByFile.set(to, byKey);
  }
  return byKey.get(keysOf(from)[index]);
}
