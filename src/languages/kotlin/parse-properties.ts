import type { Modifiers } from "../../syntax/cursor.js";
import { DeclarationSyntax } from "../../syntax/nodes.js";
import { hasBackingField } from "./backing-field.js";
import type { KotlinCursor } from "./cursor.js";
import {
  parseConstraints,
  parseParameters,
  parseResultAndBody,
  parseTypeParameters,
} from "./parse-declarations.js";
import { parseExpression } from "./parse-expressions.js";
import { parseModifiers, scanModifiers } from "./parse-modifiers.js";
import { parseReceiverType, parseType } from "./parse-types.js";

export function parseProperty(p: KotlinCursor, modifiers: Modifiers): DeclarationSyntax {
  const property = p.open("property", modifiers);
  property.modifiers = [...modifiers.words, p.next()];
  property.typeParameters = parseTypeParameters(p);
  property.receiver = parseReceiverType(p);
  p.readName(property);
  if (p.accept(":")) property.type = parseType(p);
  parseConstraints(p, property);
  const isDelegated = p.accept("by");
  if (isDelegated) property.headerCode = [parseExpression(p)];
  else if (p.accept("=")) property.body = parseExpression(p);

  const firstToken = p.index;
  const accessors: DeclarationSyntax[] = [];
  let declaresField = false;
  for (let keyword; (keyword = nextPart(p, p.index === firstToken));) {
    p.accept(";");
    declaresField ||= keyword === "field";
    if (keyword === "field") parseExplicitField(p, property);
    else accessors.push(parseAccessor(p));
  }
  property.members = accessors;
  if (declaresField || (!isDelegated && hasBackingField(p, property, firstToken))) property.kind = "field";
  if (!p.at(";") && !p.at("}") && !p.atEnd && !p.startsLine()) p.expected("an accessor, ';' or a new line");
  return p.close(property);
}

/** An accessor or an explicit field may follow on any later line, where nothing else starts that way. */
function nextPart(p: KotlinCursor, isFirst: boolean): string | undefined {
  if (p.at(";") && isFirst && p.startsLine(p.index + 1)) return undefined;
  const keyword = p.tokens.text(scanModifiers(p, p.at(";") ? p.index + 1 : p.index));
  return keyword === "get" || keyword === "set" || keyword === "field" ? keyword : undefined;
}

function parseAccessor(p: KotlinCursor): DeclarationSyntax {
  const accessor = p.open("method", parseModifiers(p));
  accessor.name = p.next();
  accessor.flavor = accessor.name === "get" ? "getter" : "setter";
  if (p.at("(")) {
    parseParameters(p, accessor);
    parseResultAndBody(p, accessor);
  }
  return p.close(accessor);
}

function parseExplicitField(p: KotlinCursor, property: DeclarationSyntax): void {
  parseModifiers(p);
  p.next();
  if (p.accept(":")) parseType(p);
  if (p.accept("=")) property.headerCode = [parseExpression(p)];
}
