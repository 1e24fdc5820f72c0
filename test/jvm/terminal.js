// The command line in a pseudo-terminal, which util-linux's `script` provides.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { devNull } from "node:os";
import { CLI } from "../support/project.js";

const PROMPT = /\[y,n,a,d,q,\?\]\? /g;

/** Types one of the `answers` at each prompt. `words` go through a shell. Gives all that reached the screen. */
export async function inTerminal(t, project, words, answers = []) {
  const child = spawn(
    "script",
    ["--quiet", "--return", "--command", `exec "$NODE" "$CLI" ${words}`, devNull],
    {
      cwd: project.root,
      env: {
        PATH: process.env.PATH,
        SHELL: "/bin/sh",
        TERM: "xterm",
        NO_COLOR: "1",
        NODE: process.execPath,
        CLI,
      },
    },
  );
  t.after(() => child.kill());
  let screen = "";
  let answered = 0;
  child.stdout.setEncoding("utf8").on("data", (text) => {
    screen += text;
    // A prompt too many gets Ctrl-C, so that the test fails and does not hang.
    while (answered < (screen.match(PROMPT)?.length ?? 0)) child.stdin.write(answers[answered++] ?? "\x03");
  });
  const [status] = await once(child, "close");
  return { status, screen: screen.replaceAll("\r\n", "\n"), prompts: answered };
}
