// Handlers for events. SolidWorks waits for each to be answered, and calls arrive only while this thread is in a
// COM call or takes messages. So it takes them for as long as any handler is hooked.
import { types } from "node:util";
import type { Events, Interfaces } from "./api.js";
import { show } from "./com/convert.js";
import { identityOf } from "./com/identity.js";
import { SLICE, deliverCalls, readArguments, variantsOf, writeAnswer, writeResult } from "./com/incoming.js";
import { type Interface, type Signature, VT } from "./com/model.js";
import type { Pointer } from "./com/native.js";
import { adopter, view } from "./com/object.js";
import type { Connection, Reference } from "./com/reference.js";
import { SCALARS } from "./com/scalars.js";
import { advise } from "./com/sink.js";
import { MacroError, suggest } from "./errors.js";
import { atExit, exitOnSignals } from "./exit.js";
import { requireObject } from "./objects.js";
import { checkOptions } from "./options.js";
import type { ComObject } from "./types.js";

/** The handlers that an object of type `Source` takes, by the name of their event. */
export type EventsOf<Source> = {
  [Name in keyof Events]: Source extends Interfaces[Extract<Name, keyof Interfaces>] ? Events[Name] : never;
}[keyof Events];

/** One hooked handler. `off`, or the end of a `using` block, unhooks it. */
export interface Subscription extends Disposable {
  off(): void;
}

export interface WaitOptions {
  /** Seconds after which to stop waiting. The default is never. */
  readonly timeout?: number;
  /** An AbortSignal that stops the wait. */
  readonly signal?: { readonly aborted: boolean };
}

interface Handler {
  readonly signature: Signature;
  readonly run: (...args: unknown[]) => unknown;
}

/** Every event of a source is sent to each of its sinks, so an object's handlers share one. */
interface Hook {
  readonly connection: Connection;
  readonly handlers: Set<Handler>;
  isDropped: boolean;
  close(): void;
}

/** By the object's identity and the source's name. */
const hooks = new Map<string, Hook>();
/** What handlers threw, until it is reported. */
const failures: unknown[] = [];
let waits = 0;
let background: NodeJS.Timeout | undefined;

/**
 * Calls `handler` each time the object raises the event. What it returns goes back to SolidWorks, and nothing
 * counts as 0. A handler does not keep the macro running: `waitForEvents` does.
 *
 * @example on(model, "FileSavePostNotify", (_type, file) => console.log(`Saved ${file}`));
 * @throws MacroError with the code UNKNOWN_NAME if the object has no such event.
 */
export function on<Source extends ComObject, Name extends keyof EventsOf<Source>>(
  object: Source,
  event: Name,
  handler: EventsOf<Source>[Name],
): Subscription {
  const reference = requireObject("on", object);
  const name = String(event);
  if (typeof handler !== "function") {
    const cause = `on wants a function for ${name}, but got ${show(handler)}.`;
    throw new MacroError("BAD_ARGUMENT", cause, `Write on(object, "${name}", () => { ... }).`);
  }
  const sources = sourcesFor(reference);
  const owners = sources.filter((source) => source.declares(name));
  for (const source of owners) {
    const signature = source.member(name)?.method;
    const hook = signature && hookOf(reference, source);
    if (!hook) continue;
    const entry = { signature, run: handler as Handler["run"] };
    hook.handlers.add(entry);
    const off = (): void => {
      if (hook.handlers.delete(entry) && hook.handlers.size === 0) hook.close();
    };
    return { off, [Symbol.dispose]: off };
  }
  const names = sources.flatMap((source) => source.names());
  throw new MacroError(
    "UNKNOWN_NAME",
    `${show(object)} has no event ${name}.`,
    owners.length > 0
      ? `${name} belongs to ${owners.map((owner) => owner.name).join(", ")}.`
      : suggest(name, names, '"swmacro show DSldWorksEvents" lists those of the application.'),
  );
}

/** Every set of events in the libraries, those that the object is expected to raise first. */
function sourcesFor({ connection, expected }: Reference): Interface[] {
  const all = connection.libraries.flatMap((library) => [...library.eventSources().values()]);
  return [
    ...new Set([...((expected && expected.library.eventSources().get(expected.name)) ?? []), ...all.flat()]),
  ];
}

function hookOf(reference: Reference, source: Interface): Hook | undefined {
  const key = `${identityOf(reference).toString()} ${source.name}`;
  const known = hooks.get(key);
  if (known && !known.isDropped) return known;
  known?.close();

  const hook: Hook = { connection: reference.connection, handlers: new Set(), isDropped: false, close };
  const unadvise = advise(reference, source, {
    raised: (dispid, params, result) => {
      raise(hook, source, dispid, params, result);
    },
    dropped: () => (hook.isDropped = true),
  });
  if (!unadvise) return undefined;
  // The macro may drop its own object, and the key must go on meaning this one.
  const held = view(reference, undefined);
  const cancel = atExit(close);
  function close(): void {
    hooks.delete(key);
    hook.handlers.clear();
    cancel();
    unadvise?.();
    held[Symbol.dispose]();
    if (hooks.size > 0) return;
    clearInterval(background);
    background = undefined;
  }
  hooks.set(key, hook);
  background ??= setInterval(serve, SLICE, false).unref();
  return hook;
}

/** Every handler runs, and the first to answer with more than 0 or nothing speaks for them all. */
function raise(hook: Hook, source: Interface, dispid: number, params: Pointer, result: Pointer | null): void {
  const declared = [...source.members().values()].find((member) => member.dispid === dispid)?.method?.result;
  if (result !== null && SCALARS[declared?.vt ?? VT.VOID]?.script === "number") {
    writeResult(result, { vt: declared?.vt ?? VT.I4, value: 0 });
  }
  let isAnswered = false;
  for (const handler of [...hook.handlers]) {
    const { signature, run } = handler;
    if (signature.dispid !== dispid || !hook.handlers.has(handler)) continue;
    try {
      const variants = variantsOf(params);
      const answer = run(...readArguments(signature, variants, adopter(hook.connection)));
      if (types.isPromise(answer)) {
        answer.catch(fail);
      } else if (!isAnswered && answer !== undefined && answer !== 0) {
        writeAnswer(signature, variants, result, answer);
        isAnswered = true;
      }
    } catch (error) {
      fail(error);
    }
  }
}

/** An error cannot travel through SolidWorks. It ends `waitForEvents`, or else is uncaught, as in any callback. */
function fail(error: unknown): void {
  failures.push(error);
  setImmediate(() => {
    if (waits === 0 && failures.length > 0) throw failures.shift();
  });
}

function hasExited({ processId }: Connection): boolean {
  try {
    // Signal 0 only asks. A call to SolidWorks would block for as long as it is busy.
    return processId !== undefined && !process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

function serve(wait: boolean): void {
  deliverCalls(wait);
  const gone = [...new Set([...hooks.values()].map((hook) => hook.connection))].filter(hasExited);
  for (const hook of hooks.values()) if (hook.isDropped || gone.includes(hook.connection)) hook.close();
}

/**
 * Keeps the macro running while its handlers are called. Timers, promises and I/O go on. It ends at `timeout`, at
 * `signal`, or once no handler is left: each was unhooked, its document was closed, or SolidWorks has exited.
 *
 * @throws whatever a handler threw.
 */
export async function waitForEvents(options: WaitOptions = {}): Promise<void> {
  checkOptions("waitForEvents", options, ["timeout", "signal"]);
  const deadline = performance.now() + (options.timeout ?? Infinity) * 1000;
  const unguard = exitOnSignals();
  waits++;
  try {
    while (
      failures.length === 0 &&
      hooks.size > 0 &&
      !options.signal?.aborted &&
      performance.now() < deadline
    ) {
      serve(true);
      await new Promise(setImmediate);
    }
    if (failures.length > 0) throw failures.splice(0)[0];
  } finally {
    waits--;
    unguard();
  }
}
