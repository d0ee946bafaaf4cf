// The page's steps, with no browser.
import secrets from "secrets.js-grempe";
import { describe, expect, it, vi } from "vitest";
import { seal, splitFileKey } from "../../src/index.js";
import { ENGLISH } from "../../src/language/say.js";
import { withWholeIds } from "../../src/page/browser/draw.js";
import { clearBackUp, clearRecovery, freshRecovery, holdsAnything } from "../../src/page/flows/app.js";
import { goToStep, makeShares, startOver } from "../../src/page/flows/back-up.js";
import { addFiles } from "../../src/page/flows/files.js";
import { saveText } from "../../src/page/flows/handout.js";
import { remove } from "../../src/page/flows/offer.js";
import { unlock } from "../../src/page/flows/opening.js";
import { sameSecret, stepOf } from "../../src/page/flows/recovery.js";
import { pickNewer, sealNewer } from "../../src/page/flows/seal.js";
import { addTyped, edit } from "../../src/page/flows/typing.js";
import { legible } from "../../src/page/screens/legible.js";
import { editor } from "../../src/page/screens/rule-form.js";
import { isText, said, toHtml } from "../../src/paper/markup.js";
import { sheetsFor } from "../../src/paper/sheet.js";
import { withoutBrowser } from "../support/device.js";
import { seeded } from "../support/random.js";
import { forge, make, mistype } from "../support/shares.js";

const random = seeded(41);
const { codes, words, id } = await make(random, "flow");

function enter(flow, typing) {
  flow.set({ typing });
  return addTyped(flow);
}

/** Until work that was just asked for has begun. */
const begun = () => Promise.resolve();

describe("recovering", () => {
  it("stops the camera when a refused text takes its place", async () => {
    const { recovery, device } = withoutBrowser("recover");
    device.stopCamera = vi.fn();
    recovery.set({ way: "camera" });
    await addFiles(recovery, [new File([codes[0].slice(0, 40)], "share.txt")]);
    expect([recovery.state.way, device.stopCamera.mock.calls.length]).toEqual(["typing", 1]);
  });

  it("shows the secret only while enough true shares are in, and only when asked", async () => {
    const { recovery, shown } = withoutBrowser("recover");
    await enter(recovery, codes[0]);
    expect(shown()).toContain(`1 of 2 shares Share 1 added. Add 1 more share of backup ${id}.`);
    await enter(recovery, forge(random, codes[1]));
    expect([stepOf(recovery.state), recovery.state.secret]).toEqual(["shares", undefined]);
    await enter(recovery, words[2].join(" "));
    expect([stepOf(recovery.state), recovery.state.secret.text]).toEqual(["secret", "flow"]);
    expect(shown()).not.toContain("flow");
    recovery.set({ secretShown: true });
    expect(shown()).toContain("flow");
    await remove(recovery, recovery.state.assessment.shares[0]);
    expect([recovery.state.secret, shown().includes("flow")]).toEqual([undefined, false]);
  });

  it("takes shares that come at once in their order", async () => {
    const { recovery } = withoutBrowser("recover");
    await Promise.all(codes.map((code) => addFiles(recovery, [new File([code], "share.txt")])));
    expect(recovery.state.assessment.shares.map(({ index }) => index)).toEqual([1, 2, 3]);
  });

  it("reads digits of other scripts", async () => {
    const { recovery } = withoutBrowser("recover");
    const inScript = (zero, code) =>
      code.replace(/\d/g, (digit) => String.fromCharCode(zero + Number(digit)));
    for (const [i, zero] of [0x660, 0x966, 0xff10].entries()) await enter(recovery, inScript(zero, codes[i]));
    expect(recovery.state.assessment.shares.map(({ repaired }) => repaired)).toEqual([[], [], []]);
  });

  it("says when enough of a second code is typed", async () => {
    const { recovery } = withoutBrowser("recover");
    await enter(recovery, codes[0]);
    const enough = async (length) => {
      await edit(recovery, codes[1].slice(0, length), length);
      return recovery.state.enough;
    };
    expect([await enough(20), await enough(40), await enough(10)]).toEqual([false, true, false]);
  });

  it.each([
    ["the first line of a code, and then a whole one", [codes[1].slice(0, 40), codes[0]]],
    [
      "two codes with a stain each",
      [35, 65].map((at, i) => codes[i].slice(0, at) + "?".repeat(30) + codes[i].slice(at + 30)),
    ],
  ])("keeps what cannot be read alone: %s", async (_, texts) => {
    const { recovery, shown } = withoutBrowser("recover");
    await enter(recovery, texts[0]);
    expect([recovery.state.texts, shown()]).toEqual([[], expect.stringContaining("Add another sheet now")]);
    await enter(recovery, texts[1]);
    expect(recovery.state.secret.text).toBe("flow");
  });

  it("takes the sealed file before, between or after its shares", async () => {
    const { recipient, shares } = await splitFileKey();
    const pieces = [];
    for await (const piece of seal(recipient, new TextEncoder().encode("the will"))) pieces.push(piece);
    for (const place of [0, 1, 2]) {
      const { recovery, shown } = withoutBrowser("recover");
      const files = shares.slice(1).map(({ code }) => new File([code], "share.txt"));
      for (const file of files.toSpliced(place, 0, new File(pieces, "will.txt.age"))) {
        await addFiles(recovery, [file]);
        expect(recovery.state.notices.filter(({ tone }) => tone !== "good")).toEqual([]);
      }
      expect(await recovery.state.opened.blob.text()).toBe("the will");
      expect(shown()).toContain("Download will.txt");
    }
  });

  it("in a kit starts from its share, also once cleared, and asks nothing before a reload", async () => {
    const holders = ["Ana", "Ben", "Cho"].map((name) => ({ name, contact: `call ${name}` }));
    const [sheet] = sheetsFor(
      codes.map((code) => ({ code })),
      { owner: "Jo", holders },
      "2031-04-09",
    );
    const app = withoutBrowser("", { sheet });
    await freshRecovery(app);
    expect(app.shown()).toMatch(/Jo's secret.*1 of 2 shares.*belongs to Ana.*Ben call Ben.*Cho call Cho/);
    expect(holdsAnything(app)).toBe(false);
    await enter(app.recovery, codes[2]);
    expect([app.recovery.state.secret.text, holdsAnything(app)]).toEqual(["flow", true]);
    await clearRecovery(app);
    expect([app.recovery.state.secret, app.recovery.state.texts]).toEqual([undefined, [codes[0]]]);
  });
});

describe("checking a sheet", () => {
  it.each([
    ["a good code", codes[1], "Good news: Share 2 reads perfectly."],
    ["good words", words[1].join(" "), "Good news: the words of Share 2"],
    ["a mended code", mistype(random, codes[1], [50]), "some places are wrong"],
    ["a ruined code", mistype(random, codes[1], random.places(60, 4, 120)), "ask the owner for a new one"],
  ])("answers %s by itself, and opens nothing", async (_, text, answer) => {
    const { check, shown } = withoutBrowser("check");
    await enter(check, codes[0]);
    await enter(check, text);
    expect(shown()).toContain(answer);
    expect([shown().includes("Good news"), check.state.secret]).toEqual([
      answer.startsWith("Good"),
      undefined,
    ]);
  });
});

describe("backing up", () => {
  async function made(form) {
    const app = withoutBrowser("back-up");
    app.backUp.set({ form: { ...app.backUp.state.form, ...form } });
    await makeShares(app.backUp, app.rehearsal);
    goToStep(app.backUp, "rehearse");
    return { ...app, shares: app.backUp.state.handout.shares };
  }

  it("takes numbers in any digits, and forgets what was typed", async () => {
    const { backUp, shares } = await made({ secret: "typed once", shares: "٥", threshold: "３" });
    expect([shares.length, backUp.state.made.rule.threshold]).toEqual([5, 3]);
    expect(JSON.stringify(backUp.state)).not.toContain("typed once");
  });

  it("is rehearsed with its own shares, and not with those of an older backup of the same secret", async () => {
    const { rehearsal, shares, shown } = await made({ secret: "flow" });
    await enter(rehearsal, codes.join("\n"));
    expect(shown()).toContain("belongs to another backup");
    expect(sameSecret(rehearsal.state)).toBe(undefined);
    for (const { code } of shares.slice(1)) await enter(rehearsal, code);
    expect(shown()).toMatch(/Your backup works.*1 share has not been tried/);
    await enter(rehearsal, shares[0].code);
    expect(shown()).toContain("Every share has been tried");
  });

  it("is not rehearsed with another tool's shares of the same secret", async () => {
    const { rehearsal, shown } = await made({ secret: "moved here from another tool" });
    await enter(rehearsal, secrets.share(secrets.str2hex("moved here from another tool"), 3, 2).join("\n"));
    expect(shown()).not.toContain("Your backup works");
    expect([shown(), rehearsal.state.texts]).toEqual([expect.stringContaining("another kind of share"), []]);
  });

  it("shows no other secret than the one that it is splitting", async () => {
    const { backUp, rehearsal } = withoutBrowser("back-up");
    editor(backUp)({ secret: "first" });
    const making = makeShares(backUp, rehearsal);
    await begun();
    editor(backUp)({ secret: "second" });
    expect(backUp.state.form.secret).toBe("first");
    await making;
  });

  it("never shows shares that were under way as those of a recovered secret", async () => {
    const { backUp, rehearsal, device } = withoutBrowser("back-up");
    device.drops = true;
    editor(backUp)({ secret: "first" });
    const making = makeShares(backUp, rehearsal);
    await begun();
    await Promise.all([making, startOver(backUp, rehearsal, { secret: Uint8Array.of(120), text: "x" })]);
    expect([backUp.state.handout, backUp.state.form.source.kind]).toEqual([undefined, "recovered"]);
  });

  it("clears a recovered secret too, and what is still being read", async () => {
    const app = await made({ secret: "flow" });
    await enter(app.recovery, codes.join("\n"));
    await enter(app.check, codes[0]);
    await clearBackUp(app);
    expect(app.recovery.state.secret.text).toBe("flow");
    app.device.drops = true;
    const file = new File([app.shares.map(({ code }) => code).join("\n")], "shares.txt");
    await Promise.all([addFiles(app.rehearsal, [file]), clearBackUp(app)]);
    for (const { state } of [app.recovery, app.check, app.rehearsal])
      expect([state.texts, state.secret]).toEqual([[], undefined]);
  });

  it("fails its rehearsal on a wrong SLIP-39 passphrase, which no wallet would tell", async () => {
    const form = { secret: "ab".repeat(16), slip39: true, passphrase: "right", passphraseAgain: "right" };
    const { backUp, rehearsal, shares, shown } = await made(form);
    await enter(rehearsal, shares.map(({ mnemonic }) => mnemonic).join("\n"));
    rehearsal.set({ passphrase: "wrong" });
    await unlock(rehearsal);
    expect(shown()).toContain("do not give the secret that you entered");
    goToStep(backUp, "done");
    expect(shown()).toContain("You have not rehearsed");
    rehearsal.set({ passphrase: "right" });
    await unlock(rehearsal);
    expect(shown()).not.toContain("You have not rehearsed");
  });

  it("drops shares that were not saved only with leave", async () => {
    const { backUp, rehearsal, device } = await made({ secret: "x" });
    saveText(backUp, backUp.state.handout, 0);
    await startOver(backUp, rehearsal);
    expect([device.asked, backUp.state.handout.shares.length]).toEqual([[2], 3]);
    device.drops = true;
    await startOver(backUp, rehearsal);
    expect([backUp.state.handout, rehearsal.state.expected]).toEqual([undefined, undefined]);
  });
});

it("a newer file is not offered once another file or recipient is on the screen", async () => {
  const [one, other] = [await splitFileKey(), await splitFileKey()];
  const picked = (path) => [{ path, file: new File([path], path) }];
  const offered = async (meanwhile) => {
    const { sealing, shown } = withoutBrowser("seal");
    sealing.set({ recipient: one.recipient, picked: picked("old") });
    const working = sealNewer(sealing);
    await begun();
    meanwhile(sealing);
    await working;
    return /Sealed\.|Download/.test(shown());
  };
  expect(await offered(() => undefined)).toBe(true);
  expect(await offered((flow) => pickNewer(flow, picked("new")))).toBe(false);
  expect(await offered((flow) => flow.set({ recipient: other.recipient }))).toBe(false);
});

it("an id in a message is kept on one line, and other text is left as it is", () => {
  const html = (child) => toHtml(withWholeIds(child, ENGLISH), ENGLISH);
  expect(html(said({ fact: "made.about", id }))).toContain(`backup <span class="id">${id}</span>. Its`);
  expect(html(id)).toBe(id);
});

it("a secret for copying by hand is marked, and its text is not changed", () => {
  const secret = "0O l1\u00a0I\r\n\u200b";
  const [shown, key] = legible(secret).children;
  const text = (node) => (isText(node) ? node : node.children.map(text).join(""));
  const marks = shown.children
    .filter((one) => !isText(one))
    .map(({ attributes }) => attributes["data-name"] ?? attributes.class);
  expect(text(shown)).toBe(secret);
  expect(marks).toEqual(["digits", "space", "digits", "U+00A0", "U+000D", "line-end", "U+200B"]);
  expect(key.children).toHaveLength(7);
});
