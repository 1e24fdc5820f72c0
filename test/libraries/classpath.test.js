import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { zipSync } from "fflate";
import { openArchive } from "../../src/libraries/archive.js";
import { Classpath } from "../../src/libraries/classpath.js";
import { createProject } from "../support/project.js";

const CLASSES = fileURLToPath(new URL("../../fixtures/class-files/classes", import.meta.url));
const ENTRY = "sample/Tag.class";
const tag = readFileSync(join(CLASSES, ENTRY));
const scratch = mkdtempSync(join(tmpdir(), "classpath-"));
after(() => rmSync(scratch, { recursive: true }));

const jarOf = (entries = { [ENTRY]: tag }, options = {}) => Buffer.from(zipSync(entries, options));

function save(bytes) {
  const path = join(mkdtempSync(join(scratch, "lib-")), "a.jar");
  writeFileSync(path, bytes);
  return path;
}

function withDeclaredSize(size) {
  const jar = jarOf();
  jar.writeUInt32LE(size, jar.lastIndexOf("PK\x01\x02") + 24);
  return openArchive(save(jar));
}

test("finds types in a class folder", () => {
  const classpath = new Classpath([CLASSES]);
  assert.deepEqual([classpath.hasPackage("sample"), classpath.hasPackage("other")], [true, false]);
  assert.equal(classpath.type("sample", "Tag.Level").binaryName, "sample.Tag$Level");
  assert.equal(classpath.type("sample", "Missing"), undefined);
  assert.equal(classpath.classFile("sample.Shelf$1"), classpath.classFile("sample.Shelf$1"));
});

test("does not take a dollar sign for nesting", () => {
  const classpath = new Classpath([CLASSES]);
  assert.equal(classpath.type("sample", "Dollar.Sign"), undefined);
  assert.equal(classpath.type("sample", "Dollar$Sign").kind, "class");
});

test("expands dir/*, and takes a class from the first entry that has it", () => {
  const jar = save(jarOf());
  const classpath = new Classpath([join(jar, "..", "*"), CLASSES]);
  assert.equal(classpath.classFile("sample.Tag").path, `${jar}!/${ENTRY}`);
  assert.ok(classpath.classFile("sample.Shelf"));
});

test("passes over what is missing or no archive, as javac does", (t) => {
  const project = createProject(t, { "a.pom": "<project/>", "empty.txt": "", "odd.bin": jarOf() });
  const entries = ["missing.jar", "missing", "missing/*", "a.pom", "a.pom/*", "empty.txt", "odd.bin"];
  const classpath = new Classpath(entries.map((entry) => project.path(entry)));
  assert.equal(classpath.classFile("sample.Tag").path, `${project.path("odd.bin")}!/${ENTRY}`);
});

test("a damaged jar is an error, as it is for javac", () => {
  const classpath = new Classpath([save("<project/>"), CLASSES]);
  assert.throws(() => classpath.hasPackage("sample"), { name: "InputError", message: /a\.jar: .*not a jar/ });
});

test("follows a manifest's Class-Path before the next entry, through cycles and broken lines", (t) => {
  const pointing = (text) =>
    jarOf({ "META-INF/MANIFEST.MF": Buffer.from(`Manifest-Version: 1.0\r\n${text}\r\n`) });
  const project = createProject(t, {
    "app.jar": pointing("Class-Path: missing.jar other:thing %zz lib/mid\r\n dle.jar"),
    "lib/middle.jar": pointing("class-path: ../app.jar my%20lib.jar"),
    "lib/my lib.jar": jarOf(),
    "folder.jar": pointing(`Class-Path: ${pathToFileURL(CLASSES)}/`),
    "section.jar": pointing("\r\nName: a\r\nClass-Path: app.jar"),
  });
  const found = (...entries) =>
    new Classpath(entries.map((it) => project.path(it))).classFile("sample.Tag")?.path;
  assert.equal(found("app.jar", CLASSES), `${project.path("lib/my lib.jar")}!/${ENTRY}`);
  assert.equal(found("folder.jar"), join(CLASSES, ENTRY));
  assert.equal(found("section.jar"), undefined);
});

for (const [name, inside, prefix = ""] of [
  ["a.aar", "classes.jar"],
  ["a.aar", "libs/b.jar"],
  ["a.jmod", "classes/", "JM\x01\x00"],
  ["boot.jar", "BOOT-INF/classes/"],
  ["boot.jar", "BOOT-INF/lib/b.jar", "#!/bin/sh\n"],
  ["boot.war", "WEB-INF/classes/"],
  ["boot.war", "WEB-INF/lib/b.jar"],
]) {
  test(`finds classes in ${inside} of ${name}`, (t) => {
    const isJar = inside.endsWith(".jar");
    for (const level of [0, 6]) {
      const zip = jarOf(isJar ? { [inside]: jarOf() } : { [inside + ENTRY]: tag }, { level });
      const path = createProject(t, { [name]: Buffer.concat([Buffer.from(prefix), zip]) }).path(name);
      assert.equal(
        new Classpath([path]).classFile("sample.Tag").path,
        `${path}!/${inside}${isJar ? "!/" : ""}${ENTRY}`,
      );
    }
  });
}

test("reads stored and deflated entries, also behind a launch script", () => {
  const executable = Buffer.concat([Buffer.from("#!/bin/sh\n"), jarOf()]);
  for (const jar of [jarOf(), jarOf(undefined, { level: 0 }), executable]) {
    assert.deepEqual(openArchive(save(jar)).read(ENTRY), tag);
  }
});

test("leaves out multi-release entries", () => {
  const jar = jarOf({ [ENTRY]: tag, "META-INF/versions/11/sample/Later.class": tag });
  assert.deepEqual(openArchive(save(jar)).names, [ENTRY]);
});

test("checks the declared size before inflating, and holds the entry to it", () => {
  assert.throws(() => withDeclaredSize(2 ** 31).read(ENTRY), /the limit is/);
  assert.throws(() => withDeclaredSize(10).read(ENTRY), /does not inflate to its declared 10 bytes/);
});

test("reports a truncated or damaged jar with the position, and never gives wrong bytes", () => {
  const corrupt = { name: "InputError", message: /a\.jar: at byte \d+/ };
  const jar = jarOf();
  const path = save(jar.subarray(0, -5));
  assert.throws(() => openArchive(path), corrupt);
  for (let offset = 0; offset < jar.length; offset++) {
    writeFileSync(path, jar.with(offset, jar[offset] ^ 0xff));
    let bytes;
    try {
      bytes = openArchive(path).read(ENTRY);
    } catch (error) {
      assert.equal(error.name, corrupt.name, error.stack);
      assert.match(error.message, corrupt.message);
    }
    if (bytes) assert.deepEqual(bytes, tag);
  }
});
