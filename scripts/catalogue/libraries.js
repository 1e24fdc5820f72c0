/**
 * What the catalogue covers. `packages` are globs in which `*` also crosses dots. Where several libraries
 * have a type the first one wins, so an older version after a newer one adds the names that were dropped.
 */
export const LIBRARIES = [
  library("jakarta.persistence:jakarta.persistence-api:3.2.0", "jakarta.persistence*"),
  library("javax.persistence:javax.persistence-api:2.2", "javax.persistence*"),
  library("jakarta.validation:jakarta.validation-api:3.1.1", "jakarta.validation*"),
  library("javax.validation:validation-api:2.0.1.Final", "javax.validation*"),
  library("org.hibernate.orm:hibernate-core:7.4.17.Final", "org.hibernate.annotations"),
  library("org.hibernate.orm:hibernate-core:6.6.53.Final", "org.hibernate.annotations"),
  library("org.hibernate:hibernate-core:5.6.15.Final", "org.hibernate.annotations"),
  library("org.hibernate.validator:hibernate-validator:9.2.0.Final", "org.hibernate.validator.constraints*"),
  library("org.hibernate.validator:hibernate-validator:8.0.6.Final", "org.hibernate.validator.constraints*"),
  library("org.springframework:spring-core:7.1.0", "org.springframework.lang"),
  library("org.springframework.data:spring-data-commons:4.2.0", "org.springframework.data.annotation"),
  library("org.springframework.data:spring-data-commons:2.7.18", "org.springframework.data.annotation"),
  library("com.fasterxml.jackson.core:jackson-annotations:2.23", "com.fasterxml.jackson.annotation"),
  library("com.fasterxml.jackson.core:jackson-databind:2.23.0", "com.fasterxml.jackson.databind.annotation"),
  library("tools.jackson.core:jackson-databind:3.3.0", "tools.jackson.databind.annotation"),
  library("org.jspecify:jspecify:1.0.1", "org.jspecify.annotations"),
  library("com.google.code.findbugs:jsr305:3.0.2", "javax.annotation*"),
  library("javax.annotation:javax.annotation-api:1.3.2", "javax.annotation*"),
  library("jakarta.annotation:jakarta.annotation-api:3.0.0", "jakarta.annotation*"),
  library("org.jetbrains:annotations:26.1.0", "org.jetbrains.annotations", "org.intellij.lang.annotations"),
  library("androidx.annotation:annotation-jvm:1.9.1", "androidx.annotation"),
  library("org.eclipse.jdt:org.eclipse.jdt.annotation:2.4.100", "org.eclipse.jdt.annotation"),
  library("com.github.spotbugs:spotbugs-annotations:4.10.5", "edu.umd.cs.findbugs.annotations"),
  library("org.checkerframework:checker-qual:4.4.0", "org.checkerframework.*.qual"),
  library("org.projectlombok:lombok:1.18.48", "lombok", "lombok.experimental"),
  library("com.google.errorprone:error_prone_annotations:2.53.0", "com.google.errorprone.annotations*"),
  ...versions(
    "org.springframework:spring-web",
    ["7.1.0", "5.3.39"],
    "org.springframework.web.bind.annotation",
    // For HttpStatus, which @ResponseStatus takes.
    "org.springframework.http",
  ),
  ...versions(
    "org.springframework:spring-test",
    ["7.1.0", "5.3.39"],
    "org.springframework.test.annotation",
    "org.springframework.test.context",
    "org.springframework.test.context.bean.override.convention",
    "org.springframework.test.context.bean.override.mockito",
    "org.springframework.test.context.jdbc",
    "org.springframework.test.context.junit.jupiter*",
    "org.springframework.test.context.junit4",
    "org.springframework.test.context.junit4.rules",
    "org.springframework.test.context.transaction",
    "org.springframework.test.context.web",
  ),
  ...versions(
    "org.springframework.boot:spring-boot-test",
    ["4.2.0", "3.5.16"],
    "org.springframework.boot.test.context",
    "org.springframework.boot.test.mock.mockito",
  ),
  library(
    "junit:junit:4.13.2",
    "junit.framework",
    "org.junit",
    "org.junit.experimental.categories",
    "org.junit.experimental.runners",
    "org.junit.experimental.theories",
    "org.junit.rules",
    "org.junit.runner",
    "org.junit.runners",
  ),
  ...versions(
    "org.junit.jupiter:junit-jupiter-api",
    ["6.1.3", "5.14.5"],
    "org.junit.jupiter.api",
    "org.junit.jupiter.api.condition",
    "org.junit.jupiter.api.extension",
    "org.junit.jupiter.api.io",
    "org.junit.jupiter.api.parallel",
  ),
  ...versions(
    "org.junit.jupiter:junit-jupiter-params",
    ["6.1.3", "5.14.5"],
    "org.junit.jupiter.params",
    "org.junit.jupiter.params.aggregator",
    "org.junit.jupiter.params.converter",
    "org.junit.jupiter.params.provider",
  ),
  ...versions(
    "org.mockito:mockito-core",
    ["5.24.0", "3.12.4"],
    "org.mockito",
    "org.mockito.junit",
    "org.mockito.quality",
    "org.mockito.runners",
  ),
  library("org.mockito:mockito-junit-jupiter:5.24.0", "org.mockito.junit.jupiter"),
  library("io.swagger:swagger-annotations:1.6.17", "io.swagger.annotations"),
  library("io.swagger.core.v3:swagger-annotations-jakarta:2.2.56", "io.swagger.v3.oas.annotations*"),
  library("io.springfox:springfox-core:3.0.0", "springfox.documentation.annotations"),
  library("org.springdoc:springdoc-openapi-starter-common:2.8.6", "org.springdoc.core.annotations"),
  library("org.springdoc:springdoc-openapi-common:1.8.0", "org.springdoc.api.annotations"),
  library(
    "org.jetbrains.kotlin:kotlin-stdlib:2.4.21",
    "kotlin",
    "kotlin.annotation",
    "kotlin.collections",
    "kotlin.comparisons",
    "kotlin.io",
    "kotlin.jvm",
    "kotlin.ranges",
    "kotlin.sequences",
    "kotlin.text",
  ),
];

/** The versions that a module can be told to have, by their names in `src/libraries/versions/families.ts`. */
export const VERSIONS = {
  "hibernate-5": library("org.hibernate:hibernate-core:5.6.15.Final", "org.hibernate.annotations"),
  "hibernate-6": library("org.hibernate.orm:hibernate-core:6.6.53.Final", "org.hibernate.annotations"),
  "hibernate-7": library("org.hibernate.orm:hibernate-core:7.4.17.Final", "org.hibernate.annotations"),
  "validation-1.1": library("javax.validation:validation-api:1.1.0.Final", "javax.validation*"),
};

function versions(artifact, numbers, ...packages) {
  return numbers.map((number) => library(`${artifact}:${number}`, ...packages));
}

function library(coordinates, ...packages) {
  const patterns = packages.map((glob) => glob.replaceAll(".", "\\.").replaceAll("*", ".*"));
  return { coordinates, packages: new RegExp(`^(${patterns.join("|")})$`) };
}
