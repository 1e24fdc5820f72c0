import { Attachment } from "../../model/attachment.js";
import { groupBy } from "../../model/group-by.js";
import { capitalized, simpleName } from "../../model/names.js";
import type { Value } from "../../model/values.js";
import type { DeclarationSyntax, FileSyntax } from "../../syntax/nodes.js";
import { readMembers } from "../read-values.js";
import {
  ClassSymbol,
  CONSTRUCTOR,
  type Access,
  type Member,
  type Parameter,
  type Source,
} from "./class-symbol.js";
import { generated, storedIn } from "./generated.js";
import { OBJECT, primitive, STRING, VOID } from "./types.js";
import { classNamed } from "./written-types.js";

type Options = ReadonlyMap<string, Value>;

const LEVELS: Readonly<Record<string, Access | undefined>> = {
  PUBLIC: "public",
  PROTECTED: "protected",
  PACKAGE: "package",
  MODULE: "package",
  PRIVATE: "private",
};
const LOGGERS = new Map([
  ["extern.slf4j.Slf4j", "org.slf4j.Logger"],
  ["extern.java.Log", "java.util.logging.Logger"],
  ["extern.log4j.Log4j2", "org.apache.logging.log4j.Logger"],
  ["extern.apachecommons.CommonsLog", "org.apache.commons.logging.Log"],
]);

const builders = new Attachment<ClassSymbol, ClassSymbol[]>();

/** The members of one of Lombok's annotations, if the declaration has it. */
function lombok(source: Source | undefined, ...names: string[]): Options | undefined {
  if (!source?.declaration.site.annotations.length) return undefined;
  for (const { name, options } of lombokAnnotationsOf(source)) if (names.includes(name)) return options;
  return undefined;
}

const annotations = new Attachment<DeclarationSyntax, readonly { name: string; options: Options }[]>();

/** Each name is without `lombok.`. */
function lombokAnnotationsOf({ scope, declaration }: Source) {
  let found = annotations.get(declaration);
  if (!found) {
    const { imports } = scope.syntax;
    // Resolving any other name could take a search of the package.
    const mayBeLomboks = (name: string) =>
      name.startsWith("lombok.") ||
      imports.some(
        (it) => it.name.startsWith("lombok") && (it.isWildcard || name.startsWith(simpleName(it.name))),
      );
    found = declaration.site.annotations.flatMap(({ name, start, arguments: given }) => {
      const resolved = mayBeLomboks(name) ? scope.resolve(name, declaration, start) : undefined;
      return (resolved?.candidates ?? (resolved ? [resolved.name] : []))
        .filter((it) => it.startsWith("lombok."))
        .map((it) => ({
          name: it.slice("lombok.".length),
          options: readMembers(scope, declaration, given, () => undefined),
        }));
    });
    annotations.set(declaration, found);
  }
  return found;
}

function option(options: Options | undefined, name: string): string | undefined {
  const value = options?.get(name);
  return value?.kind === "field" ? value.name : value && "value" in value ? String(value.value) : undefined;
}

const mentions = new Attachment<FileSyntax, boolean>();

export function mentionsLombok(syntax: FileSyntax): boolean {
  if (!mentions.has(syntax)) mentions.set(syntax, syntax.text.includes("lombok."));
  return mentions.get(syntax) === true;
}

function usesLombok({ scope: { syntax, dialect } }: Source): boolean {
  return !dialect.hasProperties && mentionsLombok(syntax);
}

/** Whether Lombok adds members that we do not list. */
export function isOpaqueToLombok(source: Source): boolean {
  const { scope, declaration } = source;
  if (!usesLombok(source)) return false;
  const delegates = declaration.members.some((it) =>
    lombok({ scope, declaration: it }, "experimental.Delegate", "Delegate"),
  );
  const outer = declaration.parent && { scope, declaration: declaration.parent };
  return (
    delegates ||
    (declaration.name.endsWith("Builder") && !!lombok(outer, "Builder", "experimental.SuperBuilder"))
  );
}

/** What Lombok adds to a class, beside the `written` members. */
export function lombokMembers(self: ClassSymbol, source: Source, written: readonly Member[]): Member[] {
  if (!usesLombok(source)) return [];
  const fields = written.filter(({ kind }) => kind === "field");
  const instanceFields = fields.filter(({ isStatic }) => !isStatic);
  const accessors = [
    ...fields.flatMap((field) => accessorsOf(self, source, field)),
    ...objectMethods(self, source),
  ];
  // Lombok leaves out a method if one of that name and number of parameters is there.
  const methods = groupBy(
    written.filter(({ kind }) => kind === "method"),
    ({ name }) => name.toLowerCase(),
  );
  const isWritten = ({ name, parameters }: Member) =>
    methods.size > 0 &&
    !!methods.get(name.toLowerCase())?.some((it) => it.parameters.length === parameters.length);
  const loggers = [...LOGGERS].filter(([name]) => lombok(source, name));
  return [
    ...accessors.filter((member) => !isWritten(member)),
    ...constructorsOf(
      self,
      source,
      instanceFields,
      written.some(({ kind }) => kind === "constructor"),
    ),
    ...builderMethods(self, source, instanceFields, written).filter((member) => !isWritten(member)),
    ...loggers.map(([, type]) =>
      generated(self, "log", [], () => classNamed(source.scope, type), {
        kind: "field",
        isStatic: true,
        access: "private",
      }),
    ),
  ];
}

function isFinal(type: Source, field: Member): boolean {
  const isByClass =
    !!lombok(type, "Value") || option(lombok(type, "experimental.FieldDefaults"), "makeFinal") === "true";
  return (
    !!field.source?.declaration.modifiers.includes("final") ||
    (isByClass && !lombok(field.source, "experimental.NonFinal"))
  );
}

function accessorsOf(self: ClassSymbol, type: Source, field: Member): Member[] {
  const { source, isStatic } = field;
  const accessOf = (name: string, ...implying: string[]) => {
    const options = lombok(source, name) ?? (isStatic ? undefined : lombok(type, name));
    if (options) return LEVELS[option(options, "value") ?? "PUBLIC"];
    return !isStatic && lombok(type, ...implying) ? "public" : undefined;
  };
  const style = lombok(source, "experimental.Accessors") ?? lombok(type, "experimental.Accessors");
  const isFluent = option(style, "fluent") === "true";
  const chains = (option(style, "chain") ?? String(isFluent)) === "true";
  const written = source?.declaration.type;
  const isFlag = !!written && type.scope.dialect.primitiveNameOf(written) === "boolean";
  const stem = capitalized(isFlag ? field.name.replace(/^is(?=[^a-z])/, "") : field.name);
  const [getter, setter, wither] = [
    accessOf("Getter", "Data", "Value"),
    accessOf("Setter", "Data"),
    accessOf("With"),
  ];
  return [
    getter &&
      generated(self, isFluent ? field.name : (isFlag ? "is" : "get") + stem, [], () => field.type, {
        source,
        isStatic,
        access: getter,
      }),
    setter &&
      !isFinal(type, field) &&
      generated(
        self,
        isFluent ? field.name : `set${stem}`,
        [storedIn(field)],
        () => (chains ? self.thisType : VOID),
        { isStatic, access: setter },
      ),
    wither && generated(self, `with${stem}`, [storedIn(field)], () => self.thisType, { access: wither }),
  ].filter((member) => typeof member === "object");
}

function objectMethods(self: ClassSymbol, source: Source): Member[] {
  const { scope } = source;
  if (!lombok(source, "Data", "Value", "ToString", "EqualsAndHashCode")) return [];
  const equality = [
    generated(self, "hashCode", [], () => primitive("int")),
    generated(self, "equals", [{ type: classNamed(scope, OBJECT) }], () => primitive("boolean")),
  ];
  return [
    ...(lombok(source, "Data", "Value", "ToString")
      ? [generated(self, "toString", [], () => classNamed(scope, STRING))]
      : []),
    ...(lombok(source, "Data", "Value", "EqualsAndHashCode") ? equality : []),
  ];
}

/** The fields that a constructor or a builder can set. */
function settable(type: Source, fields: readonly Member[]): Member[] {
  return fields.filter(
    (it) => !isFinal(type, it) || !it.source?.declaration.body || lombok(it.source, "Builder.Default"),
  );
}

function constructorsOf(
  self: ClassSymbol,
  type: Source,
  fields: readonly Member[],
  hasWritten: boolean,
): Member[] {
  const isNonNull = ({ source }: Member) =>
    source?.declaration.site.annotations.some(({ name }) => /\bNon[nN]ull$/.test(name));
  const required = fields.filter(
    (it) => !it.source?.declaration.body && (isFinal(type, it) || isNonNull(it)),
  );
  const all = settable(type, fields);
  const stated = [
    [lombok(type, "NoArgsConstructor"), []],
    [lombok(type, "RequiredArgsConstructor"), required],
    [lombok(type, "AllArgsConstructor"), all],
  ] as const;
  const implied = lombok(type, "Builder", "Value")
    ? ([lombok(type, "Value") ?? new Map(), all] as const)
    : ([lombok(type, "Data"), required] as const);
  const isImplied =
    !hasWritten && type.declaration.flavor !== "record" && stated.every(([options]) => !options);
  return (isImplied ? [implied] : stated).flatMap(([options, stored]) => {
    if (!options) return [];
    const parameters = stored.map((field) => storedIn(field));
    const factory = option(options, "staticName") ?? option(options, "staticConstructor");
    const access = LEVELS[option(options, "access") ?? "PUBLIC"] ?? "public";
    const constructor = generated(self, CONSTRUCTOR, parameters, () => self.thisType, {
      kind: "constructor",
      access,
    });
    const others = { isStatic: true, typeParameters: self.typeParameters };
    return factory
      ? [constructor, generated(self, factory, parameters, () => self.thisType, others)]
      : constructor;
  });
}

function builderMethods(
  self: ClassSymbol,
  type: Source,
  fields: readonly Member[],
  written: readonly Member[],
): Member[] {
  const made: ClassSymbol[] = [];
  builders.set(self, made);
  const methodsFor = (
    options: Options | undefined,
    parameters: () => readonly Parameter[],
    built?: Member,
  ) => {
    if (!options) return [];
    const builder = builderClass(self, type, options, parameters, built);
    made.push(builder);
    const start = generated(
      self,
      option(options, "builderMethodName") ?? "builder",
      [],
      () => builder.thisType,
      { isStatic: true },
    );
    return option(options, "toBuilder") === "true"
      ? [start, generated(self, "toBuilder", [], () => builder.thisType)]
      : [start];
  };
  const inherited = () =>
    self.hierarchy
      .slice(1)
      .flatMap(({ symbol }) =>
        symbol.members.filter((it) => it.kind === "field" && !it.isStatic && it.source),
      );
  return [
    ...methodsFor(lombok(type, "Builder"), () => settable(type, fields).map((it) => storedIn(it))),
    ...methodsFor(lombok(type, "experimental.SuperBuilder"), () =>
      [...settable(type, fields), ...inherited()].map((it) => storedIn(it)),
    ),
    ...written.flatMap((member) =>
      methodsFor(lombok(member.source, "Builder"), () => member.parameters, member),
    ),
  ];
}

function builderClass(
  self: ClassSymbol,
  type: Source,
  options: Options,
  parameters: () => readonly Parameter[],
  built?: Member,
): ClassSymbol {
  const name = option(options, "builderClassName") ?? `${type.declaration.name}Builder`;
  const prefix = option(options, "setterPrefix");
  const isWritten = type.declaration.membersNamed(name).length > 0;
  const builder: ClassSymbol = new ClassSymbol(
    `${self.name}.${name}`,
    self.packageName,
    { kind: "class" },
    {
      typeParameters: () => [],
      supertypes: () => [classNamed(type.scope, OBJECT)],
      members: () => [
        ...parameters().map((it) =>
          generated(
            builder,
            prefix ? prefix + capitalized(it.name ?? "") : (it.name ?? ""),
            [it],
            () => builder.thisType,
          ),
        ),
        generated(
          builder,
          option(options, "buildMethodName") ?? "build",
          [],
          () => built?.type ?? self.rawType,
        ),
      ],
      isComplete: () => !isWritten && !type.scope.syntax.text.includes("Singular"),
    },
  );
  return builder;
}

/** The builder that Lombok nests in a class, if it has that qualified name. */
export function builderNamed(outer: ClassSymbol, name: string): ClassSymbol | undefined {
  return outer.members.length > 0 ? builders.get(outer)?.find((it) => it.name === name) : undefined;
}
