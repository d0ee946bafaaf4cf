import { channelTrial, SPELLINGS } from "../support/channels.js";
for (let n=0;n<120;n++){ const sp=Object.keys(SPELLINGS)[n%4]; const c=process.cpuUsage(); const r=await channelTrial(n,sp,1+n%3); const ms=process.cpuUsage(c).user/1000; if (ms>100||n%40==0) console.log(n,sp,Math.round(ms),r.outcome); }
