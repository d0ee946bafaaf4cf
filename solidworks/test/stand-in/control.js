import { spawn } from "node:child_process";
import { once } from "node:events";
import { SERVER } from "./registry.js";

/** Starts a stand-in. `stop` ends it as Task Manager would. */
export async function start(major, listing = "both") {
  const child = spawn(process.execPath, [SERVER, String(major), listing], {
    stdio: ["ignore", "pipe", "pipe"],
  });
  let errors = "";
  child.stderr.on("data", (text) => (errors += text));
  const exited = once(child, "exit");
  const isReady = await Promise.race([once(child.stdout, "data").then(() => true), exited.then(() => false)]);
  if (!isReady) throw new Error(`The stand-in did not start: ${errors}`);
  // A stand-in that fails later would otherwise show only as DISCONNECTED.
  child.stderr.on("data", (text) => console.error(`stand-in: ${text}`));
  return { pid: child.pid, exited, stop: () => (child.kill(), exited) };
}
