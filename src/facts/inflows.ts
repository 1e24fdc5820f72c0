import { dialectOf } from "../languages/dialects.js";
import { mentionsLombok } from "../resolve/symbols/lombok.js";
import { overriddenBy } from "../resolve/symbols/lookup.js";
import { memberOf } from "../resolve/symbols/source-symbol.js";
import type { DeclarationSyntax } from "../syntax/nodes.js";
import type { Inflows } from "./arrivals.js";
import type { Event } from "./events.js";
import type { Facts } from "./facts.js";
import { nameIn, type FileFlows, type Flow } from "./flows.js";
import { describeSlot, idOf, namesThatReach, slotOf, type Slot } from "./slots.js";
import type { Values } from "./values.js";

/** A name by which code may give a declaration a value, and the files that may do so. */
interface Search {
  readonly declaration: DeclarationSyntax;
  readonly name: string;
  readonly owner: string;
  readonly paths: readonly string[];
}

const HAS_FLUENT_SETTERS = /@(?:lombok\.)?(?:Super)?Builder\b|\bfluent\b/;

/** Screens the project for what may give a slot a value. The files are parsed only when `flows` is called. */
export function inflowsOf(facts: Facts, slot: Slot): Inflows {
  const home = facts.file(slot.path);
  const declarations = home ? slotsIn(home, slot) : [];
  const last = declarations.at(-1);
  if (!home || !last) return { label: "", isField: true, breadth: 0, flows: () => [] };
  const searches = declarations.flatMap((it) => searchesFor(facts, home, it));
  const breadth = new Set(searches.flatMap(({ paths }) => paths)).size;
  let flows: Flow[] | undefined;
  return {
    label: describeSlot(last),
    isField: last.kind !== "method" && last.kind !== "parameter",
    breadth,
    flows: () => (flows ??= flowsInto(facts, slot)),
  };
}

function slotsIn(file: FileFlows, slot: Slot): DeclarationSyntax[] {
  return file.declarationsOf(slot).filter(({ kind }) => kind !== "constructor");
}

function searchesFor({ screen }: Facts, { scope }: FileFlows, declaration: DeclarationSyntax): Search[] {
  const member = declaration.kind === "parameter" ? declaration.parent : declaration;
  const owner = member?.parent?.name ?? "";
  const usesLombok = mentionsLombok(scope.syntax);
  const isPrivate = member?.modifiers.includes("private") ?? false;
  const elsewhere = (name: string) => {
    if (isPrivate && name === member?.name && !(usesLombok && HAS_FLUENT_SETTERS.test(scope.syntax.text)))
      return [];
    if (name === owner) return screen.constructing(owner);
    const paths = screen.applying(owner, name, member?.kind === "field" && !isPrivate);
    // Only Kotlin assigns to a setter by the name of its property.
    const isProperty = declaration.kind === "parameter" && name !== member?.name && name !== declaration.name;
    return isProperty ? paths.filter((path) => dialectOf(path).hasProperties) : paths;
  };
  return [...new Set(namesThatReach(declaration, usesLombok))].map((name) => ({
    declaration,
    name,
    owner,
    paths: [...new Set([scope.path, ...elsewhere(name)])],
  }));
}

function flowsInto(facts: Facts, slot: Slot): Flow[] {
  const home = facts.file(slot.path);
  if (!home) return [];
  const id = idOf(slot);
  const declarations = slotsIn(home, slot);
  // By their values, since a Kotlin constructor's property and its parameter find some of the same.
  const flows = new Map<Values, Flow>();
  const collect = (file: FileFlows, event: Event, takesUnresolved: boolean) => {
    for (const { target, values } of file.targetsOf(event))
      if (target ? idOf(target) === id : takesUnresolved)
        flows.set(values, { target, kind: event.kind, inflows: file.inflowsOf(values) });
  };
  for (const declaration of declarations)
    for (const event of home.eventsAround(declaration))
      if ((event.kind === "initial" || event.kind === "return") && event.target.nameStart === slot.offset)
        collect(home, event, false);
  for (const { declaration, name, owner, paths } of declarations.flatMap((it) =>
    searchesFor(facts, home, it),
  )) {
    const isMeant = (called = "") =>
      called === name ||
      (name === owner && (called === "this" || called === "super")) ||
      (called === "copy" && name === declaration.name);
    for (const file of paths.flatMap(
      (path) => (path === slot.path ? home : facts.fileUsing(path, name)) ?? [],
    ))
      for (const event of file.eventsWith(name))
        if (isMeant(nameIn(event)))
          collect(file, event, mayMean(event, declaration) && file.scope.syntax.text.includes(owner));
  }
  return [...flows.values(), ...declarations.flatMap((it) => flowsThroughOverrides(facts, home, it))];
}

/** A call of a method may run any that overrides it, and give what that one returns. */
function flowsThroughOverrides(facts: Facts, home: FileFlows, declaration: DeclarationSyntax): Flow[] {
  const { scope } = home;
  const { kind, parent } = declaration;
  const sources =
    kind === "parameter" && parent?.kind === "method"
      ? overriddenBy(memberOf(scope, parent)).members.map(
          (it) => it.parameters[parent.parameters.indexOf(declaration)]?.source,
        )
      : facts.overridersOf({ scope, declaration }).map((it) => it.source);
  const position = { path: scope.path, line: home.lineOf(declaration.nameStart), excludes: 0 };
  const inflows = sources.flatMap((source) => (source ? { from: slotOf(source), ...position } : []));
  return inflows.length > 0 ? [{ target: slotOf({ scope, declaration }), kind: "call", inflows }] : [];
}

/** Whether what could not be resolved may be the one value of a setter or an assignment for this declaration. */
function mayMean(event: Event, { kind, parent }: DeclarationSyntax): boolean {
  const takesOne = kind !== "parameter" || (parent?.kind === "method" && parent.parameters.length === 1);
  return (
    takesOne &&
    (event.kind === "store" ||
      (event.kind === "call" && event.arguments.length === 1 && /^(?:set|with)/.test(nameIn(event) ?? "")))
  );
}
