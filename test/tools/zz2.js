import { readFileSync } from "node:fs"; import { plainTexts } from "../../src/intake/text/index.js";
for (const f of process.argv.slice(2)) { const t=readFileSync(f,"utf8"); const c=process.cpuUsage(); const r=await plainTexts([t]); console.log(f,r.thorough,process.cpuUsage(c).user/1000); }
