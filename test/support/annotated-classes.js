// Arbitrary Java classes with annotations in every kind of place.
import fc from "fast-check";

export const MARKS = `package p;
import java.lang.annotation.*;
@interface D { String[] value() default {}; Class<?> type() default Object.class; }
@Target({ElementType.TYPE_USE, ElementType.TYPE_PARAMETER}) @interface T { long value() default 0; }
@Target({ElementType.TYPE_USE, ElementType.TYPE_PARAMETER}) @Repeatable(Us.class) @interface U { char value(); }
@Target({ElementType.TYPE_USE, ElementType.TYPE_PARAMETER}) @interface Us { U[] value(); }
`;

const HEADER =
  "package p;\nimport java.util.*;\nimport org.jspecify.annotations.NonNull;\nimport org.jspecify.annotations.Nullable;\n";

/** A template whose holes are arbitraries. */
const text = (strings, ...holes) =>
  fc.tuple(...holes).map((values) => String.raw({ raw: strings }, ...values));

/** The source of a class named `Self`, with annotations only where the features allow them. */
export function annotatedClasses({ hasCode = false, hasThrows = false, isNullness = false }) {
  const none = fc.constant("");
  const onType = isNullness
    ? fc.constantFrom("", "@Nullable ", "@NonNull ")
    : fc.constantFrom("", "", "@T ", "@T(-1L) ", "@T @U('a') ", "@U('\\n') @U('b') ");
  const onDeclaration = isNullness
    ? none
    : fc.constantFrom("", "@D ", '@D("a\\"b") ', '@D(value = {"a", "b"}, type = int[].class) ');
  const beyondNullness = isNullness ? none : onType;
  const { type } = fc.letrec((tie) => ({
    type: fc.oneof(
      { maxDepth: 3, depthSize: "medium" },
      text`${onType}${fc.constantFrom("String", "V", "Nested")}`,
      text`java.util.${onType}Date`,
      text`${beyondNullness}int ${onType}[]`,
      text`${onType}String ${onType}[] ${onType}[]`,
      text`${onType}List<${tie("argument")}>`,
      text`Map.${onType}Entry<${tie("argument")}, ${tie("type")}>`,
      text`${beyondNullness}Self<V>.${onType}Inner<${tie("argument")}>`,
    ),
    argument: fc.oneof(
      tie("type"),
      text`${onType}?`,
      text`${onType}? ${fc.constantFrom("extends", "super")} ${tie("type")}`,
    ),
  }));
  const variable = text`${onDeclaration}${type}`;
  const bound = fc.oneof(
    none,
    text` extends ${onType}Number & ${onType}Comparable<${type}>`,
    text` extends ${onType}Runnable`,
  );
  const statement = fc.oneof(
    text`{ ${variable} local = null; }`,
    text`use((${type}) null, new ${onType}ArrayList<${type}>());`,
    text`use(this instanceof ${onType}Runnable, new ${onType}int ${onType}[1]);`,
    text`use(Collections.<${type}>emptyList(), (Runnable) ${onType}Thread::yield);`,
    text`use(new Object() { ${variable} held; }, (Comparable<String>) (${onType}String it) -> 0);`,
  );
  const body = hasCode ? fc.array(statement, { maxLength: 3 }).map((it) => it.join(" ")) : none;
  const thrown = text`throws ${hasThrows ? onType : none}Exception`;
  const member = fc.oneof(
    text`${variable} field#;`,
    text`${variable} method#(${variable} a, ${onDeclaration}${onType}String ${onType}... b) ${thrown} { ${body} return null; }`,
    text`<${onType}M${bound}> void generic#(${beyondNullness}Self<V> this, ${onType}M m) { ${body} }`,
    text`class Inner# { ${onDeclaration}Inner#(${variable} a) { ${body} } }`,
    text`enum Level# { ${onDeclaration}LOW(""); Level#(${onDeclaration}${onType}String a) {} }`,
    text`record Pair#<V>(${variable} a, ${onDeclaration}${beyondNullness}int b) {}`,
  );
  const members = fc
    .array(member, { minLength: 1, maxLength: 6 })
    .map((all) => all.map((it, i) => it.replaceAll("#", i)).join("\n"));
  const head = text`${onDeclaration}abstract class Self<${onType}V${bound}> extends ${beyondNullness}ArrayList<${type}> implements ${beyondNullness}Comparable<${type}>`;
  const fixed = `static class Nested {}\nclass Inner<W> {}\nabstract void use(Object a, Object b);`;
  const always = isNullness ? "@Nullable String always;" : "@D String always;";
  return fc
    .tuple(head, members)
    .map(([first, rest]) => `${HEADER}${first} {\n${always}\n${fixed}\n${rest}\n}\n`);
}
