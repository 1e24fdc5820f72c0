import { accessorName } from "../../languages/kotlin/builtins.js";
import type { DeclarationSyntax } from "../../syntax/nodes.js";
import { CONSTRUCTOR, type ClassSymbol, type Member, type Source } from "./class-symbol.js";
import { generated, storedIn } from "./generated.js";
import { isMember, memberOf, sourceSymbol } from "./source-symbol.js";
import { erasedName, primitive, STRING, VOID, type Type } from "./types.js";
import { classNamed } from "./written-types.js";

/** What the compiler adds to a class, beside the members that it `has`. */
export function impliedMembers(self: ClassSymbol, source: Source, has: readonly Member[]): Member[] {
  const { scope, declaration } = source;
  const { flavor, modifiers } = declaration;
  const isPlain = !scope.dialect.hasProperties && flavor !== "record" && flavor !== "enum";
  if (isPlain && (self.isInterface || has.some(({ kind }) => kind === "constructor"))) return [];
  const fields = has.filter(({ kind }) => kind === "field");
  const components = fields.filter((it) =>
    /^(?:recordComponent|primary)$/.test(it.source?.declaration.flavor ?? ""),
  );
  const constructorOf = (stored: readonly Member[]) =>
    generated(
      self,
      CONSTRUCTOR,
      stored.map((it) => storedIn(it)),
      () => self.thisType,
      { kind: "constructor" },
    );
  const getter = (name: string, field: Member) =>
    generated(self, name, [], () => field.type, { source: field.source });
  const implied: Member[] = [];
  if (flavor === "record")
    implied.push(constructorOf(components), ...components.map((it) => getter(it.name, it)));
  else if (!self.isInterface && !has.some(({ kind }) => kind === "constructor"))
    implied.push(constructorOf([]));
  if (flavor === "record" || modifiers.includes("data")) implied.push(...objectMethods(self, source));
  if (flavor === "enum") {
    const name = { type: classNamed(scope, STRING) };
    implied.push(
      generated(self, "values", [], () => ({ kind: "array", element: self.thisType }), { isStatic: true }),
    );
    implied.push(generated(self, "valueOf", [name], () => self.thisType, { isStatic: true }));
  }
  if (modifiers.includes("data")) {
    implied.push(
      generated(
        self,
        "copy",
        components.map((it) => storedIn(it, true)),
        () => self.thisType,
      ),
    );
    implied.push(...components.map((it, i) => getter(`component${i + 1}`, it)));
  }
  if (scope.dialect.hasProperties)
    implied.push(...fields.flatMap((it) => accessorsOf(self, it)), ...objectMembers(self, source));
  const signature = ({ parameters }: Member) => parameters.map(({ type }) => erasedName(type)).join();
  const isDeclared = (member: Member) =>
    has.some(
      (it) => it.name === member.name && it.kind === member.kind && signature(it) === signature(member),
    );
  return implied.filter((member) => !isDeclared(member));
}

function objectMethods(self: ClassSymbol, { scope }: Source): Member[] {
  const object: Type = classNamed(scope, "java.lang.Object");
  return [
    generated(self, "toString", [], () => classNamed(scope, STRING)),
    generated(self, "hashCode", [], () => primitive("int")),
    generated(self, "equals", [{ type: object }], () => primitive("boolean")),
  ];
}

/** How Java sees a Kotlin property. */
function accessorsOf(self: ClassSymbol, property: Member): Member[] {
  const { name, source, access, isAbstract } = property;
  if (!source || source.declaration.receiver || source.declaration.flavor === "enumConstant") return [];
  const getter = generated(self, accessorName("get", name), [], () => property.type, {
    source,
    access,
    isAbstract,
  });
  if (!source.declaration.modifiers.includes("var")) return [getter];
  return [
    getter,
    generated(self, accessorName("set", name), [storedIn(property)], () => VOID, { access, isAbstract }),
  ];
}

/** How Java reaches a Kotlin object: through `INSTANCE` or `Companion`, or by what is compiled to a static member. */
function objectMembers(self: ClassSymbol, { scope, declaration }: Source): Member[] {
  const instance = (name: string, of: ClassSymbol) =>
    generated(self, name, [], () => of.thisType, { kind: "field", isStatic: true });
  if (declaration.flavor === "object") return [instance("INSTANCE", self)];
  const companion = companionOf(declaration);
  if (!companion) return [];
  const isStatic = ({ modifiers, site }: DeclarationSyntax) =>
    modifiers.includes("const") || site.annotations.some(({ name }) => /\bJvm(?:Static|Field)$/.test(name));
  const statics = companion.members
    .filter((it) => isMember(it) && isStatic(it))
    .map((it) => memberOf(scope, it));
  return [
    instance(companion.name, sourceSymbol(scope.typeOf(companion))),
    ...statics.map((it) =>
      generated(self, it.name, it.parameters, () => it.type, {
        kind: it.kind,
        isStatic: true,
        typeParameters: it.typeParameters,
        source: it.source,
        isGenerated: false,
      }),
    ),
  ];
}

export function companionOf({ members }: DeclarationSyntax): DeclarationSyntax | undefined {
  return members.find(({ modifiers }) => modifiers.includes("companion"));
}
