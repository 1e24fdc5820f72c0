import { PRIMITIVE_TYPES, JVM_TYPES } from "../../languages/kotlin/builtins.js";
import { simpleName } from "../../model/names.js";
import { itemsOf, text, textOf, type Complaint, type Thing } from "./objects.js";

// What the standard libraries and Guava do, as far as a config function needs them.

type Factory = (args: Thing[], fail: Complaint) => Thing;

const items: Factory = (args, fail) => ({ kind: "items", items: args, fail });
const mutableItems: Factory = (args, fail) => ({ kind: "items", items: args, isMutable: true, fail });
const joined: Factory = (args, fail) => items(args.flatMap(itemsOf), fail);
/** `Sets.newHashSet` and the like take either their elements or a collection of them. */
const copied: Factory = (args, fail) =>
  mutableItems(
    args.flatMap((arg) => (arg.kind === "items" ? arg.items : arg)),
    fail,
  );
/** A constructor's argument is a collection to copy, or a capacity. */
const constructed: Factory = (args, fail) =>
  mutableItems(
    args.flatMap((arg) => (arg.kind === "items" ? arg.items : [])),
    fail,
  );
const pair: Factory = ([key, value], fail) =>
  key && value ? { kind: "pair", key, value, fail } : fail("expected a key and its value");
const pairs: Factory = (args, fail) =>
  items(
    args.flatMap((_, i) => (i % 2 === 0 ? pair(args.slice(i, i + 2), fail) : [])),
    fail,
  );

function table(rows: readonly (readonly [names: string, factory: Factory])[]): ReadonlyMap<string, Factory> {
  const guava = (name: string) =>
    name.replace(/^(?=Immutable|Sets\.|Maps\.|Lists\.)/, "com.google.common.collect.");
  return new Map(
    rows.flatMap(([names, factory]) => names.split(/\s+/).map((name) => [guava(name), factory] as const)),
  );
}

const utils = (owner: string, names: string) => names.replace(/\w+/g, `java.util.${owner}.$&`);

/** By qualified name; Kotlin's functions by their simple one. A constructor is `Type.new`. */
export const FACTORIES = table([
  [
    "setOf listOf mapOf arrayOf emptySet emptyList emptyMap emptyArray setOfNotNull sortedSetOf sortedMapOf",
    items,
  ],
  [
    "mutableSetOf mutableListOf mutableMapOf hashSetOf hashMapOf linkedSetOf linkedMapOf arrayListOf",
    mutableItems,
  ],
  [`java.util.Set.of java.util.List.of java.util.Arrays.asList java.util.Map.ofEntries`, items],
  [utils("Collections", "singleton singletonList emptySet emptyList emptyMap"), items],
  ["ImmutableSet.of ImmutableList.of ImmutableSortedSet.of ImmutableMap.ofEntries", items],
  ["java.util.Map.of java.util.Collections.singletonMap ImmutableMap.of ImmutableSortedMap.of", pairs],
  ["java.util.Map.entry Maps.immutableEntry kotlin.Pair.new java.util.AbstractMap.SimpleEntry.new", pair],
  ["java.util.Set.copyOf java.util.List.copyOf java.util.Map.copyOf ImmutableMap.copyOf Sets.union", joined],
  [utils("Collections", "unmodifiableSet unmodifiableList unmodifiableMap"), joined],
  [
    "ImmutableSet.copyOf ImmutableList.copyOf Sets.newHashSet Sets.newLinkedHashSet Lists.newArrayList",
    copied,
  ],
  [
    "ImmutableSet.builder ImmutableList.builder ImmutableMap.builder Maps.newHashMap Maps.newLinkedHashMap",
    constructed,
  ],
  ["ImmutableSet.Builder.new ImmutableMap.Builder.new", constructed],
  [
    "HashSet LinkedHashSet TreeSet ArrayList HashMap LinkedHashMap TreeMap".replace(
      /\w+/g,
      "java.util.$&.new",
    ),
    constructed,
  ],
]);

export const BUILDERS: ReadonlySet<string> = new Set(["buildSet", "buildList", "buildMap"]);

const COPYING = /^(?:build|buildOrThrow|immutableCopy|to(?:Mutable|Hash)?(?:Set|List|Map)|toTypedArray)$/;

/** Calls a method, or reads a property, of a collection or a class. Nothing if there is none of that name. */
export function member(target: Thing, name: string, args: Thing[], fail: Complaint): Thing | undefined {
  if (target.kind === "class")
    return classMember(
      target,
      name.replace(/^get(.)/, (_, first: string) => first.toLowerCase()),
      fail,
    );
  if (target.kind === "property") return name === "name" ? text(target.name, fail) : undefined;
  if (target.kind !== "items") return undefined;
  if (COPYING.test(name))
    return { kind: "items", items: [...target.items], isMutable: /Mutable|Hash/.test(name), fail };
  const [operand] = args;
  if (operand && /^(?:plus|union|minus)$/.test(name))
    return combine(target, name === "minus" ? "-" : "+", operand, fail);
  if (name === "add") target.items.push(...args);
  else if (name === "put" || name === "set")
    target.items.push(args.length === 1 && operand ? operand : pair(args, fail));
  else if (name === "addAll" || name === "putAll") target.items.push(...args.flatMap(itemsOf));
  else if (operand && /^remove(?:All)?$/.test(name))
    target.items.splice(0, Infinity, ...itemsOf(combine(target, "-", operand, fail)));
  else return undefined;
  return target;
}

function classMember(type: Thing & { kind: "class" }, name: string, fail: Complaint): Thing | undefined {
  if (/^(?:name|canonicalName|typeName|jvmName)$/.test(name)) return text(type.name, fail);
  if (name === "qualifiedName") return text(type.ownName, fail);
  if (name === "simpleName") return text(simpleName(type.ownName), fail);
  if (name === "javaObjectType") return { ...type, name: JVM_TYPES.get(type.ownName) ?? type.name };
  if (name === "javaPrimitiveType") return { ...type, name: PRIMITIVE_TYPES.get(type.ownName) ?? type.name };
  return name === "java" || name === "kotlin" ? type : undefined;
}

/** Kotlin's `+` and `-` on a collection. Its `javax` names also take out our `jakarta` ones. */
export function combine(left: Thing, operator: "+" | "-", right: Thing, fail: Complaint): Thing {
  const others = right.kind === "items" ? right.items : [right];
  if (operator === "+") return items([...itemsOf(left), ...others], fail);
  const keyOf = (thing: Thing) =>
    textOf(thing.kind === "pair" ? thing.key : thing).replace(
      /^javax(?=\.(?:persistence|validation))/,
      "jakarta",
    );
  const gone = new Set(others.map(keyOf));
  return items(
    itemsOf(left).filter((item) => !gone.has(keyOf(item))),
    fail,
  );
}
