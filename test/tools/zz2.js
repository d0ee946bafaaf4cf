import { plainTexts } from "../../src/intake/text/index.js";
import { channelTrial } from "../support/channels.js";
const r=await channelTrial(4491,"SLIP-39",1); console.log(r, JSON.stringify(await plainTexts(r.together?[r.texts.join("\n")]:r.texts)));
