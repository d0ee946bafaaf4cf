// The page's main paths, in Chromium, from file:// with the network off.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { wordlist } from "@scure/bip39/wordlists/english.js";
import { describe, expect, it } from "vitest";
import { check, split } from "../../src/index.js";
import {
  addShare,
  backUp,
  codesOn,
  downloaded,
  openBox,
  PAGE_FILE,
  press,
  shownSecret,
  useBrowser,
} from "../support/browser.js";
import { scratch } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { forge, make, mistype, replaceAt, spaced } from "../support/shares.js";

const { cli, write, path } = scratch();
const open = useBrowser("--host-resolver-rules=MAP secretshare.test 127.0.0.1");
const random = seeded(21);
const SECRET = " <b>pässwörd</b> 密码\nsecond line";
const html = readFileSync(PAGE_FILE, "utf8");

describe("the file", () => {
  it("is under 6 MB, readable, and names no host to load from", () => {
    expect(Buffer.byteLength(html)).toBeLessThan(6_000_000);
    expect(html).toContain("// src/scheme/deal.ts\n");
    expect(html).toContain("function keysOf(polynomial) {\n");
    expect(html).not.toMatch(/jsdelivr|(?:src|href)="http/);
  });

  it("allows its own script and style by hash, and no request", async () => {
    const hash = (pattern) => createHash("sha256").update(pattern.exec(html)[1]).digest("base64");
    expect(/http-equiv="Content-Security-Policy" content="(.+?)"/.exec(html)[1].split("; ")).toEqual([
      "default-src 'none'",
      `script-src 'sha256-${hash(/<script id="program">([^]*?)<\/script>/)}' 'wasm-unsafe-eval'`,
      `style-src 'sha256-${hash(/<style id="style">([^]*?)<\/style>/)}'`,
      "worker-src blob:",
      "child-src blob:",
      "frame-src 'none'",
      "base-uri 'none'",
      "form-action 'none'",
    ]);
  });

  it("saves a copy of itself that works, and holds nothing that was entered", async () => {
    const page = await open("back-up");
    const codes = await backUp(page, "do not keep me");
    const saved = readFileSync((await downloaded(page, "Save this program (secretshare.html)")).path, "utf8");
    expect(saved === html).toBe(true);
    const copy = await open("recover", { url: pathToFileURL(path(write("copy.html", saved))).href });
    await addShare(copy, codes.join("\n"));
    expect(await shownSecret(copy)).toBe("do not keep me");
  });

  it("works on plain http://, which is no secure context", async () => {
    const server = createServer((_, response) => response.setHeader("content-type", "text/html").end(html));
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    try {
      const page = await open("back-up", { url: `http://secretshare.test:${server.address().port}/` });
      expect(await page.evaluate(() => isSecureContext)).toBe(false);
      await press(page, "Back up files or a folder instead");
      await page.getByLabel("Your file").setInputFiles(path(write("plain.txt", "over http")));
      await press(page, "Make the shares");
      const sealed = await downloaded(page, "Download plain.txt.age");
      await press(page, "It is saved: show the shares");
      const codes = await codesOn(page);
      cli(["recover", "--file", sealed.path, "--output", "back.txt"], codes.join("\n"));
      expect(readFileSync(path("back.txt"), "utf8")).toBe("over http");
      await press(page, "Copy Share 1");
      await page.getByText("Copied").waitFor();
    } finally {
      server.close();
    }
  });
});

describe("backing up", () => {
  it("gives shares that the CLI opens, to copy and to download, and stores nothing", async () => {
    const page = await open("back-up", { permissions: ["clipboard-read", "clipboard-write"] });
    const codes = await backUp(page, SECRET);
    const { id } = (await check(codes[0])).backup;
    await press(page, "Copy Share 3");
    await page.getByText("Copied").waitFor();
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    const file = await downloaded(page, "Download Share 1");
    expect([codes.length, copied, file.name]).toEqual([3, codes[2], `secretshare-${id}-share-1.txt`]);
    expect(cli(["recover", file.path, "-"], copied).out).toBe(SECRET);
    await page.getByText("begins or ends with a space").waitFor();

    const stored = await page.evaluate(async () => [
      localStorage.length,
      sessionStorage.length,
      document.cookie,
      await indexedDB.databases(),
      location.hash,
      document.body.outerHTML.includes("pässwörd"),
    ]);
    expect(stored).toEqual([0, 0, "", [], "#back-up", false]);
  });

  it("adds no line end for Enter, unless the secret is said to have several lines", async () => {
    const page = await open("back-up");
    const box = page.getByLabel("Your secret");
    await box.pressSequentially("habit\n");
    expect([await box.inputValue(), await page.evaluate(() => document.activeElement.id)]).toEqual([
      "habit",
      "shares",
    ]);
    await page.getByLabel("It has several lines").check();
    await box.press("End");
    await box.press("Enter");
    expect(await box.inputValue()).toBe("habit\n");
    await page.getByText("ends with a space or a line end").waitFor();
  });

  it("refuses an empty secret, a rule that cannot be met, and a hidden secret that was mistyped", async () => {
    const page = await open("back-up");
    const refused = async (cause) => {
      await press(page, "Make the shares");
      await page.locator("#status").getByText(cause).waitFor();
    };
    await refused("The secret is empty.");
    await page.getByLabel("Your secret").fill("kept");
    await page.locator("#threshold").fill("4");
    await refused("can never be met");
    await page.locator("#threshold").fill("3");
    await page.getByLabel("Hide it while I type").check();
    await refused("not typed the same way twice");
    expect(await page.getByLabel("Your secret").inputValue()).toBe("kept");
  });
});

describe("recovering", async () => {
  const { codes, words, id } = await make(random, SECRET);
  const other = await make(random, "other");

  it("opens the CLI's shares, retyped with mistakes, marks those, and hides the secret", async () => {
    const [first, , third] = cli("split", SECRET).lines;
    const page = await open("recover");
    expect(await addShare(page, spaced(mistype(random, first, [9, 40, 99])))).toContain("mended");
    expect(await page.locator("#verdicts mark").allTextContents()).toEqual([first[9], first[40], first[99]]);
    expect(await page.locator("#progress").innerText()).toBe("1 of 2 shares");
    await addShare(page, replaceAt(third, 30, ""));
    expect(await page.locator("main").textContent()).not.toContain("pässwörd");
    expect(await shownSecret(page)).toBe(SECRET);
    expect(readFileSync((await downloaded(page, "Download the secret")).path, "utf8")).toBe(SECRET);
    await press(page, "Clear everything from this page");
    await page.locator(".secret").waitFor({ state: "detached" });
  });

  it("takes a double tap as one", async () => {
    const page = await open("recover");
    await addShare(page, codes.join("\n"));
    await page.getByRole("button", { name: "Show the secret" }).dblclick();
    expect(await page.locator(".secret").textContent()).toBe(SECRET);
  });

  it("answers every input, and keeps what it cannot read in the box", async () => {
    const page = await open("recover");
    expect(await addShare(page, "hello")).toContain("No share was found");
    const ruined = mistype(random, codes[0], random.places(40, 4, 120));
    expect(await addShare(page, ruined)).toContain("unreadable");
    expect(await page.locator("#share").inputValue()).toBe(ruined);
    expect(await addShare(page, codes[0])).toBe("Share 1 added.");
    expect(await addShare(page, words[0].join(" "))).toContain("already");
    expect(await addShare(page, other.codes[1])).toContain(`another backup: ${other.id}, not ${id}`);
    await addShare(page, forge(random, codes[1]));
    expect(await page.locator("#status").innerText()).toContain("one more share will tell which");
    await addShare(page, codes[2]);
    expect(await page.locator("#verdicts").innerText()).toContain("Share 2 is false");
    expect(await shownSecret(page)).toBe(SECRET);
  });

  it("completes words as they are typed, and says that one code is needed", async () => {
    const page = await open("recover");
    await openBox(page);
    await page.locator("#share").pressSequentially(words[1][0].slice(0, 4));
    await page.locator("#completions").getByRole("button", { name: words[1][0], exact: true }).click();
    await page.locator("#share").pressSequentially(
      words[1]
        .slice(1)
        .map((word) => `${word.slice(0, 4)} `)
        .join(""),
    );
    // Four letters that are a whole word of ReMemory's are left as they are.
    const completed = words[1].map((word, i) =>
      i > 0 && wordlist.includes(word.slice(0, 4)) ? word.slice(0, 4) : word,
    );
    expect(await page.locator("#share").inputValue()).toBe(`${completed.join(" ")} `);
    await press(page, "Add this share");
    await page.getByText("one whole code is needed").waitFor();
    await addShare(page, codes[0]);
    expect(await shownSecret(page)).toBe(SECRET);
  });
});

it("both paths work by keyboard alone", async () => {
  const page = await open();
  const tabTo = async (name) => {
    const focused = () => {
      const element = document.activeElement;
      return element === document.body ? "" : (element.labels?.[0] ?? element).textContent.trim();
    };
    for (let tabs = 0; !(await page.evaluate(focused)).startsWith(name); tabs++) {
      expect(tabs).toBeLessThan(60);
      await page.keyboard.press("Tab");
    }
  };
  const choose = async (name) => {
    await tabTo(name);
    await page.keyboard.press("Enter");
  };
  await choose("Back up a secret");
  await page.getByLabel("Your secret").waitFor();
  await tabTo("Your secret");
  await page.keyboard.type("keys only");
  await choose("Make the shares");
  const codes = await codesOn(page);
  await choose("secretshare");
  await choose("Recover a secret");
  await page.locator("#picture").waitFor({ state: "attached" });
  await choose("Type a code or words");
  for (const number of [1, 2]) {
    await tabTo("Type or paste a share");
    await page.keyboard.type(`${codes[number]}\n`);
    await page.getByText(`Share ${number + 1} added.`).waitFor();
  }
  await page.getByText("The secret is ready").waitFor();
  await choose("Show the secret");
  expect(await page.locator(".secret").textContent()).toBe("keys only");
});

it.each([
  ["light", 1280],
  // A window of 1280 px at 200% zoom.
  ["dark", 640],
  ["light", 360],
  // As narrow as a window of 640 px at 200% zoom.
  ["dark", 320],
])("every screen is accessible and private, %s at %i px", async (colorScheme, width) => {
  const page = await open("", { colorScheme, viewport: { width, height: 800 } });
  await page.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
  const look = async (view) => {
    if (view) await page.evaluate((hash) => (location.hash = hash), view);
    if (view) await page.locator(`section#${view}`).waitFor();
    const found = await page.evaluate(async () => {
      for (const details of document.querySelectorAll("details")) details.open = true;
      const { violations } = await window.axe.run({ preload: false });
      const fields = document.querySelectorAll("textarea, input[type=password], #recipient");
      return [
        ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        ...[...fields]
          .filter((field) => field.spellcheck || field.autocomplete !== "off")
          .map(({ id }) => id),
        ...(document.documentElement.scrollWidth > innerWidth ? ["too wide"] : []),
      ];
    });
    expect(found).toEqual([]);
  };
  await look("home");
  await look("seal");
  await look("back-up");
  await press(page, "Use groups of holders");
  await look();
  const made = await backUp(page, "x");
  await look();
  await press(page, "Next: rehearse");
  await look();
  await addShare(page, made.join("\n"));
  await look();
  await press(page, "Next: what to hand out");
  await look();
  await look("check");
  await addShare(page, made[0]);
  await look();
  await look("recover");
  const { shares } = await split("a-long-secret-".repeat(9));
  await addShare(page, mistype(random, shares[0].code, [20]));
  await addShare(page, "hello");
  await look();
  await addShare(page, shares[1].words.with(3, "?").join(" "));
  await shownSecret(page);
  await look();
  await look("reissue");
});
