import type { FileScope } from "../../resolve/scope.js";
import { CONSTRUCTOR } from "../../resolve/symbols/class-symbol.js";
import { sourceSymbol } from "../../resolve/symbols/source-symbol.js";
import type { DeclarationSyntax } from "../../syntax/nodes.js";
import type { State } from "../state.js";
import { hasAnnotation, suppresses } from "./declared.js";

/** On a field or its setter: a framework gives it its value. */
const FILLED_IN = new RegExp(
  `^(?:${[
    "Autowired Inject Resource Value Qualifier EJB Reference ConfigProperty Context Required Autowire",
    "PersistenceContext PersistenceUnit Id EmbeddedId GeneratedValue Version CreatedDate CreationTimestamp UpdateTimestamp",
    "OneToMany ManyToMany ElementCollection NotNull NotBlank NotEmpty",
    "Mock Spy Captor InjectMocks MockBean SpyBean MockitoBean MockitoSpyBean TempDir LocalServerPort Parameter Param",
    "FXML BindView Spec",
  ]
    .join(" ")
    .replaceAll(" ", "|")})$`,
);
/** A framework calls such a method before any other. */
const SETS_UP =
  /^(?:Before(?:Each|All|Class|Method|Test|Suite)?|PostConstruct|Initializer|Setup|PrePersist|Autowired|Inject|Resource|Value)$/;
const SETS_UP_BY_NAME = /^(?:setUp|afterPropertiesSet|onCreate)$/;
const PERSISTENT = /^(?:Entity|Embeddable|MappedSuperclass)$/;

const UNINITIALIZED = /"(?:NullAway(?:\.Init)?|initialization[\w.]*)"/;

export function isFilledIn(scope: FileScope, field: DeclarationSyntax): boolean {
  const says = (pattern: RegExp) =>
    field.site.annotations.some(({ start, end }) => pattern.test(scope.syntax.text.slice(start, end)));
  return (
    (hasAnnotation(field, FILLED_IN) && !says(/\brequired\s*=\s*false/)) ||
    says(/\b(?:nullable|optional)\s*=\s*false/) ||
    [field, field.parent].some((it) => it && suppresses(scope, it, UNINITIALIZED))
  );
}

/** Tells which fields of a Java class keep the null that they start with. `exits` has the state at each member's end. */
export class Initialization {
  constructor(
    private readonly scope: FileScope,
    private readonly type: DeclarationSyntax,
    private readonly exits: ReadonlyMap<DeclarationSyntax, State>,
  ) {}

  /** The constructor that leaves the field unset, or else the class if it has no other. */
  leaves(field: DeclarationSyntax): DeclarationSyntax | undefined {
    const { scope, type } = this;
    const { body, flavor, modifiers, name } = field;
    if (body || flavor || modifiers.includes("final") || isFilledIn(scope, field)) return undefined;
    const isEarly = (it: DeclarationSyntax) =>
      it.kind === "initializer" ||
      (it.kind === "method" && (SETS_UP_BY_NAME.test(it.name) || hasAnnotation(it, SETS_UP)));
    if (type.members.some((it) => isEarly(it) && this.assigns(it, name))) return undefined;
    if (modifiers.includes("static")) return type;

    const all = sourceSymbol(scope.typeOf(type)).declared(CONSTRUCTOR);
    // JPA calls the one without parameters, and then fills in the fields.
    const constructors =
      all.length > 1 && hasAnnotation(type, PERSISTENT) ? all.filter((it) => it.parameters.length > 0) : all;
    if (constructors.length === 0) return type;
    for (const { source, parameters } of constructors) {
      const written = source?.declaration.kind === "constructor" ? source.declaration : undefined;
      if (!written && !parameters.some((it) => it.source?.declaration === field)) return type;
      const exit = written && !suppresses(scope, written, UNINITIALIZED) && this.exits.get(written);
      if (written && exit && !exit.called.includes("this") && !this.assigns(written, name)) return written;
    }
    return undefined;
  }

  /** On every way through it that does not throw, be it in a method of the class that it calls. */
  private assigns(member: DeclarationSyntax, field: string, seen = new Set([member])): boolean {
    const exit = this.exits.get(member);
    if (!exit) return false;
    if (exit.hasAssigned(field)) return true;
    return exit.called.some((name) =>
      this.type.membersNamed(name).some((it) => !seen.has(it) && this.assigns(it, field, seen.add(it))),
    );
  }
}
