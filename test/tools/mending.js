// How often each promised kind of damage is mended, and the most CPU time that one took.
import { recover } from "../../src/index.js";
import { MENDABLE, SETTINGS } from "../support/mending.js";
import { seeded } from "../support/random.js";
import { make } from "../support/shares.js";

export async function mendingTable(count, length = 16, options = {}) {
  const table = {};
  for (const [kind, damage] of Object.entries(MENDABLE)) {
    const row = (table[kind] = { right: 0, refused: 0, wrong: 0, "most ms": 0 });
    for (let number = 0; number < count; number++) {
      const random = seeded(number);
      const secret = random.bytes(length);
      const { codes } = await make(random, secret, options);
      const input = random.pick(SETTINGS)(random.shuffle(damage(random, random.shuffle(codes).slice(0, 2))));
      const before = process.cpuUsage();
      const result = await recover(input).catch(() => undefined);
      const { user, system } = process.cpuUsage(before);
      row["most ms"] = Math.max(row["most ms"], Math.round((user + system) / 1000));
      row[!result ? "refused" : Buffer.compare(result.secret, secret) === 0 ? "right" : "wrong"]++;
      if (!result && process.env.SHOW && row.refused < 3) console.log(kind, number, input);
    }
  }
  return table;
}
