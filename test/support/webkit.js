// Driving the page in WebKit, the engine of every iPhone: plain WebDriver, on a screen of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { PAGE_URL } from "./driver.js";

const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Asks again until there is an answer. The time-out only ends a test that hangs. */
async function eventually(ask, describe) {
  for (const end = Date.now() + 200_000; Date.now() < end; await sleep(100)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`WebKit never showed ${await describe()}`);
}

/** The browser keeps its files in `home`, and its downloads too. */
export async function launchWebKit(home) {
  mkdirSync(join(home, ".config"), { recursive: true });
  writeFileSync(join(home, ".config/user-dirs.dirs"), `XDG_DOWNLOAD_DIR="${home}"\n`);
  const port = await freePort();
  // The screen, the driver and the browser form a group, which ends when its input does: also if this process dies.
  const line = `xvfb-run -a WebKitWebDriver --host=127.0.0.1 --port=${port} & read _; kill 0`;
  const driver = spawn("sh", ["-c", line], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
    env: { PATH: process.env.PATH, HOME: home, LANG: "C.UTF-8", WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
  });
  const stop = () => driver.stdin.end();
  const send = async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  let session;
  try {
    await eventually(
      () => send("GET", "/status").catch(() => false),
      () => "its driver",
    );
    // The driver starts its own MiniBrowser, with --automation.
    session = await send("POST", "/session", { capabilities: {} });
  } catch (error) {
    stop();
    throw error;
  }
  const call = (method, path, body) => send(method, `/session/${session.sessionId}${path}`, body);
  const evaluate = (work, ...args) =>
    call("POST", "/execute/sync", { script: `return (${work})(...arguments)`, args });
  const shown = () => evaluate(() => document.body.innerText);
  const waitFor = (look, wanted) =>
    eventually(
      () => evaluate(look, wanted),
      async () => `${wanted} in:\n${await shown()}`,
    );
  const act = async (look, wanted, verb, body) =>
    call("POST", `/element/${(await waitFor(look, wanted))[ELEMENT]}/${verb}`, body);
  const bySelector = (selector) => document.querySelector(selector);
  const byName = (name) =>
    [...document.querySelectorAll("button:enabled")].find(
      (one) => one.offsetParent && (one.ariaLabel ?? one.innerText) === name,
    );

  return {
    evaluate,
    goTo: (url) => call("POST", "/url", { url }),
    async open(view) {
      await call("POST", "/url", { url: "about:blank" });
      await call("POST", "/url", { url: `${PAGE_URL}#${view}` });
    },
    until: (text) => waitFor((wanted) => document.body.innerText.includes(wanted), text),
    press: (name) => act(byName, name, "click", {}),
    /** Presses "Download NAME", and gives the file's path once it is whole. */
    async download(name) {
      await evaluate(() => {
        const real = URL.createObjectURL;
        URL.createObjectURL = (blob) => {
          [URL.createObjectURL, window.downloadSize] = [real, blob.size];
          return real(blob);
        };
      });
      await act(byName, `Download ${name}`, "click", {});
      const [path, size] = [join(home, name), await evaluate(() => window.downloadSize)];
      await eventually(
        () => statSync(path, { throwIfNoEntry: false })?.size === size,
        () => `a download of ${name}`,
      );
      return path;
    },
    /** Into a file's field, the text is a path. */
    type: (selector, text) => act(bySelector, selector, "value", { text }),
    texts: (selector) =>
      evaluate((all) => Array.from(document.querySelectorAll(all), (one) => one.textContent), selector),
    screenshot: async () => Buffer.from(await call("GET", "/screenshot"), "base64"),
    close: () => call("DELETE", "").finally(stop),
  };
}
