// Prompts. They use the terminal itself, so they work beside a pipe and never land in a log.
import { openSync } from "node:fs";
import { createInterface, type Interface } from "node:readline";
import { ReadStream, WriteStream } from "node:tty";
import { SecretShareError } from "../base/errors.js";
import { dropLineEnd } from "./input.js";
import { interrupt, onInterrupt } from "./interrupt.js";
import { isTerminal } from "./say.js";
import { forPeople } from "./wrap.js";

/** Nobody types this fast, so a line end that more input follows so soon is part of a paste. */
const PASTE_MS = 60;
const [PASTE_ON, PASTE_OFF, PASTE_START, PASTE_END] = [
  "\x1b[?2004h",
  "\x1b[?2004l",
  "\x1b[200~",
  "\x1b[201~",
];
/** A key such as an arrow, whole; and the start of one whose rest has not come yet. */
// eslint-disable-next-line no-control-regex -- keys are control sequences
const [KEY, PART_OF_KEY] = [/^\x1b(?:\[[0-?]*[ -/]*[@-~]|O.)?/, /^\x1b(?:\[[0-?]*[ -/]*|O)?$/];

export interface Terminal {
  input: ReadStream;
  output: WriteStream;
}

let opened: Terminal | undefined;

/** Undefined where nobody is there to ask. */
export function openTerminal(): Terminal | undefined {
  if (opened || (!isTerminal(0) && !isTerminal(2))) return opened;
  const [reads, writes] =
    process.platform === "win32" ? ["\\\\.\\CONIN$", "\\\\.\\CONOUT$"] : ["/dev/tty", "/dev/tty"];
  try {
    const input = isTerminal(0) ? process.stdin : new ReadStream(openSync(reads, "r+"));
    const output = isTerminal(2)
      ? process.stderr
      : isTerminal(1)
        ? process.stdout
        : new WriteStream(openSync(writes, "w"));
    return (opened = { input: input.setEncoding("utf8"), output });
  } catch {
    return undefined;
  }
}

/** What has been typed or pasted at a hidden prompt. */
class Typing {
  text = "";
  /** Enter was the last key. */
  entered = false;
  private pending = "";
  private pasting = false;
  private afterReturn = false;

  feed(chunk: string): void {
    let rest = this.pending + chunk;
    while (rest !== "" && !PART_OF_KEY.test(rest)) {
      const key = KEY.exec(rest)?.[0] ?? String.fromCodePoint(rest.codePointAt(0) ?? 0);
      rest = rest.slice(key.length);
      this.press(key);
    }
    this.pending = rest;
  }

  private press(key: string): void {
    const secondHalf = key === "\n" && this.afterReturn;
    this.afterReturn = key === "\r";
    if (secondHalf) return;
    if (key === "\x03") interrupt();
    if (this.entered) [this.text, this.entered] = [`${this.text}\n`, false];

    if (key === PASTE_START || key === PASTE_END) this.pasting = key === PASTE_START;
    else if (this.pasting) this.text += key === "\r" ? "\n" : key;
    else if (key === "\r" || key === "\n" || key === "\x04") this.entered = true;
    else if (key === "\x7f" || key === "\b") this.text = this.text.replace(/[^]$/u, "");
    else if (key === "\x15") this.text = "";
    else if (key === "\x17") this.text = this.text.replace(/\S*\s*$/, "");
    else if (key >= " " || key === "\t") this.text += key;
  }
}

/** Asks without showing the answer. A paste of several lines is kept whole. */
export function askHidden({ input, output }: Terminal, prompt: string): Promise<string> {
  return new Promise((resolve) => {
    const typing = new Typing();
    let timer: NodeJS.Timeout | undefined;
    const restore = (): void => {
      output.write(PASTE_OFF);
      input.setRawMode(false).off("data", onData).off("end", interrupt).pause();
      // Pausing stops the reading of stdin, but not of a terminal that was opened beside a pipe.
      if (input !== process.stdin) input.unref();
    };
    const release = onInterrupt(() => {
      restore();
      return [];
    });
    const finish = (): void => {
      restore();
      release();
      output.write("\n");
      resolve(dropLineEnd(typing.text));
    };
    function onData(chunk: string): void {
      clearTimeout(timer);
      typing.feed(chunk);
      if (typing.entered) timer = setTimeout(finish, PASTE_MS);
    }
    input.ref().setRawMode(true).on("data", onData).on("end", interrupt).resume();
    output.write(PASTE_ON + prompt);
  });
}

/** Asks twice, since nobody can see a slip in what is hidden. */
export async function askTwice(terminal: Terminal, what: "secret" | "passphrase"): Promise<string> {
  for (let tries = 0; tries < 3; tries++) {
    const first = await askHidden(terminal, `Type or paste the ${what} (it stays hidden): `);
    if (first === "") return first;
    // What Node makes of bytes that are not UTF-8. Both tries would agree, and both be wrong.
    if (first.includes("\ufffd")) {
      throw new SecretShareError(
        "BAD_SECRET",
        "The terminal sent something that is not UTF-8.",
        "Set the terminal to UTF-8, or use the page.",
      );
    }
    const lines = first.split("\n").length;
    if (first === (await askHidden(terminal, `${lines > 1 ? `That was ${lines} lines. ` : ""}Once more: `)))
      return first;
    terminal.output.write("The two differ.\n");
  }
  throw new SecretShareError(
    "BAD_SECRET",
    `The ${what} was not typed the same way twice.`,
    "Run the command again.",
  );
}

/** Visible lines, with the usual editing keys and no history. */
export class Lines {
  private readonly readline: Interface;
  private readonly release: () => void;
  private lines: string[] = [];
  private closed = false;
  private wake = (): void => undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly terminal: Terminal) {
    this.readline = createInterface({ ...terminal, terminal: true, historySize: 0 });
    this.release = onInterrupt(() => {
      this.readline.close();
      return [];
    });
    const settle = (): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => {
        this.wake();
      }, PASTE_MS);
    };
    this.readline.on("SIGINT", interrupt);
    this.readline.on("line", (line) => {
      this.lines.push(line);
      settle();
    });
    this.readline.on("close", () => {
      this.closed = true;
      settle();
    });
  }

  /** One typed line, or all lines of a paste. Empty at the end of input. */
  async ask(prompt: string): Promise<string> {
    if (!this.closed) {
      this.readline.setPrompt(prompt);
      this.readline.prompt(true);
    }
    while (this.lines.length === 0 && !this.closed)
      await new Promise<void>((resolve) => (this.wake = resolve));
    return this.lines.splice(0).join("\n");
  }

  /** Whether a paste has left the start of a line that awaits Enter. */
  get midLine(): boolean {
    return !this.closed && this.readline.line !== "";
  }

  tell(...lines: string[]): void {
    this.terminal.output.write(forPeople(lines, this.terminal.output.columns));
  }

  close(): void {
    this.readline.close();
    clearTimeout(this.timer);
    this.release();
  }
}
