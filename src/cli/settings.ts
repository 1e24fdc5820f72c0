import { resolve } from "node:path";
import type { Settings } from "../engine/workspace.js";
import { encodingNamed } from "../files/encoding.js";
import { usageError, type Flags } from "./options.js";

/** The flags that decide what happens to a file, checked and with absolute paths. */
export function settingsOf(flags: Flags): Settings {
  const encoding = flags.encoding && encodingNamed(flags.encoding);
  if (flags.encoding && !encoding)
    throw usageError(`unknown encoding ${flags.encoding}; try a name such as windows-1252 or Shift_JIS`);
  return {
    cwd: process.cwd(),
    config: flags.config && resolve(flags.config),
    encoding,
    format: flags.format,
    verify: flags.verify,
  };
}
