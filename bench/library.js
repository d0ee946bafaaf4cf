import assert from "node:assert/strict";
import { randomBytes, scrypt } from "node:crypto";
import { promisify } from "node:util";
import * as peer from "shamir-secret-sharing";
import { check, recover, split } from "../dist/lib/index.js";
import { median, race, reportRatio, run } from "./measure.js";

const bytes = (length) => new Uint8Array(randomBytes(length));

async function ours(secret, threshold, shares) {
  const backup = await split(secret, { threshold, shares });
  const back = await recover(backup.shares.slice(-threshold).map(({ code }) => code));
  assert(Buffer.compare(back.secret, secret) === 0);
}

async function theirs(secret, threshold, shares) {
  const back = await peer.combine((await peer.split(secret, shares, threshold)).slice(-threshold));
  assert(Buffer.compare(back, secret) === 0);
}

/** The KiB by which a fresh process's peak grows when it splits and recovers a secret of this size. */
function memory(length) {
  const script = `
    import { recover, split } from "./dist/lib/index.js";
    const both = async (secret) => recover((await split(secret)).shares.slice(1).map(({ code }) => code));
    await both("warm");
    const before = process.resourceUsage().maxRSS;
    await both(crypto.getRandomValues(new Uint8Array(${length})));
    console.log(process.resourceUsage().maxRSS - before);`;
  return median(
    [1, 2, 3, 4, 5].map(() => Number(run(process.execPath, ["--input-type=module", "-e", script]))),
  );
}

export default async function () {
  const secret = bytes(32);
  for (const [k, n, repeats, most] of [
    [2, 3, 200, 1],
    [128, 255, 2, 1.5],
  ]) {
    const works = [() => ours(secret, k, n), () => theirs(secret, k, n)];
    const times = await race(works, { rounds: 31, repeats, warmUp: 10 });
    reportRatio(`${k} of ${n}, beside shamir-secret-sharing`, times, most);
  }

  const cost = { N: 2 ** 17, r: 8, p: 1, maxmem: 2 ** 28 };
  const stretches = [
    () => split(secret, { passphrase: "p" }),
    () => promisify(scrypt)("p", bytes(16), 48, cost),
  ];
  reportRatio(
    "Split with a passphrase, beside node:crypto's scrypt",
    await race(stretches, { rounds: 11 }),
    1.3,
  );

  const sizes = [65536, 6554];
  const works = sizes.map(bytes).map((long) => () => ours(long, 2, 3));
  reportRatio("64 KiB beside 6.4 KiB, time", await race(works, { rounds: 21, repeats: 2, warmUp: 3 }), 12);
  reportRatio("64 KiB beside 6.4 KiB, memory", sizes.map(memory), 12, "KiB");

  // The search starts at the front, so the cost depends on the place. The dearest of these counts.
  const [code, other] = (await split(bytes(1024))).shares.map((share) => share.code);
  const read = (text) => async () => assert.equal((await check(text)).shares[0].status, "unchecked");
  const dropped = [0.01, 0.25, 0.5, 0.75, 0.99].map((part) => {
    const at = Math.floor(part * code.length);
    return code.slice(0, at) + code.slice(at + 1);
  });
  const [clean, ...mended] = await race([other, ...dropped].map(read), { rounds: 21, repeats: 5, warmUp: 3 });
  reportRatio(
    "Mending a dropped character in 1 KiB, beside reading it clean",
    [Math.max(...mended), clean],
    100,
  );
}
