// Bytewords (BCR-2020-012): one word for each byte, and then four for a CRC-32.
import { UNKNOWN } from "../marked/words.js";

/** The list is Blockchain Commons' (BSD-2-Clause-Patent). The first and last letter tell a word. */
export const BYTEWORDS: readonly string[] = `
able acid also apex aqua arch atom aunt away axis back bald barn belt beta bias
blue body brag brew bulb buzz calm cash cats chef city claw code cola cook cost
crux curl cusp cyan dark data days deli dice diet door down draw drop drum dull
duty each easy echo edge epic even exam exit eyes fact fair fern figs film fish
fizz flap flew flux foxy free frog fuel fund gala game gear gems gift girl glow
good gray grim guru gush gyro half hang hard hawk heat help high hill holy hope
horn huts iced idea idle inch inky into iris iron item jade jazz join jolt jowl
judo jugs jump junk jury keep keno kept keys kick kiln king kite kiwi knob lamb
lava lazy leaf legs liar limp lion list logo loud love luau luck lung main many
math maze memo menu meow mild mint miss monk nail navy need news next noon note
numb obey oboe omit onyx open oval owls paid part peck play plus poem pool pose
puff puma purr quad quiz race ramp real redo rich road rock roof ruby ruin runs
rust safe saga scar sets silk skew slot soap solo song stub surf swan taco task
taxi tent tied time tiny toil tomb toys trip tuna twin ugly undo unit urge user
vast very veto vial vibe view visa void vows wall wand warm wasp wave waxy webs
what when whiz wolf work yank yawn yell yoga yurt zaps zero zest zinc zone zoom
`
  .trim()
  .split(/\s/);

export const CRC_BYTES = 4;

const BY_ENDS = new Map(BYTEWORDS.map((word, byte) => [word[0] + word[3], byte]));

/** The bytes of the minimal spelling, which has two letters for each. What else stands among them is passed over. */
export function minimalBytes(text: string): number[] {
  return (
    text
      .toLowerCase()
      .replace(/[^a-z?]/g, "")
      .match(/../g) ?? []
  ).map((ends) => BY_ENDS.get(ends) ?? UNKNOWN);
}

function feed(crc: number, byte: number): number {
  let next = crc ^ byte;
  for (let bit = 0; bit < 8; bit++) next = (next >>> 1) ^ (-(next & 1) & 0xedb88320);
  return next;
}

/** The bytes up to the first CRC that holds. Nothing else tells where a share that was wrapped ends. */
function upToCrc(bytes: readonly number[]): Uint8Array | undefined {
  for (let length = 1, crc = -1; length + CRC_BYTES <= bytes.length; length++) {
    if (bytes[length + CRC_BYTES - 1] === UNKNOWN || bytes[length - 1] === UNKNOWN) return undefined;
    crc = feed(crc, bytes[length - 1]);
    const stated =
      (bytes[length] << 24) | (bytes[length + 1] << 16) | (bytes[length + 2] << 8) | bytes[length + 3];
    if (~crc === stated) return Uint8Array.from(bytes.slice(0, length));
  }
  return undefined;
}

/** The list of 2020 had "list" before "limp", and "zero" last. For each word that has moved, its byte then. */
const IN_2020: Partial<Record<number, number>> = {
  0x85: 0x86,
  0x86: 0x87,
  0x87: 0x85,
  0xfb: 0xff,
  0xfc: 0xfb,
  0xfd: 0xfc,
  0xfe: 0xfd,
  0xff: 0xfe,
};

/** What the words at the start of these spell, by either list. */
export function checked(bytes: readonly number[]): Uint8Array | undefined {
  return upToCrc(bytes) ?? upToCrc(bytes.map((byte) => IN_2020[byte] ?? byte));
}

/** The place of the one word that keeps the CRC from holding. */
export function wrongWord(bytes: readonly number[]): number | undefined {
  const tried = [...bytes];
  for (let at = 0; at < bytes.length; at++) {
    for (tried[at] = 0; tried[at] < 256; tried[at]++) if (upToCrc(tried)) return at;
    tried[at] = bytes[at];
  }
  return undefined;
}
