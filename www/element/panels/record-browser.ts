// A record of the file whose references can be followed, and the way back.

import { html, nothing, type TemplateResult } from "lit-html";
import { Component } from "../component.js";
import { h } from "../dom.js";
import type { Session } from "../session.js";
import { button, link } from "../templates.js";

/** Characters. A list of a hundred thousand members would stall the page. */
const LONGEST = 4000;

/** Lets a line break after a comma or a bracket, and so not inside a number. */
function withBreaks(text: string): TemplateResult[] {
  return text.split(/(?<=[,(])/).map((part) => html`${part}<wbr>`);
}

export class RecordBrowser extends Component {
  /** The ids from the first record to the one that is shown. */
  #trail: number[] = [];

  constructor(session: Session) {
    super(session, h("details", { class: "record-browser" }), []);
  }

  /** Without a record it is hidden. */
  start(id: number | null): void {
    if (id !== this.#trail[0]) this.#trail = id === null ? [] : [id];
    this.update();
    this.setShown({ isShown: id !== null });
  }

  /** A text whose references lead to their records. */
  linked(text: string): unknown[] {
    return this.#withLinks(text, this.#trail.slice(0, 1));
  }

  protected render(): unknown {
    const id = this.#trail.at(-1);
    if (id === undefined) return nothing;
    const whole = this.session.model.record(id) ?? "";
    const text = whole.length > LONGEST ? `${whole.slice(0, whole.lastIndexOf(",", LONGEST))},…` : whole;
    const parts = this.#withLinks(text, this.#trail).map((part) =>
      typeof part === "string" ? withBreaks(part) : part,
    );
    const caption = text
      ? `Line ${this.session.core.line(id)}`
      : `#${id} is not in the file, or was skipped because no alignment uses it.`;
    const earlier = this.#trail.slice(0, -1);
    const back = earlier.length > 0 ? button(`Back to #${earlier.at(-1)}`, () => this.#go(earlier)) : nothing;
    return html`<summary>Record in the file</summary>
      <div class="record"><div><small>${caption}</small>${back}</div><code>${parts}</code></div>`;
  }

  #go(trail: number[]): void {
    this.#trail = trail;
    this.element.toggleAttribute("open", true);
    this.update();
  }

  /** Strings are matched too, so that a `#1` inside one stays text. */
  #withLinks(text: string, trail: number[]): (string | TemplateResult)[] {
    return text.split(/('[^']*'|#\d+(?!\d|\s*=))/).map((part, index) => {
      const isReference = index % 2 === 1 && part.startsWith("#") && trail.length > 0;
      return isReference ? link(part, () => this.#go([...trail, Number(part.slice(1))])) : part;
    });
  }
}
