// Runs the command line on Node's build for Windows, under Wine.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { nodeBinary } from "../../scripts/node-binary.js";
import { CLI } from "../support/project.js";

/** Node 24 and later do not start under Debian's Wine 8. */
const NODE = "20.20.2";

export class Wine {
  #home = mkdtempSync(join(tmpdir(), "autoannotate-wine-"));
  #env = {
    PATH: process.env.PATH,
    HOME: this.#home,
    LANG: "C.UTF-8",
    WINEPREFIX: join(this.#home, "prefix"),
    WINEDEBUG: "-all",
    // Otherwise it offers to download Mono and Gecko.
    WINEDLLOVERRIDES: "mscoree,mshtml=",
  };

  start() {
    // Node refuses the Windows 7 that Wine claims to be by default.
    const { status, stderr } = this.#spawn("wine", ["winecfg", "-v", "win10"]);
    assert.equal(status, 0, stderr);
  }

  stop() {
    this.#spawn("wineserver", ["--kill"]);
    this.#spawn("wineserver", ["--wait"]);
    rmSync(this.#home, { recursive: true, force: true });
  }

  /** Runs in a project from `createProject`, which is the drive P:. The package is on another drive, Z:. */
  run(project, args, { cwd = "." } = {}) {
    const drive = join(this.#env.WINEPREFIX, "dosdevices/p:");
    rmSync(drive, { force: true });
    symlinkSync(project.root, drive);
    const cli = `Z:${CLI.replaceAll("/", "\\")}`;
    return this.#spawn("wine", [nodeBinary("win-x64", NODE), cli, ...args], project.path(cwd));
  }

  /** Output goes to files, because Node cannot write to Wine's pipes. */
  #spawn(command, args, cwd) {
    const paths = ["stdout", "stderr"].map((name) => join(this.#home, name));
    const files = paths.map((path) => openSync(path, "w"));
    const { error, status } = spawnSync(command, args, { cwd, env: this.#env, stdio: ["ignore", ...files] });
    files.forEach((file) => closeSync(file));
    if (error) throw new Error(`cannot run ${command}; install Debian's package wine`, { cause: error });
    const [stdout, stderr] = paths.map((path) => readFileSync(path, "utf8"));
    return { status, stdout, stderr };
  }
}
