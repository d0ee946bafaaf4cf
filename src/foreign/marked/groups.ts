// Combines the shares of one backup of SLIP-39 or SSKR: members into groups, and groups into what was split.
import type { Progress } from "../../base/report.js";
import type { Field } from "../field.js";
import { groupBy } from "../findings.js";
import { onePerX, type Point } from "../interpolation.js";
import type { Truth } from "./share.js";
import { settle } from "./sharing.js";

export interface GroupShare {
  id: number;
  groupsNeeded: number;
  groupCount: number;
  /** From 0, as is `member`. */
  group: number;
  member: number;
  threshold: number;
  value: Uint8Array;
  /** SLIP-39 alone has these. */
  extendable?: boolean;
  exponent?: number;
}

/** The id as people are shown it. */
export const showId = (id: number): string => id.toString(16).toUpperCase().padStart(4, "0");

export interface Combined {
  /** A share that is not in here is unchecked. */
  verdicts: Map<GroupShare, Truth>;
  progress: Progress;
  value?: Uint8Array;
}

interface Member extends Point {
  share: GroupShare;
}

interface Group extends Point {
  used: Member[];
  /** Those that are true to the group's own secret. */
  members: Member[];
}

const memberOf = (share: GroupShare): Member => ({
  share,
  x: share.member,
  y: Uint32Array.from(share.value),
});

export function progressOf(shares: readonly GroupShare[]): Progress {
  const [{ id, groupCount, groupsNeeded }] = shares;
  const groups = groupBy(shares, (share) => share.group)
    .sort((a, b) => a[0].group - b[0].group)
    .map((members) => ({
      name: String(members[0].group + 1),
      have: new Set(members.map((share) => share.member)).size,
      threshold: members[0].threshold,
    }));
  const common = { id: showId(id), kind: "bytes", passphrase: "none" } as const;
  if (groupCount === 1) return { ...common, have: groups[0].have, threshold: groups[0].threshold };
  const have = groups.filter((group) => group.have >= group.threshold).length;
  return { ...common, have, threshold: groupsNeeded, groups };
}

function rule(share: GroupShare): string {
  return [share.extendable, share.exponent, share.groupsNeeded, share.groupCount, share.value.length].join();
}

export function combine(field: Field, shares: readonly GroupShare[]): Combined {
  const verdicts = new Map<GroupShare, Truth>();
  const mark = (members: readonly Member[], verdict: Truth): void => {
    for (const { share } of members) verdicts.set(share, verdict);
  };
  const result = { verdicts, progress: progressOf(shares) };
  const byGroup = groupBy(shares.map(memberOf), (member) => member.share.group);

  // A share that claims another rule, such as a threshold of 1, could otherwise pass off its own value.
  const oneThreshold = (members: Member[]): boolean =>
    groupBy(members, ({ share }) => share.threshold).length === 1;
  if (groupBy(shares, rule).length > 1 || !byGroup.every(oneThreshold)) {
    mark(byGroup.flat(), "disputed");
    return result;
  }

  const groups: Group[] = [];
  for (const members of byGroup) {
    const { threshold, group } = members[0].share;
    const settled = settle(field, members, threshold);
    if (settled) {
      const wrong = new Set(settled.wrong);
      mark(settled.wrong, "false");
      groups.push({
        x: group,
        y: settled.secret,
        used: settled.used,
        members: members.filter((one) => !wrong.has(one)),
      });
    } else if (members.length >= threshold || onePerX(members).length < members.length) {
      mark(members, "disputed");
    }
  }

  const [{ groupsNeeded }] = shares;
  if (groups.length < groupsNeeded) return result;
  const settled = settle(field, groups, groupsNeeded);
  for (const group of groups) {
    mark(group.members, !settled ? "disputed" : settled.wrong.includes(group) ? "false" : "spare");
    if (settled?.used.includes(group)) mark(group.used, "used");
  }
  if (!settled) return result;
  const progress = progressOf(shares.filter((share) => verdicts.get(share) !== "false"));
  return { verdicts, progress, value: Uint8Array.from(settled.secret) };
}
