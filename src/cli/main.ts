#!/usr/bin/env node
import { CommanderError } from "commander";
import type { ErrorCode, SecretShareError } from "../base/errors.js";
import { FOREIGN_FORMATS } from "../foreign/formats.js";
import { NEVER_AN_ARGUMENT, refuseKeys } from "./arguments.js";
import { refusalIn, usageError } from "./faults.js";
import { undoAll } from "./interrupt.js";
import { buildProgram } from "./program.js";
import { say, warn } from "./say.js";

const args = process.argv.slice(2);

/** How to follow a hint of the library's on the command line. */
const FLAGS: Partial<Record<ErrorCode, string>> = {
  PASSPHRASE_NEEDED: "Run this on a terminal, or pass --passphrase-file FILE.",
  THRESHOLD_NEEDED: "Pass it as -k NUMBER.",
  FORMAT_NEEDED: `Pass --format with one of: ${FOREIGN_FORMATS.map(({ format }) => format).join(", ")}.`,
};

/** Commander's complaint, with nothing in it that the user typed. */
function usageFault({ code, message }: CommanderError): SecretShareError {
  const suggestion = /\(Did you mean ([\w ,-]+)\?\)$/.exec(message)?.[1];
  const hint = `${suggestion === undefined ? "" : `Did you mean ${suggestion}? `}See secretshare --help, or --help after a command.`;
  if (code === "commander.unknownCommand") return usageError("There is no such command.", hint);
  if (code === "commander.excessArguments")
    return usageError(`There are too many arguments. ${NEVER_AN_ARGUMENT}`, hint);
  if (code === "commander.unknownOption") {
    const at = args.findIndex((arg) => message.includes(`option '${arg}'`));
    const which = at < 0 ? "An argument" : `Argument ${at + 1}`;
    return usageError(
      message.includes("=")
        ? `${which} is no option that takes a value. ${NEVER_AN_ARGUMENT}`
        : `${which} is no option of this command.`,
      hint,
    );
  }
  const sentence = message.replace(/^error: /, "");
  return usageError(`${sentence[0].toUpperCase()}${sentence.slice(1)}.`, hint);
}

function report(error: unknown): number {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return 0;
    // With no command, the help has been shown.
    return error.code === "commander.help" ? 2 : report(usageFault(error));
  }
  const refusal = refusalIn(error);
  if (refusal) {
    const { code, message, hint } = refusal;
    say(`error: ${message}`, `hint: ${[hint, FLAGS[code] ?? []].flat().join(" ")}`);
    return code === "BAD_OPTION" ? 2 : 1;
  }
  // A message that is not ours might hold anything.
  say(
    `error: Something unexpected went wrong (${error instanceof Error ? error.name : "unknown"}).`,
    "hint: Your shares are unharmed. Try the page instead (secretshare page), and report this.",
  );
  return 1;
}

process.on("uncaughtException", (error) => {
  warn(...undoAll());
  process.exit(report(error));
});

async function main(): Promise<void> {
  refuseKeys(args);
  await buildProgram().parseAsync();
}

main().catch((error: unknown) => {
  process.exitCode = report(error);
});
