// Preloaded into the CLI. It counts the calls that change the disk, and spoils call number FAULT_AT: with an error, or
// with the signal FAULT_SIGNAL. FAULT_AT may also be a call's name. NO_LINKS acts as FAT does.
const fs = require("node:fs");

const { FAULT_AT, FAULT_SIGNAL, NO_LINKS } = process.env;
const { writeSync } = fs;
const failure = (code) => Object.assign(new Error(code), { code });
let calls = 0;

for (const name of ["writeSync", "writevSync", "fsync", "fsyncSync", "linkSync", "renameSync", "mkdirSync"]) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (name === "linkSync" && NO_LINKS) throw failure("EPERM");
    if (args[0] === 2 || ![String(++calls), name].includes(FAULT_AT)) return real(...args);
    writeSync(2, `spoilt: ${name}\n`);
    if (!FAULT_SIGNAL) throw failure("EIO");
    process.kill(process.pid, FAULT_SIGNAL);
    return real(...args);
  };
}
