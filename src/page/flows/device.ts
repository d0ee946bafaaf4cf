import type { Contents } from "../../intake/kind.js";
import type { Language } from "../../language/say.js";
import type { Printable } from "../../paper/blocks.js";

/** All that the flows need of a browser. browser/ has the real one, and the tests one of their own. */
export interface Device {
  /** Some state has changed. */
  redraw(): void;
  /** A step has ended: brings its answer onto the screen. */
  reveal(): void;
  focus(id: string): void;
  goTo(screen: string): void;
  /** Asks whether this many shares, which exist on the page alone, may be forgotten. */
  mayDrop(shares: number): Promise<boolean>;

  readFile(file: Blob): Promise<Contents>;
  /** Resolves once the camera runs. It then reports each QR code once, until it is stopped. */
  startCamera(onText: (text: string) => Promise<void>, onFault: (error: unknown) => void): Promise<void>;
  stopCamera(): void;

  copy(text: string): Promise<boolean>;
  download(name: string, content: Blob | string | Uint8Array): void;
  /** Makes these what the browser prints, as a file of this name. Throws if they do not fit their paper. */
  lay(printables: readonly Printable[], name?: string): void;
  print(): void;

  /** The page as it was built: it holds no share. */
  program(): Promise<string>;
  /** With no tag, the one that is on the screen. */
  language(tag?: string): Language;
}
