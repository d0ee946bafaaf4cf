import { randomBytes } from "node:crypto";
import { appendFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { race, report, reportRatio, run, watched } from "./measure.js";

const FILES = 1000;

export default async function (cwd) {
  let peak = 0;
  const sh = (line) => run("bash", ["-c", line], { cwd });
  const ours = (line) => {
    const { status, error, mib } = watched(line, cwd);
    if (status !== 0) throw new Error(error);
    peak = Math.max(peak, mib);
    return error;
  };
  const before = () => {
    rmSync(join(cwd, "out"), { force: true });
    // Without a rest, each run would pay for what the disk still owes to the one before.
    sh("sync && sleep 1");
  };
  mkdirSync(join(cwd, "folder"));
  for (let file = 0; file < FILES; file++) {
    const bytes = randomBytes(Math.ceil(2 ** 30 / FILES));
    writeFileSync(join(cwd, "folder", `${file}.bin`), bytes);
    appendFileSync(join(cwd, "big"), bytes);
  }
  const [recipient] = /age1\w+/.exec(ours("secretshare split --file folder > shares.txt"));
  ours("secretshare recover shares.txt --file folder.zip.age --output folder.zip");
  sh("unzip -q folder.zip -d back && diff -r folder back/folder && rm -r back folder.zip folder.zip.age");

  const commands = { "Sealing and checking": "split --file", Sealing: `seal --recipient ${recipient}` };
  for (const [name, command] of Object.entries(commands)) {
    const works = ["folder", "big"].map(
      (input) => () => ours(`secretshare ${command} ${input} --sealed out`),
    );
    reportRatio(
      `${name} 1 GiB in 1,000 files, beside one file`,
      await race(works, { rounds: 11, before }),
      1.3,
    );
  }
  // Past what a ZIP holds without ZIP64.
  sh("rm -rf folder big out; mkdir huge && truncate -s 4100M huge/a && echo beyond > huge/b");
  ours("secretshare split --file huge > shares.txt");
  ours("secretshare recover shares.txt --file huge.zip.age --output huge.zip");
  sh("unzip -tq huge.zip && unzip -p huge.zip huge/b | cmp - huge/b");
  report("Peak memory for any of them, MiB", peak, 150);
}
