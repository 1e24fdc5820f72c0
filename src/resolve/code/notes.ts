import type { DeclarationSyntax } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/trees.js";
import type { Found } from "../symbols/lookup.js";
import type { Type } from "../symbols/types.js";
import type { Application } from "./overloads.js";
import type { CallTree, Meaning, Name } from "./resolver.js";

/** The members that a call may mean, and the type through which it reaches them. */
export interface Candidates {
  readonly found: Found;
  readonly site: Type | undefined;
}

// What is known of a tree. An answer is `null` until it is asked for, and `undefined` if it cannot be told.

export class NameNotes {
  /** The local variable, the parameter or the local function. A member of a class in between may still hide it. */
  variable: DeclarationSyntax | undefined = undefined;
  meaning: Meaning | undefined | null = null;
  type: Type | null = null;
}

export class CallNotes {
  parent: Tree | undefined = undefined;
  candidates: Candidates | undefined | null = null;
  callee: Application | undefined | null = null;
  type: Type | null = null;
}

export function notesOnName(name: Name): NameNotes {
  return (name.notes ??= new NameNotes()) as NameNotes;
}

export function notesOnCall(call: CallTree): CallNotes {
  return (call.notes ??= new CallNotes()) as CallNotes;
}

/** For code that is bound: the variable that a simple name means. */
export function variableMeantBy(tree: Tree): DeclarationSyntax | undefined {
  return tree.kind === "Identifier" ? (tree.notes as NameNotes | undefined)?.variable : undefined;
}
