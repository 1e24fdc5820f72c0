/**
 * One case for each guard. The harness takes the first of `classes` through `LIFE` and through any other step
 * that `ours` or `naive` names. A step that they do not name must succeed. `naive7` and `naive5` add what holds
 * for one version.
 */
export const LIFE = ["validate", "persist", "update", "mergeNew", "mergeDetached"];

const WRITES = LIFE.filter((step) => step !== "validate");
const each = (steps, outcome) => Object.fromEntries(steps.map((step) => [step, outcome]));
const required = (field) => `${field} must not be null`;
const nullInColumn = (column) => each(WRITES, new RegExp(`NULL not allowed for column "${column}"`));
const noColumn = { columns: /^edits: integer not null; id: bigint not null$/ };

const joinTableOnly = { columns: /^(?!.*\bother:).*\bother_id: bigint not null/ };

const neverInserts = (title, name, field = "filled") => ({
  title,
  classes: [name, "Target"],
  naive: each(LIFE, required(field)),
});
const failsBeforePersist = (title, name, field) => ({
  title,
  classes: [name, "Target"],
  naive: { validate: required(field) },
});
const only = (key, guard) => ({ ...guard, only: key });

const FILLED_IN = [
  neverInserts("@GeneratedValue, identity", "IdentityId", "id"),
  failsBeforePersist("@GeneratedValue, sequence", "SequenceId", "id"),
  failsBeforePersist("@Version", "Versioned", "version"),
  neverInserts("@CreationTimestamp", "CreationStamped"),
  neverInserts("@UpdateTimestamp", "UpdateStamped"),
  neverInserts("@Generated", "DatabaseDefault"),
  neverInserts("@Formula", "Computed"),
  neverInserts("@Column(insertable = false)", "ReadOnlyColumn"),
  neverInserts("@JoinColumn(insertable = false)", "ReadOnlyJoin"),
  only("hibernate5", neverInserts("@GeneratorType", "CustomGenerated")),
  only("hibernate7", neverInserts("@CurrentTimestamp", "CurrentStamped")),
  only("hibernate7", neverInserts("@GeneratedColumn", "DatabaseComputed")),
  only("hibernate7", neverInserts("@NativeGenerator", "NativeId", "id")),
  only("hibernate7", neverInserts("@TenantId", "Tenanted")),
  only("hibernate7", failsBeforePersist("@UuidGenerator", "UuidId", "id")),
  {
    title: "Spring's auditing",
    classes: ["Audited"],
    naive: { validate: ["created", "creator", "modified", "modifier"].map(required).join("; ") },
  },
  neverInserts("@ColumnDefault with @DynamicInsert", "DynamicDefault"),
  only("hibernate7", neverInserts("an annotation with @ValueGenerationType", "OwnGenerator")),
  failsBeforePersist("an @Id that @MapsId derives", "DerivedId", "id"),
  neverInserts("an id that orm.xml generates", "IdInXml", "id"),
  neverInserts("insertable = false in a subclass's @AttributeOverride", "ReadOnlyOverride"),
  failsBeforePersist("@PrePersist", "FilledByCallback", "filled"),
];

const neverValid = (title, name) => ({ title, classes: [name], naive: each(LIFE, "note must not be blank") });

const CHOSEN = [
  neverValid("a constructor stores a blank string", "StartsBlank"),
  neverValid("a blank @Transient", "BlankCache"),
  {
    title: "@NotEmpty",
    classes: ["OwnNotEmpty"],
    ours: { "persist:title=empty": "title must not be empty" },
    naive: { "persist:title=empty": "title must not be blank; title must not be empty" },
  },
  neverInserts("optional = true", "OptionalParent", "other"),
  neverInserts("nullable = true", "NullableColumn", "other"),
  neverInserts("an empty OptionalInt", "OptionalRank", "other"),
  { title: "an array's @Size as its length", classes: ["Tagged"], naive: each(WRITES, /Value too long/) },
];

// With an identity column, merge inserts its copy before it fills in the side without the foreign key.
const mergeFails = (title, name) => ({
  title,
  classes: [name, "Target"],
  naive: { mergeNew: required("items") },
});

const COPIED_LATE = [
  mergeFails("@OneToMany", "OneToManyOwner"),
  mergeFails("@ManyToMany", "ManyToManyOwner"),
  mergeFails("@ElementCollection", "ElementOwner"),
  mergeFails("an initialised @OneToMany under kotlin-jpa", "KotlinOwner"),
  { title: "@OneToMany with a sequence id", classes: ["SequenceOwner", "Target"] },
  { title: "an initialised @OneToMany in Java", classes: ["InitialisedOwner", "Target"] },
  {
    title: "@OneToOne(mappedBy)",
    classes: ["InverseOneToOne", "Passport"],
    naive: { mergeNew: required("passport") },
  },
];

const lostOnLoad = (title, name) => ({
  title,
  classes: [name],
  naive: each(["update", "mergeNew", "mergeDetached"], required("cache")),
});

const NEVER_LOADED = [
  lostOnLoad("an initialised @Transient under kotlin-jpa", "KotlinTransient"),
  lostOnLoad("an initialised @kotlin.jvm.Transient under kotlin-jpa", "KotlinJvmTransient"),
  lostOnLoad("@Transient in Java", "JavaTransient"),
  lostOnLoad("transient in Java", "JavaTransientModifier"),
  { title: "a @Transient that Kotlin's own constructor initialises", classes: ["KotlinInitialised"] },
];

const neverStarts = (association) => ({
  title: `@${association}`,
  classes: [`${association}Column`, "Target"],
  naive7: { start: new RegExp(`is a '@${association}' association and may not use '@Column'`) },
  naive5: { start: new RegExp(`@Column\\(s\\) not allowed on a @${association} property`) },
});
const ignored = (title, classes, columns) => ({ title, classes, ours: columns, naive: columns });

const NO_COLUMN = [
  neverStarts("ManyToOne"),
  neverStarts("OneToOne"),
  ignored("@OneToMany", ["OneToManyColumn", "Target"], joinTableOnly),
  ignored("@ManyToMany", ["ManyToManyColumn", "Target"], joinTableOnly),
  {
    title: "@ElementCollection",
    classes: ["ElementColumn"],
    ours: { columns: /other: character varying\(255\)$/ },
    naive: { columns: /other: character varying\(255\) not null$/ },
  },
  ignored("@Embedded", ["EmbeddedColumn"], { columns: /serial: character varying\(255\)$/ }),
  ignored("@EmbeddedId", ["EmbeddedIdColumn"], { columns: /serial: character varying\(255\) not null$/ }),
  {
    title: "@Formula",
    classes: ["FormulaColumn"],
    ours: noColumn,
    naive7: { columns: /other: integer not null/, ...nullInColumn("OTHER") },
    naive5: noColumn,
  },
  ignored("@Transient", ["TransientColumn"], noColumn),
  ignored("transient", ["TransientModifierColumn"], noColumn),
  {
    title: "@Lob",
    classes: ["Essay"],
    ours: { "persist:other=long": "ok", mysql: /other longtext/ },
    naive: { "persist:other=long": "ok" },
    naive7: { mysql: /other tinytext/ },
    naive5: { mysql: /other longtext/ },
  },
];

const staysNullable = (title, classes, column) => ({
  title,
  classes,
  ours: { columns: new RegExp(`${column}: character varying\\(255\\)(;|$)`) },
  naive: nullInColumn(column.toUpperCase()),
});

const SHARED_COLUMNS = [
  staysNullable("a single-table subclass", ["Cat", "Animal", "Dog"], "breed"),
  staysNullable("an embeddable", ["Resident"], "street"),
  staysNullable("an embeddable under @Valid", ["ValidatedResident"], "street"),
];

const PLACEMENT = [
  { title: "a static field", classes: ["WithStatic"] },
  {
    title: "property access",
    classes: ["ByProperty"],
    ours: { columns: /name: character varying\(255\) not null$/ },
    naive: { columns: /name: character varying\(255\)$/ },
  },
  {
    title: "a mapped superclass whose entity has property access",
    classes: ["InheritsByProperty"],
    ours: { columns: /name: character varying\(255\) not null$/ },
    naive: { columns: /name: character varying\(255\)$/ },
  },
  {
    title: "a constraint on the getter",
    classes: ["CheckedGetter"],
    ours: { "persist:born=null": "born is required" },
    // Equal violations count as one.
    naive: {
      "persist:born=null": `born is required; ${required("born")}`,
      "persist:joined=null": required("joined"),
    },
  },
  {
    title: "the user's own @Pattern",
    classes: ["OwnPattern"],
    ours: { "persist:zip=abc": 'zip must match "[0-9]+"' },
    naive: { "persist:zip=abc": "zip must be null or not blank" },
  },
];

export const GUARDS = {
  "no constraint on what the provider fills in": FILLED_IN,
  "no @NotNull on what a merge copies late": COPIED_LATE,
  "no @NotNull on what is never loaded": NEVER_LOADED,
  "nothing against the code or the author": CHOSEN,
  "no @Column": NO_COLUMN,
  "no nullable = false": SHARED_COLUMNS,
  placement: PLACEMENT,
};
