// The page's one script runs twice: once for what people see, and once as a worker that does the jobs.
import { Fault, type Problem } from "../base/fault.js";
import type { OnProgress } from "../base/report.js";
import { type Errands, errands } from "./errands.js";
import { jobs, type Jobs, type Page } from "./jobs.js";

/** A job for the worker, or an errand for the main thread. */
interface Call {
  type: "call";
  id: number;
  name: string;
  given: unknown[];
}

type Reply = { id: number } & (
  | { type: "progress"; done: number }
  | { type: "result"; result: unknown }
  | { type: "refusal"; problem: Problem }
  | { type: "fault" }
);

type Send = (message: Call | Reply) => void;
type Table = Record<string, (...given: unknown[]) => Promise<unknown>>;

/** This thread's calls that have no answer yet. */
const waiting = new Map<number, { call: Call; onReply: (reply: Reply) => void }>();
let calls = 0;

function ask(send: Send, name: string, given: unknown[], onProgress?: OnProgress): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const call: Call = { type: "call", id: ++calls, name, given };
    const onReply = (reply: Reply): void => {
      if (reply.type === "progress") onProgress?.(reply.done);
      else if (reply.type === "result") resolve(reply.result);
      else if (reply.type === "fault") reject(new Error("A job failed."));
      else reject(Fault.of(reply.problem));
    };
    waiting.set(call.id, { call, onReply });
    send(call);
  });
}

function deliver(reply: Reply): void {
  waiting.get(reply.id)?.onReply(reply);
  if (reply.type !== "progress") waiting.delete(reply.id);
}

async function answer(id: number, work: () => Promise<unknown>, send: (reply: Reply) => void): Promise<void> {
  try {
    send({ id, type: "result", result: await work() });
  } catch (error) {
    send(
      error instanceof Fault
        ? { id, type: "refusal", problem: { code: error.code, why: error.why, next: error.next } }
        : { id, type: "fault" },
    );
  }
}

function perform({ id, name, given }: Call, reach: Errands, send: (reply: Reply) => void): void {
  let told = 0;
  const onProgress: OnProgress = (done) => {
    if (done - told >= 0.01) send({ id, type: "progress", done: (told = done) });
  };
  const page: Page = { ...reach, onProgress };
  void answer(id, () => (jobs as unknown as Table)[name](page, ...given), send);
}

export function serve(): void {
  const send: Send = (message) => {
    postMessage(message);
  };
  const remote = Object.fromEntries(
    Object.keys(errands).map((name) => [name, (...given: unknown[]) => ask(send, name, given)]),
  ) as unknown as Errands;
  addEventListener("message", ({ data }: MessageEvent<Call | Reply>) => {
    if (data.type === "call") perform(data, remote, send);
    else deliver(data);
  });
}

let worker: Worker | undefined;

export const hasWorker = (): boolean => worker !== undefined;

/** Where a browser allows no worker, the jobs run here instead. */
const toWorker: Send = (message) => {
  if (worker) worker.postMessage(message);
  else if (message.type === "call") perform(message, errands, deliver);
};

export function startWorker(script: string): void {
  try {
    worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  } catch {
    return;
  }
  worker.addEventListener("message", ({ data }: MessageEvent<Call | Reply>) => {
    if (data.type !== "call") deliver(data);
    else void answer(data.id, () => (errands as unknown as Table)[data.name](...data.given), toWorker);
  });
  worker.addEventListener("error", () => {
    worker?.terminate();
    worker = undefined;
    for (const { call } of waiting.values()) toWorker(call);
  });
}

type Given<N extends keyof Jobs> = Parameters<Jobs[N]> extends [Errands, ...infer Rest] ? Rest : never;

export function run<N extends keyof Jobs>(
  name: N,
  given: Given<N>,
  onProgress?: OnProgress,
): Promise<Awaited<ReturnType<Jobs[N]>>> {
  return ask(toWorker, name, given, onProgress) as Promise<Awaited<ReturnType<Jobs[N]>>>;
}
