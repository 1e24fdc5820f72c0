import { readOwnFile } from "../files/own-files.js";

export function version(): string {
  return (JSON.parse(readOwnFile("package.json").toString()) as { version: string }).version;
}
