import { asset } from "./assets.js";
import { quoted, STDIN } from "./input.js";
import { writeFiles } from "./output.js";
import { isTerminal, print, say } from "./say.js";
import { checkTarget, warnIfSealed } from "./target.js";

const PAGE = "secretshare.html";

export async function pageCommand({ out, force }: { out?: string; force?: boolean }): Promise<void> {
  const path = out ?? (isTerminal(1) ? PAGE : STDIN);
  if (path === STDIN) {
    print(asset(PAGE));
    return;
  }
  checkTarget(path, force);
  warnIfSealed(path, "What it holds will be gone.");
  await writeFiles([{ path, pieces: [asset(PAGE)] }], { force });
  say(`Wrote ${quoted(path)}. Open it in a browser; it needs no network.`);
}
