// The peers, and ways to mess up their shares as people do.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import secrets from "secrets.js-grempe";
import { split } from "shamir-secret-sharing";
import { expect } from "vitest";
import { tidy } from "../../src/base/tidy.js";
import { Fault } from "../../src/base/fault.js";
import { loadForeign } from "../../src/foreign/index.js";
import { wordedError, wordedVerdict } from "../../src/language/public.js";
import { say } from "../../src/language/say.js";

export const examineForeign = await loadForeign();

export const hex = (bytes) => Buffer.from(bytes).toString("hex");
export const statuses = (findings) => findings.shares.map((share) => share.status);

/** The same bytes for the same seed. */
export const seeded = (seed, length) =>
  new Uint8Array(createHash("shake256", { outputLength: length }).update(String(seed)).digest());

/** Examines the texts, and holds every answer to the rules that all answers keep. */
export function examine(texts, options = {}) {
  const facts = examineForeign([texts].flat().map(tidy), options);
  if (!facts) return undefined;
  const findings = {
    ...facts,
    shares: facts.shares.map(wordedVerdict),
    warnings: facts.warnings.map(say),
    problem: facts.problem && wordedError(Fault.of(facts.problem, facts.shares)),
  };
  const { shares, warnings, problem, verified } = findings;
  const sentences = [...shares.map((share) => share.message), ...warnings];
  if (problem) sentences.push(problem.message, problem.hint);
  else if (!verified) expect(warnings.join(" ")).toContain("unverified");
  for (const sentence of sentences) {
    expect(sentence).toMatch(/^[A-Z].*\.$/);
    expect(sentence).not.toMatch(/ --?[a-z]|[0-9a-f]{6}|undefined/);
  }
  return findings;
}

/** The findings together with their secret. Throws their problem, if they have one. */
export async function recover(texts, options = {}) {
  const findings = examine(texts, options);
  if (!findings) throw new Error("No share was recognised.");
  if (findings.problem) throw findings.problem;
  return { ...findings, ...(await findings.open(options.passphrase)) };
}

export const refusal = (texts, options) => examine(texts, options)?.problem?.code;

export const hasSsss = spawnSync("ssss-split", ["-v"]).error === undefined;

export function ssssSplit(secret, threshold, shares, ...flags) {
  const args = ["-Q", "-t", threshold, "-n", shares, ...flags].map(String);
  return execFileSync("ssss-split", args, { input: `${secret}\n`, encoding: "utf8" })
    .trimEnd()
    .split("\n");
}

export function secretsSplit(digits, threshold, shares, { bits = 8, padding } = {}) {
  if (secrets.getConfig().bits !== bits) secrets.init(bits);
  return secrets.share(digits, shares, threshold, padding);
}

export async function vaultSplit(secret, threshold, shares, encoding = "base64") {
  const parts = await split(Uint8Array.from(Buffer.from(secret)), shares, threshold);
  return parts.map((part) => Buffer.from(part).toString(encoding));
}

/** Runs jobs through npm slip39, in a process of its own because it changes prototypes. */
export function slip39Peer(jobs) {
  const script = fileURLToPath(new URL("slip39-peer.js", import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [script], { input: JSON.stringify(jobs), encoding: "utf8" }),
  );
}

/** Another hex digit at this place. */
export function typo(share, at) {
  const chars = [...share];
  return chars.with(at, ((parseInt(chars.at(at), 16) + 1) % 16).toString(16)).join("");
}

const chunks = (text, size) => text.match(new RegExp(`.{1,${size}}`, "g"));
const grouped = (share) => share.replace(/[^-]+$/, (data) => chunks(data, 4).join(" "));

/** Each turns a list of shares without spaces into texts. */
export const LAYOUTS = {
  "one to a text": (shares) => shares,
  "one to a line": (shares) => shares.join("\r\n"),
  "on one line": (shares) => shares.join(" "),
  "in JSON": (shares) => JSON.stringify({ shares }, null, 2),
  "each twice": (shares) => [shares.join("\n"), ...shares],
  "in a numbered list": (shares) => shares.map((share, i) => `${i + 1}. ${share}`).join("\n"),
  "after bare numbers": (shares) => shares.map((share, i) => `${i + 1} ${share}`).join("\n"),
  "each before a year": (shares) => shares.map((share) => `${share} 2019`).join("\n"),
  "amid prose": (shares) =>
    shares.map(
      (share, i) =>
        `Dear Ada, on 2019-05-1${i} Dad gave me a ${share} a decade ago, ${i + 1} of 5.\nCall 555-1234.\nAbe`,
    ),
  "after bullets": (shares) => shares.map((share) => `•${share}`).join("\n"),
  "amid Chinese": (shares) => shares.map((share) => `你好。你的分片是${share}请保存。`),
  "amid Japanese": (shares) => shares.map((share) => `シェアは「${share}」です。`),
  "in a quoted mail": (shares) =>
    shares.map((share) => `> > Share: ${chunks(share, 25).join("\n> > ")}\n> Bea`),
  wrapped: (shares) => shares.flatMap((share) => chunks(share, 30)).join("\n"),
  "wrapped, with the line ends lost": (shares) => shares.map((share) => chunks(share, 32).join(" ")),
  "in groups": (shares) => shares.map(grouped).join("\n"),
  "in groups, wrapped": (shares) => shares.map((share) => chunks(grouped(share), 40).join("\n")).join("\n\n"),
};
