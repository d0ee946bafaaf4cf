import type { Kind } from "../kind.js";

const isPng = (bytes: Uint8Array): boolean => bytes[0] === 0x89;

export const picture: Kind = {
  test: (start, bytes) =>
    (isPng(bytes) && start.startsWith("PNG", 1)) || (bytes[0] === 0xff && bytes[1] === 0xd8),
  async read(bytes, tools) {
    const scan = await tools.scanner();
    await (await import("../picture-size.js")).checkPicture(bytes, isPng(bytes) ? "png" : "jpeg");
    return { text: (await scan(bytes)).join("\n\n"), seen: true, notes: ["file.noQrCode"] };
  },
};
