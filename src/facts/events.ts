import { remembered } from "../model/remembered.js";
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

/** Lists each event once. Code that is run again, as in a loop's second pass, knows more, and its events take the old ones' places. */
export class EventLog {
  readonly events: Event[] = [];
  /** By kind and tree. Not needed while the events come in the order in which their trees end. */
  private places: Map<Event["kind"], Map<Tree, number>> | undefined = undefined;

  add(event: Event): void {
    const { events } = this;
    if (!this.places && !this.followsInOrder(event)) {
      this.places = new Map();
      events.forEach(({ kind, tree }, i) => this.placesOf(kind)?.set(tree, i));
    }
    const places = this.placesOf(event.kind);
    const place = places?.get(event.tree) ?? events.length;
    places?.set(event.tree, place);
    events[place] = event;
  }

  private followsInOrder({ kind, tree }: Event): boolean {
    const { events } = this;
    for (
      let i = events.length - 1, earlier;
      i >= 0 && (earlier = events[i]) && earlier.tree.end >= tree.end;
      i--
    )
      if (earlier.tree.end > tree.end || (earlier.tree === tree && earlier.kind === kind)) return false;
    return true;
  }

  private placesOf(kind: Event["kind"]): Map<Tree, number> | undefined {
    return this.places && remembered(this.places, kind, () => new Map<Tree, number>());
  }
}
