// A flow is one path through the page. All that it knows is one value, and its screen is drawn from that alone.
import type { Fact, Facts } from "../../base/fact.js";
import { Fault } from "../../base/fault.js";
import type { OnProgress } from "../../base/report.js";
import type { Device } from "./device.js";

export interface Notice {
  tone: "good" | "warn" | "bad";
  lines: readonly Facts[];
}

export const notice = (tone: Notice["tone"], ...lines: Facts[]): Notice => ({ tone, lines });

/** `about` goes before the cause, in the same line. */
export function refusal(error: unknown, ...about: Fact[]): Notice {
  if (!(error instanceof Fault)) return notice("bad", [...about, "page.unexpected"], "page.unexpected.hint");
  return notice("bad", [...about, error.why].flat(), error.next);
}

/** What every flow's state has. */
export interface Told {
  /** The answer to the last action. */
  notices: readonly Notice[];
  busy?: { label: Fact; done?: number };
  /** The button whose text was last copied, and whether that worked. */
  copied?: { id: string; worked: boolean };
}

type Work = (onProgress: OnProgress) => Promise<readonly Notice[]>;

/** How long a button says that it has copied. */
const COPIED_MS = 2000;

export class Flow<State extends Told> {
  private queue = Promise.resolve();

  constructor(
    public state: Readonly<State>,
    readonly device: Device,
  ) {}

  set(change: Partial<State>): void {
    this.reset({ ...this.state, ...change });
  }

  /** Forgets all else. */
  reset(state: State): void {
    this.state = state;
    this.device.redraw();
  }

  private note(change: Partial<Told>): void {
    this.reset({ ...this.state, ...change });
  }

  tell(...notices: readonly Notice[]): void {
    this.note({ notices, busy: undefined });
    this.device.reveal();
  }

  /** One thing at a time, and none is dropped: a share may be pasted while a photo is still being read. */
  inTurn(work: () => Promise<void>): Promise<void> {
    return (this.queue = this.queue.then(work).catch((error: unknown) => {
      this.tell(refusal(error));
    }));
  }

  /** Shows the work's progress, and then its answer or its refusal. */
  async attempt(label: Fact, work: Work): Promise<void> {
    this.note({ busy: { label }, notices: [] });
    const onProgress: OnProgress = (done) => {
      this.note({ busy: { label, done } });
    };
    try {
      this.tell(...(await work(onProgress)));
    } catch (error) {
      this.tell(refusal(error));
    }
  }

  step(label: Fact, work: Work): Promise<void> {
    return this.inTurn(() => this.attempt(label, work));
  }

  /** As `step`, but a second press of the button meanwhile does nothing. */
  async once(label: Fact, work: Work): Promise<void> {
    if (!this.state.busy) await this.step(label, work);
  }

  async copy(id: string, text: string): Promise<void> {
    const copied = { id, worked: await this.device.copy(text) };
    this.note({ copied });
    setTimeout(() => {
      if (this.state.copied === copied) this.note({ copied: undefined });
    }, COPIED_MS);
  }
}
