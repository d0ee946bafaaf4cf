// Makes a stand-in known to COM, in whichever process calls this.
import koffi from "koffi";
import { newApplication } from "./application.js";
import { SERVERCALL_REJECTED, hexAt, isBusy, pointerTo, prototype, traffic, vtable } from "./dispatch.js";
import { COUNT, QUERY, callSlot, guid, ole32, oleaut32, poke } from "./ole.js";
import { LIBRARY, clsidOf } from "./registry.js";

function check(hresult) {
  if (hresult < 0 || hresult >= 0x80000000)
    throw new Error(`COM setup failed: ${(hresult >>> 0).toString(16)}`);
}

/** An object that lives as long as the process, with one interface besides IUnknown. */
function singleton(iid, slots) {
  const known = ["00000000-0000-0000-C000-000000000046", iid].map((one) => guid(one).toString("hex"));
  const query = (self, wanted, out) => {
    const has = known.includes(hexAt(wanted));
    poke(out, "uint64", has ? self : 0n);
    return has ? 0 : 0x80004002;
  };
  const object = koffi.alloc("void *", 1);
  poke(object, "void *", vtable([[QUERY, query], [COUNT, () => 2], [COUNT, () => 1], ...slots]));
  return object;
}

/** `listing` is how it appears in the Running Object Table: under its "class", its "pid" or "both". */
export function host(major, { listing, isLaunchedByCom, exit }) {
  const messageFilter = singleton("00000016-0000-0000-C000-000000000046", [
    [
      prototype("uint32", "void *", "uint32", "void *"),
      () => (traffic.roundTrips++, isBusy(SERVERCALL_REJECTED) ? SERVERCALL_REJECTED : 0),
    ],
    [prototype("void *", "uint32", "uint32"), () => 0xffffffff],
    [prototype("void *", "uint32", "uint32"), () => 2],
  ]);

  check(ole32.func("int CoInitializeEx(void *, uint32)")(null, 2));
  const app = pointerTo(newApplication(major, exit));
  callSlot(app, 1, COUNT);
  check(ole32.func("int CoRegisterMessageFilter(void *, void *)")(messageFilter, null));

  const clsid = guid(clsidOf(major));
  const out = Buffer.alloc(8);
  const receive = (hresult) => (check(hresult), out.readBigUInt64LE());
  // A real server holds its type library. Without this, Wine would parse the file anew for each QueryInterface.
  oleaut32.func("int LoadRegTypeLib(void *, uint16, uint16, uint32, void *)")(
    guid(LIBRARY),
    major,
    0,
    0,
    out,
  );
  if (listing !== "pid") {
    check(oleaut32.func("int RegisterActiveObject(void *, void *, uint32, void *)")(app, clsid, 0, out));
  }
  if (listing !== "class") {
    const table = receive(ole32.func("int GetRunningObjectTable(uint32, void *)")(0, out));
    const CreateItemMoniker = ole32.func("int CreateItemMoniker(str16, str16, void *)");
    const moniker = receive(CreateItemMoniker("", `SolidWorks_PID_${process.pid}`, out));
    check(callSlot(table, 3, prototype("uint32", "void *", "void *", "void *"), 1, app, moniker, out));
  }
  if (isLaunchedByCom) {
    const factory = singleton("00000001-0000-0000-C000-000000000046", [
      [
        prototype("void *", "void *", "void *"),
        (_self, _outer, iid, made) => callSlot(app, 0, QUERY, iid, made),
      ],
      [prototype("int32"), () => 0],
    ]);
    check(
      ole32.func("int CoRegisterClassObject(void *, void *, uint32, uint32, void *)")(
        clsid,
        factory,
        4,
        1,
        out,
      ),
    );
  }
}
