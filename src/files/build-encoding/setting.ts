/** One place where a build names the encoding of Java sources. */
export interface EncodingSetting {
  /** As written. Nothing if it is computed in a way that we do not follow. */
  readonly name: string | undefined;
  /** The build file. */
  readonly path: string;
  /** `maybe` where that depends on a profile, a condition or the like; `no` where it is for other sources. */
  readonly applies: "yes" | "maybe" | "no";
}
