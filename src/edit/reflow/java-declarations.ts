import type { Edit } from "../../model/results.js";
import { hasLineBreak, lineEnd } from "../../syntax/lines.js";
import type { AnnotationSyntax, DeclarationSyntax, TypeSyntax } from "../../syntax/nodes.js";
import { blankLineAfter, blankLineBefore } from "./blank-lines.js";
import { skipSpace, skipSpaceBack, type Break, type Doc, type Mode } from "./doc.js";
import { javaAnnotation } from "./java-annotations.js";
import type { Reach, Rules } from "./rules.js";

/** The annotations that a formatter knows to be about the type, and keeps beside it. It goes by their imports. */
const TYPE_ANNOTATIONS: Readonly<Record<string, RegExp>> = {
  google: /^org\.(?:jspecify\.annotations|checkerframework\.checker\.nullness\.qual)\.(?:Nullable|NonNull)$/,
  spring: /^org\.jspecify\.annotations\.(?:Nullable|NonNull)$/,
};

/** palantir-java-format gives a record's component a line of its own if its annotations end beyond this column. */
const COMPONENT_COLUMN = 60;

export const javaRules: Rules = (doc, declaration, reach) => new JavaRules(doc, reach).edits(declaration);

/** The rules of google-java-format, and where palantir-java-format and spring-javaformat differ. */
class JavaRules {
  private readonly text: string;
  private readonly indent: number;
  private readonly isSpring: boolean;

  constructor(
    private readonly doc: Doc,
    private readonly reach: Reach,
  ) {
    this.text = doc.file.text;
    this.indent = doc.layout.continuation;
    this.isSpring = doc.layout.family === "spring";
  }

  edits(declaration: DeclarationSyntax): Edit[] {
    const { doc, text } = this;
    const { kind, flavor, start, group } = declaration;
    if ((kind === "field" || kind === "local") && flavor !== "enumConstant") {
      const end = skipSpace(text, (group?.variables.at(-1) ?? declaration).end);
      const statementEnd = text[end] === ";" ? end + 1 : skipSpaceBack(text, end);
      const breaks = this.variable(declaration, this.directionOf(declaration), lineEnd(text, statementEnd));
      const edits = doc.print();
      const isSetOff =
        this.reach.blankLines && kind === "field" && !this.isSpring && breaks.some(({ isTaken }) => isTaken);
      return isSetOff
        ? [...blankLineBefore(doc.file, start), ...edits, ...blankLineAfter(doc.file, statementEnd)]
        : edits;
    }
    const { ofType } = this.modifiers(declaration, "forced");
    if (this.reach.signature && (kind === "method" || kind === "constructor"))
      this.method(declaration, ofType);
    else if (this.reach.signature && flavor === "record") this.record(declaration);
    else if (this.reach.signature && kind === "class" && !this.isSpring) this.class(declaration);
    return doc.print();
  }

  private directionOf({ kind, site }: DeclarationSyntax): Mode {
    const { family } = this.doc.layout;
    const areMarkers = site.annotations.every((it) => it.arguments.length === 0);
    if (!areMarkers || family === "spring") return "forced";
    return (kind === "local" ? site.annotations.length <= 1 : family === "google") ? "unified" : "forced";
  }

  /** Lays out the annotations of the declaration, and gives the breaks after them and those that are left for its type. */
  private modifiers(
    declaration: DeclarationSyntax,
    mode: Mode,
  ): { breaks: Break[]; ofType: AnnotationSyntax[] } {
    const { doc } = this;
    const { site, type, typeParameters } = declaration;
    const all = site.annotations.filter(({ start }) => start < (typeParameters[0]?.start ?? Infinity));
    let count = all.length;
    for (
      let next = type?.start, it;
      (it = all[count - 1]) && skipSpace(this.text, it.end) === next;
      count--
    ) {
      if (!this.isTypeAnnotation(it)) break;
      next = it.start;
    }
    const leading = all.slice(0, count).filter(({ end }) => end <= site.anchor);
    const breaks: Break[] = [];
    doc.level(0, () => {
      for (const annotation of leading) {
        javaAnnotation(doc, annotation, this.reach);
        if (annotation !== leading.at(-1)) breaks.push(doc.after(annotation.end, mode));
      }
    });
    const last = leading.at(-1);
    if (last) breaks.push(doc.after(last.end, mode));
    for (const annotation of all.slice(leading.length, count)) javaAnnotation(doc, annotation, this.reach);
    return { breaks, ofType: site.annotations.slice(count) };
  }

  private isTypeAnnotation({ name }: AnnotationSyntax): boolean {
    const known = TYPE_ANNOTATIONS[this.doc.layout.family];
    return !!known && this.doc.file.imports.some((it) => it.name.endsWith(`.${name}`) && known.test(it.name));
  }

  /** A field, a local variable or a parameter. Gives the breaks after its annotations. */
  private variable(declaration: DeclarationSyntax, mode: Mode, end?: number): Break[] {
    const { doc, indent } = this;
    const { type, nameStart, group, site } = declaration;
    const isParameter = end === undefined;
    const isAnnotated = site.annotations.some((it) => !this.isTypeAnnotation(it));
    let breaks: Break[] = [];
    doc.level(
      isParameter && isAnnotated && !this.isSpring && !this.isPalantirComponent(declaration) ? indent : 0,
      () => {
        const modifiers = this.modifiers(declaration, mode);
        breaks = modifiers.breaks;
        if (type && !group && this.reach.signature) {
          let beforeName: Break | undefined;
          doc.level(indent, () => {
            doc.level(0, () => this.type(type, modifiers.ofType, "fill", nameStart));
            if (!this.isSpring) beforeName = doc.before(nameStart, "fill");
          });
          if (!isParameter) this.initializer(declaration, () => indent * (beforeName?.isTaken ? 2 : 1));
        }
        doc.verbatim(end ?? declaration.end);
      },
    );
    return breaks;
  }

  private isPalantirComponent({ flavor }: DeclarationSyntax): boolean {
    return flavor === "recordComponent" && this.doc.layout.family === "palantir";
  }

  private initializer({ nameStart, name, end }: DeclarationSyntax, indent: () => number): void {
    const { doc, text } = this;
    const equals = skipSpace(text, nameStart + name.length);
    const start = skipSpace(text, equals + 1);
    if (text[equals] !== "=" || text[start] === "{") return;
    // Only google-java-format always starts an expression of several lines on a new one.
    if (
      doc.layout.family !== "google" &&
      !hasLineBreak(text, equals, start) &&
      hasLineBreak(text, start, end)
    )
      return;
    doc.level(indent, () => {
      doc.after(equals + 1, "fill");
      doc.verbatim(end);
    });
  }

  /** `limit` is where the name starts, since dimensions may follow it. */
  private type(
    type: TypeSyntax,
    annotations: readonly AnnotationSyntax[],
    mode: Mode,
    limit = type.end,
  ): void {
    const { doc, indent, isSpring } = this;
    for (const annotation of annotations.filter(({ end }) => end <= limit)) {
      javaAnnotation(doc, annotation, this.reach);
      doc.after(annotation.end, isSpring ? "never" : mode);
    }
    if (type.kind === "array") this.type(type.element, [], mode);
    else if (type.kind === "wildcard" && type.bound && !isSpring) {
      const { bound } = type;
      doc.level(indent, () => {
        doc.after(type.site.anchor + 1, "unified");
        this.type(bound, [], "fill");
      });
    } else if (type.kind === "named" && !isSpring) {
      for (const { site, arguments: written } of type.segments) {
        for (const { start, end } of site.annotations) if (start >= type.start) doc.after(end, "fill");
        const [first] = written;
        if (!first) continue;
        doc.level(indent, () => {
          doc.before(first.start, "unified", "");
          this.separated(written, (argument) => this.type(argument, [], "fill"));
        });
      }
    }
  }

  private separated<T extends { start: number }>(items: readonly T[], each: (item: T) => void): void {
    this.doc.level(0, () => {
      for (const item of items) {
        if (item !== items[0]) this.doc.before(item.start, "unified");
        each(item);
      }
    });
  }

  private typeParameters({ typeParameters }: DeclarationSyntax, indent: number): void {
    const { doc } = this;
    const [first] = typeParameters;
    if (!first || this.isSpring) return;
    doc.level(indent, () => {
      doc.before(first.start, "unified", "");
      this.separated(typeParameters, ({ supertypes: [bound] }) => {
        if (!bound) return;
        doc.level(this.indent, () => {
          doc.before(bound.start, "unified");
          doc.level(this.indent, () => this.type(bound, [], "fill"));
        });
      });
    });
  }

  private method(declaration: DeclarationSyntax, ofType: readonly AnnotationSyntax[]): void {
    const { doc, text, indent } = this;
    const { type, typeParameters, nameStart, thrown, parameterList } = declaration;
    if (!parameterList) return;
    let [beforeType, beforeName]: (Break | undefined)[] = [];
    const indentIf = (gap: Break | undefined) => (gap?.isTaken ? indent : 0);
    doc.level(this.isSpring ? 0 : indent, () => {
      doc.level(0, () => {
        this.typeParameters(declaration, indent);
        if (!type || this.isSpring) return void (type && this.type(type, ofType, "never"));
        if (typeParameters.length > 0) beforeType = doc.before(ofType[0]?.start ?? type.start, "fill");
        doc.level(
          () => indentIf(beforeType),
          () => {
            doc.level(0, () => this.type(type, ofType, "unified", nameStart));
            beforeName = doc.before(nameStart, "fill");
          },
        );
      });
      doc.level(
        () => indentIf(beforeName) + indentIf(beforeType),
        () => {
          this.parameters(declaration);
          this.clause(thrown, "throws");
          doc.verbatim(lineEnd(text, thrown.at(-1)?.end ?? parameterList.end));
        },
      );
    });
  }

  private parameters(declaration: DeclarationSyntax): void {
    const { doc } = this;
    const { receiver, parameterList, members } = declaration;
    const parameters = [
      ...declaration.parameters,
      ...members.filter((it) => it.flavor === "recordComponent"),
    ];
    const [first] = parameters;
    if (!first || !parameterList) return;
    if (this.isSpring) {
      return doc.level(this.indent, () => {
        for (const parameter of parameters) {
          if (parameter !== first || receiver) doc.before(parameter.start, "fill");
          else doc.before(parameter.start, "reluctant", "");
          this.variable(parameter, "never");
        }
      });
    }
    doc.after(parameterList.start + 1, "fill", "");
    doc.level(0, () => {
      let previous: Break | undefined;
      for (const parameter of parameters) {
        const separator =
          parameter !== first || receiver ? doc.before(parameter.start, "unified") : undefined;
        const own = this.variable(parameter, "unified").at(-1);
        if (!this.isPalantirComponent(parameter)) continue;
        if (own) own.lastColumn = COMPONENT_COLUMN;
        const neighbours = [previous, own];
        if (separator) separator.isDouble = () => neighbours.some((gap) => gap?.isTaken);
        previous = own;
      }
    });
  }

  /** `throws`, `extends` or `implements`, with its types. */
  private clause(types: readonly TypeSyntax[], keyword: string): void {
    const { doc, indent } = this;
    const [first] = types;
    if (!first) return;
    const start = this.text.lastIndexOf(keyword, first.start - keyword.length);
    if (this.isSpring) return void doc.before(start, "fill", " ", indent);
    doc.before(start, "fill");
    doc.level(types.length > 1 || keyword === "throws" ? indent : 0, () => {
      if (keyword === "throws") doc.before(first.start, "fill");
      for (const type of types) {
        if (type !== first) doc.before(type.start, "unified");
        this.type(type, [], "fill");
      }
    });
  }

  private record(declaration: DeclarationSyntax): void {
    const { supertypes, parameterList, nameStart } = declaration;
    this.doc.level(this.isSpring ? 0 : this.indent, () => {
      this.typeParameters(declaration, supertypes.length > 0 ? this.indent : 0);
      this.parameters(declaration);
      this.clause(supertypes, "implements");
      this.doc.verbatim(lineEnd(this.text, supertypes.at(-1)?.end ?? parameterList?.end ?? nameStart));
    });
  }

  private class(declaration: DeclarationSyntax): void {
    const { superclass, supertypes, typeParameters, flavor, nameStart } = declaration;
    const last = supertypes.at(-1) ?? superclass;
    this.doc.level(this.indent, () => {
      this.typeParameters(declaration, last ? this.indent : 0);
      this.clause(superclass ? [superclass] : [], "extends");
      this.clause(supertypes, flavor === "interface" ? "extends" : "implements");
      this.doc.verbatim(lineEnd(this.text, (last ?? typeParameters.at(-1))?.end ?? nameStart));
    });
  }
}
