export interface Position {
  readonly path?: string;
  /** From 1, like `column`. */
  readonly line?: number;
  readonly column?: number;
  readonly sourceLine?: string;
}

/** A fault in what the user gave us. It is shown as a diagnostic, never as a stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    message: string,
    readonly position: Position = {},
    readonly details: readonly string[] = [],
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function usageError(message: string): InputError {
  return new InputError(message, {}, ["autoannotate --help lists the commands and options."]);
}
