// What swagger-core can judge is in test/jvm/openapi.test.js. These are the notes, the warnings and the rarer forms.
import assert from "node:assert/strict";
import { test } from "node:test";
import { annotateProject } from "../../src/api/index.js";
import { sectionsOf } from "../support/markdown.js";
import { createProject } from "../support/project.js";

const IMPORTS = "import io.swagger.annotations.*;\nimport springfox.documentation.annotations.ApiIgnore;\n";
const onClass = (annotation) => `${annotation} class A {}`;
const onMethod = (annotation, type = "void") => `interface A { ${annotation} ${type} m(); }`;
const onField = (annotation) => `class A { ${annotation} String f; }`;
const onList = (annotation) => `interface A { void m(${annotation} java.util.List<A> p); }`;
const onParameter = (annotation) => `interface A { void m(${annotation} String p); }`;

async function migrate(t, source) {
  const project = createProject(t, { "A.java": source });
  const run = () => annotateProject({ cwd: project.root, presets: ["openapi"], write: true });
  const { findings } = await run();
  const text = project.read("A.java");
  await run();
  assert.equal(project.read("A.java"), text, "a second run changes nothing");
  const messages = (level) =>
    findings.filter((it) => it.level === level && it.rule !== "leftovers").map(({ message }) => message);
  const code = text
    .replace(/^import .*\n/gm, "")
    .replace(/\s+/g, " ")
    .trim();
  return { text, code, notes: messages("note"), warnings: messages("warning") };
}

test("the example in the docs", async (t) => {
  const [, before, after] = sectionsOf("presets/openapi.md")[0].blocks;
  assert.equal((await migrate(t, before.text)).text, after.text);
});

for (const [place, before, after, dropped = []] of [
  [onClass, '@Api(value = "a", tags = "b", basePath = "/c")', '@Tag(name = "b")', ["value", "basePath"]],
  [onClass, '@Api(value = "/a/", description = "b")', '@Tag(name = "a", description = "b")'],
  [onClass, '@Api(tags = { "a" })', '@Tag(name = "a")'],
  [onClass, '@Api(tags = {"a",}, hidden = true) @ApiIgnore', '@Hidden @Tag(name = "a")'],
  [onClass, '@Api(authorizations = @Authorization("a"))', '@SecurityRequirement(name = "a")'],
  [onClass, '@Api(produces = "a/b", protocols = "https")', "", ["produces", "protocols"]],
  [onClass, '@ApiIgnore("old")', "@Hidden", ["value"]],
  [
    onClass,
    '@SwaggerDefinition(basePath = "/v1", schemes = SwaggerDefinition.Scheme.HTTPS)',
    '@OpenAPIDefinition(servers = @Server(url = "/v1"))',
    ["schemes"],
  ],
  [
    onClass,
    '@SwaggerDefinition(host = "h")',
    '@OpenAPIDefinition(servers = @Server(url = "//{host}", variables = @ServerVariable(name = "host", defaultValue = "h")))',
  ],
  [
    onMethod,
    '@ApiOperation(value = "a", position = 1, consumes = "a/b")',
    '@Operation(summary = "a")',
    ["position", "consumes"],
  ],
  [onMethod, '@ApiOperation(value = "a", response = Void.class, code = 200)', '@Operation(summary = "a")'],
  [
    onMethod,
    '@ApiOperation(value = "a", responseContainer = "List")',
    '@Operation(summary = "a")',
    ["responseContainer"],
  ],
  [
    onMethod,
    '@ApiResponses(@ApiResponse(code = Unknown.OK, message = "a"))',
    '@ApiResponses(@ApiResponse(responseCode = "" + Unknown.OK, description = "a"))',
  ],
  [
    onMethod,
    '@ApiImplicitParam(name = "a", dataType = "Long")',
    '@Parameter(name = "a", schema = @Schema(type = "integer", format = "int64"))',
  ],
  [
    onMethod,
    '@ApiImplicitParam(name = "a", value = "b", paramType = "body")',
    '@RequestBody(description = "b")',
    ["name"],
  ],
  [onParameter, '@ApiParam(value = "a", access = "b")', '@Parameter(description = "a")', ["access"]],
  [onParameter, '@ApiIgnore @ApiParam("a")', '@Parameter(description = "a", hidden = true)'],
  [
    onMethod,
    '@ApiOperation(value = "a", code = 204)',
    '@Operation(summary = "a") @ApiResponse(responseCode = "204", description = "successful operation")',
  ],
  [onList, '@ApiParam(type = "string")', '@Parameter(schema = @Schema(type = "string"))'],
  [onList, '@ApiParam(type = "array", value = "a")', '@Parameter(description = "a")'],
  [onParameter, "@ApiIgnore", "@Parameter(hidden = true)"],
  [
    onField,
    '@ApiModelProperty(value = "a", notes = "b", position = 2)',
    '@Schema(description = "a")',
    ["notes", "position"],
  ],
  [onField, '@ApiModelProperty(value = "", notes = "b")', '@Schema(description = "b")'],
  [onField, '@ApiModelProperty(allowableValues = "range[-infinity, -1.5]")', '@Schema(maximum = "-1.5")'],
]) {
  test(before, async (t) => {
    const { code, notes, warnings } = await migrate(t, IMPORTS + place(before));
    assert.equal(code, place(after).trim());
    assert.deepEqual(warnings, []);
    assert.deepEqual(
      notes.map((note) => /^(\w+) of @\w+ is dropped/.exec(note)?.[1] ?? note),
      dropped,
    );
  });
}

for (const [place, annotation, reason] of [
  [onClass, '@Api(description = "a")', /its member description/],
  [onClass, '@ApiImplicitParams(@ApiImplicitParam(name = "a"))', /@Parameters/],
  [onMethod, '@ApiOperation(value = "a", response = A.class, responseContainer = "Page")', /"Page"/],
  [
    onMethod,
    '@ApiImplicitParams({@ApiImplicitParam(name = "a"), @ApiImplicitParam(paramType = "form")})',
    /"form"/,
  ],
  [onField, '@ApiModelProperty(dataType = "User")', /"User"/],
  [onParameter, '@ApiParam(collectionFormat = "tsv")', /"tsv"/],
]) {
  test(`${annotation} stays`, async (t) => {
    const source = IMPORTS + place(annotation);
    const { text, warnings } = await migrate(t, source);
    assert.equal(text, source);
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], reason);
  });
}

test("the return type is declared only where Swagger 1.x added it", async (t) => {
  const responses = (code) => `@ApiResponses(@ApiResponse(code = ${code}, message = "a"))`;
  const status = "@org.springframework.web.bind.annotation.ResponseStatus";
  const operation = '@ApiOperation("a")';
  for (const [source, count] of [
    [onMethod(responses(404), "String"), 1],
    [`${responses(500)} ${onMethod(`${operation} ${responses(404)}`, "String")}`, 1],
    [`${responses(200)} ${onMethod(responses(404), "void")}`, 0],
    [`${responses(200)} ${onMethod(operation, "String")}`, 0],
    [onMethod(responses(200), "String"), 0],
    [onMethod(responses(404), "jakarta.ws.rs.core.Response"), 0],
    [onMethod(`${status} ${responses(404)}`, "String"), 0],
  ]) {
    const { text } = await migrate(t, IMPORTS + source);
    assert.equal(text.split("useReturnTypeSchema").length - 1, count, source);
  }
});

test("what OpenAPI 3 reads differently gets a warning", async (t) => {
  const both = 'tags = "a", authorizations = @Authorization("b")';
  const { text, warnings } = await migrate(
    t,
    `${IMPORTS}@Api(${both}) ${onMethod(`@ApiOperation(value = "c", ${both})`)}
@ApiResponses(@ApiResponse(code = 404, message = "d")) class MissingException extends Exception {}`,
  );
  assert.doesNotMatch(text, /io\.swagger\.annotations/);
  assert.deepEqual(warnings.map((it) => /security|tags|exception/.exec(it)?.[0]).sort(), [
    "exception",
    "security",
    "tags",
  ]);
});

test("a class that a moved value names keeps its import", async (t) => {
  const source = `import com.acme.Tag;\n${IMPORTS}@Api("a") ${onMethod('@ApiOperation(value = "b", response = Tag.class)')}`;
  const { text } = await migrate(t, source);
  assert.deepEqual(text.match(/^import .*Tag;/gm), ["import com.acme.Tag;"]);
  assert.match(text, /@io\.swagger\.v3\.oas\.annotations\.tags\.Tag\(name = "a"\)/);
});

test("a new import takes the place of a group from the same library", async (t) => {
  const file = (name) =>
    `import com.acme.B;\n\nimport ${name};\n\nimport java.util.List;\n\n@${name.replace(/.*\./, "")}\nclass A extends B<List<A>> {}\n`;
  const { text } = await migrate(t, file("io.swagger.annotations.ApiModel"));
  assert.equal(text, file("io.swagger.v3.oas.annotations.media.Schema"));
});

test("a line that grows too long is wrapped, also without a nested annotation", async (t) => {
  const annotation = `@ApiModelProperty(value = "${"a".repeat(70)}", required = true)`;
  const { text } = await migrate(t, `${IMPORTS}class A {\n    ${annotation}\n    int f;\n}\n`);
  assert.match(text, /a",\n {12}requiredMode = /);
});
