// Who is needed: the two numbers, or groups.
import { ruleFact, spareWarnings } from "../../backup/rules.js";
import type { Detailed } from "../../base/facts.generated.js";
import { Fault } from "../../base/fault.js";
import { nameOf } from "../../base/verdict.js";
import { type Child, type Markup, said, tag } from "../../paper/markup.js";
import type { Rule } from "../../scheme/share.js";
import type { BackUp } from "../flows/back-up.js";
import {
  type BackupForm,
  chosenRule,
  type GroupForm,
  type QuorumForm,
  USUAL,
  wantsSlip39,
} from "../flows/backup-form.js";
import type { Flow } from "../flows/flow.js";
import { detailsForm } from "./details.js";
import { button, field, group, LINK, numberField, text, warnings } from "./parts.js";

/** While the shares are being made the form stays as it is, since they must be of what it shows. */
export const editor =
  (flow: Flow<BackUp>) =>
  (change: Partial<BackupForm>): void => {
    flow.set(flow.state.busy ? {} : { form: { ...flow.state.form, ...change } });
  };

function quorumFields(
  quorum: QuorumForm,
  suffix: string,
  set: (change: Partial<QuorumForm>) => void,
): Markup[] {
  return (["shares", "threshold"] as const).map((key) =>
    numberField(`form.${key}`, key + suffix, quorum[key], (value) => {
      set({ [key]: value });
    }),
  );
}

const fields = (...children: Child[]): Markup => tag("div", { class: "row fields" }, ...children);

function groupFields(flow: Flow<BackUp>, groups: readonly GroupForm[]): Markup {
  const edit = editor(flow);
  const one = (own: GroupForm, at: number): Markup => {
    const set = (change: Partial<GroupForm>): void => {
      edit({ groups: groups.map((other, i) => (i === at ? { ...own, ...change } : other)) });
    };
    const remove = (): void => {
      edit({ groups: groups.filter((_, i) => i !== at) });
      flow.device.focus("add-group");
    };
    const name = field("sheet.name", `group-${at}`, own.name, (value) => {
      set({ name: value });
    });
    const legend = tag("legend", {}, said({ fact: "form.group", number: at + 1 }));
    return tag(
      "fieldset",
      {},
      legend,
      fields(name, ...quorumFields(own, `-${at}`, set), button("page.remove", remove)),
    );
  };
  const add = (): void => {
    edit({ groups: [...groups, { name: "", ...USUAL }] });
    flow.device.focus(`group-${groups.length}`);
  };
  return group(
    group(...groups.map(one)),
    fields(
      numberField("form.groupsNeeded", "groups-needed", flow.state.form.groupsNeeded, (groupsNeeded) => {
        edit({ groupsNeeded });
      }),
      button("form.addGroup", add, { id: "add-group" }),
    ),
  );
}

function shareNames({ shares, groups }: Rule): Detailed[] {
  return (groups ?? [{ shares, name: undefined }]).flatMap((one) =>
    Array.from({ length: one.shares }, (_, i) => nameOf({ index: i + 1, group: one.name })),
  );
}

/** The rule, or why there is none. */
function tried(form: BackupForm): Rule | Fault | undefined {
  try {
    const rule = chosenRule(form);
    // SLIP-39's rules are checked only when the shares are made, so this one may be half typed.
    return [rule, ...(rule.groups ?? [])].every(({ threshold, shares }) => threshold <= shares)
      ? rule
      : undefined;
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

export function ruleForm(flow: Flow<BackUp>): Markup {
  const { form } = flow.state;
  const edit = editor(flow);
  const outcome = tried(form);
  const rule = outcome instanceof Fault ? undefined : outcome;
  const sentence = outcome instanceof Fault ? outcome.why : rule ? ruleFact(rule) : [];
  const toggle = (): void => {
    const example = (["form.family", "form.friends"] as const).map(flow.device.language().say);
    edit({ groups: form.groups ? undefined : example.map((name) => ({ name, ...USUAL })) });
  };
  return group(
    form.groups ? groupFields(flow, form.groups) : fields(...quorumFields(form, "", edit)),
    tag("div", { id: "rule", "aria-live": "polite" }, text(sentence), rule && warnings(spareWarnings(rule))),
    !wantsSlip39(form) && detailsForm(flow, rule ? shareNames(rule) : [], form.passphrase !== ""),
    tag(
      "p",
      {},
      button(form.groups ? "form.noGroups" : "form.useGroups", toggle, { id: "toggle-groups", ...LINK }),
    ),
  );
}
