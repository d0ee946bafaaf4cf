// When the page is drawn, and where the focus and the eye are then.
import type { Language } from "../../language/say.js";
import type { Markup } from "../../paper/markup.js";
import { draw, part } from "./draw.js";

const steps = (): string =>
  Array.from(document.querySelectorAll("[data-step]"), (one) => one.getAttribute("data-step")).join();

export class Stage {
  private due = false;

  constructor(private readonly screen: () => { page: Markup; language: Language }) {}

  /** Many changes in a row are drawn once. */
  redraw(): void {
    if (!this.due)
      queueMicrotask(() => {
        this.flush();
      });
    this.due = true;
  }

  flush(): void {
    if (!this.due) return;
    this.due = false;
    const { page, language } = this.screen();
    const [before, focused] = [steps(), document.activeElement];
    Object.assign(document.documentElement, { lang: language.tag, dir: language.direction });
    draw(part("app"), page.children, language);
    const moved = before !== "" && before !== steps();
    if (moved || focused?.isConnected === false) document.querySelector("h1")?.focus({ preventScroll: true });
    if (moved) scrollTo(0, 0);
  }

  focus(id: string): void {
    this.flush();
    document.getElementById(id)?.focus({ preventScroll: id === "share" });
    if (id === "share") this.reveal();
  }

  /** Shows the answer, and where there is a step at hand, as much of that as fits. */
  reveal(): void {
    this.flush();
    const now = document.getElementById("now");
    if (!now) {
      const status = document.getElementById("status");
      if (status?.textContent) status.scrollIntoView({ block: "nearest" });
      return;
    }
    const { top, bottom } = now.getBoundingClientRect();
    scrollTo(0, scrollY + Math.min(top, bottom - innerHeight));
  }
}
