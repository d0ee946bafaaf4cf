// Every format of another tool that is read. Each is loaded only when shares are not our own.
// `marked`: its shares bear a checksum or a label of their own. The others are searched for in what those leave,
// and where shares of one could pass for those of another, the one that is easier to tell comes first.
export const FOREIGN_FORMATS = [
  { format: "slip39", name: "SLIP-39", marked: true, load: () => import("./slip39/index.js") },
  { format: "sskr", name: "SSKR", marked: true, load: () => import("./sskr/index.js") },
  { format: "codex32", name: "codex32", marked: true, load: () => import("./codex32/index.js") },
  { format: "rememory", name: "ReMemory", marked: true, load: () => import("./rememory/index.js") },
  {
    format: "banana-split",
    name: "Banana Split",
    marked: true,
    load: () => import("./banana-split/index.js"),
  },
  { format: "vault", name: "Vault", marked: false, load: () => import("./vault/index.js") },
  { format: "ssss", name: "ssss", marked: false, load: () => import("./ssss/index.js") },
  { format: "secrets.js", name: "secrets.js", marked: false, load: () => import("./secrets-js/index.js") },
] as const;

export type ForeignFormat = (typeof FOREIGN_FORMATS)[number]["format"];
