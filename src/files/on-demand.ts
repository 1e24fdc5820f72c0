import type * as ChildProcess from "node:child_process";
import type * as Crypto from "node:crypto";
import { createRequire } from "node:module";
import type * as Zlib from "node:zlib";
import type * as EditorConfig from "editorconfig";
import type Iconv from "iconv-lite";
import type * as Sucrase from "sucrase";

interface Modules {
  "node:child_process": typeof ChildProcess;
  "node:crypto": typeof Crypto;
  "node:zlib": typeof Zlib;
  editorconfig: typeof EditorConfig;
  "iconv-lite": typeof Iconv;
  sucrase: typeof Sucrase;
}

let load: NodeJS.Require | undefined;

/** Modules that few runs need, and that take a good part of a short run to load. */
export function onDemand<Name extends keyof Modules>(name: Name): Modules[Name] {
  return (load ??= createRequire(import.meta.url))(name) as Modules[Name];
}
