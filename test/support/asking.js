// Asks the model about a project's declarations, as a transform would.
import assert from "node:assert/strict";
import { basename } from "node:path";
import { annotateProject } from "../../src/api/index.js";
import { createProject } from "./project.js";

/** What `question` answers for the declaration of `kind` whose qualified name ends in `name`. */
export async function ask(t, files, kind, name, question) {
  const answers = [];
  const run = (file) => {
    for (const it of file.declarations)
      if (it.kind === kind && `.${it.qualifiedName}`.endsWith(`.${name}`)) answers.push(question(it));
  };
  const cwd = createProject(t, { "pom.xml": "<project/>", ...files }).root;
  const { findings } = await annotateProject({ cwd, transforms: [{ name: "ask", run }] });
  assert.deepEqual(findings, []);
  assert.equal(answers.length, 1, `the project has one ${kind} ${name}`);
  return answers[0];
}

export const shortly = ({ path, line }) => `${basename(path)}:${line}`;
