import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { zipSync } from "fflate";
import { openArchive } from "../src/formats/class-file/archive.js";
import { Classpath } from "../src/resolve/classpath.js";

const CLASSES = fileURLToPath(new URL("../fixtures/class-files/classes", import.meta.url));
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

test("reports a missing entry at once", () => {
  for (const entry of ["missing.jar", "missing/*"]) {
    assert.throws(() => new Classpath([join(scratch, entry)]), { name: "InputError", message: /missing/ });
  }
});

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
