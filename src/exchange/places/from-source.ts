import { evaluated, type BoundAnnotation } from "../../bind/annotation.js";
import type { BoundDeclaration } from "../../bind/declaration.js";
import type { BoundFile } from "../../bind/file.js";
import { BoundType } from "../../bind/type-use.js";
import type { Entry, ExpressionKind, Location, Scene, Step } from "../scene.js";
import type { AnnotationSpec } from "../../model/values.js";
import { DeclarationSyntax, type Span } from "../../syntax/nodes.js";
import { declarationOf } from "../../syntax/trees.js";
import { binaryNamesIn, facadeNameOf } from "./binary-names.js";
import { codeOf, nameOfTree, TREE_KINDS, treesOfKind, writtenTypeOf, type Located } from "./code.js";
import { kotlinMethodStepOf } from "./kotlin-members.js";
import { ReceiverParameter } from "./kotlin-receiver.js";
import { firstBoundNumber } from "./signature-types.js";
import { binaryErasureOf, methodStepOf } from "./signatures.js";
import { pathsIn } from "./type-paths.js";

export interface SourceScene {
  readonly scene: Scene;
  /** Annotations in places that have no location, such as on a module or in Kotlin code. */
  readonly rest: readonly (Span & { readonly name: string })[];
}

/** The annotations of a source or a stub. With `isWritten`, members go by the signatures that it writes. */
export function sceneOfSource(file: BoundFile, isWritten: boolean): SourceScene {
  const collector = new Collector(file, isWritten);
  const { syntax } = file.scope;
  const header = syntax.declarations.find(({ kind }) => kind === "package");
  const facade = file.dialect.hasTopLevelMembers ? facadeNameOf(file) : "";
  if (header) collector.addClass(facade, file.bind(header));
  if (facade)
    collector.addMembers(
      facade,
      syntax.declarations.filter(({ parent }) => !parent),
    );
  for (const [type, name] of binaryNamesIn(syntax)) collector.addClass(name, file.bind(type));
  return {
    scene: collector.entries,
    rest: syntax.annotations.filter(({ start }) => !collector.seen.has(start)),
  };
}

/** With its constants worked out, since another file could not name them the same way. */
export function detached(annotation: BoundAnnotation): AnnotationSpec {
  const members = [...annotation.members].map(
    ([name, value]) => [name, evaluated(annotation.scope, value)] as const,
  );
  return { name: annotation.name, members: new Map(members) };
}

class Collector {
  readonly entries: Entry[] = [];
  readonly seen = new Set<number>();
  private className = "";

  constructor(
    private readonly file: BoundFile,
    private readonly isWritten: boolean,
  ) {}

  addClass(className: string, type: BoundDeclaration): void {
    this.className = className;
    this.add(type.writtenAnnotations, []);
    this.addTypeParameters(type, []);
    const { superclass, flavor, members } = type.syntax;
    // An anonymous class's supertype belongs to the `new` around it.
    for (const [i, supertype] of (flavor === "anonymous" ? [] : type.supertypes).entries()) {
      this.addType(supertype, [
        superclass && i === 0 ? { kind: "extends" } : { kind: "implements", index: superclass ? i - 1 : i },
      ]);
    }
    this.addMembers(className, members);
  }

  addMembers(className: string, members: readonly DeclarationSyntax[]): void {
    this.className = className;
    const blocks = { staticinit: 0, instanceinit: 0 };
    for (const syntax of members) {
      const member = this.file.bind(syntax);
      if (member.isProperty) this.addProperty(member);
      else if (syntax.kind === "field")
        this.addVariable(member, [{ kind: "field", name: member.name }], true);
      else if (syntax.kind === "method" || syntax.kind === "constructor") this.addMethod(member);
      else if (syntax.kind === "initializer") {
        const kind = syntax.modifiers.includes("static") ? "staticinit" : "instanceinit";
        this.addCode(member, [{ kind, index: blocks[kind]++ }]);
      }
    }
  }

  private addMethod(method: BoundDeclaration): void {
    const { hasProperties, receiverIsParameter } = this.file.dialect;
    const steps = [hasProperties ? kotlinMethodStepOf(method) : methodStepOf(method, this.isWritten)];
    const { receiver, thrown } = method.syntax;
    this.addDeclaration(method, steps);
    if (receiver && receiverIsParameter) {
      const first: Step[] = [...steps, { kind: "parameter", index: 0 }];
      this.add(new ReceiverParameter(method, receiver).annotations, first);
      this.addType(new BoundType(method, receiver, "receiver"), first);
    }
    if (method.accessor) return;
    this.addTypeParameters(method, steps);
    if (method.type) this.addType(method.type, [...steps, { kind: "return" }]);
    if (receiver && !receiverIsParameter)
      this.addType(new BoundType(method, receiver, "receiver"), [...steps, { kind: "receiver" }]);
    for (const [i, parameter] of method.parameters.entries()) {
      this.addVariable(
        parameter,
        [...steps, { kind: "parameter", index: receiver && receiverIsParameter ? i + 1 : i }],
        false,
      );
    }
    for (const [index, type] of thrown.entries())
      this.addType(new BoundType(method, type, ""), [...steps, { kind: "throws", index }]);
    this.addCode(method, steps);
  }

  /** A Kotlin property is up to four things on the JVM. */
  private addProperty(property: BoundDeclaration): void {
    const { name, syntax } = property;
    const aimedAt = (...sites: (string | undefined)[]) =>
      property.writtenAnnotations.filter(({ useSite }) => sites.includes(useSite));
    const isShared = syntax.flavor === "primary";
    const bare = aimedAt(undefined).filter((it) => !isShared || it.mayTarget("FIELD", "PROPERTY"));
    const onProperty = bare.filter(
      (it) => syntax.kind === "property" || (it.definition?.isKotlin && it.mayTarget("PROPERTY")),
    );
    const field: Step[] = [{ kind: "field", name }];
    if (syntax.kind === "field")
      this.add([...aimedAt("field", "all"), ...bare.filter((it) => !onProperty.includes(it))], field);
    if (syntax.kind === "field" && property.type) this.addType(property.type, field);
    this.add(aimedAt("delegate"), [{ kind: "field", name: `${name}$delegate` }]);
    const receiver = syntax.receiver ? [binaryErasureOf(new BoundType(property, syntax.receiver, ""))] : [];
    this.add(
      [...aimedAt("property"), ...onProperty],
      [{ kind: "method", name: `${name}$annotations`, parameters: receiver, result: "void" }],
    );
    const [getter, setter] = [property.accessorOf("get"), property.accessorOf("set")];
    for (const accessor of [getter, setter]) if (accessor) this.addMethod(accessor);
    if (setter)
      this.add(
        [
          ...aimedAt("setparam"),
          ...syntax.members
            .flatMap(({ parameters }) => parameters)
            .flatMap((it) => this.file.bind(it).writtenAnnotations),
        ],
        [kotlinMethodStepOf(setter), { kind: "parameter", index: syntax.receiver ? 1 : 0 }],
      );
  }

  private addVariable(variable: BoundDeclaration, steps: readonly Step[], hasCode: boolean): void {
    this.addDeclaration(variable, steps);
    // A Kotlin constructor property's type goes with its field.
    if (variable.type && variable.syntax.flavor !== "primary") this.addType(variable.type, steps);
    if (hasCode) this.addCode(variable, steps);
  }

  /** What is for types alone goes with the type, unless the declaration has none to take it. */
  private addDeclaration(declaration: BoundDeclaration, steps: readonly Step[]): void {
    const { modifiersReachType } = this.file.dialect;
    const written = !modifiersReachType
      ? declaration.annotations.filter(({ isOnDeclaration }) => isOnDeclaration)
      : declaration.writtenAnnotations;
    this.add(
      written.filter(({ isTypeOnly }) => !modifiersReachType || !isTypeOnly || !declaration.syntax.type),
      steps,
    );
  }

  private addTypeParameters(owner: BoundDeclaration, steps: readonly Step[]): void {
    for (const [index, parameter] of owner.typeParameters.entries()) {
      this.add(parameter.writtenAnnotations, [...steps, { kind: "typeParameter", index }]);
      const first = this.isWritten ? 0 : (firstBoundNumber(parameter) ?? 0);
      for (const [i, bound] of parameter.supertypes.entries())
        this.addType(bound, [...steps, { kind: "bound", index, bound: first + i }]);
    }
  }

  private addCode(owner: BoundDeclaration, steps: readonly Step[]): void {
    const { body } = owner.syntax;
    const { annotations } = this.file.scope.syntax;
    if (
      !body ||
      this.file.dialect.skimsCode ||
      !annotations.some(({ start }) => body.start <= start && start < body.end)
    )
      return;
    const code = codeOf(this.file, [owner.syntax]);
    const counts = new Map<string, number>();
    const next = (key: string) => counts.set(key, (counts.get(key) ?? -1) + 1).get(key) ?? 0;
    for (const { tree } of treesOfKind(code, ["Variable"])) {
      const declaration = declarationOf(tree);
      if (!declaration) continue;
      const { name } = declaration;
      this.addVariable(
        this.file.bind(declaration),
        [...steps, { kind: "local", name, index: next(name) }],
        false,
      );
    }
    for (const kind of Object.keys(TREE_KINDS) as ExpressionKind[]) {
      for (const located of treesOfKind(code, TREE_KINDS[kind])) {
        // The code of an `.ajava` file may differ from the source's, so a bare count could hit something else.
        const name = this.isWritten ? nameOfTree(located) : undefined;
        this.addExpression(located, steps, {
          kind,
          ...(name !== undefined && { name }),
          index: next(`${kind} ${name}`),
        });
      }
    }
  }

  private addExpression(
    { owner, tree }: Located,
    steps: readonly Step[],
    step: { kind: ExpressionKind; index: number },
  ): void {
    const written = tree.kind === "InstanceOf" && tree.pattern ? undefined : writtenTypeOf(tree);
    const type = written && new BoundType(owner, written, "");
    if (written?.kind === "intersection")
      type?.parts.forEach((it, part) => this.addType(it, [...steps, { ...step, part }]));
    else if (type) this.addType(type, [...steps, step]);
    // A `.jaif` file has no place for a constructor's own type arguments.
    const typeArguments =
      (step.kind === "new" && !this.isWritten) || !("typeArguments" in tree) ? [] : tree.typeArguments;
    for (const [index, { type: argument }] of typeArguments.entries())
      this.addType(new BoundType(owner, argument, ""), [...steps, step, { kind: "typeArgument", index }]);
  }

  private addType(root: BoundType, steps: readonly Step[]): void {
    const start = root.written.kind === "union" ? (root.parts[0] ?? root) : root;
    for (const [type, path] of pathsIn(start, this.isWritten))
      this.add(
        type.annotations.filter((it) => (it.isOnDeclaration ? it.isTypeOnly : !it.useSite)),
        steps,
        path,
      );
  }

  private add(
    annotations: readonly BoundAnnotation[],
    steps: readonly Step[],
    typePath?: Location["typePath"],
  ): void {
    const { file, className, isWritten } = this;
    for (const annotation of annotations) {
      this.seen.add(annotation.syntax.start);
      if (annotations.some(({ container }) => container === annotation)) continue;
      this.entries.push({
        location: {
          packageName: file.packageName,
          className,
          steps,
          typePath,
          dialect: isWritten ? "written" : undefined,
        },
        annotation: detached(annotation),
        origin: { path: file.path, ...file.lines.positionOf(annotation.syntax.start) },
      });
    }
  }
}
