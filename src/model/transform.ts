import type { Annotation, SourceFile } from "./declarations.js";

export interface Transform {
  /** Shown with each change and finding. */
  readonly name: string;
  /**
   * Qualified annotation names. If given, a file that has none of them is not parsed, which is most of
   * what makes a run fast.
   */
  readonly onlyFilesWith?: readonly string[];
  /**
   * Qualified names of annotations that it replaces everywhere. Code and doc comments that still refer to one get a
   * warning, also in files that have none of `onlyFilesWith`.
   */
  readonly replaces?: readonly string[];
  /** @internal What a migration should leave no use of. */
  readonly retires?: Retired;
  /** @internal It looks into the code of methods by other means than `file.locals`. */
  readonly readsCode?: boolean;
  /**
   * @internal It asks for `nullability` across the project, which threads had better work out together. It gets each Java
   * file that has an answer, whatever `onlyFilesWith` says.
   */
  readonly infersNullness?: boolean;
  /** @internal See `SourceFile.isNonNullPresumed`. */
  readonly presumesNonNull?: boolean;
  /** Runs again on the result until it asks for nothing more, so it must not ask twice for the same. */
  run(file: SourceFile): void;
}

/** @internal */
export interface Retired {
  /** Each retired name starts with one of these. */
  readonly prefixes: readonly string[];
  /** `annotation` is the use, if it is one. */
  has(name: string, annotation?: Annotation): boolean;
  /** Whether the run is about a file that has this name, be that use retired or not. */
  concerns(name: string): boolean;
  /** For the end of a run that it concerns. */
  readonly advice?: string;
}

/** Gives a transform its type. */
export function defineTransform(transform: Transform): Transform {
  return transform;
}
