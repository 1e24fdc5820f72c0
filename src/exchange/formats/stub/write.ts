import type { BoundAnnotation } from "../../../bind/annotation.js";
import type { BoundDeclaration } from "../../../bind/declaration.js";
import type { BoundFile } from "../../../bind/file.js";
import { BoundType } from "../../../bind/type-use.js";
import { formatAnnotation } from "../../../languages/java/print-annotation.js";
import { qualifierOf, simpleName } from "../../../model/names.js";
import { detached } from "../../places/from-source.js";
import { componentsOf } from "../../places/signatures.js";
import { NOWHERE } from "../../../syntax/print-context.js";

const INDENT = "    ";
const KEYWORDS: Readonly<Record<string, string>> = { annotation: "@interface" };
const ABOUT_CODE = new Set(["vararg", "synchronized", "native", "strictfp", "sealed", "non-sealed"]);

export interface Stub {
  /** Empty if nothing in the file's signatures is annotated. */
  readonly text: string;
  /** The offsets of the annotations that it holds. */
  readonly held: ReadonlySet<number>;
}

/** A Java file's annotated signatures, with every name qualified, so that stubs can be joined into one file. */
export function writeStub(file: BoundFile): Stub {
  const writer = new StubWriter();
  const header = file.declarations.find(({ kind }) => kind === "package");
  const marks = header ? writer.lines(header.writtenAnnotations) : [];
  const classes = file.declarations
    .filter(({ kind, syntax }) => kind === "class" && !syntax.parent)
    .flatMap((type) => writer.type(type));
  // The Checker Framework warns of a stub that imports no annotation, however its names are written.
  const imports = [...writer.names]
    .filter(qualifierOf)
    .sort()
    .map((name) => `import ${name};`);
  const heading = [
    ...(file.packageName ? [...marks, `package ${file.packageName};`, ""] : []),
    ...(imports.length > 0 ? [...imports, ""] : []),
  ];
  return { text: writer.held.size > 0 ? [...heading, ...classes, ""].join("\n") : "", held: writer.held };
}

class StubWriter {
  readonly held = new Set<number>();
  readonly names = new Set<string>();
  private count = 0;

  /** Nothing, unless something in it is annotated. */
  type(type: BoundDeclaration): string[] {
    const { flavor = "class", superclass } = type.syntax;
    return this.ifAnnotated(() => {
      const components =
        flavor === "record"
          ? `(${componentsOf(type)
              .map((it) => this.variable(it))
              .join(", ")})`
          : "";
      const [first, ...others] = type.supertypes.map((it) => this.typeUse(it));
      const interfaces = superclass || !first ? others : [first, ...others];
      const clauses =
        (superclass ? ` extends ${first}` : "") +
        (interfaces.length > 0
          ? ` ${flavor === "interface" ? "extends" : "implements"} ${interfaces.join(", ")}`
          : "");
      const head = `${modifiersOf(type)}${KEYWORDS[flavor] ?? flavor} ${type.name}${this.typeParameters(type)}${components}${clauses}`;
      const constants = type.members
        .filter(({ syntax }) => syntax.flavor === "enumConstant")
        .map((it) => this.inline(it.writtenAnnotations) + it.name);
      const body = [
        ...(flavor === "enum" ? [`${constants.join(", ")};`] : []),
        ...type.members.flatMap((member) => this.member(member)),
      ];
      return [...this.lines(type.writtenAnnotations), `${head} {`, ...body.map((line) => INDENT + line), "}"];
    });
  }

  private member(member: BoundDeclaration): string[] {
    const { kind, syntax } = member;
    if (kind === "class") return this.type(member);
    if (syntax.flavor === "enumConstant" || syntax.flavor === "recordComponent") return [];
    return this.ifAnnotated(() => {
      if (kind === "field") return [`${modifiersOf(member)}${this.variable(member)};`];
      const own = member.writtenAnnotations.filter(({ isTypeOnly }) => !isTypeOnly || !member.type);
      const result = member.type
        ? `${this.inline(
            member.writtenAnnotations.filter((it) => !own.includes(it)),
            member.type,
          )} `
        : "";
      const variables = this.typeParameters(member);
      const receiver =
        syntax.receiver &&
        `${this.typeUse(new BoundType(member, syntax.receiver, ""))} ${kind === "constructor" ? `${member.parent?.parent?.name}.` : ""}this`;
      const parameters = [
        ...(receiver ? [receiver] : []),
        ...member.parameters.map((it) => this.variable(it)),
      ];
      const thrown = syntax.thrown.map((it) => this.typeUse(new BoundType(member, it, "")));
      const rest =
        syntax.flavor === "compact"
          ? " {}"
          : `(${parameters.join(", ")})${thrown.length > 0 ? ` throws ${thrown.join(", ")}` : ""};`;
      return [
        ...this.lines(own),
        `${modifiersOf(member)}${variables && `${variables} `}${result}${member.name}${rest}`,
      ];
    });
  }

  private ifAnnotated(write: () => string[]): string[] {
    const before = this.count;
    const lines = write();
    return this.count > before ? lines : [];
  }

  private variable({ writtenAnnotations, type, name, modifiers }: BoundDeclaration): string {
    const own = this.inline(writtenAnnotations.filter(({ isTypeOnly }) => !isTypeOnly));
    const written = this.inline(
      writtenAnnotations.filter(({ isTypeOnly }) => isTypeOnly),
      type,
    );
    return `${own}${modifiers.has("vararg") ? written.replace(/\[\]$/, "...") : written} ${name}`;
  }

  private typeParameters({ typeParameters }: BoundDeclaration): string {
    const written = typeParameters.map(({ writtenAnnotations, name, supertypes }) => {
      const bounds = supertypes.map((bound) => this.typeUse(bound)).join(" & ");
      return this.inline(writtenAnnotations) + name + (bounds && ` extends ${bounds}`);
    });
    return written.length > 0 ? `<${written.join(", ")}>` : "";
  }

  /** `leading` stands among the modifiers, and is about the first name that the source writes. */
  private typeUse(type: BoundType, leading = ""): string {
    const { written, element } = type;
    const own = () => this.inline(type.annotationsInType);
    if (written.kind === "wildcard")
      return `${own()}?${element ? ` ${written.isLower ? "super" : "extends"} ${this.typeUse(element)}` : ""}`;
    if (written.kind === "array") {
      let dimensions = "";
      let inner = type;
      for (; inner.written.kind === "array" && inner.element; inner = inner.element) {
        const marks = this.inline(inner.annotationsInType);
        dimensions += `${marks && ` ${marks}`}[]`;
      }
      return this.typeUse(inner, leading) + dimensions;
    }
    const { qualifier } = type;
    const args = type.arguments.map((argument) => this.typeUse(argument));
    const name = `${simpleName(type.name)}${args.length > 0 ? `<${args.join(", ")}>` : ""}`;
    if (qualifier && type.resolved?.info?.isInner)
      return `${this.typeUse(qualifier, leading)}.${own()}${name}`;
    const prefix = qualifierOf(type.name);
    return `${prefix && `${prefix}.`}${leading}${own()}${name}`;
  }

  /** With a type, the annotations go where they belong in it. */
  private inline(annotations: readonly BoundAnnotation[], type?: BoundType): string {
    const marks = this.lines(annotations)
      .map((line) => `${line} `)
      .join("");
    return type ? this.typeUse(type, marks) : marks;
  }

  lines(annotations: readonly BoundAnnotation[]): string[] {
    for (const { syntax, name } of annotations) {
      this.held.add(syntax.start);
      this.names.add(name);
    }
    this.count += annotations.length;
    const plain = annotations.filter(
      (annotation) => !annotations.some(({ container }) => container === annotation),
    );
    return plain.map((annotation) =>
      formatAnnotation(detached(annotation), { ...NOWHERE, canEncode: () => false }),
    );
  }
}

function modifiersOf({ syntax }: BoundDeclaration): string {
  return syntax.modifiers
    .filter((word) => !ABOUT_CODE.has(word))
    .map((word) => `${word} `)
    .join("");
}
