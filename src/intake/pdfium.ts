// pdfium, with a bound on its memory: a small PDF can unpack to any size.
import { type PDFiumDocument, PDFiumLibrary } from "@hyzyla/pdfium";
import { Fault } from "../base/fault.js";
import { LIMITS, MIB } from "../base/limits.js";
import type { Tools } from "./kind.js";

interface Running {
  library: Awaited<ReturnType<typeof PDFiumLibrary.init>>;
  /** Whether it has been refused memory. */
  full: () => boolean;
}

async function start(module: WebAssembly.Module): Promise<Running> {
  let full = false;
  return new Promise((resolve, reject) => {
    PDFiumLibrary.init({
      instantiateWasm(imports, done) {
        const grow = imports.env.emscripten_resize_heap as (bytes: number) => boolean;
        imports.env.emscripten_resize_heap = (bytes: number) => {
          if (bytes >>> 0 <= LIMITS.pdfMemory) return grow(bytes);
          full = true;
          // Were it merely refused, it would write to the console and then give up.
          throw new RangeError("Out of memory.");
        };
        WebAssembly.instantiate(module, imports).then(done, reject);
        return {};
      },
    }).then((library) => {
      resolve({ library, full: () => full });
    }, reject);
  });
}

/** One that has failed is not used again. */
let idle: Running | undefined;

export async function withPdf<T>(
  bytes: Uint8Array,
  tools: Tools,
  work: (pdf: PDFiumDocument) => Promise<T>,
): Promise<T> {
  const kept = idle;
  idle = undefined;
  const running = kept ?? (await start(await tools.pdfium()));
  const tooLarge = (): Fault =>
    new Fault(
      "TOO_LARGE",
      { fact: "file.unpacksTooLarge", mib: LIMITS.pdfMemory / MIB },
      "file.lockedPdf.hint",
    );
  try {
    const pdf = await running.library.loadDocument(bytes);
    const result = await work(pdf);
    // The work may have passed over a part that failed.
    if (running.full()) throw tooLarge();
    pdf.destroy();
    idle = running;
    return result;
  } catch (error) {
    if (error instanceof Fault) throw error;
    if (running.full()) throw tooLarge();
    if (error instanceof Error && /password|security/i.test(error.message))
      throw new Fault("BAD_INPUT", "file.lockedPdf", "file.lockedPdf.hint");
    throw new Fault("BAD_INPUT", "file.brokenPdf", "file.brokenPdf.hint");
  }
}
