import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { attempt } from "./differential/attempt.js";
import { startCompilers } from "./differential/compilers.js";
import { generateDefinitions, sourceOf } from "./differential/definitions.js";
import { describeFault, judge, SOUND } from "./differential/judge.js";
import { generateProbes, PLACES } from "./differential/probes.js";
import { javaVersion } from "./toolchain.js";

const SEED = Number(process.env.DIFFERENTIAL_SEED ?? 1);
const ROUNDS = Number(process.env.DIFFERENTIAL_SCALE ?? 1);

describe("rules agree with javac and kotlinc on where an annotation can stand", () => {
  const scratch = mkdtempSync(join(tmpdir(), "differential-"));
  const results = [];
  let compilers;

  before(async () => {
    assert.ok(javaVersion >= 25, `this test needs JDK 25, and the newest here is ${javaVersion}`);
    compilers = startCompilers();
    for (let seed = SEED; seed < SEED + ROUNDS; seed++)
      results.push(...(await runRound(compilers, seed, join(scratch, `${seed}`))));
  });

  after(async () => {
    await compilers?.stop();
    rmSync(scratch, { recursive: true });
  });

  test("what is written takes effect, and what is not would be illegal or inert", (t) => {
    const counts = {};
    for (const { outcome } of results) counts[outcome] = (counts[outcome] ?? 0) + 1;
    t.diagnostic(`${results.length} probes at ${PLACES.length} places: ${JSON.stringify(counts)}`);
    // One example for each place, action and outcome is enough to read.
    const faults = results.filter(({ fault }) => fault);
    const examples = new Map(
      faults.map((it) => [`${PLACES.indexOf(it.place)} ${it.action} ${it.outcome}`, it.fault]),
    );
    if (faults.length > 0)
      assert.fail(`${faults.length} faults, such as:\n${[...examples.values()].join("\n")}`);
  });

  // A place with a slip in its source or its `seen` would make every refusal there look right.
  test("every source and every use-site target takes some annotation, unless it is closed", () => {
    const keysOf = ({ text, rule }) => [text.replace("¶", ""), rule?.useSite];
    const open = results.filter(({ outcome }) => outcome.startsWith("written and"));
    const reached = new Set(open.flatMap(({ place }) => keysOf(place)));
    const wanted = new Set(PLACES.filter(({ closed }) => !closed).flatMap(keysOf));
    assert.deepEqual(
      [...wanted].filter((key) => !reached.has(key)),
      [],
    );
  });
});

async function runRound(compilers, seed, folder) {
  const definitions = generateDefinitions(seed);
  const library = await compilers.examine(
    Object.values(definitions).flat().map(sourceOf),
    join(folder, "library"),
  );
  for (const [{ text }, { error }] of library) assert.equal(error, undefined, `${error}\n${text}`);
  const classes = join(folder, "library", "classes");
  const probes = generateProbes(definitions, seed);

  async function attemptAll(ending) {
    const attempts = new Map();
    for (const probe of probes.filter(({ place }) => place.file.endsWith(ending))) {
      attempts.set(probe, await attempt(probe, join(folder, "project"), classes));
      // Lets the JVM's answers in, or else it would wait on a full pipe.
      await setImmediate();
    }
    return attempts;
  }

  async function judgeAll(attempts, name) {
    const sources = [...attempts.values()].flatMap((it) => [
      it.premise,
      it.written,
      it.single,
      it.contained,
      ...it.byHand,
    ]);
    const verdicts = await compilers.examine(sources.filter(Boolean), join(folder, name), [classes]);
    return [...attempts].map(([probe, attempted]) => {
      const judged = judge(probe, attempted, verdicts);
      const fault =
        !SOUND.includes(judged.outcome) &&
        `seed ${seed}, ${describeFault(probe, attempted, judged, verdicts)}`;
      return { place: probe.place, action: probe.action, outcome: judged.outcome, fault };
    });
  }

  // The rules run on Java while kotlinc works.
  const [kotlin, java] = await Promise.all([
    judgeAll(await attemptAll(".kt"), "kotlin"),
    attemptAll(".java"),
  ]);
  return [...(await judgeAll(java, "java")), ...kotlin];
}
