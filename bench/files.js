import { randomBytes } from "node:crypto";
import { appendFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { race, report, reportRatio, run, watched } from "./measure.js";

export default async function (cwd) {
  let peak = 0;
  const sh = (line) => run("bash", ["-c", line], { cwd });
  const ours = (line) => {
    const { status, error, mib } = watched(line, cwd);
    if (status !== 0) throw new Error(error);
    peak = Math.max(peak, mib);
  };
  const before = () => {
    rmSync(join(cwd, "out"), { force: true });
    // Without a rest, each run would pay for what the disk still owes to the one before.
    sh("sync && sleep 1");
  };
  for (let part = 0; part < 16; part++) appendFileSync(join(cwd, "big"), randomBytes(64 << 20));
  ours("secretshare split --file big > shares.txt && secretshare recover shares.txt > key.txt");
  const recipient = sh("age-keygen -y key.txt").toString().trim();

  const splitting = [
    () => ours("secretshare split --file big --sealed out"),
    () => sh(`age -r ${recipient} -o out big && sync && age -d -i key.txt out > /dev/null`),
  ];
  reportRatio(
    "Sealing and checking 1 GiB, beside age, sync and age -d",
    await race(splitting, { rounds: 11, before }),
    1,
  );
  const sealing = [
    () => ours(`secretshare seal --recipient ${recipient} big --sealed out`),
    () => sh(`age -r ${recipient} -o out big && sync`),
  ];
  reportRatio("Sealing 1 GiB, beside age and sync", await race(sealing, { rounds: 11, before }), 0.9);
  const opening = [
    () => sh("age -d -i key.txt -o out big.age && sync"),
    () => ours("secretshare recover shares.txt --file big.age --output out"),
  ];
  reportRatio(
    "Opening 1 GiB, beside age and sync",
    (await race(opening, { rounds: 11, before })).reverse(),
    0.9,
  );
  sh("cmp big out");
  report("Peak memory for any of them, MiB", peak, 150);
}
