// The `openapi` preset's result compiles with only the new jar, and swagger-core reads the same API from it.
import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { createProject } from "../support/project.js";
import { fromOpenApi, fromSwagger } from "./openapi/documents.js";
import { java, kotlinc, kotlinStdlib, mavenClasspath } from "./toolchain.js";

const FOLDER = fileURLToPath(new URL("openapi", import.meta.url));
const FILES = readdirSync(join(FOLDER, "sources/shop"));
const CLASSES = FILES.map((name) => `shop.${name.replace(/\.\w+$/, "")}`);
const SPRINGFOX = "shop.Springfox";
const JAX_RS = "javax.ws.rs:javax.ws.rs-api:2.1.1";
const OLD = {
  annotations: ["io.swagger:swagger-annotations:1.6.17", "io.springfox:springfox-core:3.0.0", JAX_RS],
  reader: ["io.swagger:swagger-jaxrs:1.6.17", "javax.xml.bind:jaxb-api:2.3.1", JAX_RS],
  main: "ReadSwagger",
};
const NEW = {
  annotations: ["io.swagger.core.v3:swagger-annotations:2.2.55", JAX_RS],
  reader: ["io.swagger.core.v3:swagger-jaxrs2:2.2.55", JAX_RS],
  main: "ReadOpenApi",
  javacOptions: ["-Xlint:deprecation", "-Werror"],
};

/** Compiles the project, and gives a function that has swagger-core read some of its classes. */
function compiled(project, { annotations, reader, main, javacOptions }) {
  const sources = FILES.map((name) => project.path(`src/shop/${name}`));
  const out = project.path(main);
  kotlinc({ sources, classpath: mavenClasspath(annotations), out, javacOptions });
  const classpath = [out, ...mavenClasspath(reader), ...kotlinStdlib()];
  const options = ["-XX:TieredStopAtLevel=1"];
  return (args) => JSON.parse(java({ classpath, main: join(FOLDER, `${main}.java`), args, options }));
}

test("the openapi preset", async (t) => {
  const project = createProject(t);
  cpSync(join(FOLDER, "sources"), project.path("src"), { recursive: true });
  const readBefore = compiled(project, OLD);
  const { status, stderr } = project.run(["--preset", "openapi", "--write", "src"]);
  assert.equal(status, 0, stderr);
  const readAfter = compiled(project, NEW);

  await t.test("keeps the API that swagger-core reads", () => {
    const classes = CLASSES.filter((name) => name !== SPRINGFOX);
    const before = fromSwagger(readBefore(classes));
    assert.equal(Object.keys(before.operations).length, 19);
    assert.deepEqual(fromOpenApi(readAfter(classes)), before);
  });

  await t.test("keeps what only Springfox read", () => {
    const { tags, operations, models } = fromOpenApi(readAfter([SPRINGFOX]));
    assert.equal(tags.springfox.description, "Only for Springfox");
    assert.deepEqual(Object.keys(operations), ["get /springfox"]);
    assert.equal(operations["get /springfox"].parameters, undefined);
    assert.deepEqual(models.Basket, {
      required: ["sizes"],
      properties: {
        owner: { type: "string", description: "Its owner" },
        sizes: { type: "array", description: "The sizes in it", items: { type: "string", enum: ["S", "M"] } },
      },
    });
  });

  await t.test("changes nothing in a second run", () => {
    assert.equal(project.run(["--preset", "openapi", "src"]).stdout, "");
  });
});
