// A PostgreSQL server of our own, on loopback and in a temporary folder.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

const HOST = "127.0.0.1";
const DEBIAN = "/usr/lib/postgresql";
const USER = "tester";

/** Starts a server, which is stopped when the test `t` ends. */
export async function startPostgres(t) {
  const bin = findBinaries();
  const folder = mkdtempSync(join(tmpdir(), "autoannotate-postgres-"));
  const account = serverAccount();
  if (account) chownSync(folder, account.uid, account.gid);
  // The developer's PG* variables could lead to another server.
  const options = { cwd: folder, env: { PATH: process.env.PATH }, encoding: "utf8", stdio: "pipe" };
  const run = (tool, args, more) => execFileSync(join(bin, tool), args, { ...options, ...more });
  const data = ["--pgdata", join(folder, "data")];
  t.after(() => {
    if (existsSync(join(folder, "data/postmaster.pid")))
      run("pg_ctl", [...data, "--mode=immediate", "stop"], account);
    rmSync(folder, { recursive: true, force: true });
  });

  const port = await freePort();
  run(
    "initdb",
    [...data, "--auth=trust", `--username=${USER}`, "--encoding=UTF8", "--no-locale", "--no-sync"],
    account,
  );
  const settings = `-h ${HOST} -p ${port} -c unix_socket_directories= -c fsync=off`;
  run("pg_ctl", [...data, "--log", join(folder, "log"), "--options", settings, "--wait", "start"], account);

  const psql = (database, input) =>
    run("psql", ["-XAtq", "-v", "ON_ERROR_STOP=1", "-h", HOST, "-p", `${port}`, "-U", USER, database], {
      input,
    });
  return {
    psql,
    /** Gives its JDBC address. */
    createDatabase(name) {
      psql("postgres", `CREATE DATABASE ${name};`);
      return `jdbc:postgresql://${HOST}:${port}/${name}?user=${USER}`;
    },
  };
}

function findBinaries() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  const folders = [...versions.map((it) => join(DEBIAN, it, "bin")), ...process.env.PATH.split(delimiter)];
  const found = folders.find((folder) => existsSync(join(folder, "initdb")));
  if (!found) throw new Error(`no PostgreSQL server on the PATH or under ${DEBIAN}`);
  return found;
}

/** PostgreSQL does not run as root, so root starts it under the account that the package has made for it. */
function serverAccount() {
  if (process.getuid?.() !== 0) return undefined;
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "postgres"])));
  return { uid, gid };
}

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
