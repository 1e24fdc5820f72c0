import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { cataloguedPackage, cataloguedPackageNames } from "../../src/libraries/catalogue.js";
import { decodePackage, encodePackage } from "../../src/libraries/catalogue-format.js";

const textOf = (name) => readFileSync(new URL(`../../data/types/${name}.txt`, import.meta.url), "utf8");
const typeIn = (packageName, name) => cataloguedPackage(packageName).get(name);

test("knows the JDK's nested types by their dotted names", () => {
  assert.deepEqual(typeIn("java.util", "Map.Entry"), {
    name: "java.util.Map.Entry",
    binaryName: "java.util.Map$Entry",
    kind: "interface",
    supertypes: [],
  });
  assert.ok(typeIn("java.util", "ArrayList").supertypes.includes("java.util.List"));
});

test("has a hidden type only where a public one extends it", () => {
  assert.equal(typeIn("java.util", "JumboEnumSet"), undefined);
  assert.equal(typeIn("java.lang", "AbstractStringBuilder").isHidden, true);
});

test("knows nothing of other packages, or of the parents of catalogued ones", () => {
  for (const name of ["", "java", "java.uti", "com.acme", "sun.misc", "org.hibernate"]) {
    assert.equal(cataloguedPackage(name), undefined, name);
  }
});

test("parses a package once", () => {
  assert.equal(cataloguedPackage("java.time"), cataloguedPackage("java.time"));
});

test("defines annotations and lists enum constants", () => {
  const { targets, retention, members } = typeIn("jakarta.persistence", "Column").definition;
  assert.deepEqual([targets, retention], [["METHOD", "FIELD"], "RUNTIME"]);
  assert.deepEqual(
    members.find(({ name }) => name === "length"),
    { name: "length", type: "int", default: "255" },
  );
  assert.equal(
    typeIn("javax.validation.constraints", "NotNull").definition.container,
    "javax.validation.constraints.NotNull.List",
  );
  assert.deepEqual(typeIn("javax.persistence", "FetchType").enumConstants, ["LAZY", "EAGER"]);
});

test("merges a package that is spread over libraries or versions", () => {
  assert.ok(typeIn("javax.annotation", "Nonnull") && typeIn("javax.annotation", "PostConstruct"));
  assert.ok(
    typeIn("org.hibernate.annotations", "SoftDelete") && typeIn("org.hibernate.annotations", "TypeDef"),
  );
});

test("has Kotlin's built-in types and aliases, but no facade or internal class", () => {
  assert.equal(typeIn("kotlin", "String").kind, "class");
  assert.equal(typeIn("kotlin", "Function1").kind, "interface");
  assert.equal(typeIn("kotlin.collections", "Map.Entry").binaryName, "kotlin.collections.Map$Entry");
  assert.equal(typeIn("kotlin.collections", "ArrayList").binaryName, "java.util.ArrayList");
  assert.equal(typeIn("kotlin.collections", "CollectionsKt"), undefined);
  assert.equal(typeIn("kotlin.collections", "EmptyList"), undefined);
  assert.equal(cataloguedPackage("kotlin.comparisons").size, 0);
});

test("every package decodes, and encodes to the same text", () => {
  assert.ok(cataloguedPackageNames().length > 250);
  for (const name of cataloguedPackageNames()) {
    const text = textOf(name);
    assert.equal(encodePackage(name, [...decodePackage(name, text).values()]), text, name);
  }
});

test("stays under 700 KB, in lines that a diff can show", () => {
  const text = cataloguedPackageNames().map(textOf).join("");
  assert.ok(text.length < 700_000, `${text.length}`);
  assert.deepEqual(text.match(/^.{1000,}/gm), null);
});

test("has what the migrations of web, test and API annotations name", () => {
  const names = `
    org.springframework.web.bind.annotation.GetMapping org.springframework.web.bind.annotation.RequestMethod
    org.springframework.http.HttpStatus org.springframework.boot.test.mock.mockito.MockBean
    org.springframework.boot.test.mock.mockito.SpyBean org.springframework.test.context.junit4.SpringRunner
    org.springframework.test.context.bean.override.mockito.MockitoBean
    org.springframework.test.context.bean.override.mockito.MockitoSpyBean
    org.springframework.test.context.junit.jupiter.SpringExtension org.junit.Test org.junit.runner.RunWith
    org.junit.experimental.categories.Category org.junit.jupiter.api.Timeout
    org.junit.jupiter.api.extension.ExtendWith org.junit.jupiter.params.provider.CsvSource org.mockito.Mock
    org.mockito.junit.MockitoJUnitRunner org.mockito.runners.MockitoJUnitRunner
    org.mockito.junit.jupiter.MockitoExtension io.swagger.annotations.ApiOperation
    io.swagger.v3.oas.annotations.media.Schema springfox.documentation.annotations.ApiIgnore
    org.springdoc.core.annotations.ParameterObject org.springdoc.api.annotations.ParameterObject`;
  for (const [name, packageName, own] of names.matchAll(/(\S+)\.(\w+)/g))
    assert.equal(typeIn(packageName, own)?.name, name);
});
