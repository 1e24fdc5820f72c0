import { readFileSync } from "node:fs";

/** The bundle lies two folders deep, like this file, so one path serves both. */
export function version(): string {
  const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}
