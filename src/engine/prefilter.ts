import { roughText } from "../files/encoding.js";
import { simpleName } from "../model/names.js";
import type { Transform } from "../model/transform.js";

/** What Java allows between two tokens. */
const GAP = String.raw`(?:\s|//[^\r\n]*[\r\n]|/\*(?:[^*]|\*(?!/))*\*/)*`;

/** Rules out files that no transform can match, by their bytes and without a parse. */
export class Prefilter {
  /** Absent if some transform wants every file. */
  private readonly words: readonly string[] | undefined;
  private readonly inJava: RegExp;
  private readonly inKotlin: RegExp;

  constructor(transforms: readonly Transform[]) {
    const names =
      transforms.every(({ onlyFilesWith }) => onlyFilesWith) &&
      transforms.flatMap(({ onlyFilesWith }) => onlyFilesWith ?? []);
    // Beyond ASCII, a name's bytes depend on the encoding.
    this.words =
      names && names.every((name) => /^[\w.]+$/.test(name)) ? [...new Set(names.map(simpleName))] : undefined;
    const word = `(?:${this.words?.join("|") || "(?!)"})\\b`;
    // After an `@` and any qualifier; or with a Unicode escape in the name, or for the `@` itself.
    this.inJava = new RegExp(String.raw`@${GAP}(?:\w+${GAP}\.${GAP})*${word}|@[\w.]*\\u|\\u+0040`);
    // Brackets and import aliases leave Kotlin no fixed form, so there the word alone counts.
    this.inKotlin = new RegExp(`\\b${word}`);
  }

  get isSelective(): boolean {
    return this.words !== undefined;
  }

  /** `aliases` gives the names of the project's type aliases, any of which could stand for an annotation. */
  admits(bytes: Buffer, isKotlin: boolean, aliases: () => ReadonlySet<string>): "yes" | "by alias" | "no" {
    if (!this.words) return "yes";
    if (this.words.length === 0) return "no";
    const text = roughText(bytes);
    if ((isKotlin ? this.inKotlin : this.inJava).test(text)) return "yes";
    if (!isKotlin || !text.includes("@")) return "no";
    const known = aliases();
    const mentions = text.match(/(?:@|\bimport )(?:\w+:)?(?:\[[^\]]{0,500}|[\w.]+)/g) ?? [];
    const isAliased =
      known.size > 0 && mentions.some((mention) => mention.split(/\W+/).some((name) => known.has(name)));
    return isAliased ? "by alias" : "no";
  }
}
