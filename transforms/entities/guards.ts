import { isFalse, type Attribute, type Known } from "./attribute.js";
import { constraint, hibernate, jpa, shortName } from "./names.js";
import type { Settings } from "./options.js";

const FILLED_IN = [
  ...jpa("GeneratedValue", "Version"),
  ...hibernate("CreationTimestamp", "UpdateTimestamp", "CurrentTimestamp", "Generated", "GeneratedColumn"),
  ...hibernate("GeneratorType", "UuidGenerator", "NativeGenerator", "TenantId", "Formula"),
  ...["CreatedDate", "CreatedBy", "LastModifiedDate", "LastModifiedBy", "Version"].map(
    (name) => `org.springframework.data.annotation.${name}`,
  ),
];
const GENERATOR_MARKS = hibernate("ValueGenerationType", "IdGeneratorType");
/** Not worth a search for their source. */
const IN_A_LIBRARY =
  /^(?:javax?|jakarta|kotlin|lombok|org\.(?:hibernate|jspecify|jetbrains|springframework))\./;
const MAPS_ID = jpa("MapsId");
const TO_MANY = [...jpa("OneToMany", "ManyToMany", "ElementCollection"), ...hibernate("ManyToAny")];

export const COLUMN = jpa("Column");
export const PATTERN = constraint("Pattern");

// Each guard gives the reason to hold back, or nothing.

/** Validation runs before the provider or the database has filled in the value. */
export function whyNoConstraint(attribute: Attribute): string | undefined {
  const { field } = attribute;
  const isOwnGenerator = ({ name }: Known) =>
    !IN_A_LIBRARY.test(name) && field.file.classNamed(name)?.find(...GENERATOR_MARKS);
  const generator = attribute.find(FILLED_IN) ?? attribute.all.find(isOwnGenerator);
  if (generator) return `the provider fills it in (${shortName(generator.name)})`;
  if (attribute.find(hibernate("ColumnDefault")) && field.parent?.find(...hibernate("DynamicInsert"))) {
    return "the database fills it in (@ColumnDefault under @DynamicInsert)";
  }
  if (
    attribute.find(jpa("Id", "EmbeddedId")) &&
    field.parent?.members.some((member) => member.find(...MAPS_ID))
  ) {
    return "the provider fills it in (@MapsId)";
  }
  const isReadOnly = attribute
    .findAll(jpa("Column", "JoinColumn"))
    .some((it) => isFalse(it.evaluate("insertable")));
  return isReadOnly ? "the provider fills it in (insertable = false)" : undefined;
}

export function whyNoNotNull(attribute: Attribute): string | undefined {
  if (attribute.storedType?.isPrimitive) return "it is primitive";
  if (attribute.find(TO_MANY))
    return "it is a to-many collection, which a merge may validate while it is null";
  const isInverse = attribute.findAll(jpa("OneToOne")).some(({ members }) => members.has("mappedBy"));
  return isInverse ? "it is the inverse side, which a merge may validate while it is null" : undefined;
}

/** Loading an entity runs its no-argument constructor, and the one that Kotlin's plugin adds runs no initialisers. */
export function whyNullWhenLoaded(attribute: Attribute): string | undefined {
  const { field } = attribute;
  const isSet = field.hasInitializer && field.file.language === "java";
  const isTransient = attribute.find(jpa("Transient")) ?? isTransientField(attribute);
  return isTransient && !isSet
    ? "it is transient, so it is null in a loaded entity and every update would fail"
    : undefined;
}

function isTransientField({ field }: Attribute): boolean {
  return field.modifiers.has("transient") || field.find("kotlin.jvm.Transient") !== undefined;
}

export function whyNoPattern(attribute: Attribute): string | undefined {
  return attribute.isWritten(PATTERN) ? "it has one, which another's members would misdescribe" : undefined;
}

export function whyNoLength(attribute: Attribute): string | undefined {
  if (attribute.find(jpa("Convert"))) return "its @Size is about the value before it is converted";
  const hasElements = ["java.util.Collection", "java.util.Map"].some((it) => attribute.type?.isSubtypeOf(it));
  return hasElements ? "its @Size counts elements" : undefined;
}

export function whyNoColumn(attribute: Attribute, settings: Settings): string | undefined {
  const { field, carrier, type, hasPropertyAccess } = attribute;
  const precluding = attribute.find(settings.annotationsThatPrecludeColumnAnnotation);
  if (precluding) return `it has ${shortName(precluding.name)}`;
  if (isTransientField(attribute)) return "it is transient";
  if (type?.declaration?.find(...jpa("Embeddable"))) return "its type is embeddable";
  if (hasPropertyAccess && carrier === field)
    return "its class has property access, and it has no getter in the source";
  if (attribute.isMisplaced(COLUMN))
    return `its @Column is on the ${hasPropertyAccess ? "field" : "getter"}, where JPA ignores it`;
  return attribute.find(jpa("Lob")) && !attribute.isWritten(COLUMN)
    ? "it is a @Lob, which the default length of 255 would shrink"
    : undefined;
}
