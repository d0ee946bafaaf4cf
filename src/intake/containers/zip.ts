import type { Container } from "../kind.js";

/** An archive, or an office document, which is one. */
export const zip: Container = {
  // eslint-disable-next-line no-control-regex -- a file's signature
  test: (start) => /^PK(?:\x03\x04|\x05\x06)/.test(start),
  async open(bytes, budget) {
    const { zipEntries, zipMembers } = await import("./zip-entries.js");
    const entries = zipEntries(bytes, budget);
    return (await import("./office.js")).officeMembers(entries, budget) ?? zipMembers(entries, budget);
  },
};
