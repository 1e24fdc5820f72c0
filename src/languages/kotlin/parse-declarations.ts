import type { Modifiers } from "../../syntax/cursor.js";
import { DeclarationSyntax, NONE, type Flavor, type TypeSyntax } from "../../syntax/nodes.js";
import { classTree, identifierTree, type Tree } from "../../syntax/trees.js";
import type { KotlinCursor } from "./cursor.js";
import { parseCall, parseExpression } from "./parse-expressions.js";
import { parseAnnotations, parseModifiers, scanModifiers } from "./parse-modifiers.js";
import { parseProperty } from "./parse-properties.js";
import { parseBlock } from "./parse-statements.js";
import { parseReceiverType, parseType } from "./parse-types.js";
import { skipCode } from "./skip-code.js";

export function parseDeclaration(p: KotlinCursor): DeclarationSyntax {
  const modifiers = parseModifiers(p);
  if (p.at("class") || p.at("interface") || p.at("object")) return parseClass(p, modifiers);
  if (p.at("fun")) return parseFunction(p, modifiers);
  if (p.at("val") || p.at("var")) return parseProperty(p, modifiers);
  if (p.at("typealias")) return parseTypeAlias(p, modifiers);
  if (p.at("constructor") && p.owner) return parseSecondaryConstructor(p, modifiers);
  if (p.at("companion") && p.peek() === "{") p.fail("companion blocks are experimental, and not supported");
  if (!p.at("init") || !p.owner) p.expected("a declaration");
  const initializer = p.open("initializer", modifiers);
  p.next();
  initializer.body = parseBlock(p);
  return p.close(initializer);
}

/** A class, a function or an alias inside code. */
export function parseLocalDeclaration(p: KotlinCursor): Tree {
  const { block } = p;
  p.block ??= { start: p.start, end: p.start };
  const declaration = parseDeclaration(p);
  p.block = block;
  const { kind, start, end } = declaration;
  return { kind: kind === "class" ? "Class" : "Function", start, end, declaration };
}

function parseClass(p: KotlinCursor, modifiers: Modifiers): DeclarationSyntax {
  const type = p.open("class", modifiers);
  const keyword = p.next();
  const flavors: Flavor[] = ["enum", "annotation"];
  type.flavor = flavors.find((word) => modifiers.words.includes(word)) ?? (keyword as Flavor);
  // The compiler takes any word for the name, even a modifier on the next line.
  if (modifiers.words.includes("companion") && !p.isName()) type.name = "Companion";
  else p.readName(type);
  type.typeParameters = parseTypeParameters(p);
  const members: DeclarationSyntax[] = [];
  parsePrimaryConstructor(p, type, members);
  return parseClassRest(p, type, members);
}

export function parseObjectExpression(p: KotlinCursor): Tree {
  const type = p.open("class", p.noModifiers());
  type.flavor = "anonymous";
  p.accept("object");
  if (!p.at(":") && !p.at("{")) p.expected("':' or '{'");
  return classTree(parseClassRest(p, type, []));
}

function parseClassRest(
  p: KotlinCursor,
  type: DeclarationSyntax,
  members: DeclarationSyntax[],
): DeclarationSyntax {
  if (p.accept(":")) parseSupertypes(p, type);
  parseConstraints(p, type);
  type.members = members;
  if (!p.accept("{")) return p.close(type);
  p.enclosed("{", () => {
    if (type.flavor === "enum") parseEnumEntries(p, members);
    while (!p.accept("}")) {
      if (p.atEnd) p.expected("'}'");
      if (!p.accept(";")) members.push(parseDeclaration(p));
    }
  });
  return p.close(type);
}

function parsePrimaryConstructor(
  p: KotlinCursor,
  type: DeclarationSyntax,
  members: DeclarationSyntax[],
): void {
  const hasKeyword = p.tokens.text(scanModifiers(p, p.index)) === "constructor";
  if (!hasKeyword && !p.at("(")) return;
  const constructor = p.open("constructor", parseModifiers(p));
  constructor.name = type.name;
  constructor.flavor = "primary";
  if (!p.accept("constructor")) constructor.missingKeywordAt = p.start;
  members.push(constructor);
  parseParameters(p, constructor, (parameter) => {
    // `val x` declares a parameter and a property, which share their annotations.
    const hasField = type.flavor !== "annotation" && !type.modifiers.includes("expect");
    p.owner = type;
    const property = p.close(
      p.open(hasField ? "field" : "property", {
        start: parameter.start,
        site: parameter.site,
        words: parameter.modifiers,
      }),
    );
    p.owner = constructor;
    property.name = parameter.name;
    property.nameStart = parameter.nameStart;
    property.type = parameter.type;
    property.body = parameter.body;
    property.flavor = parameter.flavor = "primary";
    members.push(property);
  });
  p.close(constructor);
}

function parseSupertypes(p: KotlinCursor, type: DeclarationSyntax): void {
  const supertypes: TypeSyntax[] = [];
  do {
    const supertype = parseType(p);
    if (p.at("(")) {
      parseConstructorCall(p, type, "super", supertype.start);
      type.superclass = supertype;
    } else {
      supertypes.push(supertype);
    }
    if (p.accept("by")) {
      const { takesTrailingLambda } = p;
      p.takesTrailingLambda = false;
      type.headerCode = [...type.headerCode, parseExpression(p)];
      p.takesTrailingLambda = takesTrailingLambda;
    }
  } while (p.accept(","));
  type.supertypes = supertypes;
}

/** The arguments for another constructor, which are kept as a call of `this` or `super`. */
function parseConstructorCall(p: KotlinCursor, caller: DeclarationSyntax, name: string, start: number): void {
  if (!p.readsCode || !p.at("(")) return void skipCode(p, "(");
  caller.headerCode = [...caller.headerCode, parseCall(p, identifierTree(start, p.previousEnd, name))];
}

function parseEnumEntries(p: KotlinCursor, members: DeclarationSyntax[]): void {
  while (!p.at(";") && !p.at("}")) {
    const entry = p.open("field", parseModifiers(p));
    entry.flavor = "enumConstant";
    p.readName(entry);
    if (p.at("(")) parseConstructorCall(p, entry, "this", entry.nameStart);
    if (p.at("{")) entry.body = parseObjectExpression(p);
    members.push(p.close(entry));
    if (!p.accept(",") && !p.at(";") && !p.at("}")) p.expected("',', ';' or '}'");
  }
}

function parseFunction(p: KotlinCursor, modifiers: Modifiers): DeclarationSyntax {
  const method = p.open("method", modifiers);
  p.next();
  method.typeParameters = parseTypeParameters(p);
  method.receiver = parseReceiverType(p);
  if (p.at("(") && method.visibleIn) method.flavor = "anonymous";
  else p.readName(method);
  parseParameters(p, method);
  parseResultAndBody(p, method);
  return p.close(method);
}

export function parseResultAndBody(p: KotlinCursor, method: DeclarationSyntax): void {
  if (p.accept(":")) method.type = parseType(p);
  parseConstraints(p, method);
  if (p.at("{")) method.body = parseBlock(p);
  else if (p.accept("=")) method.body = parseExpression(p);
}

function parseSecondaryConstructor(p: KotlinCursor, modifiers: Modifiers): DeclarationSyntax {
  const constructor = p.open("constructor", modifiers);
  constructor.name = constructor.parent?.name ?? "";
  p.next();
  parseParameters(p, constructor);
  if (p.accept(":")) {
    const { start } = p;
    if (!p.at("this") && !p.at("super")) p.expected("'this' or 'super'");
    parseConstructorCall(p, constructor, p.next(), start);
  }
  if (p.at("{")) constructor.body = parseBlock(p);
  return p.close(constructor);
}

export function parseParameters(
  p: KotlinCursor,
  owner: DeclarationSyntax,
  declareProperty?: (parameter: DeclarationSyntax) => void,
): void {
  owner.parameterList = p.bracketSpan();
  owner.parameters = p.list("(", ")", () => {
    const parameter = p.open("parameter", parseModifiers(p));
    const isProperty = declareProperty !== undefined && (p.at("val") || p.at("var"));
    if (isProperty) parameter.modifiers = [...parameter.modifiers, p.next()];
    p.readName(parameter);
    if (p.accept(":")) parameter.type = parseType(p);
    else if (owner.flavor !== "setter" && owner.flavor !== "anonymous") p.expected("':' and a type");
    if (p.accept("=")) parameter.body = parseExpression(p);
    p.close(parameter);
    if (isProperty) declareProperty(parameter);
    return parameter;
  });
}

function parseTypeAlias(p: KotlinCursor, modifiers: Modifiers): DeclarationSyntax {
  const alias = p.open("typeAlias", modifiers);
  p.next();
  p.readName(alias);
  alias.typeParameters = parseTypeParameters(p);
  p.expect("=");
  alias.type = parseType(p);
  return p.close(alias);
}

export function parseTypeParameters(p: KotlinCursor): readonly DeclarationSyntax[] {
  if (!p.at("<")) return NONE;
  if (p.peek() === ">") p.fail("expected a type parameter", p.tokens.start(p.index + 1));
  return p.list("<", ">", () => {
    const parameter = p.open("typeParameter", parseModifiers(p));
    p.readName(parameter);
    if (p.accept(":")) parameter.supertypes = [parseType(p)];
    return p.close(parameter);
  });
}

/** `where T : A, T : B`. */
export function parseConstraints(p: KotlinCursor, owner: DeclarationSyntax): void {
  if (!p.at("where") || owner.typeParameters.length === 0) return;
  p.next();
  do {
    parseAnnotations(p);
    const name = p.name();
    p.expect(":");
    const bound = parseType(p);
    const parameter = owner.typeParameters.find((candidate) => candidate.name === name);
    if (parameter) parameter.supertypes = [...parameter.supertypes, bound];
  } while (p.accept(","));
}
