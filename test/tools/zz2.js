import { plainTexts } from "../../src/intake/text/index.js"; import { make } from "../support/shares.js"; import { seeded } from "../support/random.js"; import { ESCAPES } from "../support/channels.js";
import { unescaped, newMeters } from "../../src/intake/text/unescape.js";
const { codes } = await make(seeded(1), seeded(1).bytes(65536));
for (const w of ["Go's JSON", "a link","quoted-printable", "XML"]) for (const i of [0,1]) { const m=newMeters(); const t=await unescaped(ESCAPES[w](codes[i]),m); console.log(w,t.includes(codes[i]),JSON.stringify(m)); }
