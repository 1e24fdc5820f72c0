// The only ways for text from the sources into the script.
import { printable } from "../style.js";
import { unknown } from "./unknown.js";

function oneLine(text: string): string {
  return printable(text.replace(/[\t\n\r\u2028\u2029]/g, " "));
}

export function comment(text: string): string {
  return `-- ${oneLine(text)}\n`;
}

/** For people to read, so it may lose a character. Some servers take a backslash for an escape. */
export function label(text: string): string {
  return literal(oneLine(text).replaceAll("\\", "\uFFFD"));
}

export function literal(text: string): string {
  if (text.includes("\\")) unknown(`${text} has a backslash, whose meaning depends on the server's settings`);
  return delimited(text, "'");
}

export function delimited(text: string, quote: "'" | '"'): string {
  if (oneLine(text) !== text) unknown(`${JSON.stringify(text)} has a control character`);
  return quote + text.replaceAll(quote, quote + quote) + quote;
}
