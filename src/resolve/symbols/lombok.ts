import { Attachment } from "../../model/attachment.js";
import { groupBy } from "../../model/group-by.js";
import { capitalized, simpleName } from "../../model/names.js";
import type { Value } from "../../model/values.js";
import { NONE, type DeclarationSyntax, type FileSyntax } from "../../syntax/nodes.js";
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

const NO_OPTIONS: Options = new Map();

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
function lombok(source: Source | undefined, name: string): Options | undefined {
  return source?.declaration.site.annotations.length ? lombokAnnotationsOf(source)?.get(name) : undefined;
}

const annotations = new Attachment<DeclarationSyntax, Map<string, Options> | null>();

/** Each name is without `lombok.`. */
function lombokAnnotationsOf({ scope, declaration }: Source): ReadonlyMap<string, Options> | null {
  let found = annotations.get(declaration);
  if (found !== undefined) return found;
  found = null;
  for (const { name, start, arguments: given } of declaration.site.annotations) {
    const resolved = mayBeLomboks(scope.syntax, name) ? scope.resolve(name, declaration, start) : undefined;
    for (const it of resolved ? (resolved.candidates ?? [resolved.name]) : NONE) {
      if (!it.startsWith("lombok.")) continue;
      const options = given.length > 0 ? readMembers(scope, declaration, given, () => undefined) : NO_OPTIONS;
      (found ??= new Map<string, Options>()).set(it.slice("lombok.".length), options);
    }
  }
  annotations.set(declaration, found);
  return found;
}

const importedNames = new Attachment<FileSyntax, readonly string[]>();

/** Resolving any other name could take a search of the package. */
function mayBeLomboks(syntax: FileSyntax, name: string): boolean {
  let starts = importedNames.get(syntax);
  if (!starts) {
    const imports = syntax.imports.filter((it) => it.name.startsWith("lombok"));
    starts = ["lombok.", ...imports.map((it) => (it.isWildcard ? "" : simpleName(it.name)))];
    importedNames.set(syntax, starts);
  }
  return starts.some((start) => name.startsWith(start));
}

function hasAny(source: Source | undefined, ...names: string[]): boolean {
  return names.some((name) => lombok(source, name));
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
    hasAny({ scope, declaration: it }, "experimental.Delegate", "Delegate"),
  );
  const outer = declaration.parent && { scope, declaration: declaration.parent };
  return (
    delegates ||
    (declaration.name.endsWith("Builder") && hasAny(outer, "Builder", "experimental.SuperBuilder"))
  );
}

/** What Lombok adds to a class, beside the `written` members. */
export function lombokMembers(self: ClassSymbol, source: Source, written: readonly Member[]): Member[] {
  if (!usesLombok(source)) return [];
  const fields = written.filter(({ kind }) => kind === "field");
  const instanceFields = fields.filter(({ isStatic }) => !isStatic);
  const accessors = [...accessorsOf(self, source, fields), ...objectMethods(self, source)];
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

function accessorsOf(self: ClassSymbol, type: Source, fields: readonly Member[]): Member[] {
  const accessOf = (options: Options | undefined) => options && LEVELS[option(options, "value") ?? "PUBLIC"];
  const getters = lombok(type, "Getter") ?? (hasAny(type, "Data", "Value") ? NO_OPTIONS : undefined);
  const setters = lombok(type, "Setter") ?? (lombok(type, "Data") && NO_OPTIONS);
  const [withers, styles] = [lombok(type, "With"), lombok(type, "experimental.Accessors")];
  const accessors: Member[] = [];
  for (const field of fields) {
    const { source, isStatic } = field;
    const getter = accessOf(lombok(source, "Getter") ?? (isStatic ? undefined : getters));
    const setter = accessOf(lombok(source, "Setter") ?? (isStatic ? undefined : setters));
    const wither = accessOf(lombok(source, "With") ?? (isStatic ? undefined : withers));
    if (!getter && !setter && !wither) continue;
    const style = lombok(source, "experimental.Accessors") ?? styles;
    const isFluent = option(style, "fluent") === "true";
    const chains = (option(style, "chain") ?? String(isFluent)) === "true";
    const written = source?.declaration.type;
    const isFlag = !!written && type.scope.dialect.primitiveNameOf(written) === "boolean";
    const stem = capitalized(isFlag ? field.name.replace(/^is(?=[^a-z])/, "") : field.name);
    if (getter) {
      const name = isFluent ? field.name : (isFlag ? "is" : "get") + stem;
      accessors.push(generated(self, name, NONE, () => field.type, { source, isStatic, access: getter }));
    }
    if (setter && !isFinal(type, field)) {
      const name = isFluent ? field.name : `set${stem}`;
      const result = () => (chains ? self.thisType : VOID);
      accessors.push(generated(self, name, [storedIn(field)], result, { isStatic, access: setter }));
    }
    if (wither)
      accessors.push(
        generated(self, `with${stem}`, [storedIn(field)], () => self.thisType, { access: wither }),
      );
  }
  return accessors;
}

function objectMethods(self: ClassSymbol, source: Source): Member[] {
  const { scope } = source;
  if (!hasAny(source, "Data", "Value", "ToString", "EqualsAndHashCode")) return [];
  const equality = [
    generated(self, "hashCode", [], () => primitive("int")),
    generated(self, "equals", [{ type: classNamed(scope, OBJECT) }], () => primitive("boolean")),
  ];
  return [
    ...(hasAny(source, "Data", "Value", "ToString")
      ? [generated(self, "toString", [], () => classNamed(scope, STRING))]
      : []),
    ...(hasAny(source, "Data", "Value", "EqualsAndHashCode") ? equality : []),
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
  const implied = hasAny(type, "Builder", "Value")
    ? ([lombok(type, "Value") ?? NO_OPTIONS, all] as const)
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
