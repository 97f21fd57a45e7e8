// The bar above the drawings: which alignment is selected, the way to a station, and the switch of the table.

import { html, nothing, type TemplateResult } from "lit-html";
import { messageOf } from "../../../api/engine.js";
import { Component } from "../../component.js";
import { h, popover, reveal } from "../../dom.js";
import type { Host } from "../../host.js";
import { labelOf, type Session } from "../../session.js";
import { AlignmentList } from "./alignment-list.js";
import { FileFacts } from "./file-facts.js";

export interface BarContent {
  hasAlignments: boolean;
  hasFacts: boolean;
  hasStation: boolean;
  /** Undefined if there is no table to open. */
  isTableOpen: boolean | undefined;
}

export class StageBar extends Component {
  readonly alignments: AlignmentList;
  readonly facts: FileFacts;
  readonly #host: Host;
  readonly #picker = popover("Alignments");
  readonly #details = popover("Details");
  #content: BarContent = { hasAlignments: true, hasFacts: true, hasStation: true, isTableOpen: false };

  constructor(session: Session, host: Host) {
    super(session, h("div", { class: "bar stage-bar" }), ["selection", "display"]);
    this.#host = host;
    this.alignments = new AlignmentList(session, () => this.#picker.panel.hidePopover());
    this.facts = new FileFacts(session);
    this.#picker.opener.classList.add("picker");
    this.#picker.panel.append(this.alignments.element);
    this.#details.panel.append(this.facts.element);
    this.#picker.panel.addEventListener("beforetoggle", ({ newState }) => {
      // Hiding the list would drop the focus before the browser could return it.
      if (this.alignments.element.matches(":focus-within")) this.#picker.opener.focus({ preventScroll: true });
      this.alignments.setShown({ isShown: newState === "open" });
      session.highlight(undefined);
    });
    this.#picker.panel.addEventListener("toggle", ({ newState }) => newState === "open" && this.#enterList());
    this.#details.panel.addEventListener("beforetoggle", ({ newState }) =>
      this.facts.setShown({ isShown: newState === "open" }),
    );
  }

  setContent(content: BarContent): void {
    this.#content = content;
    this.update();
    const { hasAlignments, hasFacts, hasStation } = content;
    this.setShown({ isShown: hasAlignments || hasFacts || hasStation });
  }

  protected render(): TemplateResult {
    const { selected, model, viewer, tasks, display } = this.session;
    const { hasAlignments, hasFacts, hasStation, isTableOpen } = this.#content;
    const { opener } = this.#picker;
    opener.textContent = selected ? labelOf(selected) : "Alignments";
    opener.ariaLabel = `Alignment: ${opener.textContent}`;
    opener.hidden = !hasAlignments;
    this.#details.opener.hidden = !hasFacts;
    const count = model.alignments.length;
    const position = selected && count > 1 && `${model.alignments.indexOf(selected) + 1} of ${count} alignments`;
    const system = display.map ? model.crs : model.hasMapConversion && "project coordinates";
    const about = [position, selected && this.session.lengthInWords(selected), system].filter(Boolean).join(" · ");
    const station = html`<form @submit=${(event: SubmitEvent) => this.#goToStation(event)}>
      <label class="field"><span>Station</span><input
        name="station" class="station" autocomplete="off" enterkeyhint="go" aria-label="Station"
        placeholder=${viewer.station(selected?.id ?? 0, 0)}
      ></label><button>Go</button>
    </form>`;
    const toggleTable = (): void => (isTableOpen ? tasks.closeTable() : this.#openTable());
    const table = html`<button type="button" aria-pressed=${isTableOpen === true} @click=${toggleTable}>Table</button>`;
    return html`${opener}${this.#picker.panel}<small class="why" title=${about}>${about}</small>
      ${hasStation ? station : nothing}${this.#details.opener}${this.#details.panel}
      ${hasStation && isTableOpen !== undefined ? table : nothing}`;
  }

  /** Takes the list and the facts back from the side, where they stand while there are no tasks. */
  reclaim(): void {
    const homes = [
      { part: this.alignments, panel: this.#picker.panel },
      { part: this.facts, panel: this.#details.panel },
    ];
    for (const { part, panel } of homes.filter(({ part, panel }) => part.element.parentNode !== panel)) {
      panel.append(part.element);
      part.setShown({ isShown: false });
    }
  }

  #enterList(): void {
    const current = this.alignments.element.querySelector<HTMLElement>("[aria-current]");
    reveal(current);
    (this.alignments.element.querySelector<HTMLElement>("input[type=search]") ?? current)?.focus({
      preventScroll: true,
    });
  }

  /** A table of segments opens at the cursor. */
  #openTable(): void {
    const { session } = this;
    const view = session.segment?.view ?? session.frontView;
    const atCursor = session.tasks.centresOnTable ? undefined : session.viewer.segmentAtCursor(view);
    session.tasks.openTable(atCursor === undefined ? undefined : view);
    if (atCursor !== undefined) session.showSegment(view, atCursor);
  }

  #goToStation(event: SubmitEvent): void {
    const { session } = this;
    event.preventDefault();
    try {
      const typed = String(new FormData(event.target as HTMLFormElement).get("station"));
      const distances = [...session.viewer.findStation(typed)];
      const next = (distances.indexOf(session.cursor ?? Number.NaN) + 1) % distances.length;
      const repeated = `This station occurs ${distances.length} times, because of station equations. This is occurrence ${next + 1}. Press Enter again for the next one.`;
      this.#host.notify(distances.length > 1 ? repeated : "");
      session.goTo(distances[next] ?? 0);
    } catch (error) {
      // The values of the last station must not pass for this one's.
      session.pin(null);
      this.#host.notify(messageOf(error));
    }
  }
}
