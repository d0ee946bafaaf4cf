// Putting SolidWorks back in order when a macro ends.
import { constants } from "node:os";
import { lazy } from "./com/native.js";

const tasks = new Set<() => void>();

// These tasks need their objects, so they run before the collector's own listener releases them all.
const listen = lazy(() =>
  process.prependOnceListener("exit", () => {
    for (const task of tasks) task();
  }),
);

/** Runs `task` at exit, unless the function that is returned is called first. It must not throw. */
export function atExit(task: () => void): () => void {
  listen();
  tasks.add(task);
  return () => tasks.delete(task);
}

/** Ctrl-C, Ctrl-Break, and the console's window being closed. */
const SIGNALS = ["SIGINT", "SIGBREAK", "SIGHUP"] as const;
let guards = 0;

export function exitFor(signal: NodeJS.Signals): never {
  process.exit(128 + constants.signals[signal]);
}

function onSignal(signal: NodeJS.Signals): void {
  // A macro that listens for the signal itself decides what it means.
  if (process.listenerCount(signal) === 1) exitFor(signal);
}

/**
 * Makes those signals an orderly exit, until the function that is returned is called. This is only for a macro
 * that is waiting: a listener runs on the event loop, so while there is one, nothing stops synchronous code.
 */
export function exitOnSignals(): () => void {
  if (guards++ === 0) for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  return () => {
    if (--guards === 0) for (const signal of SIGNALS) process.off(signal, onSignal);
  };
}
