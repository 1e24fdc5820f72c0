import * as z from "zod/mini";
import { InputError, type Position } from "../model/errors.js";
import { nearest } from "../syntax/nearest.js";
import { KNOWN_KEYS } from "./schema-parts.js";

export type KeyPath = readonly PropertyKey[];

/** Finds the value at a path in the text that it came from; with `isKey`, the last key itself. */
export type Locator = (path: KeyPath, isKey: boolean) => Position;

type Issue = z.core.$ZodIssue;

const TYPE_WORDS: Readonly<Record<string, string>> = {
  boolean: "true or false",
  string: "text",
  array: "a list",
  object: "a mapping",
  record: "a mapping",
  number: "a number",
  null: "null",
};

/** Gives the value back typed, or throws an `InputError` about its first fault. */
export function validate<Schema extends z.ZodMiniType>(
  schema: Schema,
  value: unknown,
  locate: Locator,
): z.infer<Schema> {
  const result = z.safeParse(schema, value, { reportInput: true, error: unknownKeyMessage });
  if (result.success) return result.data;
  const { issue, path } = deepest(result.error.issues, []);
  if (issue.code === "unrecognized_keys") {
    const [key = ""] = issue.keys;
    const home = homeOf(key, schema, [], new Set());
    const details = home
      ? [`${key} belongs ${home.length > 0 ? `under ${home.join(".")}` : "at the top level"}.`]
      : [];
    throw new InputError(issue.message, locate([...path, key], true), details);
  }
  const name = path.findLast((key) => typeof key === "string") ?? "the config";
  const subject = typeof path.at(-1) === "number" ? `each item of ${name}` : name;
  if (issue.code === "custom") throw new InputError(issue.message, locate(path, false));
  if (issue.input === undefined)
    throw new InputError(`the key ${name} is missing`, locate(path.slice(0, -1), false));
  throw new InputError(
    `${subject} must be ${expectationOf(issue)}, not ${describe(issue.input)}`,
    locate(path, false),
  );
}

function unknownKeyMessage(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== "unrecognized_keys") return undefined;
  const [key = ""] = issue.keys;
  return `unknown key ${key}; the nearest known key is ${nearest(key, (issue.inst && KNOWN_KEYS.get(issue.inst)) ?? [])}`;
}

/** The keys that lead to a mapping that does know `key`, for when it is only indented wrongly. */
function homeOf(
  key: string,
  schema: z.core.$ZodType,
  above: readonly string[],
  seen: Set<z.core.$ZodType>,
): readonly string[] | undefined {
  if (seen.has(schema)) return undefined;
  seen.add(schema);
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const within = (inner: z.core.$ZodType, path = above) => homeOf(key, inner, path, seen);
  if (def.type === "optional") return within(def.innerType);
  if (def.type === "array") return within(def.element);
  if (def.type === "union") return def.options.map((option) => within(option)).find(Boolean);
  if (def.type !== "object") return undefined;
  if (Object.hasOwn(def.shape, key)) return above;
  return Object.entries(def.shape)
    .map(([name, inner]) => within(inner, [...above, name]))
    .find(Boolean);
}

/** In a union, the fault that matters is in the alternative whose shape the value has. */
function deepest(issues: readonly Issue[], above: KeyPath): { issue: Issue; path: KeyPath } {
  // A misspelt key also leaves a required one missing, and the misspelling is the cause.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  if (!issue) throw new TypeError("a failed validation has no issue");
  const path = [...above, ...issue.path];
  const fitting =
    issue.code === "invalid_union" ? issue.errors.find((inner) => !inner.some(isWrongShape)) : undefined;
  return fitting ? deepest(fitting, path) : { issue, path };
}

function isWrongShape(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === "invalid_union") return issue.errors.every((inner) => inner.some(isWrongShape));
  return issue.code === "invalid_type" || issue.code === "invalid_value";
}

function expectationOf(issue: Issue): string {
  if (issue.code === "invalid_type") return TYPE_WORDS[issue.expected] ?? issue.expected;
  if (issue.code === "invalid_value")
    return issue.values.length > 1 ? `one of ${issue.values.join(", ")}` : issue.values.join();
  if (issue.code !== "invalid_union") return "something else";
  return [...new Set(issue.errors.flat().map(expectationOf))].join(", or ");
}

function describe(value: unknown): string {
  if (value === null) return "empty";
  if (typeof value === "object") return Array.isArray(value) ? "a list" : "a mapping";
  const isLiteral = typeof value === "string" || typeof value === "number" || typeof value === "boolean";
  return isLiteral ? JSON.stringify(value) : `a ${typeof value}`;
}
