import assert from "node:assert/strict";
import { beforeEach, describe, it } from "node:test";
import { connect, constants } from "solidworks-macros";
import { start } from "../stand-in/control.js";
import { install, uninstallAll } from "../stand-in/registry.js";
import { fails, swmacro } from "./support.js";

async function running(t, major, listing) {
  const server = await start(major, listing);
  t.after(server.stop);
  return server;
}

describe("connect", () => {
  beforeEach(() => {
    uninstallAll();
    install(23);
    install(33);
  });

  it("says that SolidWorks is not installed", () => {
    fails(() => connect({ year: 2019 }), "NOT_INSTALLED", "SolidWorks 2019 is not", "Installed: 2025, 2015");
    uninstallAll();
    fails(() => connect(), "NOT_INSTALLED", "SolidWorks is not installed");
    fails(() => connect({ launch: true }), "NOT_INSTALLED");
    fails(() => constants(), "NOT_INSTALLED");
  });

  it("says that it is not running, and starts none", () => {
    for (let attempt = 0; attempt < 2; attempt++) fails(() => connect(), "NOT_RUNNING", "launch: true");
  });

  it("says that no document is open", async (t) => {
    await running(t, 23);
    const sw = connect();
    sw.CloseDoc("Part1");
    fails(() => sw.ActiveDoc, "NO_DOCUMENT", "no document is open");
  });

  for (const listing of ["class", "pid"]) {
    it(`finds an older release listed only by its ${listing}`, async (t) => {
      const { pid } = await running(t, 23, listing);
      assert.equal(connect().GetProcessID(), pid);
      fails(() => connect({ year: 2025 }), "NOT_RUNNING", `Running: 2015 (process ${pid})`);
    });
  }

  it("gives each release its own members and constants", async (t) => {
    await running(t, 23);
    await running(t, 33);
    const [older, newer] = [2015, 2025].map((year) => connect({ year }));
    assert.deepEqual([older.RevisionNumber(), newer.RevisionNumber()], ["23.1.0", "33.1.0"]);
    assert.equal(newer.OnlyInLaterReleases(), 33);
    fails(() => older.OnlyInLaterReleases(), "UNKNOWN_NAME", "later release");
    const majors = [older, newer, undefined].map((sw) => constants(sw).standInRelease_e.standInMajor);
    assert.deepEqual(majors, [23, 33, 33]);
  });

  it("does not guess between two that are running", async (t) => {
    const pids = [(await running(t, 23)).pid, (await running(t, 23)).pid];
    fails(() => connect({ year: 2015 }), "SEVERAL_RUNNING", ...pids.map((pid) => `process ${pid}`));
    for (const processId of pids) assert.equal(connect({ processId }).GetProcessID(), processId);
    fails(
      () => connect({ processId: process.pid, launch: true }),
      "NOT_RUNNING",
      `as process ${process.pid}`,
    );
  });

  it("starts one when asked, shows it, and attaches to it the next time", () => {
    const sw = connect({ year: 2015, launch: true });
    const pid = sw.GetProcessID();
    try {
      assert.match(sw.TakeLog(), /(2 StartupProcessCompleted,){3}/);
      assert.deepEqual([sw.RevisionNumber(), sw.Visible, sw.UserControl], ["23.1.0", true, true]);
      assert.equal(connect({ launch: true }).GetProcessID(), pid);
    } finally {
      process.kill(pid);
    }
  });

  it("reports a program that cannot start", () => {
    install(24, { program: "C:\\missing\\SLDWORKS.exe", libraries: false });
    const launch = () => connect({ year: 2016, launch: true });
    assert.throws(launch, /SolidWorks 2016 did not start: .*0x8.*\nhint: Start it by hand.* Makers editions/);
    install(24, { program: "C:\\SOLIDWORKS 3DEXPERIENCE R2016x\\SLDWORKS.exe", libraries: false });
    assert.throws(
      launch,
      /hint: This is a 3DEXPERIENCE or Makers edition, which COM cannot start\. Start it from/,
    );
  });

  it("reads unregistered type libraries from beside the program", () => {
    uninstallAll();
    install(23, { libraries: false });
    assert.match(swmacro("show", "swSelDATUMPLANES").stdout, /= 4\n/);
    install(23, { program: "C:\\missing\\SLDWORKS.exe", libraries: false });
    assert.match(
      swmacro("show", "swSelDATUMPLANES").stderr,
      /sldworks\.tlb .* neither registered nor beside/,
    );
  });
});

describe("a server in trouble", () => {
  beforeEach(() => {
    uninstallAll();
    install(23);
  });

  for (const [reply, name] of [
    [1, "RPC_E_CALL_REJECTED"],
    [2, "RPC_E_SERVERCALL_RETRYLATER"],
  ]) {
    it(`is retried while it answers ${name}, and runs the call once`, async (t) => {
      await running(t, 23);
      const sw = connect();
      const math = sw.GetMathUtility();
      sw.TakeLog();
      sw.BeBusy(4, reply);
      assert.deepEqual(math.CreatePoint([1, 2, 3]).ArrayData, [1, 2, 3]);
      sw.BeBusy(4, reply);
      assert.deepEqual(sw.OpenDoc6("missing", 1, 0, "", 0, 1), [null, 2, 129]);
      assert.equal(sw.TakeLog(), "1 BeBusy,1 CreatePoint,2 ArrayData,1 BeBusy,1 OpenDoc6,1 TakeLog");
    });

    it(`is reported when ${name} outlasts busyTimeout`, async (t) => {
      await running(t, 23);
      const sw = connect({ busyTimeout: 0.2 });
      sw.BeBusy(600_000, reply);
      fails(() => sw.RevisionNumber(), "BUSY", "ISldWorks.RevisionNumber", "busy for 0.2 s", name);
      fails(() => connect({ busyTimeout: 0.2 }), "BUSY");
    });
  }

  it("is reported once it is dead", async (t) => {
    const server = await running(t, 23);
    const sw = connect();
    const model = sw.ActiveDoc;
    fails(() => sw.Crash(), "DISCONNECTED", "IStandIn.Crash", "SolidWorks 2015 has exited", /RPC_\w+ \(0x/);
    await server.exited;
    fails(() => sw.RevisionNumber(), "DISCONNECTED");
    fails(() => model.GetTitle(), "DISCONNECTED");
    fails(() => connect(), "NOT_RUNNING");
  });

  it("is reported after it has quit", async (t) => {
    const server = await running(t, 23);
    const sw = connect();
    try {
      sw.ExitApp();
    } catch (error) {
      // The program may be gone before its reply is sent.
      assert.equal(error.code, "DISCONNECTED");
    }
    await server.exited;
    fails(() => sw.RevisionNumber(), "DISCONNECTED");
  });
});
