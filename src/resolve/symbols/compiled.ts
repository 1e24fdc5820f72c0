import { Access as Flags } from "../../libraries/class-file/class-file.js";
import type { ClassOutline, MemberOutline } from "../../libraries/class-outline.js";
import type { Libraries } from "../../libraries/libraries.js";
import type { TypeInfo } from "../../model/definitions.js";
import { qualifierOf, simpleName } from "../../model/names.js";
import { ClassSymbol, CONSTRUCTOR, type Access, type Member } from "./class-symbol.js";
import { SignatureReader, type Signature } from "./signature-reader.js";
import { OBJECT, UNKNOWN, type ClassType, type Type, type TypeVariable } from "./types.js";

const symbols = new WeakMap<Libraries, Map<string, ClassSymbol>>();

/** The symbol of a class that has no source here. */
export function compiledSymbol(libraries: Libraries, binaryName: string): ClassSymbol {
  if (libraries.platform && binaryName.startsWith("java."))
    return compiledSymbol(libraries.platform, binaryName);
  let known = symbols.get(libraries);
  if (!known) symbols.set(libraries, (known = new Map<string, ClassSymbol>()));
  let symbol = known.get(binaryName);
  if (!symbol) {
    const packageName = qualifierOf(binaryName);
    const info = libraries.type(packageName, simpleName(binaryName).replaceAll("$", "."));
    const outline = info && libraries.outlineOf(info);
    symbol = outline
      ? described(libraries, info, outline)
      : new ClassSymbol(info?.name ?? binaryName.replaceAll("$", "."), packageName, info);
    known.set(binaryName, symbol);
  }
  return symbol;
}

function described(libraries: Libraries, info: TypeInfo, outline: ClassOutline): ClassSymbol {
  const classNamed = (binaryName: string) => compiledSymbol(libraries, binaryName);
  const outer = info.isInner ? classNamed(info.binaryName.replace(/\$[^$]*$/, "")) : undefined;
  const read = (text: string, around: () => readonly TypeVariable[]) =>
    new SignatureReader(text, classNamed, (name) => around().find((it) => it.name === name)).read();
  let header: Signature | undefined;
  const headerOf = () => (header ??= read(outline.signature, () => outer?.typeParameters ?? []));
  const inScope = () => [...symbol.typeParameters, ...(outer?.typeParameters ?? [])];
  const symbol: ClassSymbol = new ClassSymbol(info.name, qualifierOf(info.binaryName), info, {
    typeParameters: () => (outline.signature.startsWith("<") ? headerOf().typeParameters : []),
    supertypes: () =>
      info.name === OBJECT ? [] : headerOf().rest.filter((it): it is ClassType => it.kind === "class"),
    members: () =>
      outline.members.map(
        (member) => new CompiledMember(symbol, member, () => read(member.signature, inScope)),
      ),
    isComplete: () => true,
    annotations: () => outline.annotations,
  });
  return symbol;
}

/** Most members are never asked for more than their name, so the signature is read late. */
class CompiledMember implements Member {
  readonly kind: Member["kind"];
  readonly name: string;
  readonly access: Access;
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  private signature?: Signature;
  private described?: Member["parameters"];

  constructor(
    readonly owner: ClassSymbol,
    private readonly outline: MemberOutline,
    private readonly read: () => Signature,
  ) {
    const { name, access, signature } = outline;
    this.name = name;
    this.kind = name === CONSTRUCTOR ? "constructor" : signature.includes("(") ? "method" : "field";
    this.access = access & Flags.PUBLIC ? "public" : access & Flags.PROTECTED ? "protected" : "package";
    this.isStatic = (access & Flags.STATIC) !== 0;
    this.isAbstract = (access & Flags.ABSTRACT) !== 0;
  }

  get annotations(): Member["annotations"] {
    return this.outline.annotations;
  }

  get typeParameters(): readonly TypeVariable[] {
    return (this.signature ??= this.read()).typeParameters;
  }

  get parameters(): Member["parameters"] {
    return (this.described ??= this.readParameters());
  }

  private readParameters(): Member["parameters"] {
    const { access, parameterAnnotations } = this.outline;
    return (this.signature ??= this.read()).parameters.map((type, i, { length }) => ({
      type,
      isVararg: (access & Flags.VARARGS) !== 0 && i === length - 1,
      annotations: parameterAnnotations?.[i],
    }));
  }

  get type(): Type {
    return this.kind === "constructor"
      ? this.owner.thisType
      : ((this.signature ??= this.read()).rest[0] ?? UNKNOWN);
  }
}
