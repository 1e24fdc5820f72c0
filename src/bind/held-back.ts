import type { Level } from "../model/declarations.js";
import { InputError } from "../model/errors.js";

/** A sound request that cannot take effect at one place. That place is reported and left alone; the run goes on. */
export class HeldBack extends InputError {
  constructor(
    message: string,
    readonly level: Level = "warning",
  ) {
    super(message);
  }
}
