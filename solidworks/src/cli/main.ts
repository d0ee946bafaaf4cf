#!/usr/bin/env node
import { inspect, parseArgs } from "node:util";
import { MacroError, suggest } from "../errors.js";
import { checkOptions } from "../options.js";
import { installedRelease, librariesAt } from "../release.js";
import { doctor } from "./doctor.js";
import { VERSION } from "./package.js";
import { writeProject } from "./project.js";
import { macroFrames, runMacro } from "./run.js";
import { showName } from "./show.js";

const HELP = `SolidWorks macros in TypeScript

Usage:
  swmacro run FILE [ARGUMENT...]   Run a macro
  swmacro types [FOLDER]           Write declarations for your editor and tsc
  swmacro show NAME                Show a member, event, interface, enum or constant, or all whose names hold NAME
  swmacro doctor                   Check this package against your SolidWorks, changing nothing

Options:
  --year YEAR      For types, show and doctor: the release to use. The default is the newest installed,
                   or for doctor the one that is running
  --library PATH   For types and show: a further type library, such as an add-in's. It can be repeated
  --help           Show this help
  --version        Show the version`;

const SEE_HELP = 'Run "swmacro --help".';

class UsageError extends Error {
  constructor(cause: string, hint = SEE_HELP) {
    super(`${cause}\nhint: ${hint}`);
  }
}

function parse(
  command: string,
  args: string[],
  most: number,
): { year?: number; paths: string[]; operand?: string } {
  try {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: { year: { type: "string" }, library: { type: "string", multiple: true } },
    });
    if (positionals.length > most) throw new Error(`Unexpected argument '${positionals[most] ?? ""}'`);
    if (command === "doctor" && values.library) throw new Error("Unknown option '--library'");
    const year = values.year === undefined ? undefined : Number(values.year);
    checkOptions(command, { year: Number.isNaN(year) ? values.year : year }, ["year"]);
    return { year, paths: values.library ?? [], operand: positionals[0] };
  } catch (error) {
    const [cause = "", hint] = (error as Error).message.split("\nhint: ");
    throw new UsageError(cause.replace(/\. To specify.*/s, "."), hint);
  }
}

const COMMANDS = new Map<string, (args: string[]) => void | Promise<void>>(
  Object.entries({
    async run([file, ...args]: string[]) {
      if (file === undefined)
        throw new UsageError("run needs a macro file.", "For example: swmacro run macro.ts");
      await runMacro(file, args);
    },
    types(args: string[]) {
      const { year, paths, operand = "." } = parse("types", args, 1);
      const written = writeProject(installedRelease(year).year, operand, librariesAt(paths));
      for (const path of written) console.log(`Wrote ${path}`);
    },
    show(args: string[]) {
      const { year, paths, operand } = parse("show", args, 1);
      if (!operand) throw new UsageError("show needs a name.", "For example: swmacro show SelectByID2");
      console.log(showName(operand, installedRelease(year).year, librariesAt(paths)));
    },
    doctor(args: string[]) {
      if (!doctor({ year: parse("doctor", args, 0).year }, console.log)) process.exitCode = 1;
    },
  }),
);

async function main([name = "--help", ...args]: string[]): Promise<void> {
  // What follows a macro's file belongs to the macro.
  const own = name === "run" ? args.slice(0, 1) : [name, ...args];
  if (name === "help" || own.includes("--help") || own.includes("-h")) {
    console.log(HELP);
  } else if (name === "--version") {
    console.log(VERSION);
  } else {
    const command = COMMANDS.get(name);
    const otherwise = /\.m?[jt]s$/i.test(name) ? `Did you mean: swmacro run ${name}` : SEE_HELP;
    if (!command)
      throw new UsageError(`There is no command ${name}.`, suggest(name, COMMANDS.keys(), otherwise));
    await command(args);
  }
}

function report(error: unknown): string {
  if (!(error instanceof Error)) return inspect(error);
  const isPlain = error instanceof MacroError || error.name === "Error";
  return [isPlain ? error.message : `${error.name}: ${error.message}`, ...macroFrames(error)].join("\n");
}

// Deep enough to reach the macro's own line from inside the package.
Error.stackTraceLimit = 30;
try {
  await main(process.argv.slice(2));
} catch (error) {
  console.error(`error: ${report(error)}`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
