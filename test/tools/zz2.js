import { plainTexts } from "../../src/intake/text/index.js";
import { channelTrial } from "../support/channels.js";
for (const [s,sp,l] of [[25,"words",2]]) { const r=await channelTrial(s,sp,l); console.log(r.outcome,JSON.stringify(r.texts),"\n", JSON.stringify(await plainTexts(r.together?[r.texts.join("\n")]:r.texts))); }
import { make } from "../support/shares.js"; import { seeded } from "../support/random.js";
const {words}=await make(seeded(4),"x");
console.log(await plainTexts([words[0].map((w,i)=>`"${w}";"${words[1][i]}";"checked, twice; fine"`).join("\n")]));
