// The prompts, on a real terminal: tmux.
import { readFileSync } from "node:fs";
import { afterAll, beforeEach, describe, expect, it } from "vitest";
import { recover } from "../../src/index.js";
import { CLI, scratch } from "../support/cli.js";
import { codex32Split, rememorySplit, SSKR_SPELLINGS, sskrSplit } from "../support/marked-dealers.js";
import { printed, withoutLines } from "../support/mending.js";
import { seeded } from "../support/random.js";
import { make, mistype, replaceAt, spaced } from "../support/shares.js";

const { tool, path, write, cwd, sh } = scratch();
const tmux = (...args) => tool("tmux", ["-u", "-f", "/dev/null", "-S", path("socket"), ...args]).out;
const screen = () => tmux("capture-pane", "-p", "-J", "-t", session);
const see = (text) => expect.poll(screen, { timeout: 60_000, interval: 40 }).toMatch(text);
const type = (text) => tmux("send-keys", "-t", session, "-l", "--", text);
const key = (name) => tmux("send-keys", "-t", session, name);
const enter = (text) => type(`${text}\r`);
const start = (line) => enter(`clear; ${line}; echo "exit $?"`);
function paste(text, bracketed) {
  tmux("load-buffer", write("paste.txt", text));
  tmux("paste-buffer", ...(bracketed ? ["-p"] : []), "-t", session);
}
const splitResult = () => recover(readFileSync(path("codes.txt"), "utf8"));

let session;
let sessions = 0;
write("rc", `PS1='ready> '; ss() { "${process.execPath}" "${CLI}" "$@"; }`);
beforeEach(async () => {
  session = `s${++sessions}`;
  tmux(
    "new-session",
    "-d",
    "-s",
    session,
    "-x",
    "200",
    "-y",
    "60",
    "-c",
    cwd,
    "HISTFILE= LC_ALL=C.UTF-8 bash --rcfile rc",
  );
  await see("ready>");
});
afterAll(() => tmux("kill-server"));

const random = seeded(12);
const { codes, words, id } = await make(random, "correct horse");

it("messages are wrapped at words, and a secret is not", async () => {
  const secret = "a secret that is much longer than this narrow terminal is wide";
  write("long.txt", secret);
  tmux("resize-window", "-t", session, "-x", "40");
  start("ss split < long.txt > codes.txt; ss recover codes.txt");
  await see("exit 0");
  expect(screen()).toMatch(/^Made backup \S+, and read its 3 *\nshares back\./m);
  expect(screen()).toContain(secret);
  expect((await splitResult()).text).toBe(secret);
});

describe("split", () => {
  it.each(["", "--format slip39 --hex"])(
    "warns of no spare share before it asks for the secret %s",
    async (flags) => {
      start(`ss split -k 3 -n 3 ${flags}`);
      await see(/warning: This rule has no spare share.*\n.*stays hidden/);
    },
  );

  it("asks hidden and twice, again after a slip, and takes editing keys", async () => {
    start("ss split > codes.txt");
    await see("stays hidden");
    enter("hunter2");
    await see("Once more");
    enter("hunter3");
    await see(/differ\.\n.*stays hidden/);
    enter("junk\x15hunter🔑\x7f\x1b[Dä密");
    await see(/differ[^]*Once more/);
    enter("hunterä密");
    await see("exit 0");
    expect(screen()).not.toContain("hunter");
    expect((await splitResult()).text).toBe("hunterä密");
  });

  it.each([true, false])("keeps a paste of several lines whole (bracketed: %s)", async (bracketed) => {
    const secret = "first line\n\n\tthird line";
    start("ss split > codes.txt");
    for (const prompt of ["stays hidden", "That was 3 lines. Once more"]) {
      await see(prompt);
      paste(secret, bracketed);
      key("Enter");
    }
    await see("exit 0");
    expect((await splitResult()).text).toBe(secret);
  });

  it("asks for the passphrase while the secret comes from a pipe", async () => {
    start("echo piped | ss split --passphrase > codes.txt && ss recover < codes.txt");
    for (const [prompt, answer] of [
      ["passphrase (it", "open up"],
      ["Once more", "open up"],
      ["Passphrase (it", "shut"],
      [/is wrong[^]*Passphrase \(it/, "open up"],
    ]) {
      await see(prompt);
      enter(answer);
    }
    await see("The secret:\npiped\nexit 0");
  });
});

it.each([
  ["split", "stays hidden"],
  ["recover", "First share"],
])("Ctrl-C in %s restores the terminal", async (command, prompt) => {
  enter(
    `clear; stty -g > before; ss ${command}; echo "exit $?"; stty -g > after; cmp before after && echo "same $?"`,
  );
  await see(prompt);
  type("abc");
  key("C-c");
  await see(/Interrupted[^]*exit 130\nsame 0/);
});

describe("recover", () => {
  it("judges each share as it is entered", async () => {
    const stranger = await make(random, "other");
    start("ss recover");
    await see("First share:");
    for (const [entry, answer] of [
      ["thanks, Jo", "No share was found"],
      [mistype(random, codes[0], random.places(20, 4, 120)), "unreadable"],
      [
        replaceAt(codes[0], 40, "?"),
        new RegExp(`backup ${id}.*character 41[^]*41 is .\n.*You have 1 of 2 shares`),
      ],
      [words[0].join(" "), "entered this share already"],
      [stranger.codes[1], `another backup: ${stranger.id}`],
      [words[2].join(" "), /The secret:\ncorrect horse\nwarning: This comes from backup[^]*exit 0/],
    ]) {
      enter(entry);
      await see(answer);
    }
  });

  it("takes a code line by line, and a pasted e-mail", async () => {
    start("ss recover");
    await see("First share:");
    const lines = spaced(codes[1], 9).trim().split("\n");
    for (const [i, line] of lines.entries()) {
      enter(line);
      await see(i < lines.length - 1 ? new RegExp(`(go on[^]*){${i + 1}}`) : "You have 1 of 2");
    }
    paste(`Hi,\n\n> ${spaced(codes[2]).replaceAll("\n", "\n> ")}\nLove, Jo\n`, true);
    await see("correct horse\nexit 0");
  });

  it("takes the last share as soon as its first line is typed, says so, and shows its full code", async () => {
    start("ss recover");
    await see("First share:");
    enter(codes[0].toLowerCase());
    await see(/capitals and small letters[^]*Next share:/);
    enter(withoutLines(codes[1], 1, 2));
    await see(/That is enough of this share[^]*not whole[^]*The secret:\ncorrect horse\nexit 0/);
    expect(screen().replace(/^ +/gm, "")).toContain(`The full code is:\n${printed(codes[1])}`);
  });

  it("in check says that it is enough, and takes the rest all the same", async () => {
    start("ss check");
    await see("First share:");
    enter(codes[0]);
    await see("Next share:");
    for (const [i, line] of printed(codes[1]).split("\n").entries()) {
      enter(line);
      await see(i < 2 ? new RegExp(`(that is enough[^]*){${i + 1}}`) : "Share 2 is genuine");
    }
    key("Enter");
    await see("exit 0");
    expect(screen()).not.toContain("not whole");
  });

  it("says what is missing when the list ends early", async () => {
    start("ss recover");
    await see("First share:");
    enter(codes[0]);
    await see("Next share:");
    key("C-d");
    await see(/you have 1 of the 2 needed[^]*exit 1/);
  });

  it("asks how many ssss shares are needed, and for a spare", async () => {
    const old = sh("echo 'old secret' | ssss-split -t 2 -n 3 -q").lines;
    start("ss recover");
    await see("First share:");
    for (const [entry, answer] of [
      [old[0], "How many?"],
      ["2", "1 of 2"],
      [old[1], "Enter a spare"],
      [old[2], "old secret\nexit 0"],
    ]) {
      enter(entry);
      await see(answer);
    }
  });

  it("puts a warning right below the secret", async () => {
    start(`ss recover ${write("good.txt", codes.join("\n"))} --passphrase-file ${write("idle.txt", "idle")}`);
    await see(/The secret:\ncorrect horse\nwarning: This backup has no passphrase.*\nexit 0/);
  });

  it("takes a file's name after --passphrase, and asks", async () => {
    write("open.txt", "open up");
    sh("echo deep | secretshare split --passphrase-file open.txt > locked.txt");
    start("ss recover --passphrase locked.txt");
    await see("Passphrase (it");
    enter("open up");
    await see("The secret:\ndeep\nexit 0");
  });

  it("shows bytes as hex, and control characters as text", async () => {
    write("bytes.txt", (await make(random, Uint8Array.of(0, 27, 255))).codes.join("\n"));
    write("control.txt", (await make(random, "a\x1b[2Jb\r\nc")).codes.join("\n"));
    start("ss recover bytes.txt; ss recover control.txt");
    await see(/001bff\n[^]*a\\u\{1b\}\[2Jb\nc\nexit 0/);
  });
});

it("long work shows its progress", async () => {
  sh("head -c 30000000 /dev/zero > large");
  tmux("pipe-pane", "-t", session, `cat > ${path("raw")}`);
  start("ss split --file large");
  await see(/Share 3:\nSS1:[^]*exit 0/);
  await expect.poll(() => readFileSync(path("raw"), "utf8")).toMatch(/Sealing: \d\d%[^]*Sealing: 100%/);
});

describe("other tools' shares", () => {
  it("ReMemory: words typed over several lines, and a pasted block with its empty line", async () => {
    const { passphrase, shares } = rememorySplit(seeded(1), 2, 3);
    start("ss recover");
    await see("First share:");
    for (const line of shares[0].words.match(/(\S+ ?){5}/g)) enter(line);
    await see("Next share:");
    paste(`${shares[1].block}\n`, true);
    key("Enter");
    await see("Enter a spare share");
    key("Enter");
    await see("exit 0");
    expect(screen()).toContain(passphrase);
  });

  it("codex32: a correction is shown, and counts once it is entered", async () => {
    const shares = codex32Split(seeded(1), Buffer.alloc(16, 0xab), 2, 3);
    start("ss recover");
    await see("First share:");
    enter(replaceAt(shares[0], 20, "?"));
    await see(shares[0].replace(/.{4}(?=.)/g, "$& "));
    for (const [i, share] of shares.entries()) {
      enter(share);
      await see(new RegExp(`Share ${i + 1} (is|was)`));
    }
    await see("exit 0");
    expect(screen()).toContain("ab".repeat(16));
  });

  it("SSKR: the bytes and the phrase", async () => {
    write(
      "sskr.txt",
      sskrSplit(seeded(1), Buffer.alloc(16), ["2-of-2"])[0].map(SSKR_SPELLINGS.words).join("\n"),
    );
    start("ss recover sskr.txt");
    await see("exit 0");
    expect(screen()).toMatch(/^0{32} *\nAs a BIP-39 phrase: *\n(abandon ){11}about/m);
  });
});
