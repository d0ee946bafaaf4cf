// What the writer and the reader of ZIPs both know of their records.

/** In a field of 16 or 32 bits, these say that the value is in a ZIP64 record. */
export const [FULL_16, FULL_32] = [0xffff, 0xffffffff];
export const ZIP64_EXTRA = 0x0001;
export const SIGNATURE = {
  local: 0x04034b50,
  descriptor: 0x08074b50,
  central: 0x02014b50,
  end64: 0x06064b50,
  locator64: 0x07064b50,
  end: 0x06054b50,
};
