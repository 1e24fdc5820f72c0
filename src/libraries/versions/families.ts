/** Where the build has one of these artifacts, its major version tells the library's. */
interface Signal {
  /** Matches `group:artifact`, or the id of a Gradle plugin. */
  readonly artifact: RegExp;
  /** The properties with which a Spring Boot build overrides the version of that artifact. */
  readonly bootProperty?: string;
  readonly versionFor: (major: number) => string;
}

/** A library whose versions differ in their annotations. */
export interface Family {
  readonly packages: RegExp;
  /** Those that depart from the catalogue. Each has its folder in `data/versions/`. */
  readonly versions: readonly string[];
  /** The first of these classes that a classpath has tells the version. */
  readonly markers: readonly (readonly [binaryName: string, version: string])[];
  /** The strongest first. */
  readonly signals: readonly Signal[];
  /** The first source that matches one of these settles it. Without a version, there is nothing to learn. */
  readonly inSources: readonly (readonly [pattern: RegExp, version?: string])[];
}

export const SPRING_BOOT = /^org\.springframework\.boot(?::spring-boot.*)?$|^spring-boot$/;

const hibernate = (major: number) => `hibernate-${Math.min(Math.max(major, 5), 7)}`;
const validation2From = (first: number) => (major: number) =>
  major < first ? "validation-1.1" : "validation-2.0";

export const FAMILIES: readonly Family[] = [
  {
    packages: /^org\.hibernate\.annotations$/,
    versions: ["hibernate-5", "hibernate-6", "hibernate-7"],
    markers: [
      ["org.hibernate.annotations.TypeDef", "hibernate-5"],
      ["org.hibernate.annotations.Where", "hibernate-6"],
      ["org.hibernate.annotations.Type", "hibernate-7"],
    ],
    signals: [
      {
        artifact:
          /^org\.hibernate(?:\.orm)?:hibernate-(?:core(?:-jakarta)?|entitymanager|envers|java8|platform)$/,
        bootProperty: "hibernate.version",
        versionFor: hibernate,
      },
      { artifact: SPRING_BOOT, versionFor: (major) => hibernate(major + 3) },
    ],
    inSources: [
      [
        /\bimport\s+org\.hibernate\.annotations\.[^]*@(?:\w+:)?(?:TypeDef\b|Type\s*\(\s*type\s*=)/,
        "hibernate-5",
      ],
      // Hibernate 6 reads jakarta.persistence alone.
      [/\bimport\s+javax\.persistence\./, "hibernate-5"],
      [/\bimport\s+jakarta\.persistence\./],
    ],
  },
  {
    packages: /^javax\.validation(?:\.|$)/,
    versions: ["validation-1.1"],
    markers: [
      ["javax.validation.constraints.NotBlank", "validation-2.0"],
      ["javax.validation.constraints.NotNull", "validation-1.1"],
    ],
    signals: [
      { artifact: /^jakarta\.validation:jakarta\.validation-api$/, versionFor: () => "validation-2.0" },
      {
        artifact: /^javax\.validation:validation-api$/,
        bootProperty: "javax-validation.version",
        versionFor: validation2From(2),
      },
      {
        artifact: /^org\.hibernate(?:\.validator)?:hibernate-validator$/,
        bootProperty: "hibernate-validator.version",
        versionFor: validation2From(6),
      },
      { artifact: /^javax:javaee(?:-web)?-api$/, versionFor: validation2From(8) },
      { artifact: SPRING_BOOT, versionFor: validation2From(2) },
    ],
    // All that is written for 1.1 is also good for 2.0.
    inSources: [],
  },
];
