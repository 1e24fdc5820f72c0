export type Paint = (text: string) => string;

export type Style = Readonly<Record<"bold" | "dim" | "red" | "green" | "yellow" | "cyan", Paint>>;

const plain: Paint = (text) => text;

export const PLAIN: Style = { bold: plain, dim: plain, red: plain, green: plain, yellow: plain, cyan: plain };

/** Colour follows the terminal, `NO_COLOR` and `FORCE_COLOR`. */
export async function styleFor(stream: { readonly isTTY?: boolean }): Promise<Style> {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isForced = FORCE_COLOR !== undefined && FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  const isWanted = FORCE_COLOR === undefined ? stream.isTTY && TERM !== "dumb" : isForced;
  return isWanted && !NO_COLOR ? new (await import("chalk")).Chalk({ level: 1 }) : PLAIN;
}

/** Source text can hold escape sequences, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]|[\u202A-\u202E\u2066-\u2069]/gu, "\uFFFD");
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
