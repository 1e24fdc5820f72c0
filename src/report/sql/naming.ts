// From the names in the mappings to identifiers in SQL.
import type { Setup, Strategy } from "./setup.js";
import { delimited } from "./text.js";
import { unknown } from "./unknown.js";

/** A logical name, before the naming strategy has had its say. */
export interface Name {
  readonly text: string;
  readonly isQuoted: boolean;
  /** No annotation states it. */
  readonly isImplicit?: boolean;
}

const PLAIN = /^[\p{L}_][\p{L}\d_$]*$/u;

/** Reserved in both H2 and PostgreSQL. Where only one reserves a word, the other may well have such a column. */
const RESERVED = new Set(
  `all and any array as asymmetric authorization case cast check constraint cross current_catalog current_date
  current_role current_schema current_time current_timestamp current_user default distinct else end except false fetch
  for foreign from full group having in inner intersect is join left like limit localtime localtimestamp natural not
  null offset on or order primary right select session_user some symmetric table to true union unique user using when
  where window with`.split(/\s+/),
);
const RESERVED_IN_ONE = new Set(
  "column day desc hour key minute month references row second set value values year".split(" "),
);

const STRATEGIES: Readonly<Record<Strategy, (name: Name) => string>> = {
  "as written": ({ text }) => text,
  "snake case 6": ({ text }) => snakeCase(text, /(?<=\p{Ll})(?=\p{Lu}\p{Ll})/gu),
  "snake case 7": ({ text, isQuoted }) =>
    isQuoted ? text : snakeCase(text, /(?<=[\p{Ll}\p{Nd}])(?=\p{Lu}[\p{Ll}\p{Nd}])/gu),
};

function snakeCase(text: string, boundary: RegExp): string {
  return text.replaceAll(".", "_").replace(boundary, "_").toLowerCase();
}

/** The name that an annotation states, or else the implicit one. */
export function nameOr(written: string | undefined, implicit: () => string): Name {
  return written === undefined
    ? { text: implicit(), isQuoted: false, isImplicit: true }
    : statedName(written);
}

export function statedName(written: string): Name {
  const isQuoted = /^(?:`.+`|".+"|\[.+\])$/s.test(written);
  return { text: isQuoted ? written.slice(1, -1) : written, isQuoted };
}

export function identifierOf(logical: Name, setup: Setup): string {
  const name = setup.quotesAll ? { ...logical, isQuoted: true } : logical;
  const obstacle = setup.whyNoNames ?? (name.isImplicit ? setup.whyNoImplicitNames : undefined);
  if (obstacle) unknown(obstacle);
  const [first = "", ...others] = setup.strategies.map((it) => written(STRATEGIES[it](name), name, setup));
  const folded = (it: string) => (it.startsWith('"') ? it : it.toLowerCase());
  const other = others.find((it) => folded(it) !== folded(first));
  return other ? unknown(`the name is ${first} or ${other}: ${setup.doubt}`) : first;
}

function written(text: string, { isQuoted }: Name, { quotesKeywords }: Setup): string {
  const word = text.toLowerCase();
  const isKeyword = RESERVED.has(word) || RESERVED_IN_ONE.has(word);
  if (isQuoted || (quotesKeywords && isKeyword)) return delimited(text, '"');
  if (RESERVED.has(word)) unknown(`${text} is a reserved word, and the mapping does not quote it`);
  return PLAIN.test(text) ? text : unknown(`${text} is no plain name, and the mapping does not quote it`);
}
