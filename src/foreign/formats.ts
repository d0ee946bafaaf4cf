// Every format of another tool that is read. Each is loaded only when shares are not our own.
// Where shares of one could pass for those of another, the one with the plainer mark comes first.
export const FOREIGN_FORMATS = [
  { format: "slip39", name: "SLIP-39", load: () => import("./slip39/index.js") },
  { format: "vault", name: "Vault", load: () => import("./vault/index.js") },
  { format: "ssss", name: "ssss", load: () => import("./ssss/index.js") },
  { format: "secrets.js", name: "secrets.js", load: () => import("./secrets-js/index.js") },
] as const;

export type ForeignFormat = (typeof FOREIGN_FORMATS)[number]["format"];
