import { types } from "node:util";
import { Script, createContext } from "node:vm";
import type { ISldWorks } from "./api.js";
import { show } from "./com/convert.js";
import { lazy } from "./com/native.js";
import { MacroError, hasCode } from "./errors.js";
import { atExit, exitFor, exitOnSignals } from "./exit.js";
import { applicationOf, requireObject } from "./objects.js";

/** By process ID. Blocks may nest or overlap, and the last to end restores what the first found. */
const running = new Map<number | undefined, { blocks: number; restore: () => void }>();

/**
 * Runs `block` with `CommandInProgress` set, which makes SolidWorks answer another process several times faster.
 * The old value is restored when the block returns or throws, when its promise settles, and at exit or Ctrl-C.
 *
 * @example const names = batch(sw, () => [...features(model)].map((feature) => feature.Name));
 */
export function batch<Result>(sw: ISldWorks, block: () => Result): Result {
  if (typeof block !== "function") {
    const cause = `batch wants a function, but got ${show(block)}.`;
    throw new MacroError("BAD_ARGUMENT", cause, "Write batch(sw, () => { ... }).");
  }
  return interruptibly(() => withFlag(sw, block));
}

function withFlag<Result>(sw: ISldWorks, block: () => Result): Result {
  const end = begin(sw);
  const fail = (error: unknown): never => {
    quietly(end);
    throw error;
  };
  let result: Result;
  try {
    result = block();
  } catch (error) {
    return fail(error);
  }
  if (!types.isPromise(result)) {
    end();
    return result;
  }
  const finish = (value: unknown): unknown => {
    end();
    return value;
  };
  return result.then(finish, fail).finally(exitOnSignals()) as Result;
}

/** For when another error is on its way, or the process is ending. */
function quietly(restore: () => void): void {
  try {
    restore();
  } catch (error) {
    console.error(`warning: CommandInProgress could not be restored. ${(error as Error).message}`);
  }
}

function begin(sw: ISldWorks): () => void {
  const { processId } = requireObject("batch", sw).connection;
  const state = running.get(processId) ?? { blocks: 0, restore: setFlag(sw) };
  running.set(processId, state);
  state.blocks++;
  return () => {
    if (--state.blocks > 0) return;
    state.restore();
    running.delete(processId);
  };
}

function setFlag(sw: ISldWorks): () => void {
  const app = applicationOf("batch", sw) as ISldWorks & { CommandInProgress: boolean };
  const before = app.CommandInProgress;
  const restore = (): void => {
    try {
      app.CommandInProgress = before;
    } catch (error) {
      if (!hasCode(error, "DISCONNECTED")) throw error;
    }
    // If SolidWorks was too busy, this is not reached, and there is one more try at exit.
    cancel();
  };
  const cancel = atExit(() => {
    quietly(restore);
  });
  app.CommandInProgress = true;
  return restore;
}

const sandbox = lazy(() => ({ context: createContext(), script: new Script("block()", import.meta.url) }));
let isWatched = false;

/** Only `vm` can both stop synchronous code at Ctrl-C and leave the process alive to clean up. */
function interruptibly<Result>(block: () => Result): Result {
  if (isWatched) return block();
  const { context, script } = sandbox();
  context.block = block;
  isWatched = true;
  try {
    return script.runInContext(context, { breakOnSigint: true, displayErrors: false }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | null)?.code === "ERR_SCRIPT_EXECUTION_INTERRUPTED")
      exitFor("SIGINT");
    throw error;
  } finally {
    isWatched = false;
    context.block = undefined;
  }
}
