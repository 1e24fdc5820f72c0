// Users' own transforms, for each way of running the tool.

/** `mine.ts` adds `@Id` to each field. It has what Node's own type stripping refuses. */
export const TYPESCRIPT_TRANSFORM = {
  "tools/names.ts": 'export enum Name { Id = "jakarta.persistence.Id" }\n',
  "tools/fields.ts": `import { Declaration } from "autoannotate";
export const isField = (it: Declaration): boolean => it.kind === "field";
`,
  "tools/mine.ts": `import { defineTransform, parseAnnotation, SourceFile } from "autoannotate";
import { isField } from "./fields.ts";
import { Name } from "./names";

export default defineTransform({
  name: "mine",
  run(file: SourceFile) {
    for (const field of file.declarations.filter(isField))
      field.add(parseAnnotation(Name.Id), { reason: "it is a field" });
  },
});
`,
};

/**
 * Enough sources for two threads, and `threads.mjs`, which marks each class. A thread that fails to start goes
 * unnoticed, so the transform fails on the main thread unless another one has got as far as a file.
 */
export const THREADED_PROJECT = {
  ...Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`many/C${i}.java`, `class C${i} {}\n`])),
  "threads.mjs": `import { existsSync, writeFileSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { parseAnnotation } from "autoannotate";

const deadline = Date.now() + 60_000;

export default {
  name: "threads",
  run(file) {
    if (!isMainThread) writeFileSync("thread-ran", "");
    while (!existsSync("thread-ran")) {
      if (Date.now() > deadline) throw new Error("no other thread ran");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
    file.declarations[0].add(parseAnnotation("java.lang.Deprecated"), { reason: "it is a class" });
  },
};
`,
};

export const THREADED_ARGS = ["--jobs", "2", "--transform", "./threads.mjs", "many"];
