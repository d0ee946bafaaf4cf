import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll } from "vitest";

export const CLI = resolve("dist/cli/main.js");

/** Runs a program to its end. `out` and `err` are text, `bytes` is stdout as it came. */
export function exec(program, args, { input = "", ...options } = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { input, maxBuffer: 1e9, ...options });
  if (error && error.code !== "EPIPE") throw error;
  const out = stdout.toString();
  return { status, bytes: stdout, out, err: stderr.toString(), lines: out.split("\n").filter(Boolean) };
}

/** With this set, Node reads certificates at every start, which takes longer than most commands. */
const offline = () => ({ ...process.env, NODE_EXTRA_CA_CERTS: undefined });

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A fresh folder, with the CLI and other programs run inside it. */
export function scratch() {
  const cwd = mkdtempSync(join(tmpdir(), "secretshare-"));
  folders.push(cwd);
  const path = (...names) => join(cwd, ...names);
  const words = (args) => (typeof args === "string" ? args.split(" ") : args);
  return {
    cwd,
    path,
    write(name, content) {
      writeFileSync(path(name), content);
      return name;
    },
    cli: (args, input) => exec(process.execPath, [CLI, ...words(args)], { cwd, input, env: offline() }),
    tool: (program, args, input) => exec(program, words(args), { cwd, input }),
    /** A shell line, in which `secretshare` is the CLI. */
    sh: (line) =>
      exec("bash", ["-c", `secretshare() { "$NODE" "$CLI" "$@"; }; ${line}`], {
        cwd,
        env: { ...offline(), NODE: process.execPath, CLI },
      }),
  };
}
