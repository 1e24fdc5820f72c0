// npm run bench -- [folder] [--only job,job]: times autoannotate against its peers, and prints the ratios.
// --node PATH runs the package on another Node, and --executable PATH runs that in its place. `node -p 0` takes --node too.
// The accuracy job also takes --library a,b, --quick and --verbose.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { generateProject } from "./generate.js";
import { race } from "./measure.js";
import { astGrep, openRewrite } from "./peers.js";

const CLI = fileURLToPath(new URL("../dist/lib/cli.js", import.meta.url));
const EVERY_CLASS = ["--rule", "{ match: { kind: class }, add: com.acme.Mark }"];

const { values, positionals } = parseArgs({
  options: {
    only: { type: "string" },
    node: { type: "string" },
    executable: { type: "string" },
    library: { type: "string" },
    quick: { type: "boolean" },
    verbose: { type: "boolean" },
  },
  allowPositionals: true,
});
// With it, every start of Node reads certificates, which would flatter the ratios to `node -p 0`.
delete process.env.NODE_EXTRA_CA_CERTS;
const scratch = mkdtempSync(join(tmpdir(), "autoannotate-bench-"));
const typed = (path) => path && resolve(process.env.INIT_CWD ?? ".", path);
const node = typed(values.node) ?? process.execPath;
const [command, ...entry] = values.executable ? [typed(values.executable)] : [node, CLI];
const ours = (cwd, ...args) => ({ command, args: [...entry, ...args], cwd });

function generated(name, options) {
  const folder = join(scratch, name);
  return { folder, megabytes: generateProject(folder, options) / 1e6 };
}

/** With the sources and the build files alone. */
function copyOf(project, name) {
  const isKept = (path) =>
    statSync(path, { throwIfNoEntry: false })?.isDirectory()
      ? basename(path) !== ".git"
      : /\.(?:java|kts?|gradle)$|pom\.xml$|\.gitignore$/.test(path);
  cpSync(project, join(scratch, name), { recursive: true, filter: isKept });
  return join(scratch, name);
}

const given = typed(positionals[0]);
const folder =
  given ?? (values.only === "accuracy" ? undefined : generated("project", { files: 5000 }).folder);

const shown = ({ seconds, megabytes }) =>
  `${seconds.toFixed(2)} s${Number.isNaN(megabytes) ? "" : `, ${megabytes.toFixed(0)} MB`}`;

function compare(job, peer, contenders, options) {
  const [own, other] = race(contenders, options);
  const memory = Number.isNaN(own.megabytes)
    ? ""
    : `, ${(own.megabytes / other.megabytes).toFixed(2)}x the memory`;
  console.log(
    `${job}: ${shown(own)} | ${peer}: ${shown(other)} | ${(own.seconds / other.seconds).toPrecision(2)}x the time${memory}`,
  );
}

/** Of the files that the default run changes, the one in the middle by the size of its diff. */
function typicalEntity() {
  const { stdout } = spawnSync(command, entry, {
    cwd: folder,
    maxBuffer: Infinity,
    encoding: "utf8",
  });
  const diffs = stdout
    .split(/^--- a\//m)
    .slice(1)
    .sort((a, b) => a.length - b.length);
  if (diffs.length === 0) throw new Error(`the default run changes nothing in ${folder}`);
  return diffs[diffs.length >> 1].split(/[\t\n]/)[0];
}

const JOBS = {
  entities: () =>
    compare("default run", "ast-grep", [ours(folder), astGrep("entities", folder)], { rounds: 5 }),
  classes: () =>
    compare("every class", "ast-grep", [ours(folder, ...EVERY_CLASS), astGrep("classes", folder)], {
      rounds: 5,
    }),
  hook() {
    const file = typicalEntity();
    compare(
      `one file (${basename(file)})`,
      "node -p 0",
      [ours(folder, file), { command: node, args: ["-p", "0"] }],
      { rounds: 31 },
    );
  },
  finished() {
    const [file, cwd] = [typicalEntity(), copyOf(folder, "finished")];
    const everywhere = join(scratch, "everywhere.yaml");
    writeFileSync(everywhere, "entities: { useEvidence: false }");
    // A field that evidence holds back stays without its constraint, so each check has to find that evidence again.
    for (const [job, args] of [
      ["with fields that are held back", []],
      ["with every constraint", ["--config", everywhere]],
    ]) {
      execFileSync(command, [...entry, "--write", "--force", ...args, file], { cwd, stdio: "ignore" });
      const check = { ...ours(cwd, "--check", file), says: /all done/ };
      compare(
        `--check on ${basename(file)} ${job}`,
        "node -p 0",
        [check, { command: node, args: ["-p", "0"] }],
        { rounds: 15 },
      );
    }
  },
  memory() {
    for (let copy = 0; copy < 10; copy++) copyOf(folder, join("ten", `copy${copy}`));
    for (const mode of [[], ["--write"]]) {
      const run = { ...ours(join(scratch, "ten"), ...EVERY_CLASS, ...mode), says: /\d+ changes in/ };
      console.log(
        `ten copies, every class ${mode.join()}: ${shown(race([run], { rounds: 1, warmUp: false })[0])}`,
      );
    }
  },
  async openrewrite() {
    compare("default run", "OpenRewrite", [ours(folder), await openRewrite(folder)], {
      rounds: 1,
      warmUp: false,
    });
  },
  kotlin() {
    const projects = ["kotlin", "java"].map((language) =>
      generated(language, { language, files: 5000, entityEvery: 1 }),
    );
    for (const [job, args] of [
      ["every file an entity", []],
      ["every class", EVERY_CLASS],
    ]) {
      const times = race(
        projects.map((project) => ours(project.folder, ...args)),
        { rounds: 3 },
      );
      const [kotlin, java] = times.map(({ seconds }, i) => projects[i].megabytes / seconds);
      console.log(
        `${job}: Kotlin ${kotlin.toFixed(1)} MB/s | Java ${java.toFixed(1)} MB/s | ${(kotlin / java).toFixed(2)}x the speed`,
      );
    }
  },
  scale() {
    const [many, usual] = [50_000, 5000].map((files) => generated(`files-${files}`, { files }).folder);
    compare("50,000 files", "5,000", [ours(many), ours(usual)], { rounds: 3 });
    compare("50,000 files, every class", "5,000", [ours(many, ...EVERY_CLASS), ours(usual, ...EVERY_CLASS)], {
      rounds: 1,
      warmUp: false,
    });
    const [long, short] = [20_000, 2000].map(
      (members) => generated(`members-${members}`, { files: 1, members }).folder,
    );
    compare("an entity of 20,000 fields", "2,000", [ours(long), ours(short)], { rounds: 3 });
  },
  async accuracy() {
    const { accuracy } = await import("./accuracy/job.js");
    accuracy({ ...values, folder: given }, { ours, compare, everyClass: EVERY_CLASS });
  },
};

try {
  const names = values.only?.split(",") ?? Object.keys(JOBS);
  const unknown = names.find((name) => !Object.hasOwn(JOBS, name));
  if (unknown) throw new Error(`there is no job ${unknown}; the jobs are ${Object.keys(JOBS).join(", ")}`);
  const nodeVersion = execFileSync(node, ["--version"], { encoding: "utf8" }).trim();
  // V8 takes only the bytecode that its own version has made.
  if (values.node && !values.executable)
    execFileSync(node, ["--import", "tsx", "scripts/build.js"], {
      cwd: fileURLToPath(new URL("..", import.meta.url)),
    });
  console.log(
    `${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${nodeVersion}${values.executable ? `, ${values.executable}` : ""}; ${positionals[0] ?? (folder ? "a generated project" : "libraries from Maven Central")}`,
  );
  for (const name of names) await JOBS[name]();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
