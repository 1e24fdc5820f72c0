import { groupBy } from "../model/group-by.js";
import type { Constant } from "../model/values.js";
import { codeOf } from "../resolve/code/code.js";
import type { Resolver } from "../resolve/code/resolver.js";
import type { FileScope } from "../resolve/scope.js";
import { parseCodeOf } from "../resolve/skipped-code.js";
import type { Member } from "../resolve/symbols/class-symbol.js";
import { LineIndex, partitionPoint } from "../syntax/lines.js";
import type { DeclarationSyntax } from "../syntax/nodes.js";
import { lastName, type Tree } from "../syntax/trees.js";
import type { Event } from "./events.js";
import { eventsIn } from "./interpreter.js";
import { isUse, offsetsOf } from "./mentions.js";
import { slotOf, type Slot } from "./slots.js";
import type { Origin, Values } from "./values.js";

/** Where a value comes from. `excludes` is what checks have ruled out on its way. */
export type Inflow = { readonly excludes: number; readonly path: string; readonly line: number } & (
  | { readonly value: Constant | null }
  | { readonly from: Slot; readonly isParameter?: boolean; readonly passed?: readonly Passed[] }
);

/** What the call that gives a result passes for one parameter. */
export interface Passed {
  readonly parameter: Slot;
  inflows(): readonly Inflow[];
}

/** The values that one place in the code gives to a slot. */
export interface Flow {
  /** Absent where the call or the assignment could not be resolved. */
  readonly target: Slot | undefined;
  readonly kind: Event["kind"];
  readonly inflows: readonly Inflow[];
}

/** Of calls in the arguments of calls. */
const MAX_NESTING = 2;
/** Most files are searched for a word or two, but a large entity for each of its fields. */
const SEARCHES_WITHOUT_INDEX = 100;

const DELEGATION = /\b(?:this|super)\s*[(/]|\\u/;

/** Reads flows from the code of one file. Each member is parsed and interpreted when a question first needs it. */
export class FileFlows {
  readonly code: Resolver;
  private readonly events = new Map<DeclarationSyntax, readonly Event[]>();
  private readonly members: readonly DeclarationSyntax[];
  private byOffset?: ReadonlyMap<number, readonly DeclarationSyntax[]>;
  private byWord?: ReadonlyMap<string, readonly RegExpExecArray[]>;
  private delegating?: readonly DeclarationSyntax[];
  private searches = 0;
  private lineIndex?: LineIndex;

  constructor(readonly scope: FileScope) {
    this.code = codeOf(scope);
    this.members = scope.syntax.declarations.filter(isOutermostCode);
  }

  lineOf(offset: number): number {
    return (this.lineIndex ??= new LineIndex(this.scope.syntax.text)).lineOf(offset);
  }

  /** The declarations whose name is there: one, or a Kotlin constructor's property and its parameter. */
  declarationsOf({ offset }: Slot): readonly DeclarationSyntax[] {
    this.byOffset ??= groupBy(this.scope.syntax.declarations, ({ nameStart }) => nameStart);
    const found = this.byOffset.get(offset) ?? this.declaredIn(this.membersAt(offset));
    return found.filter(({ nameStart }) => nameStart === offset);
  }

  /** Also those of the classes in its code. */
  methodsNamed(name: string): DeclarationSyntax[] {
    const { declarations, text } = this.scope.syntax;
    const around = this.members.filter(({ body }) => body && text.slice(body.start, body.end).includes(name));
    return [...declarations, ...this.declaredIn(around)]
      .filter((it) => it.kind === "method" && it.name === name)
      .sort((a, b) => a.start - b.start);
  }

  private declaredIn(members: readonly DeclarationSyntax[]): readonly DeclarationSyntax[] {
    for (const member of members) parseCodeOf(this.scope, member);
    return this.scope.declaredInCode;
  }

  /** What the members do that may call a name or assign to it. `this(…)` and `super(…)` count as any class's name. */
  eventsWith(word: string): Event[] {
    const { syntax, dialect } = this.scope;
    // Kotlin has too many ways to do either.
    const delegates = (it: DeclarationSyntax) =>
      it.kind === "constructor" &&
      (dialect.hasProperties || (!!it.body && DELEGATION.test(syntax.text.slice(it.body.start, it.end))));
    const members = new Set(
      /^\p{Lu}/u.test(word)
        ? (this.delegating ??= this.members.filter(
            (it) => it.flavor === "enumConstant" || it.kind === "class" || delegates(it),
          ))
        : [],
    );
    for (const offset of this.offsetsOf(word)) {
      if (!dialect.hasProperties && !isUse(syntax.text, word, offset)) continue;
      for (const member of this.membersAt(offset))
        if (dialect.hasProperties || (member.body && member.body.start <= offset)) members.add(member);
    }
    return [...members].map((member) => this.eventsOf(member)).flat();
  }

  private offsetsOf(word: string): readonly number[] {
    const { text } = this.scope.syntax;
    if (++this.searches <= SEARCHES_WITHOUT_INDEX || !/^\w+$/.test(word)) return offsetsOf(text, word);
    this.byWord ??= groupBy(text.matchAll(/\w+/g), ([it]) => it);
    return this.byWord.get(word)?.map(({ index }) => index) ?? [];
  }

  /** Java's `int a, b;` has two that share their start, and Kotlin's primary constructor holds its properties. */
  private membersAt(offset: number): DeclarationSyntax[] {
    const last = this.members[partitionPoint(this.members, ({ start }) => start <= offset) - 1];
    if (!last) return [];
    const constructor = last.flavor === "primary" ? last.parent?.members[0] : undefined;
    const near =
      last.group?.variables ?? (constructor && constructor !== last ? [constructor, last] : [last]);
    return near.filter(({ end }) => offset < end);
  }

  /** What the member around a declaration does. */
  eventsAround(declaration: DeclarationSyntax): readonly Event[] {
    let member: DeclarationSyntax | undefined = declaration;
    while (member && !isOutermostCode(member)) member = member.parent;
    return member ? this.eventsOf(member) : [];
  }

  private eventsOf(member: DeclarationSyntax): readonly Event[] {
    let events = this.events.get(member);
    if (!events) this.events.set(member, (events = eventsIn(this.code, member)));
    return events;
  }

  /** The slots that an event gives values to. A call or an assignment that cannot be resolved has no `target`. */
  targetsOf(event: Event): { target: Slot | undefined; values: Values }[] {
    const { code, scope } = this;
    if (event.isRejected) return [];
    if (event.kind === "initial" || event.kind === "return")
      return [{ target: slotOf({ scope, declaration: event.target }), values: event.values }];
    if (event.kind === "store") {
      const meaning =
        event.values.length > 0 ? code.meaningOf(event.tree, event.at) : { kind: "value" as const };
      const source = meaning?.kind === "field" ? code.assignedBy(meaning) : undefined;
      return source || !meaning ? [{ target: source && slotOf(source), values: event.values }] : [];
    }
    if (event.kind !== "call" || event.arguments.every(({ length }) => length === 0)) return [];
    const callee = code.calleeOf(event.tree, event.at);
    return event.arguments.flatMap((values, i) => {
      const source = callee && !callee.isElement[i] ? callee.parameters[i]?.source : undefined;
      return values.length > 0 && (source || !callee) ? { target: source && slotOf(source), values } : [];
    });
  }

  inflowsOf(values: Values, nesting = 0): Inflow[] {
    const { path } = this.scope;
    return values.flatMap(({ origin, excludes }): Inflow | Inflow[] => {
      const line = this.lineOf(
        origin.tree.kind === "MethodInvocation" ? origin.tree.methodSelect.end : origin.tree.start,
      );
      if (origin.kind === "constant") return { value: origin.value, excludes, path, line };
      const source =
        origin.kind === "parameter"
          ? { scope: this.scope, declaration: origin.declaration }
          : memberReadBy(this.code, origin)?.source;
      return source
        ? {
            from: slotOf(source),
            isParameter: origin.kind === "parameter",
            passed: this.passedIn(origin, nesting),
            excludes,
            path,
            line,
          }
        : [];
    });
  }

  private passedIn(origin: Origin, nesting: number): Passed[] | undefined {
    if (origin.kind !== "call" || origin.tree.kind !== "MethodInvocation") return undefined;
    const callee = this.code.calleeOf(origin.tree, origin.at);
    return (nesting < MAX_NESTING ? origin.arguments : []).flatMap((values, i) => {
      const source = callee?.parameters[i]?.source;
      return source && values.length > 0
        ? { parameter: slotOf(source), inflows: () => this.inflowsOf(values, nesting + 1) }
        : [];
    });
  }
}

/** The field or the method that a name or a call takes its value from. One that fails the `test` may be left out. */
export function memberReadBy(
  code: Resolver,
  { tree, at }: Origin,
  test?: (member: Member) => boolean,
): Member | undefined {
  const meaning = code.meaningOf(tree, at);
  if (meaning?.kind === "field") return meaning.member;
  if (tree.kind !== "MethodInvocation") return undefined;
  const member = (test ? code.calleeIf(tree, at, test) : code.calleeOf(tree, at))?.member;
  return member?.kind === "constructor" ? undefined : member;
}

/** The name that an event calls, constructs or assigns to. */
export function nameIn({ kind, tree }: Event): string | undefined {
  return kind === "call" || kind === "store" ? calledName(tree) : undefined;
}

function calledName(tree: Tree): string | undefined {
  if (tree.kind !== "NewClass") return lastName(tree.kind === "MethodInvocation" ? tree.methodSelect : tree);
  return tree.identifier?.type.kind === "named" ? tree.identifier.type.segments.at(-1)?.name : "this";
}

const hasCode = ({ kind, headerCode }: DeclarationSyntax) => kind !== "class" || headerCode.length > 0;

/** A member with code that lies in no other code. A Kotlin class with code in its header is one as a whole. */
export function isOutermostCode(declaration: DeclarationSyntax): boolean {
  for (let around = declaration.parent; around; around = around.parent) if (hasCode(around)) return false;
  return hasCode(declaration) && declaration.kind !== "typeParameter";
}
