// The package as people get it, by the README's own commands. TEST_NPM=10 runs them on another npm.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { exec, scratch } from "./support/cli.js";

// Exact, because npm 12 runs on Node 20 without promising to.
const NPM = process.env.TEST_NPM ?? "12.2.3";

const { path, write } = scratch();
const page = readFileSync("dist/secretshare.html", "utf8");
const clone = path("clone");
const PLACES = { PATH: clone, URL: `git+file://${clone}` };

const env = {
  ...process.env,
  // Without the programs of this checkout, which would hide that a clone lacks them.
  PATH: [
    path("npm/node_modules/.bin"),
    ...process.env.PATH.split(delimiter).filter((folder) => !folder.endsWith("node_modules/.bin")),
  ].join(delimiter),
  npm_config_audit: "false",
  npm_config_prefer_offline: "true",
  npm_config_update_notifier: "false",
};

function succeed(program, args, cwd, input) {
  const result = exec(program, args, { cwd, input, env });
  expect(result.status, result.err).toBe(0);
  return result.out;
}

/** The rows of the README's table of ways to install, with the commands in each cell. */
const WAYS = /^## Install\n[^]+?^## /m
  .exec(readFileSync("README.md", "utf8"))[0]
  .match(/^\|.+/gm)
  .slice(2)
  .map((row) => {
    const [, from, ...cells] = row.split("|");
    const [first, command, library] = cells.map((cell) => cell.split("`").filter((_, at) => at % 2));
    return { from: from.trim(), first, command, library };
  });

/** Runs commands of the README with no shell, so that they cannot lean on one that Windows lacks. */
function follow(commands, cwd, prefix) {
  for (const command of commands) {
    const [program, ...args] = command
      .split(" ")
      .map((word) => word.replace(/^(PATH|URL)\b/, (name) => PLACES[name]));
    const result = exec(program, args, { cwd, env: { ...env, npm_config_prefix: prefix } });
    expect(result.status, result.err).toBe(0);
  }
}

beforeAll(() => {
  const files = succeed("git", ["ls-files", "--cached", "--others", "--exclude-standard", ":!solidworks"]);
  for (const file of files.split("\n").filter(existsSync)) cpSync(file, path("clone", file));
  const commit =
    "git init -q && git add . && git -c user.name=test -c user.email=test@example.org commit -qm test";
  succeed("bash", ["-c", commit], clone);

  // As a devDependency, this npm would take the place of the user's own in every script.
  succeed("npm", ["install", "--prefix", path("npm"), `npm@${NPM}`], path());
  expect(succeed("npm", ["--version"], clone).slice(0, NPM.length)).toBe(NPM);
});

it("npm start installs, builds the same page byte for byte, and serves it on loopback", async () => {
  const server = spawn("npm", ["start"], {
    cwd: clone,
    env: { ...env, PORT: "0" },
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const ended = once(server, "exit");
  try {
    let said = "";
    for await (const piece of server.stdout.iterator({ destroyOnReturn: false }))
      if (/http:.+\/\n/.test((said += piece))) break;
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(said);
    expect((await (await fetch(address)).text()) === page).toBe(true);
  } finally {
    process.kill(-server.pid);
    await ended;
  }
}, 900_000);

// npm 12 runs no install script unasked, so the tests below would not show one that fails on npm 10 and 11.
it("no package but esbuild has an install script", () => {
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  const scripted = Object.keys(packages).filter((folder) => packages[folder].hasInstallScript);
  expect(scripted).toEqual(["node_modules/esbuild"]);
});

it("the README has every way to install", () => {
  expect(WAYS.map(({ from }) => from)).toEqual(["A clone", "A tarball", "A git URL"]);
});

describe.each(WAYS)("installed from: $from", ({ from, first, command, library }) => {
  const project = path(from);
  const prefix = path(`${from}, global`);
  beforeAll(() => {
    // The ways share the clone's packages, but none may live on another's build.
    rmSync(path("clone/dist"), { recursive: true, force: true });
    mkdirSync(`${prefix}/lib`, { recursive: true });
    mkdirSync(project);
    write(`${from}/package.json`, '{ "type": "module" }');
    follow([...first, ...command], first.length > 0 ? clone : project, prefix);
    follow(library, project, prefix);
  }, 900_000);

  it("the CLI splits, recovers, and writes sheets and the page", () => {
    const cli = (args, input) => succeed(`${prefix}/bin/secretshare`, args.split(" "), project, input);
    expect(cli("recover", cli("split", "installed"))).toBe("installed");
    cli("split -n 2 --out sheets", "on paper");
    expect(cli("recover sheets/share-1.pdf sheets/share-2.pdf")).toBe("on paper");
    expect(cli("page") === page).toBe(true);
  });

  it("the project has the CLI too", () => {
    expect(succeed(`${project}/node_modules/.bin/secretshare`, ["page"], project) === page).toBe(true);
  });

  it("the examples in the docs run", () => {
    write(`${from}/vault.kdbx`, "a vault");
    const docs = ["README.md", "docs/library.md"].map((file) => readFileSync(file, "utf8")).join("");
    const outputs = docs
      .match(/(?<=```js\n)[^]+?(?=^```)/gm)
      .map((example) => succeed(process.execPath, ["--input-type=module"], project, example));
    expect(outputs).toEqual(["correct horse\n", "correct horse\n", ""]);
    expect(readFileSync(`${project}/opened.kdbx`, "utf8")).toBe("a vault");
  });

  it("the library has types", () => {
    const use = `import { recover, split } from "secretshare";
      export const text: string | undefined = (await recover((await split("x")).shares[0].code)).text;
      // @ts-expect-error A threshold is a number.
      await split("x", { threshold: "2" });`;
    write(`${from}/use.ts`, use);
    const tsc = [
      resolve("node_modules/typescript/bin/tsc"),
      "--noEmit",
      "--strict",
      "--module",
      "nodenext",
      "use.ts",
    ];
    expect(exec(process.execPath, tsc, { cwd: project })).toMatchObject({ status: 0, out: "" });
  });
});

it("npm ci takes the git URL again, with the line that the docs give for .npmrc", () => {
  const [line] = /(?<=```ini\n)[^`]+/.exec(readFileSync("docs/library.md", "utf8"));
  write("A git URL/.npmrc", line);
  // Without scripts, npm 12 still checks that git is allowed, and spares two builds.
  succeed("npm", ["ci", "--ignore-scripts"], path("A git URL"));
  expect(existsSync(path("A git URL/node_modules/secretshare/package.json"))).toBe(true);
});
