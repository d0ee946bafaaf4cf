import { say } from "./say.js";

const INTERRUPTED = 130;
const ASKED_TO_STOP = ["SIGINT", "SIGTERM", "SIGHUP"];
/**
 * The other signals that would end the program. Node ignores SIGPIPE and SIGXFSZ, so that the write fails instead,
 * and a listener that came and went would make them fatal again. After SIGSEGV, SIGBUS, SIGFPE and SIGILL no
 * JavaScript can safely run.
 */
const FATAL = [
  "SIGQUIT",
  "SIGBREAK",
  "SIGUSR2",
  "SIGALRM",
  "SIGVTALRM",
  "SIGPROF",
  "SIGXCPU",
  "SIGPOLL",
  "SIGPWR",
  "SIGSTKFLT",
  "SIGSYS",
  "SIGTRAP",
  "SIGABRT",
];

/** Gives a sentence for each thing that it could not undo. */
type Undo = () => string[];

const undoings = new Set<Undo>();
let listeners: [signal: string, listener: () => void][] = [];

function listen(): void {
  const numbers: Partial<Record<string, number>> = process.getBuiltinModule("node:os").constants.signals;
  // Node's profiler ticks by SIGPROF.
  const profiled = process.execArgv.some((flag) => /^--(cpu-)?prof/.test(flag));
  for (const signal of [...ASKED_TO_STOP, ...FATAL]) {
    const number = numbers[signal];
    if (number === undefined || (profiled && signal === "SIGPROF")) continue;
    // What a shell would report, without the core dump, which would hold the secret.
    const status = ASKED_TO_STOP.includes(signal) ? INTERRUPTED : 128 + number;
    const listener = (): never => stop(status);
    listeners.push([signal, listener]);
    process.on(signal, listener);
  }
}

function stopListening(): void {
  for (const [signal, listener] of listeners) process.off(signal, listener);
  listeners = [];
}

/** For a program that is about to end without unwinding. Gives a sentence for each thing that is left. */
export function undoAll(): string[] {
  const left = [...undoings].flatMap((undo) => undo());
  undoings.clear();
  stopListening();
  return left;
}

function stop(status: number): never {
  const left = undoAll();
  const hint = left.length > 0 ? left.join(" ") : "Nothing half-done was left behind. Run the command again.";
  say("", "error: Interrupted.", `hint: ${hint}`);
  process.exit(status);
}

/** Undoes what is under way, and ends the program as Ctrl-C does. */
export function interrupt(): never {
  stop(INTERRUPTED);
}

/**
 * Has `undo` run if the program is stopped. Call the result once there is nothing left to undo. Signals are
 * caught only meanwhile, since a handler cannot run during a blocking read.
 */
export function onInterrupt(undo: Undo): () => void {
  if (undoings.size === 0) listen();
  undoings.add(undo);
  return () => {
    undoings.delete(undo);
    if (undoings.size === 0) stopListening();
  };
}

/** Lets a signal that came during synchronous work take effect. Only the second turn is sure to follow a poll. */
export async function heedSignals(): Promise<void> {
  for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => setImmediate(resolve));
}
