import { isUnwrapped } from "../validation/constraint-types.js";
import { hasGroups, isFalse, isTrue, type Attribute, type Known } from "./attribute.js";
import { constraint, hibernate, isConstraint, jpa, shortName, spellings } from "./names.js";
import { NULLABILITY_MEMBERS, requiredByMapping } from "./nullness.js";
import type { Settings } from "./options.js";
import { xmlMappingOf } from "./orm-xml.js";
import { callbackThatFills, overridesOf } from "./relatives.js";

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
const CONSTRAINT = spellings("jakarta.validation.Constraint");
const IMPLY_NOT_NULL = ["NotBlank", "NotEmpty"].flatMap((name) => [
  ...constraint(name),
  `org.hibernate.validator.constraints.${name}`,
]);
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
  if (isReadOnly) return "the provider fills it in (insertable = false)";
  const mapping = xmlMappingOf(field);
  if (mapping && /^<version\b|<generated-value\b|\binsertable\s*=\s*["']false/.test(mapping.xml))
    return `the provider fills it in (${mapping.file})`;
  const readOnly = overridesOf(field).find(({ override }) =>
    override.nested.some((it) => isFalse(it.evaluate("insertable"))),
  );
  if (readOnly) return `the provider fills it in (insertable = false in ${readOnly.user.label})`;
  const callback = callbackThatFills(field);
  return callback && `the @PrePersist method ${callback.name}() fills it in`;
}

/** Its own mapping annotations may not be the ones that count. */
export function whyMappedElsewhere({ field }: Attribute): string | undefined {
  const file = xmlMappingOf(field)?.file;
  if (file) return `${file} maps it, in place of its annotations`;
  const user = overridesOf(field)[0]?.user;
  return user && `${user.label} overrides its mapping`;
}

/** For any constraint that rejects null. */
export function whyNullIsAllowed(attribute: Attribute): string | undefined {
  for (const { names, member } of NULLABILITY_MEMBERS) {
    const mapping = attribute
      .findAll(names)
      .find((it) => it.members.has(member) && isTrue(it.evaluate(member)));
    if (mapping && !requiredByMapping(attribute))
      return `its ${shortName(mapping.name)} has ${member} = true`;
  }
  return attribute.find(constraint("Null")) && "it has @Null";
}

/** The author's own constraint on a string's content is a decision about blanks too. */
export function whyNoNotBlank(attribute: Attribute, isJpaClass: boolean): string | undefined {
  const { field } = attribute;
  if (isJpaClass && attribute.isTransient) return "it is transient, so it is never stored";
  const own = attribute.written.find(({ name, members }) => {
    if (!isConstraint(name))
      return !IN_A_LIBRARY.test(name) && field.file.classNamed(name)?.find(...CONSTRAINT);
    return /\.(?:Size|(?:CodePoint)?Length)$/.test(name)
      ? members.has("min")
      : !/\.(?:NotNull|List)$/.test(name);
  });
  return own && `its ${shortName(own.name)} already says which texts are valid`;
}

export function whyNoNotNull(attribute: Attribute): string | undefined {
  if (attribute.storedType?.isPrimitive) return "it is primitive";
  if (attribute.type && isUnwrapped(attribute.type))
    return `on ${attribute.type.name} it would reject an empty value`;
  const own = attribute.written.find((it) => IMPLY_NOT_NULL.some((name) => it.is(name)) && !hasGroups(it));
  if (own && !attribute.isWritten(constraint("NotNull")))
    return `its ${shortName(own.name)} rejects null already`;
  if (attribute.find(TO_MANY))
    return "it is a to-many collection, which a merge may validate while it is null";
  const isInverse = attribute.findAll(jpa("OneToOne")).some(({ members }) => members.has("mappedBy"));
  return isInverse ? "it has mappedBy, so EntityManager.merge may validate it before it is set" : undefined;
}

/** Loading an entity runs its no-argument constructor, and the one that Kotlin's plugin adds runs no initialisers. */
export function whyNullWhenLoaded(attribute: Attribute): string | undefined {
  const { field } = attribute;
  const isSet = field.hasInitializer && field.file.language === "java";
  return attribute.isTransient && !isSet
    ? "it is transient, so it is null in a loaded entity and every update would fail"
    : undefined;
}

export function whyNoPattern(attribute: Attribute): string | undefined {
  return attribute.isWritten(PATTERN)
    ? "it already has a @Pattern, and the new message would be wrong for that regexp"
    : undefined;
}

export function whyNoLength(attribute: Attribute): string | undefined {
  if (attribute.find(jpa("Convert"))) return "its @Size is about the value before it is converted";
  const hasElements = ["java.util.Collection", "java.util.Map"].some((it) => attribute.type?.isSubtypeOf(it));
  const isArray = /(?<!^(?:byte|char|java\.lang\.(?:Byte|Character)))\[\]$/.test(
    attribute.type?.jvmName ?? "",
  );
  return hasElements || isArray ? "its @Size counts elements" : undefined;
}

export function whyNoColumn(attribute: Attribute, settings: Settings): string | undefined {
  const { field, carrier, type, hasPropertyAccess } = attribute;
  const precluding = attribute.find(settings.annotationsThatPrecludeColumnAnnotation);
  if (precluding) return `it has ${shortName(precluding.name)}`;
  if (attribute.hasTransientField) return "it is transient";
  const elsewhere = xmlMappingOf(field)?.file;
  if (elsewhere) return `${elsewhere} maps it, in place of its annotations`;
  if (type?.declaration?.find(...jpa("Embeddable"))) return "its type is embeddable";
  if (hasPropertyAccess && carrier === field)
    return "its class has property access, and it has no getter in the source";
  if (attribute.isMisplaced(COLUMN))
    return `its @Column is on the ${hasPropertyAccess ? "field" : "getter"}, where JPA ignores it`;
  return attribute.find(jpa("Lob")) && !attribute.isWritten(COLUMN)
    ? "it is a @Lob, which the default length of 255 would shrink"
    : undefined;
}
