// Makes a single executable application from a copy of Node.
import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import postject from "postject";
import { HOST, nodeBinary } from "../node-binary.js";

/** `application` is Node's config for it, with paths from `folder`. Gives the path of the executable. */
export async function inject(platform, version, folder, application) {
  const executable = nodeBinary(platform, version);
  const output = join(folder, platform.startsWith("win") ? "autoannotate.exe" : "autoannotate");
  const runNode = (option, config) => {
    const path = join(folder, "sea.json");
    writeFileSync(path, JSON.stringify({ ...application, ...config }));
    // The Node that writes the assets must be of the version that reads them.
    execFileSync(nodeBinary(HOST, version), [option, path], { cwd: folder, stdio: "pipe" });
  };
  if (platform === "darwin-x64") {
    // What --build-sea makes crashes on an Intel Mac: https://github.com/nodejs/node/issues/65479
    const blob = join(folder, "sea.blob");
    runNode("--experimental-sea-config", { output: blob });
    copyFileSync(executable, output);
    await postject.inject(output, "NODE_SEA_BLOB", readFileSync(blob), {
      sentinelFuse: "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2",
      machoSegmentName: "NODE_SEA",
    });
  } else {
    runNode("--build-sea", { executable, output });
  }
  // Either way Node's own signature is lost.
  if (platform.startsWith("darwin") && process.platform === "darwin")
    execFileSync("codesign", ["--force", "--sign", "-", output]);
  return output;
}
