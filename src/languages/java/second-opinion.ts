import { messageOf } from "../../model/errors.js";

/** What java-parser, which shares no code with our parser, has against a text; nothing if it accepts it. */
export async function javaParserObjection(text: string): Promise<string | undefined> {
  const { parse } = await import("java-parser");
  try {
    parse(text);
    return undefined;
  } catch (error) {
    const [, line, column] = /line: (\d+), column: (\d+)/.exec(messageOf(error)) ?? [];
    return line ? `a syntax error at line ${line}, column ${column}` : "a syntax error";
  }
}
