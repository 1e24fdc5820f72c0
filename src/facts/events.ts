import type { CallTree } from "../resolve/code/resolver.js";
import type { DeclarationSyntax } from "../syntax/nodes.js";
import type { Tree } from "../syntax/trees.js";
import type { State } from "./state.js";
import type { Values } from "./values.js";

/** What a member's code does with values. `at` is the declaration whose code `tree` is. */
export type Event = {
  readonly at: DeclarationSyntax;
  /** It is in a test that expects it to throw. */
  readonly isRejected: boolean;
} & (
  | { readonly kind: "call"; readonly tree: CallTree; readonly arguments: readonly Values[] }
  /** `tree` is the name that is assigned to. */
  | { readonly kind: "store"; readonly tree: Tree; readonly values: Values }
  /** A lambda with what it returns, or a method reference. */
  | { readonly kind: "function"; readonly tree: Tree; readonly values: Values }
  /** `tree` is dereferenced without a check. */
  | { readonly kind: "use"; readonly tree: Tree; readonly values: Values }
  /** What is known wherever the code of `target` ends without throwing. */
  | { readonly kind: "exit"; readonly tree: Tree; readonly target: DeclarationSyntax; readonly state: State }
  /** An initialiser or a default value, or what a method returns. */
  | {
      readonly kind: "initial" | "return";
      readonly tree: Tree;
      readonly target: DeclarationSyntax;
      readonly values: Values;
    }
);
