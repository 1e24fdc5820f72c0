// What `require("autoannotate")` gives. That is how a user's transform gets it under jscodeshift, which compiles
// `import` to `require`, and calls the module's default export.
import type { Transform } from "../model/transform.js";
import { runUnderJscodeshift, type JscodeshiftArguments } from "./jscodeshift.js";

export * from "./index.js";

/** Gives a transform that is a function for jscodeshift too. */
export function defineTransform(transform: Transform): Transform {
  const entry = (...args: JscodeshiftArguments) => runUnderJscodeshift(transform, ...args);
  Object.defineProperty(entry, "name", { writable: true, enumerable: true });
  return Object.assign(entry, transform, { run: transform.run?.bind(transform) });
}
