// A lost share once more, or one for a new holder.
import type { Fact } from "../base/fact.js";
import { badOption, Fault } from "../base/fault.js";
import { LIMITS } from "../base/limits.js";
import type { Worded } from "../base/report.js";
import { nameOf } from "../base/verdict.js";
import { evaluate } from "../math/polynomial.js";
import { backupId, type Header } from "../scheme/share.js";
import { type Summary, summary } from "./assess.js";
import type { Examined } from "./examine.js";
import { type Share, spell } from "./split.js";

export interface ReissueOptions extends Worded {
  /** The number of the lost share, or one not yet handed out. */
  index: number;
  /** For a backup with groups: the group's name, or its number from 1. */
  group?: string | number | undefined;
}

export function checkIndex(index: number, most: number = LIMITS.shares): void {
  if (Number.isInteger(index) && index >= 1 && index <= most) return;
  throw badOption({ fact: "reissue.badIndex", most }, "reissue.badIndex.hint");
}

function groupNumber({ groups }: Header, asked: string | number | undefined): number {
  if (!groups) {
    if (asked === undefined) return 0;
    throw badOption("reissue.noGroups", "reissue.noGroups.hint");
  }
  const named =
    typeof asked === "string" ? groups.findIndex(({ name }) => name === asked.normalize("NFC").trim()) : -1;
  const found =
    named >= 0 ? named : groups.findIndex((_, i) => i + 1 === Number(asked ?? (groups.length === 1 ? 1 : 0)));
  if (found >= 0) return found;
  throw badOption(asked === undefined ? "reissue.groupNeeded" : "reissue.noSuchGroup", {
    fact: "reissue.groups.hint",
    names: groups.map(({ name }) => ({ fact: "name.quoted", name })),
  });
}

export function reissueFrom(
  examined: Examined,
  { index, group: asked }: ReissueOptions,
): Summary & { share: Share } {
  const { findings, own } = examined;
  if (own && findings.problem) throw Fault.of(findings.problem, findings.shares);
  if (own?.outcome.state !== "solved")
    throw new Fault("OTHER_TOOL", "reissue.otherTool", "reissue.otherTool.hint");
  const { solved, polynomials, backups } = own.outcome;
  const { envelope } = solved;
  const { header } = envelope;
  const group = groupNumber(header, asked);
  checkIndex(index, header.groups ? LIMITS.groupShares : LIMITS.shares);

  const polynomial = polynomials[group];
  if (!polynomial) {
    const { name = "", threshold = 0 } = header.groups?.[group] ?? {};
    const disputed = findings.shares.some((share) => share.group === name && share.status === "disputed");
    const why: Fact = disputed
      ? { fact: "reissue.groupDisagrees", name }
      : {
          fact: "reissue.groupShort",
          name,
          have: backups[0].members[group],
          threshold,
          id: backupId(envelope),
        };
    throw new Fault(
      disputed ? "SHARES_DISAGREE" : "TOO_FEW_SHARES",
      why,
      "reissue.addToGroup.hint",
      findings.shares,
    );
  }
  const { share } = spell({ envelope, point: { group, x: index, y: evaluate(polynomial, index) } });
  const report = summary(examined);
  const { shares: last } = header.groups?.[group] ?? header;
  const added: Fact = {
    fact: "reissue.added",
    share: nameOf(share),
    grouped: header.groups !== undefined,
    last,
  };
  return { ...report, share, warnings: index > last ? [...report.warnings, added] : report.warnings };
}
