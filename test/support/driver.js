// Driving the page in Chromium. It needs no test runner, so the benchmark uses it too.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { BROWSERS, onPath } from "../../scripts/which.js";

export const PAGE_FILE = resolve("dist/secretshare.html");
export const PAGE_URL = pathToFileURL(PAGE_FILE).href;

export const launch = (...args) =>
  chromium.launch({ executablePath: onPath(BROWSERS.chromium), args: ["--disable-gpu", ...args] });

function prependToWorkers(script) {
  window.Blob = new Proxy(Blob, {
    construct: (Real, [parts, options]) =>
      new Real(options?.type === "text/javascript" ? [`${script};`, ...parts] : parts, options),
  });
}

/**
 * The page with the network off. `page.faults` gathers every request, script error and policy violation.
 * `before` is a script to run ahead of the page's own, in the page and in its worker.
 */
export async function openPage(browser, view = "", { url = PAGE_URL, before, ...options } = {}) {
  const context = await browser.newContext({ offline: url.startsWith("file:"), ...options });
  const page = await context.newPage();
  page.faults = [];
  context.on("request", (request) => {
    if (!request.url().startsWith(url) && !request.url().startsWith("blob:")) page.faults.push(request.url());
  });
  page.on("pageerror", (error) => page.faults.push(error.message));
  // Lines that begin with [DOM] are Chromium's advice on forms.
  page.on("console", (line) => line.text().startsWith("[DOM]") || page.faults.push(line.text()));
  await page.addInitScript(() => (window.print = () => (window.printed = (window.printed ?? 0) + 1)));
  if (before) await page.addInitScript(`${before};(${prependToWorkers})(${JSON.stringify(before)})`);
  await page.goto(`${url}#${view}`);
  page.setDefaultTimeout(Number(process.env.PAGE_WAIT ?? 60_000));
  return page;
}

export const press = (page, name) =>
  page.getByRole("button", { name, exact: typeof name === "string" }).click();

/** Opens a fold by its id, unless it is open. */
export async function unfold(page, id) {
  const fold = page.locator(`details#${id}`);
  if (!(await fold.evaluate((details) => details.open))) await fold.locator("> summary").click();
}

export async function codesOn(page) {
  await unfold(page, "each");
  return page.locator("article .code").allTextContents();
}

export async function backUp(page, secret) {
  await page.getByLabel("Your secret").fill(secret);
  await press(page, "Make the shares");
  return codesOn(page);
}

/** Goes to another screen, as its link does. */
export async function goTo(page, view) {
  await page.evaluate((hash) => (location.hash = hash), view);
  await page.locator(`section#${view}`).waitFor();
}

/** What the page answered to the last action, once it has. */
export async function answerOn(page) {
  await page.locator("#status:not([data-busy]) .message").first().waitFor();
  return (await page.locator("#status > div").first().innerText()).trim();
}

export async function openBox(page) {
  if (await page.locator("details#more").count()) await unfold(page, "more");
  if (!(await page.locator("#share").count())) await press(page, "Type a code or words");
}

/** Enters a share, and gives the page's answer. */
export async function addShare(page, text) {
  await openBox(page);
  await page.getByLabel("Type or paste a share").fill(text);
  await press(page, "Add this share");
  return answerOn(page);
}

/** Gives files to the one picker, and gives the page's answer. */
export async function addFiles(page, files) {
  await page.locator("#picture").setInputFiles(files);
  await page.locator("#status:not([data-busy])").waitFor();
  return (await page.locator("#status").innerText()).trim();
}

export async function shownSecret(page) {
  await press(page, "Show the secret");
  return page.locator(".secret").textContent();
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return { name: download.suggestedFilename(), path: await download.path() };
}

/** Presses a print button, and saves what the browser would print. */
export async function printed(page, name, path, format = "A4") {
  const before = await page.evaluate(() => window.printed ?? 0);
  await press(page, name);
  for (let tries = 0; (await page.evaluate(() => window.printed ?? 0)) === before; tries++) {
    if (tries > 600) throw new Error("Nothing was printed.");
    await page.waitForTimeout(100);
  }
  await page.pdf({ path, format });
  return path;
}
