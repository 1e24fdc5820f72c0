import { roughText } from "../files/encoding.js";
import { MAX_NAME_PARTS, simpleName } from "../model/names.js";
import type { Transform } from "../model/transform.js";

/** An `@` and any qualifier. A group that repeats without bound would overflow the matcher's stack. */
const BEFORE_NAME = String.raw`@\s*(?:\w+\s*\.\s*){0,${MAX_NAME_PARTS}}`;

/** Rules out files that no transform can match, by their bytes and without a parse. */
export class Prefilter {
  /** Absent if some transform wants every file. */
  private readonly words: readonly string[] | undefined;
  private readonly afterAt: RegExp;
  private readonly anywhere: RegExp;
  /** A file that refers to a replaced annotation has its package, in an import if nowhere else, and its name. */
  private readonly replaced: readonly (readonly [packageName: string, word: RegExp])[];
  private readonly retired: readonly string[];

  constructor(transforms: readonly Transform[]) {
    const names =
      transforms.every(({ onlyFilesWith }) => onlyFilesWith) &&
      transforms.flatMap(({ onlyFilesWith }) => onlyFilesWith ?? []);
    // Beyond ASCII, a name's bytes depend on the encoding.
    this.words =
      names && names.every((name) => /^[\w.]+$/.test(name)) ? [...new Set(names.map(simpleName))] : undefined;
    const word = `(?:${this.words?.join("|") || "(?!)"})\\b`;
    // The word, or a comment that may stand before it; or a Unicode escape in the name, or for the `@` itself.
    this.afterAt = new RegExp(
      String.raw`${BEFORE_NAME}(?:${word}|((?:\w+\s*)?/[/*]))|@[\w.]*\\u|\\u+0040`,
      "g",
    );
    // Brackets and import aliases leave Kotlin no fixed form, so there the word alone counts.
    this.anywhere = new RegExp(`\\b${word}`);
    this.retired = transforms.flatMap(({ retires }) => retires?.prefixes ?? []);
    this.replaced = transforms
      .flatMap(({ replaces = [] }) => replaces)
      .map((name) => [
        name.replace(/\.?\p{Lu}.*/u, ""),
        new RegExp(`\\b${simpleName(name).replace(/\W/g, ".")}\\b`),
      ]);
  }

  get isSelective(): boolean {
    return this.words !== undefined;
  }

  /** `aliases` gives the names of the project's type aliases, any of which could stand for an annotation. */
  admits(bytes: Buffer, hasAliases: boolean, aliases: () => ReadonlySet<string>): "yes" | "by alias" | "no" {
    if (!this.words) return "yes";
    if (this.words.length + this.retired.length === 0) return "no";
    const text = roughText(bytes);
    if (this.retired.some((prefix) => text.includes(prefix))) return "yes";
    if (hasAliases ? this.anywhere.test(text) : this.hasAnnotation(text)) return "yes";
    if (this.replaced.some(([packageName, word]) => text.includes(packageName) && word.test(text)))
      return "yes";
    if (!hasAliases || !text.includes("@")) return "no";
    const known = aliases();
    const mentions = text.match(/(?:@|\bimport )(?:\w+:)?(?:\[[^\]]{0,500}|[\w.]+)/g) ?? [];
    const isAliased =
      known.size > 0 && mentions.some((mention) => mention.split(/\W+/).some((name) => known.has(name)));
    return isAliased ? "by alias" : "no";
  }

  private hasAnnotation(text: string): boolean {
    let hasWord: boolean | undefined;
    this.afterAt.lastIndex = 0;
    for (let found; (found = this.afterAt.exec(text));) {
      // Reading on through each comment could take quadratic time, so there the word anywhere is enough.
      if (!found[1] || (hasWord ??= this.anywhere.test(text))) return true;
    }
    return false;
  }
}
