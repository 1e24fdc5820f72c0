// Times whole processes, taking turns so that a busy moment hits every contender alike.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const GNU_TIME = process.platform === "linux" && existsSync("/usr/bin/time") ? "/usr/bin/time" : undefined;

/** For each `{ command, args, cwd }`: the median seconds, and the peak megabytes where GNU time is there. */
export function race(contenders, { rounds, warmUp = true }) {
  const samples = contenders.map(() => []);
  for (let round = warmUp ? -1 : 0; round < rounds; round++) {
    for (const [i, contender] of contenders.entries()) {
      const sample = runOnce(contender);
      if (round >= 0) samples[i].push(sample);
    }
  }
  return samples.map((all) => ({
    seconds: all.map(({ seconds }) => seconds).sort((a, b) => a - b)[all.length >> 1],
    megabytes: Math.max(...all.map(({ megabytes }) => megabytes)),
  }));
}

/** A contender shows its work on standard output, in the file that it `writes`, or by what it `says` in its summary. */
function runOnce({ command, args, cwd, writes, says }) {
  if (writes) rmSync(writes, { force: true });
  const report = join(tmpdir(), `autoannotate-bench-${process.pid}`);
  const [program, ...rest] = [...(GNU_TIME ? [GNU_TIME, "-f", "%M", "-o", report] : []), command, ...args];
  const start = performance.now();
  const { error, status, stdout, stderr } = spawnSync(program, rest, { cwd, maxBuffer: Infinity });
  const seconds = (performance.now() - start) / 1000;
  if (error || status !== 0)
    throw new Error(`${command} ${args.join(" ").slice(0, 200)} failed:\n${error ?? stderr}`);
  const hasWorked = says ? says.test(stderr) : writes ? existsSync(writes) : stdout.length > 0;
  if (!hasWorked) throw new Error(`${command} found nothing to do in ${cwd}`);
  const megabytes = GNU_TIME ? Number(readFileSync(report, "utf8")) / 1024 : NaN;
  rmSync(report, { force: true });
  return { seconds, megabytes };
}
