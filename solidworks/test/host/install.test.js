// The package as people get it, by the README's own commands. TEST_NPM=10 runs them on another npm.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, before, it } from "node:test";

// Exact, because npm 12 runs on Node 20 without promising to.
const NPM = process.env.TEST_NPM ?? "12.2.3";

const readme = readFileSync("README.md", "utf8");
const [section] = /^## Install\n[^]+?^## /m.exec(readme);
const firstCommands = (text) => /```sh\n([^`]+)\n```/.exec(text)[1].split("\n");
const WAYS = section
  .match(/^\|.+/gm)
  .slice(2)
  .map((row) => row.split("|").map((cell) => cell.replaceAll("`", "").trim()))
  .map(([, from, first, command, library]) => ({ from, first, command, library }));

const work = mkdtempSync(join(tmpdir(), "solidworks-macros-"));
const places = { URL: `file://${work}/repository`, PATH: undefined };
const env = {
  ...process.env,
  // Without the programs of this checkout, which would hide that a clone lacks them.
  PATH: [
    join(work, "npm/node_modules/.bin"),
    ...process.env.PATH.split(delimiter).filter((folder) => !folder.endsWith("node_modules/.bin")),
  ].join(delimiter),
  npm_config_audit: "false",
  npm_config_prefer_offline: "true",
  npm_config_update_notifier: "false",
};

function succeed(program, args, cwd, prefix = join(work, "global")) {
  const options = { cwd, env: { ...env, npm_config_prefix: prefix }, encoding: "utf8" };
  const { status, stdout, stderr, error } = spawnSync(program, args, options);
  assert.equal(status, 0, error ?? stderr);
  return stdout.trim();
}

/** Runs commands of the README with no shell, so that they cannot lean on one that Windows lacks. */
function follow(commands, cwd, prefix) {
  for (const command of commands.filter(Boolean)) {
    const [program, ...args] = command
      .split(" ")
      .map((word) => word.replace(/^(PATH|URL)\b/, (name) => places[name]));
    if (program === "cd") cwd = join(cwd, ...args);
    else succeed(program, args, cwd, prefix);
  }
  return cwd;
}

before(() => {
  const repository = join(work, "repository");
  const files = succeed("git", ["ls-files", "--cached", "--others", "--exclude-standard"]).split("\n");
  for (const file of files.filter(existsSync)) cpSync(file, join(repository, "solidworks", file));
  const commit =
    "git init -q && git add . && git -c user.name=test -c user.email=test@example.org commit -qm test";
  succeed("bash", ["-c", commit], repository);

  // As a devDependency, this npm would take the place of the user's own in every script.
  succeed("npm", ["install", "--prefix", join(work, "npm"), `npm@${NPM}`], work);
  assert.equal(succeed("npm", ["--version"], work).slice(0, NPM.length), NPM);
  places.PATH = follow(firstCommands(section), work);
});

after(() => rmSync(work, { recursive: true, force: true }));

it("the README has every way to install, and opens with the one from a clone", () => {
  assert.deepEqual(
    WAYS.map(({ from }) => from),
    ["A clone", "A tarball"],
  );
  assert.deepEqual(firstCommands(readme), [firstCommands(section).at(-1), WAYS[0].command]);
});

// A call into the C library shows that koffi works whether or not npm ran its install script.
const MACRO = `import { createRequire } from "node:module";
import { connect } from "solidworks-macros";
const koffi = createRequire(import.meta.resolve("solidworks-macros"))("koffi");
console.log(typeof connect, koffi.load("libc.so.6").func("int abs(int)")(-7));
`;

for (const { from, first, command, library } of WAYS) {
  it(`installed from: ${from}, the command and the library run a macro`, () => {
    const [project, prefix] = [join(work, from), join(work, `${from}, global`)];
    mkdirSync(project);
    mkdirSync(join(prefix, "lib"), { recursive: true });
    writeFileSync(join(project, "package.json"), '{ "type": "module" }');
    writeFileSync(join(project, "macro.ts"), MACRO);
    writeFileSync(join(project, "macro.js"), MACRO);

    follow([first, command], places.PATH, prefix);
    assert.equal(succeed(join(prefix, "bin/swmacro"), ["run", "macro.ts"], project), "function 7");
    follow([library], project, prefix);
    assert.equal(succeed(process.execPath, ["macro.js"], project), "function 7");
  });
}
