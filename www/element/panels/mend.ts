// What will be repaired and what will not, the repairs to choose, and the copy to save.

import { messageOf } from "../../api/engine.js";
import type { Mended } from "../../api/model.js";
import type { Cause, Direction, Move, Trust } from "../../generated/core.js";
import { button, fill, h } from "../dom.js";
import { save } from "../save.js";
import type { Session } from "../session.js";
import { resultInBrief } from "./verdict.js";

function group(heading: string, items: (Node | string)[]): HTMLElement | false {
  return (
    items.length > 0 &&
    h(
      "div",
      {},
      h("h3", {}, heading),
      fill(
        h("ul"),
        items.map((own) => h("li", {}, own)),
      ),
    )
  );
}

export class MendPanel {
  readonly element: HTMLElement;
  readonly #session: Session;
  readonly #body: HTMLElement = h("div", { class: "scroll", tabindex: "0" });
  readonly #status: HTMLElement = h("div", { role: "status" });
  readonly #save: HTMLButtonElement = button("Save the repaired copy", () => this.#saveCopy());
  readonly #sides: Record<"before" | "after", HTMLButtonElement>;
  readonly #chosen = new Set<number>();
  /** The description that the user has picked for a cause, where layout and geometry disagree. */
  readonly #trusted = new Map<number, Trust>();
  #mended: Mended | null = null;
  #run: AbortController | null = null;
  #showsAfter = true;

  constructor(session: Session) {
    this.#session = session;
    const side = (caption: string, isAfter: boolean): HTMLButtonElement =>
      button(caption, () => {
        this.#showsAfter = isAfter;
        this.#preview();
      });
    this.#sides = { before: side("Before", false), after: side("After", true) };
    this.#save.classList.add("primary");
    const sides = h(
      "div",
      { class: "controls", role: "group", "aria-label": "Show on the drawings" },
      ...Object.values(this.#sides),
    );
    this.element = h(
      "section",
      { part: "mend", class: "mend", "aria-label": "Repair" },
      this.#status,
      this.#body,
      h("div", { class: "bar" }, sides, this.#save),
    );
    // Causes are chosen by their index, which a new check changes.
    session.on(["findings", "trust"], () => {
      this.#chosen.clear();
      this.#trusted.clear();
      this.#mended = null;
      if (this.#run) void this.#mend();
    });
  }

  /** The drawings show the copy only while the panel is open. */
  setOpen(isOpen: boolean): void {
    if (isOpen === (this.#run !== null)) return;
    this.#run?.abort();
    this.#run = isOpen ? new AbortController() : null;
    if (isOpen && !this.#mended) void this.#mend();
    else this.#preview();
  }

  async #mend(): Promise<void> {
    this.#run?.abort();
    this.#run = new AbortController();
    const { signal } = this.#run;
    [this.#mended, this.#save.disabled] = [null, true];
    const say = (text: string): HTMLElement => fill(this.#status, [h("p", {}, text)]);
    say("Repairing a copy…");
    const onProgress = ({ loaded, total }: { loaded: number; total: number | null }): unknown =>
      loaded < (total ?? 0) && say(`Repairing a copy… ${Math.round(loaded / 1e6)} MB read`);
    try {
      const mended = await this.#session.model.fix({
        causes: [...this.#chosen],
        trustByCause: this.#trustByCause(),
        signal,
        onProgress,
      });
      signal.throwIfAborted();
      this.#show(mended);
    } catch (error) {
      if (signal.aborted) return;
      say(messageOf(error));
    }
    this.#preview();
  }

  /** The host's choice is the default for each cause. As the option `trust` it would also tick them all. */
  #trustByCause(): Map<number, Trust> {
    const { model, trust } = this.#session;
    const defaults = model.causes.flatMap(({ fix }, index) =>
      trust && fix === "moves" ? [[index, trust] as const] : [],
    );
    return new Map([...defaults, ...this.#trusted]);
  }

  #show(mended: Mended): void {
    [this.#mended, this.#save.disabled] = [mended, !mended.changed];
    const { repairs, moves, remarks, model } = mended;
    fill(this.#status, [
      h("h3", {}, mended.changed ? "Result of the repaired copy" : "Nothing is repaired"),
      resultInBrief(model.summary()),
      this.#session.model.summary().counts.accepted > 0 &&
        h("p", {}, h("small", {}, "Your acceptances are not counted here. Open the saved copy with your review.")),
    ]);
    const focused = this.#body.querySelector(":focus")?.getAttribute("value");
    const isOffered = ({ title, location }: Cause): boolean =>
      moves.some((move) => !move.chosen && move.title === title && move.location === location);
    const left = model.causes.filter((cause) => cause.severity !== "note" && !isOffered(cause));
    fill(this.#body, [
      group(
        "Repaired only if you select it",
        moves.map((own) => this.#choice(own)),
      ),
      group(
        "Repaired without moving anything",
        repairs.map(({ title, count }) => (count > 1 ? `${title} (${count} times)` : title)),
      ),
      group("Not repaired", [...left.map(({ title, location }) => `${title} (${location})`), ...remarks]),
    ]);
    if (focused) this.#body.querySelector<HTMLElement>(`[value="${focused}"]`)?.focus();
  }

  #choice(move: Move): HTMLElement {
    const { cause, title, location, effect, chosen, directions } = move;
    const change = (): void => {
      if (!this.#chosen.delete(cause)) this.#chosen.add(cause);
      this.#session.issues.aimAt(cause);
      void this.#mend();
    };
    const hasChoice = chosen && directions.length > 1;
    const result = chosen && !hasChoice && directions[0] && h("small", { class: "result" }, directions[0].result);
    const hint =
      directions.length > 1 ? "Select it, then choose between the design parameters and the geometry." : effect;
    const checkbox = h(
      "label",
      {},
      h("input", { type: "checkbox", value: String(cause), checked: chosen, change }),
      fill(h("span"), [title, h("small", {}, location), !hasChoice && h("small", {}, hint), result || false]),
    );
    if (!hasChoice) return checkbox;
    const options = directions.map((direction) => this.#direction(move, direction));
    return h(
      "div",
      {},
      checkbox,
      h("div", { role: "radiogroup", "aria-label": "Which description is correct" }, ...options),
    );
  }

  #direction({ cause, trust: kept }: Move, { trust, supported, effect, result }: Direction): HTMLElement {
    const change = (): void => {
      this.#trusted.set(cause, trust);
      void this.#mend();
    };
    return h(
      "label",
      {},
      h("input", {
        type: "radio",
        name: `trust-${cause}`,
        value: `${cause} ${trust}`,
        checked: trust === kept,
        change,
      }),
      h(
        "span",
        {},
        `Keep the ${trust === "layout" ? "design parameters" : "geometry"}${supported ? " (recommended)" : ""}`,
        h("small", {}, effect),
        h("small", { class: "result" }, result),
      ),
    );
  }

  #preview(): void {
    const shown = this.#run && this.#showsAfter ? this.#mended?.model : undefined;
    this.#sides.before.setAttribute("aria-pressed", String(!shown));
    this.#sides.after.setAttribute("aria-pressed", String(!!shown));
    this.#session.issues.preview(shown);
  }

  #saveCopy(): void {
    if (this.#mended) save(this.#mended.blob, this.#mended.model.name);
  }
}
