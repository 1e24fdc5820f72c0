/** A transform asked for something illegal or contradictory. The fault is in the rules, so nothing is written. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly rule: string,
    /** In the text that the transform saw. */
    readonly offset: number,
  ) {
    super(message);
  }
}
