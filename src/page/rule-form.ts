// Who is needed: the two numbers, or groups.
import type { RuleOptions } from "../backup/options.js";
import { LIMITS } from "../base/limits.js";
import { button, input, labelled, make, part } from "./dom.js";

function addGroup(name: string, threshold: number, shares: number, changed: () => void): HTMLInputElement {
  const number = (value: number): HTMLElement =>
    make("input", { type: "number", min: "1", max: String(LIMITS.groupShares), value: String(value) });
  const field = make("input", { type: "text", value: name, autocomplete: "off" });
  const remove = button("Remove", () => {
    group.remove();
    part("add-group").focus();
    changed();
  });
  const row = make(
    "div",
    { class: "row fields" },
    labelled("Name", field),
    labelled("Shares to make", number(shares)),
    labelled("Shares needed", number(threshold)),
    remove,
  );
  const group = make("fieldset", {}, make("legend", {}, "Group"), row);
  part("groups").append(group);
  return field;
}

export function chosenRule(): RuleOptions {
  if (part("group-rule").hidden)
    return { threshold: input("threshold").valueAsNumber, shares: input("shares").valueAsNumber };
  const groups = Array.from(part("groups").children, (group) => {
    const [name, shares, threshold] = group.querySelectorAll("input");
    return { name: name.value, threshold: threshold.valueAsNumber, shares: shares.valueAsNumber };
  });
  return { groups, groupsNeeded: input("groups-needed").valueAsNumber };
}

export function setUpRuleForm(changed: () => void): void {
  addGroup("family", 2, 3, changed);
  addGroup("friends", 2, 3, changed);
  part("add-group").addEventListener("click", () => {
    addGroup("", 2, 3, changed).focus();
    changed();
  });
  part("toggle-groups").addEventListener("click", () => {
    const grouped = Boolean(part("group-rule").hidden);
    part("group-rule").hidden = !grouped;
    part("plain-rule").hidden = grouped;
    part("toggle-groups").textContent = grouped ? "Go without groups" : "Use groups of holders";
    changed();
  });
}
