import {
  parseAnnotation,
  type Annotation,
  type AnnotationSpec,
  type SourceFile,
  type Value,
} from "../../src/api/authoring.js";
import { simpleName } from "../simple-name.js";
import { OldMembers, type NestedReplacer } from "./old-members.js";
import { listOf, type Replacement } from "./options.js";
import { Patterns } from "./patterns.js";
import { fill, isPlaceholder, namesFit, placeholdersIn } from "./template.js";

const PACKAGE = /\.\*\*?$/;

export interface Replaced {
  /** Empty if the annotation just goes. */
  readonly specs: readonly AnnotationSpec[];
  /** The notes about members that the rule drops. */
  readonly losses: readonly string[];
  /** False if the rule itself is wrong, and so would be wherever it applies. */
  readonly mayStay: boolean;
}

/** Completes "the annotation stays, because …". */
export interface Obstacle {
  readonly obstacle: string;
}

/** One entry of a rule's `replace`. */
export class Replacer {
  readonly patterns: Patterns;
  /** Empty if a package is replaced. */
  private readonly templates: readonly AnnotationSpec[];
  private readonly isTemplate: boolean;

  constructor(private readonly given: Replacement) {
    this.patterns = new Patterns(listOf(given.from));
    this.templates = listOf(given.with).flatMap((text) => (isPackage(text) ? [] : parseAnnotation(text)));
    this.isTemplate = this.templates.length > 1 || this.templates.some((it) => placeholdersIn(it).length > 0);
  }

  /** The annotations that it replaces whatever their members are. */
  get replacedNames(): readonly string[] {
    const { literals = [], wanted } = this.patterns;
    if (wanted.some(({ hasConditions }) => hasConditions)) return [];
    return literals.filter((name) => name.includes(".") && this.templates.every((it) => it.name !== name));
  }

  replace(old: Annotation, file: SourceFile, replaceNested: NestedReplacer): Replaced | Obstacle {
    const { members: policy = this.isTemplate ? {} : "keep", values = {} } = this.given;
    const members = new OldMembers(old, file, values, replaceNested);
    const templates =
      this.templates.length > 0 ? this.templates : [{ name: this.movedName(old), members: new Map() }];
    const [first, ...others] = templates.flatMap((template, i) =>
      fill(file, template, members.filler, i === 0),
    );

    const mapping = new Map(typeof policy === "object" ? Object.entries(policy) : []);
    const keepsRest = policy === "keep" || (policy !== "drop" && !this.isTemplate);
    const kept = new Map<string, Value>();
    const losses = [...members.losses];
    for (const path of members.unused()) {
      const fate = mapping.get(path);
      const value = old.members.get(path);
      if (value && (typeof fate === "string" || (fate === undefined && keepsRest)))
        kept.set(fate ?? path, value);
      else if (fate === null || policy === "drop" || members.isDefault(path)) continue;
      else if (typeof fate === "object")
        losses.push(`${path} of @${simpleName(old.name)} is dropped, because ${fate.drop}`);
      else return { obstacle: members.whyUnused(path) };
    }
    if (!first)
      return kept.size > 0
        ? { obstacle: "none of the placeholders in `with` has a value here" }
        : { specs: [], losses, mayStay: true };
    const renames = new Map(
      [...mapping.values()].flatMap((it) => (typeof it === "string" ? [[it, ANY] as const] : [])),
    );
    const isSound = [...templates, { name: first.name, members: renames }].every((it) => namesFit(file, it));
    return {
      // Members that the rule states outrank those carried over.
      specs: [{ name: first.name, members: new Map([...kept, ...first.members]) }, ...others],
      losses,
      mayStay:
        this.templates.length === 0 ||
        (isSound && templates.every(({ name }) => isPlaceholder(name) || file.definitionOf(name))),
    };
  }

  /** What the wildcard of `from` stands for follows the new package. */
  private movedName({ name }: Annotation): string {
    const from = this.patterns.wanted.find((glob) => glob.matches(name))?.text ?? "";
    return listOf(this.given.with).join().replace(PACKAGE, "") + name.slice(from.replace(PACKAGE, "").length);
  }
}

const ANY = { kind: "boolean", value: true } as const;

/** Whether a text is a package with a wildcard, such as `javax.persistence.*`. */
export function isPackage(text: string): boolean {
  return /^[\p{L}\d_$]+(?:\.[\p{L}\d_$]+)*\.\*\*?$/u.test(text);
}
