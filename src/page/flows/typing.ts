// The box into which a share is typed or pasted.
import { wordlist } from "@scure/bip39/wordlists/english.js";
import { completions } from "../../backup/entering.js";
import { run } from "../worker.js";
import { type Flow, notice, type Notice } from "./flow.js";
import { offer, reassess } from "./offer.js";
import { readOptions, type Recovery } from "./recovery.js";
import { switchWay } from "./way.js";

/** The first four letters tell any of the words. */
const TELLING_LETTERS = 4;
/** A pause in the typing, after which it is worth asking whether that is enough. */
const PAUSE_MS = 250;

export function startTyping(flow: Flow<Recovery>): void {
  switchWay(flow, "typing");
  flow.device.focus("share");
}

async function offerTyped(flow: Flow<Recovery>): Promise<Notice[]> {
  const { typing: text, refused } = flow.state;
  // Another share, put beside a refused one, must not carry that out of the box with it.
  const added = text.replace(refused, "");
  const apart = added !== text && (await run("standsAlone", [added, text, readOptions(flow.state)]));
  const { taken, notices } = await offer(flow, apart ? added : text);
  if (!taken) {
    flow.set({ refused: text.trim() });
    return notices;
  }
  const { typing: now, texts } = flow.state;
  const left = apart && !texts.includes(refused) ? refused : "";
  const typing = now.startsWith(text) ? (left && `${left}\n`) + now.slice(text.length).trimStart() : now;
  flow.set({ typing, caret: typing.length, refused: left, enough: false });
  return left ? [...notices, notice("warn", "typing.stillInBox")] : notices;
}

export function addTyped(flow: Flow<Recovery>): Promise<void> {
  return flow.inTurn(async () => {
    if (flow.state.typing.trim() !== "") await flow.attempt("busy.reading", () => offerTyped(flow));
    // A paste may have been taken while this waited its turn. Its answer then stands.
    else if (flow.state.notices.length === 0 && !flow.state.pages) flow.tell(notice("warn", "typing.empty"));
  });
}

/** Puts the word for what is typed before `end` in its place. */
export function complete(flow: Flow<Recovery>, word: string, end = flow.state.caret, after = " "): void {
  const { typing, caret } = flow.state;
  const head = typing.slice(0, end - completions(typing.slice(0, end)).typed.length) + word + after;
  flow.set({ typing: head + typing.slice(caret), caret: head.length });
}

async function watchForEnough(flow: Flow<Recovery>): Promise<void> {
  const { typing, texts, assessment, purpose } = flow.state;
  if (purpose === "check" || assessment?.format !== "secretshare" || typing.trim() === "") return;
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  const current = (): boolean => flow.state.typing === typing && flow.state.texts === texts;
  const enough = current() && (await run("enoughTyped", [[...texts], typing]).catch(() => false));
  if (current()) flow.set({ enough });
}

/** `how`: the key that was typed, or "whole" for a paste or a line end, after which a whole share is taken unasked. */
export async function edit(flow: Flow<Recovery>, typing: string, caret: number, how = ""): Promise<void> {
  const { enough, typing: before } = flow.state;
  flow.set({ typing, caret, enough: enough && typing.startsWith(before) });
  if (how === " " || how === ",") {
    const { typed, words } = completions(typing.slice(0, caret - 1));
    // "rain" is the start of one of our words, but a whole one of ReMemory's.
    const whole = wordlist.includes(typed.toLowerCase());
    if (words.length === 1 && typed.length >= TELLING_LETTERS && !whole)
      complete(flow, words[0], caret - 1, how);
  }
  if (how === "whole" && caret === typing.length)
    await flow.inTurn(async () => {
      const { state } = flow;
      if (
        state.typing.trim() === "" ||
        (await run("mayGoOn", [state.typing, readOptions(state), state.texts]))
      )
        return;
      await flow.attempt("busy.reading", () => offerTyped(flow));
    });
  await watchForEnough(flow);
}

/** Text that was pasted with the focus in no field. */
export function paste(flow: Flow<Recovery>, text: string): Promise<void> {
  startTyping(flow);
  flow.set({ typing: [flow.state.typing.trimEnd(), text].filter(Boolean).join("\n") });
  return addTyped(flow);
}

/** Judges everything again by what people have told of the tool, and with it what is in the box. */
export function applyOther(flow: Flow<Recovery>): Promise<void> {
  return flow.step("busy.reading", async () => {
    const notices = await reassess(flow, flow.state.texts);
    return flow.state.typing.trim() === "" ? notices : offerTyped(flow);
  });
}
