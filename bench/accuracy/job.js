// How well `nullness: { infer: true }` does with no classpath. docs/performance.md describes the rows.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { errorPronePatches, nullAwayErrors } from "./judge.js";
import { ANNOTATED, NEVER_ANNOTATED } from "./libraries.js";
import { describeScore, listMistakes, score } from "./score.js";
import { CACHE, copy, pathOf, strip, survey, unpack } from "./trees.js";

const CONFIG = join(CACHE, "infer.yaml");
const TIMED = "spring-jdbc";

export function accuracy({ library: names, quick, verbose, folder }, { ours, compare, everyClass }) {
  const chosen = choose(names);
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(CONFIG, "nullness: { infer: true }\n");
  const context = { ours, quick, verbose };

  const scores = ANNOTATED.filter(chosen).map((library) => restore(library, context));
  if (scores.length > 1) {
    const all = (key) => scores.flatMap((one) => one[key]);
    console.log(
      `in all: ${describeScore({ right: all("right"), wrong: all("wrong"), missed: all("missed") })}`,
    );
  }
  const counts = NEVER_ANNOTATED.filter(chosen).map((library) => adopt(library, context));
  if (quick) return;
  if (counts.length > 1) {
    const [before, after] = ["before", "after"].map((key) => counts.reduce((sum, one) => sum + one[key], 0));
    if (!Number.isNaN(after))
      console.log(
        `in all: ${before} errors, then ${after}: ${(100 - (100 * after) / before).toFixed(0)}% fewer`,
      );
  }

  const timed = ANNOTATED.filter(chosen).find(({ name }) => name === TIMED);
  if (timed) {
    const tree = pathOf(timed, "stripped");
    const contenders = [ours(tree, "--config", CONFIG), errorPronePatches(timed, tree)];
    compare(`inference on ${TIMED}`, "Error Prone's patches", contenders, { rounds: 3, warmUp: false });
  }
  if (folder) {
    const contenders = [ours(folder, "--config", CONFIG), ours(folder, ...everyClass)];
    compare("inference on the folder", "every class", contenders, { rounds: 7, warmUp: false });
  }
}

/** `none` leaves only the folder. */
function choose(list) {
  const known = [...ANNOTATED, ...NEVER_ANNOTATED].map(({ name }) => name);
  const names = list?.split(",") ?? known;
  const unknown = names.find((name) => name !== "none" && !known.includes(name));
  if (unknown !== undefined)
    throw new Error(`there is no library ${unknown}; give none, or some of ${known.join(", ")}`);
  return ({ name }) => names.includes(name);
}

/** Strips a library of its `@Nullable`s and infers them again. */
function restore(library, { ours, quick, verbose }) {
  const released = unpack(library);
  const truth = survey(released);
  const stripped = strip(copy(released, "stripped"), truth.ranges);
  const { tree, files } = infer(stripped, ours);
  const result = score(truth.places, survey(tree).places);
  console.log(
    `${library.name} ${library.version}${library.heldOut ? ", held out" : ""}: ${describeScore(result)}`,
  );
  if (verbose) for (const line of listMistakes(result, files)) console.log(line);
  if (!quick && library.needs) {
    const [first, second, third] = [released, stripped, tree].map((one) =>
      shown(nullAwayErrors(library, one)),
    );
    console.log(`  NullAway's errors: as released ${first}, stripped ${second}, inferred ${third}`);
  }
  return result;
}

/** Takes a library that says nothing about null to a green NullAway. */
function adopt(library, { ours, quick }) {
  const released = unpack(library);
  const { tree, files } = infer(released, ours);
  const added = files.reduce((sum, { changes }) => sum + changes.length, 0);
  console.log(`${library.name} ${library.version}, never annotated: ${added} annotations`);
  if (quick) return undefined;
  const [before, after] = [released, tree].map((one) => nullAwayErrors(library, one));
  const counts = `  NullAway's errors: before ${shown(before)}, inferred ${shown(after)}`;
  if (after === undefined) console.log(counts);
  else {
    const suppressed = copy(tree, "suppressed");
    write(ours, suppressed, "suppress", "--from", `${tree}.log`);
    console.log(`${counts} (it compiles), after suppress ${shown(nullAwayErrors(library, suppressed))}`);
  }
  return { before, after };
}

function infer(source, ours) {
  const tree = copy(source, "inferred");
  return { tree, files: write(ours, tree, "--config", CONFIG).files };
}

/** Changes the tree, and keeps the report as TREE.json. Exit code 1 only says that there are findings. */
function write(ours, tree, ...options) {
  const report = `${tree}.json`;
  const { command, args, cwd } = ours(tree, ...options, "--write", "--reporter", "json", "--output", report);
  const { status, stderr } = spawnSync(command, args, { cwd, encoding: "utf8", maxBuffer: Infinity });
  if (status !== 0 && status !== 1) throw new Error(`autoannotate failed in ${tree}:\n${stderr}`);
  return JSON.parse(readFileSync(report, "utf8"));
}

const shown = (errors) => errors ?? "unknown (it does not compile)";
