// Random classes whose text is built here, so that a test knows without a parser what may change in it.
import fc from "fast-check";

const one = fc.constantFrom;

/** Any UTF-16 at all, with more than its share of what a literal has to escape. */
export const anyString = fc
  .array(
    fc.oneof(
      one(..."\"'\\$\n\r\t\b\f\0\x1a\x7f\x85\xa0\xad\u2028\uFEFF\uFFFD`{}%é日\u{1F600}"),
      one("\\u0022", "\\\\u", "${a}", "$a", '"""', "*/", "/*", "//", "u0041", "\uD800", "\uDC00"),
      fc.nat(0xffff).map((code) => String.fromCharCode(code)),
      fc.string({ maxLength: 3 }),
    ),
    { maxLength: 10 },
  )
  .map((pieces) => pieces.join(""));

/** `§` is the name, `~` a gap that may hold a line break or a comment, and `^` where annotations stand. */
const MEMBERS = {
  java: [
    ["field", "^int~§~;"],
    ["field", '^private~static~final~String~§ = "é /* @X { "~;'],
    ["field", "^java.util.List<~int[]>~§[] = null;"],
    ["field", "^Runnable § = () -> {~if (1 < 2) {}~};"],
    ["method", "^void~§(~int a,~String... b)~{~}"],
    ["method", "^public~<T extends Comparable<T>>~T~§()~throws Exception { return null; }"],
    ["class", "^static~class~§<T>~{~}"],
    ["class", "^enum~§ {~}"],
    ["class", "^interface~§~{}"],
  ],
  kotlin: [
    ["field", "^val~§: Int = 1"],
    ["field", '^private~var~§ = "é ${"}"} /* @X"'],
    ["field", "^lateinit~var~§:~List<(Int) -> Unit>"],
    ["method", "^fun~§(~a: Int,~vararg b: String)~{~}"],
    ["method", "^internal~fun~<T> T.§() =~listOf(this)"],
    ["class", "^inner~class~§<T>~{~}"],
    ["class", "^object~§"],
  ],
};

const GAPS = [" ", " ", " ", "  ", "\t", "\n", " /* é */ ", " // @X\n", "\n\n"];
const ANNOTATIONS = ["", "", "@Old~", "@Old(1)\n", "@b.Other(x = 1)~@Old~"];
const LEADS = ["", "", "\n", "/** Doc. */\n", "// note\n", "/* a */ "];
const IMPORTS = [[], ["b.Old"], ["a.First", "b.Old", "z.Last"], ["b.*"], ["b.Old", "other.Mark"]];

/** `{ language, text, declared }`, where `declared` has the kind and name of each declaration. */
export const sources = one("java", "kotlin").chain((language) =>
  fc
    .record({
      members: fc.array(fc.tuple(one(...MEMBERS[language]), one(...LEADS), one(...ANNOTATIONS)), {
        maxLength: 5,
      }),
      ownAnnotations: one(...ANNOTATIONS),
      header: one("", "/* Licence é */\n", "// Licence\n\n"),
      hasPackage: fc.boolean(),
      imports: one(...IMPORTS),
      gaps: fc.array(one(...GAPS), { minLength: 1, maxLength: 7 }),
      between: one("\n", "\n\n", " "),
      indent: one("", "  ", "    ", "\t"),
      lineEnds: one(["\n"], ["\r\n"], ["\r"], ["\r\n", "\n"]),
      ending: one("", "\n", "\n\n", " // end"),
    })
    .map((choices) => sourceOf(language, choices)),
);

function sourceOf(language, choices) {
  const { members, ownAnnotations, header, hasPackage, imports, gaps, between, indent, lineEnds, ending } =
    choices;
  const end = language === "java" || between === " " ? ";" : "";
  const declared = members.map(([[kind]], i) => ({ kind, name: `${kind}${i}` }));
  const body = members.map(
    ([[, template], lead, annotations], i) =>
      lead +
      template.replace("^", annotations).replace("§", declared[i].name) +
      (language === "java" ? "" : end),
  );
  const head = [...(hasPackage ? ["package p"] : []), ...imports.map((name) => `import ${name}`)];
  let [gap, line] = [0, 0];
  const spaced = (text) => text.replaceAll("~", () => gaps[gap++ % gaps.length]);
  const inside = spaced(body.map((member) => between + member).join("")).replaceAll("\n", `\n${indent}`);
  const top = `${spaced(`${ownAnnotations}class~Top {`)}${inside}${between}}`;
  const text = header + head.map((statement) => statement + end + between).join("") + top + ending;
  return {
    language,
    text: text.replaceAll("\n", () => lineEnds[line++ % lineEnds.length]),
    declared: [{ kind: "class", name: "Top" }, ...declared],
  };
}
