import { Glob } from "../../../transforms/rules/patterns.js";
import type { BoundDeclaration } from "../../bind/declaration.js";
import { BoundType } from "../../bind/type-use.js";
import { qualifierOf, simpleName } from "../../model/names.js";
import type { AnnotationSpec } from "../../model/values.js";
import type { Spot } from "./locate.js";

export interface NoiseOptions {
  /** Globs of annotations or their packages. If there are any, only these are taken. */
  readonly only?: readonly string[];
  readonly except?: readonly string[];
  /** Leave out the qualifiers that the Checker Framework assumes anyway. */
  readonly omitsDefaults?: boolean;
  /** For globs of qualifiers, the types that they are relevant to. */
  readonly relevant?: readonly { readonly qualifier: string; readonly types: readonly string[] }[];
}

const CHECKER = "org.checkerframework.";

/** What each checker assumes of an unannotated type in a signature. */
const DEFAULT_QUALIFIERS = new Set(
  `checker.nullness.qual.NonNull checker.nullness.qual.UnknownKeyFor checker.initialization.qual.Initialized
  checker.index.qual.LowerBoundUnknown checker.index.qual.UpperBoundUnknown checker.index.qual.SameLenUnknown
  checker.index.qual.SearchIndexUnknown checker.index.qual.SubstringIndexUnknown checker.index.qual.LessThanUnknown
  checker.interning.qual.UnknownInterned checker.tainting.qual.Tainted checker.regex.qual.UnknownRegex
  checker.signature.qual.SignatureUnknown checker.signedness.qual.Signed checker.optional.qual.MaybePresent
  checker.nonempty.qual.UnknownNonEmpty checker.formatter.qual.UnknownFormat checker.units.qual.UnknownUnits
  checker.i18nformatter.qual.I18nUnknownFormat checker.i18n.qual.UnknownLocalized checker.fenum.qual.FenumUnqualified
  checker.i18n.qual.UnknownLocalizableKey checker.propkey.qual.UnknownPropertyKey checker.guieffect.qual.AlwaysSafe
  checker.compilermsgs.qual.UnknownCompilerMessageKey checker.lock.qual.LockPossiblyHeld
  checker.sqlquotes.qual.SqlQuotesUnknown common.value.qual.UnknownVal common.aliasing.qual.MaybeAliased
  common.reflection.qual.UnknownClass common.reflection.qual.UnknownMethod common.returnsreceiver.qual.UnknownThis`
    .split(/\s+/)
    .map((name) => CHECKER + name),
);

/** The same where their array of members is empty. */
const DEFAULT_WHEN_EMPTY = new Set(
  [
    "checker.calledmethods.qual.CalledMethods",
    "checker.lock.qual.GuardedBy",
    "common.initializedfields.qual.InitializedFields",
  ].map((name) => CHECKER + name),
);

/** Says which annotations would only clutter the diff. Each answer completes "because …". */
export class NoiseFilter {
  private readonly only: readonly Glob[];
  private readonly except: readonly Glob[];
  private readonly relevant: readonly { glob: Glob; types: readonly string[] }[];

  constructor(private readonly options: NoiseOptions) {
    const glob = (text: string) => new Glob(text.replace(/^@/, ""));
    this.only = (options.only ?? []).map(glob);
    this.except = (options.except ?? []).map(glob);
    this.relevant = (options.relevant ?? []).map(({ qualifier, types }) => ({
      glob: glob(qualifier),
      types,
    }));
  }

  byName({ name }: AnnotationSpec): string | undefined {
    if (this.only.length > 0 && !this.only.some((glob) => covers(glob, name)))
      return "--only does not name it";
    return this.except.some((glob) => covers(glob, name)) ? "--except names it" : undefined;
  }

  byPlace(annotation: AnnotationSpec, { place }: Spot): string | undefined {
    const type = place instanceof BoundType ? place : place.type;
    if (!type) return undefined;
    if (this.options.omitsDefaults && isDefault(annotation) && hasPlainDefault(type))
      return "it is the checker's default there";
    const types = this.relevant.filter(({ glob }) => covers(glob, annotation.name)).flatMap((it) => it.types);
    // A type variable may stand for a relevant type, and so may a type whose supertypes are not known.
    const mayBe = (name: string) =>
      type.kind === "variable" ||
      type.kind === "wildcard" ||
      (name.endsWith("[]") ? type.kind === "array" : type.isSubtypeOf(name) !== false);
    return types.length > 0 && !types.some(mayBe) ? `it is irrelevant to ${type.name}` : undefined;
  }
}

/** A glob may name the annotation, its simple name, or a package that it is in or below. */
function covers(glob: Glob, name: string): boolean {
  if (!glob.text.includes(".") && glob.matches(simpleName(name))) return true;
  for (let prefix = name; prefix; prefix = qualifierOf(prefix)) if (glob.matches(prefix)) return true;
  return false;
}

function isDefault({ name, members }: AnnotationSpec): boolean {
  const isEmpty = [...members.values()].every(
    (value) => value.kind === "array" && value.elements.length === 0,
  );
  return DEFAULT_QUALIFIERS.has(name) || (DEFAULT_WHEN_EMPTY.has(name) && isEmpty);
}

/**
 * Elsewhere the qualifier says something: locals default to the top, type variables to their bound, casts to their
 * operand's qualifier, and anything to what a `@DefaultQualifier` names.
 */
function hasPlainDefault(type: BoundType): boolean {
  const { kind, key, syntax, file } = type;
  const around = [...file.packageAnnotations];
  for (let at: BoundDeclaration | undefined = type.owner; at; at = at.parent)
    around.push(...at.writtenAnnotations);
  if (around.some((it) => it.is(`${CHECKER}framework.qual.DefaultQualifier`))) return false;
  if (key.startsWith("receiver")) return true;
  const isInferred = (syntax.kind === "local" && key === "type") || /^(?:TypeCast|InstanceOf|ast )/.test(key);
  return kind !== "variable" && kind !== "wildcard" && !isInferred && type.preparation.length === 0;
}
