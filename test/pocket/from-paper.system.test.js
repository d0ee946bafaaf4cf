// The whole way: the CLI's PDF, a picture of it, zbarimg, and three browsers. Nothing here comes from the build.
import { once } from "node:events";
import { createServer } from "node:http";
import puppeteer from "puppeteer-core";
import { afterAll, describe, expect, it } from "vitest";
import { BROWSERS, onPath } from "../../scripts/which.js";
import { scratch } from "../support/cli.js";
import { launch } from "../support/driver.js";
import { zbar } from "../support/paper.js";
import { launchWebKit } from "../support/webkit.js";

const { cli, cwd, path } = scratch();
const SECRET = "<b>O0</b>  pässword&amp;密%41#correct-horse-battery-staple-and-some-more";
cli("split --out sheets", SECRET);
const [address] = zbar(path("sheets/share-2.pdf"), 2, 200);
const [first, second] = [2, 3].map((number) => zbar(path(`sheets/share-${number}.pdf`), 1, 200)[0]);
const OPENED = `The secret is:\n\n${SECRET}`;

const requests = [];
const server = createServer((request, response) => response.end(void requests.push(request.url)));
await once(server.listen(0, "127.0.0.1"), "listening");
afterAll(() => server.close());

/** Run in the reader's page: how many of a fetch, a picture and a script from our own server the policy stops. */
async function blocked(url) {
  const stopped = (start) =>
    new Promise((resolve) => {
      document.addEventListener("securitypolicyviolation", ({ blockedURI }) => resolve(blockedURI), {
        once: true,
      });
      start();
    });
  return [
    await stopped(() => fetch(url).catch(() => undefined)),
    await stopped(() => (new Image().src = url)),
    await stopped(() => document.head.append(Object.assign(document.createElement("script"), { src: url }))),
  ].length;
}

async function rehearse({ type, evaluate }) {
  const shown = () => evaluate(() => document.querySelector("[role=status]").innerText);
  expect(await shown()).toBe("Paste or type the codes here.");
  await type(first.slice(0, 40));
  expect(await shown()).toBe("Code 1 is unfinished or mistyped.");
  await type(`${first.slice(40)} `);
  expect(await shown()).toBe("1 of 2. Add the next code.");
  await type(second);
  expect(await shown()).toBe(OPENED);
  expect(await evaluate(blocked, `http://127.0.0.1:${server.address().port}/`)).toBe(3);
  expect(requests).toEqual([]);
}

const driving = (page) => ({
  type: (text) => page.type("textarea", text),
  evaluate: (work, argument) => page.evaluate(work, argument),
});

describe("the reader on a printed back opens two printed fronts, and can make no request", () => {
  it("in Chromium, on a small phone's screen", async () => {
    const browser = await launch();
    try {
      const page = await browser.newPage({ viewport: { width: 320, height: 568 }, isMobile: true });
      await page.goto(address);
      await rehearse(driving(page));
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    } finally {
      await browser.close();
    }
  });

  it("in Firefox", async () => {
    const executablePath = onPath(BROWSERS.firefox);
    const browser = await puppeteer.launch({ browser: "firefox", executablePath, timeout: 120_000 });
    try {
      const page = await browser.newPage();
      await page.goto(address);
      await rehearse(driving(page));
    } finally {
      await browser.close();
    }
  });

  it("in WebKit", async () => {
    const browser = await launchWebKit(cwd);
    try {
      await browser.goTo(address);
      await rehearse({ type: (text) => browser.type("textarea", text), evaluate: browser.evaluate });
    } finally {
      await browser.close();
    }
  });
});

it("an address that was cut off shows no box", async () => {
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.goto(address.slice(0, 2048));
    expect(await page.locator("textarea").count()).toBe(0);
  } finally {
    await browser.close();
  }
});
