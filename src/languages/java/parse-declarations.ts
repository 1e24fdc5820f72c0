import type { Cursor, Modifiers } from "../../syntax/cursor.js";
import { DeclarationSyntax, NONE, type Flavor, type TypeSyntax } from "../../syntax/nodes.js";
import { classTree, type ClassTree, type Tree } from "../../syntax/trees.js";
import { parseAnnotations, parseElementValue, parseModifiers, scanAnnotations } from "./parse-annotations.js";
import { parseArguments } from "./parse-expressions.js";
import { parseBlock } from "./parse-statements.js";
import { parseType, parseTypes, scanType, withDimensions } from "./parse-types.js";
import { parseDeclarators, parseParameters } from "./parse-variables.js";

const FLAVORS = new Map<string, Flavor>([
  ["class", "class"],
  ["interface", "interface"],
  ["enum", "enum"],
  ["record", "record"],
  ["@", "annotation"],
]);

const ENDS_CREATED_TYPE = new Set("( { ; @".split(" "));

export function atClassKeyword(p: Cursor): boolean {
  if (p.at("record")) return p.isName(p.index + 1) && (p.peek(2) === "(" || p.peek(2) === "<");
  return p.at("@") ? p.peek() === "interface" : FLAVORS.has(p.text);
}

export function parseClass(p: Cursor, modifiers: Modifiers): DeclarationSyntax {
  const type = p.open("class", modifiers);
  type.flavor = FLAVORS.get(p.next());
  if (type.flavor === "annotation") p.next();
  p.readName(type);
  type.typeParameters = parseTypeParameters(p);
  let components: readonly DeclarationSyntax[] = NONE;
  if (type.flavor === "record") {
    parseParameters(p, type, "field");
    [components, type.parameters] = [type.parameters, NONE];
    for (const component of components) component.flavor = "recordComponent";
  }
  if (type.flavor === "class") {
    if (p.accept("extends")) type.superclass = parseType(p);
    else type.extendsAt = p.previousEnd;
  }
  if (p.accept(type.flavor === "interface" ? "extends" : "implements")) type.supertypes = parseTypes(p, ",");
  if (p.accept("permits")) parseTypes(p, ",");
  type.members = parseClassBody(p, [...components], type.flavor === "enum");
  return p.close(type);
}

export function parseAnonymousClass(p: Cursor, supertype: TypeSyntax | undefined): ClassTree {
  const type = p.open("class", p.noModifiers());
  type.flavor = "anonymous";
  type.superclass = supertype;
  type.members = parseClassBody(p, [], false);
  return classTree(p.close(type));
}

function parseClassBody(p: Cursor, members: DeclarationSyntax[], isEnum: boolean): DeclarationSyntax[] {
  p.expect("{");
  if (isEnum) {
    // A comma may stand alone, or after the last constant.
    let hasMore = !p.accept(",");
    while (hasMore && !p.at(";") && !p.at("}")) {
      members.push(parseEnumConstant(p));
      hasMore = p.accept(",");
    }
    if (!p.at("}") && !p.at(";")) p.expected("',', ';' or '}'");
  }
  while (!p.accept("}")) {
    if (p.atEnd) p.expected("'}'");
    if (!p.accept(";")) for (const member of parseMember(p, parseModifiers(p))) members.push(member);
  }
  return members;
}

function parseEnumConstant(p: Cursor): DeclarationSyntax {
  const constant = p.open("field", parseModifiers(p));
  constant.flavor = "enumConstant";
  p.readName(constant);
  const written = p.at("(") ? parseArguments(p) : [];
  const classBody = p.at("{") ? parseAnonymousClass(p, undefined) : undefined;
  constant.body = {
    kind: "NewClass",
    start: constant.nameStart,
    end: p.previousEnd,
    enclosingExpression: undefined,
    typeArguments: NONE,
    identifier: undefined,
    arguments: written,
    classBody,
    notes: undefined,
  };
  return p.close(constant);
}

export function parseMember(p: Cursor, modifiers: Modifiers): DeclarationSyntax[] {
  if (atClassKeyword(p)) return [parseClass(p, modifiers)];
  if (p.at("{") && p.owner) {
    if (modifiers.site.annotations.length > 0) p.fail("an initializer takes no annotations", modifiers.start);
    const initializer = p.open("initializer", modifiers);
    initializer.body = parseBody(p);
    return [p.close(initializer)];
  }
  const afterType = scanType(p, p.index);
  const isConstructor =
    p.isName() && (p.peek() === "(" || (p.peek() === "{" && p.owner?.flavor === "record"));
  if (p.at("<") || isConstructor || (afterType > 0 && p.tokens.text(afterType + 1) === "(")) {
    return [parseMethod(p, modifiers)];
  }
  if (afterType < 0 && !p.isName()) p.expected("a declaration");
  const fields = parseDeclarators(p, "field", modifiers, parseType(p));
  p.expect(";");
  return fields;
}

function parseMethod(p: Cursor, modifiers: Modifiers): DeclarationSyntax {
  const site = { ...modifiers.site };
  const method = p.open("method", { start: modifiers.start, site, words: modifiers.words });
  method.typeParameters = parseTypeParameters(p);
  // JLS 8.4: annotations after the type parameters count as modifiers too.
  if (p.at("@")) site.annotations = site.annotations.concat(parseAnnotations(p));
  const result = p.peek() === "(" || p.peek() === "{" ? undefined : parseType(p);
  p.readName(method);
  if (!result) {
    if (method.name !== method.parent?.name) p.fail("a method needs a return type", method.nameStart);
    method.kind = "constructor";
  }
  if (p.at("{") && !result) method.flavor = "compact";
  else parseParameters(p, method, "parameter");
  method.type = result && withDimensions(p, result);
  if (p.accept("throws")) method.thrown = parseTypes(p, ",");
  if (p.at("{")) {
    method.body = parseBody(p);
  } else {
    if (p.accept("default")) method.body = parseElementValue(p);
    p.expect(";");
  }
  return p.close(method);
}

function parseBody(p: Cursor): Tree {
  const { start, file, owner } = p;
  const isKept =
    file.bodies === "parsed" || file.bodies === "kept" || !!owner?.flavor || owner?.kind === "initializer";
  if (file.bodies === "skipped" || (file.bodies === "trusted" && !isKept && isPlainBlock(p))) {
    p.moveTo(p.tokens.closer(p.index));
    p.expect("}");
    return p.skippedBlock(start);
  }
  const [declarations, annotations] = [file.declarations.length, file.annotations.length];
  const body = parseBlock(p);
  if (isKept || file.annotations.length > annotations) return body;
  for (let i = declarations; i < file.declarations.length; i++)
    if (file.declarations[i]?.kind !== "local") return body;
  file.declarations.length = declarations;
  return p.skippedBlock(start);
}

/** Whether the tokens of the block at the cursor show that it has no class and no annotation. */
function isPlainBlock(p: Cursor): boolean {
  const { tokens } = p;
  for (let at = p.index, end = tokens.closer(at); at < end; at++) {
    const text = tokens.text(at);
    if (text === "@") return false;
    if (text === "new") {
      while (at < end && !ENDS_CREATED_TYPE.has(tokens.text(at + 1))) at++;
      if (tokens.text(at + 1) === "(" && tokens.text(tokens.closer(at + 1) + 1) === "{") return false;
    } else if (text.length > 3 && text.length < 10 && FLAVORS.has(text) && p.isName(at + 1)) return false;
  }
  return true;
}

function parseTypeParameters(p: Cursor): readonly DeclarationSyntax[] {
  if (!p.at("<")) return NONE;
  if (!p.isName(scanAnnotations(p, p.index + 1)))
    p.fail("expected a type parameter", p.tokens.start(p.index + 1));
  return p.list("<", ">", () => {
    const parameter = p.open("typeParameter", parseModifiers(p));
    p.readName(parameter);
    if (p.accept("extends")) parameter.supertypes = parseTypes(p, "&");
    return p.close(parameter);
  });
}
