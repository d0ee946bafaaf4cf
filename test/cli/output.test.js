// Several files at once, as sheets are written. Making real sheets for each of these cases would take minutes.
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { writeFiles } from "../../src/cli/output.js";
import { scratch } from "../support/cli.js";

const disk = vi.hoisted(() => ({ before: undefined }));
vi.mock("node:fs", async (original) => {
  const fs = { ...(await original()) };
  for (const name of [
    "openSync",
    "writevSync",
    "fsync",
    "fsyncSync",
    "linkSync",
    "renameSync",
    "unlinkSync",
    "mkdirSync",
  ]) {
    const real = fs[name];
    fs[name] = (...args) => {
      disk.before?.(name);
      return real(...args);
    };
  }
  return fs;
});

const NAMES = ["vault.age", "share-1.pdf", "share-2.pdf"];
const set = (age, names = NAMES) => Object.fromEntries(names.map((name) => [name, `${age} ${name}`]));
const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`, "utf8")]));

/** Writes NAMES over `old`, with a fault wherever `fails` says so. `states` is the folder before each call. */
async function attempt({ old, links }, fails) {
  const { cwd, path, write } = scratch();
  const folder = path("new", "sheets");
  if (old) mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(old ?? {})) write(`new/sheets/${name}`, text);
  const result = { calls: [], states: [], printed: false, cwd, folder };
  disk.before = (name) => {
    if (name === "linkSync" && !links) throw Object.assign(new Error(), { code: "EPERM" });
    if (old && !result.printed) result.states.push(contents(folder));
    if (fails(result.calls.push(name), name)) throw Object.assign(new Error(), { code: "EIO" });
  };
  const outputs = NAMES.map((name) => ({ path: `${folder}/${name}`, pieces: [Buffer.from(`new ${name}`)] }));
  const print = () => {
    disk.before("print");
    result.printed = true;
  };
  await writeFiles(outputs, { force: Boolean(old), folder, print }).catch((error) => (result.error = error));
  disk.before = undefined;
  return result;
}

describe.each([true, false])("with hard links: %s", (links) => {
  it.each([
    ["a new folder", undefined],
    ["older files", set("old")],
    ["some older files", set("old", NAMES.slice(1, 2))],
  ])("a fault at each call in turn changes all or nothing in %s", async (_, old) => {
    const clean = await attempt({ old, links }, () => false);
    expect(contents(clean.folder)).toEqual(set("new"));
    for (let at = 1; at <= clean.calls.indexOf("print") + 1; at++) {
      const { error, printed, folder, cwd } = await attempt({ old, links }, (n) => n === at);
      // A rename stands in for a link that fails.
      if (clean.calls[at - 1] === "linkSync") expect([printed, contents(folder)]).toEqual([true, set("new")]);
      else {
        expect([Boolean(error), printed]).toEqual([true, false]);
        expect(old ? contents(folder) : readdirSync(cwd)).toEqual(old ?? []);
      }
    }
  });

  it("a disk that fails for good loses no old file, and the error says where each is", async () => {
    const old = set("old");
    const clean = await attempt({ old, links }, () => false);
    let moved = 0;
    for (let at = 1; at < clean.calls.indexOf("print") + 1; at++) {
      const { error, folder } = await attempt({ old, links }, (n) => n >= at);
      const left = Object.entries(contents(folder));
      expect(left.map(([, text]) => text)).toEqual(expect.arrayContaining(Object.values(old)));
      for (const [name] of left.filter(([name, text]) => old[name] !== text)) {
        expect(error.hint).toContain(
          `${name}"${name.endsWith(".old") ? ": keep it" : " could not be removed"}`,
        );
        moved += Number(name.endsWith(".old"));
      }
    }
    expect(moved).toBeGreaterThan(0);
  });

  it("a stop at any step, also on the way back, leaves every old file in sight, and no mixed set", async () => {
    const { states } = await attempt({ old: set("old"), links }, (_, name) => name === "print");
    expect(states.length).toBeGreaterThan(20);
    for (const state of states) {
      const shown = Object.keys(state).filter((name) => !name.startsWith("."));
      expect(shown.map((name) => state[name])).toEqual(expect.arrayContaining(Object.values(set("old"))));
      expect(new Set(NAMES.flatMap((name) => state[name]?.slice(0, 3) ?? [])).size).toBeLessThan(2);
    }
  });
});
