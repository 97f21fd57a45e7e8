// The one Export dialog: a deliverable, its few options, and a preview of what will be saved.

import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { messageOf } from "../../../api/engine.js";
import type { Canvases } from "../../canvases.js";
import { Component } from "../../component.js";
import { h } from "../../dom.js";
import type { Session } from "../../session.js";
import { button, primaryButton, signButton, warningNotice } from "../../templates.js";
import type { Deliverable, Made } from "./deliverable.js";
import { deliverables } from "./deliverables.js";
import { PagePreview } from "./page-preview.js";

const MOST_REMARKS = 5;

export class ExportDialog extends Component {
  readonly opener: HTMLButtonElement;
  readonly #dialog: HTMLDialogElement;
  readonly #deliverables: Deliverable[];
  readonly #page = new PagePreview();
  #chosen: Deliverable | undefined;
  /** The file for the present options. It is awaited by Save, which may be pressed before it is ready. */
  #making: Promise<Made | undefined> = Promise.resolve(undefined);
  #made: Made | undefined;
  #shown: Made | undefined;
  #complaint = "";
  #status = "";

  constructor(session: Session, canvases: Canvases) {
    const dialog = h("dialog", { class: "export", "aria-label": "Export" });
    super(session, dialog, []);
    this.#dialog = dialog;
    this.#deliverables = deliverables({ session, canvases, changed: () => this.#make() });
    this.opener = h("button", { type: "button", class: "primary", click: () => this.#open() }, "Export…");
    session.on(["survey"], () => dialog.open && this.#make());
  }

  protected override get isShown(): boolean {
    return this.#dialog.open;
  }

  #open(): void {
    const usual = this.session.tasks.current === "survey" ? "Stakeout" : "Report";
    this.#chosen = this.#deliverables.find(({ name }) => name === usual);
    this.session.changed("export");
    this.#dialog.showModal();
    this.#make();
    this.flush();
    this.#dialog.querySelector<HTMLElement>(":checked")?.focus();
  }

  #make(): void {
    this.#made = undefined;
    this.#complaint = "";
    this.#status = "";
    this.update();
    const chosen = this.#chosen;
    // The dialog is painted first, since a large file takes a while.
    const making: Promise<Made | undefined> = new Promise((resolve) => setTimeout(resolve, 20))
      .then(() => (making === this.#making ? chosen?.make() : undefined))
      .catch((error): undefined => {
        if (making === this.#making) this.#complaint = messageOf(error);
      })
      .then((made): Made | undefined => {
        if (making === this.#making) this.#made = made;
        this.update();
        return made;
      });
    this.#making = making;
  }

  protected render(): TemplateResult {
    const made = this.#made;
    const isPrintable = made && "page" in made.preview && made.preview.isPrintable;
    const text = made && "text" in made.preview ? made.preview.text : undefined;
    this.#page.element.hidden = !made || text !== undefined;
    return html`<header><h2>Export</h2>${signButton("×", "Close", () => this.#dialog.close())}</header>
      <div class="deliverables" role="radiogroup" aria-label="Deliverable">
        ${this.#deliverables.map((deliverable) => this.#radio(deliverable))}
      </div>
      <div class="options panel">
        <p>${this.#chosen?.description}</p>
        ${this.#chosen?.fields()} ${warningNotice("These values may be wrong.", made?.warnings ?? [])} ${this.#remarks()}
      </div>
      <div class="preview">
        ${this.#page.element} ${text === undefined ? nothing : html`<pre tabindex="0">${text}</pre>`}
        ${this.#complaint ? html`<p role="alert" class="complaint">${this.#complaint}</p>` : nothing}
        ${made || this.#complaint ? nothing : html`<p>Preparing the preview…</p>`}
      </div>
      <footer>
        <small role="status">${this.#status || made?.fileName}</small>
        ${isPrintable ? button("Print or save as PDF", () => this.#page.print()) : nothing}
        ${primaryButton("Save file", () => this.#save(), { isDisabled: this.#complaint !== "" })}
      </footer>`;
  }

  protected override rendered(): void {
    const made = this.#made;
    if (made && made !== this.#shown && "page" in made.preview) this.#page.show(made.preview.page);
    this.#shown = made;
  }

  #radio(deliverable: Deliverable): TemplateResult {
    const choose = (): void => {
      this.#chosen = deliverable;
      this.#make();
    };
    return html`<label>
      <input type="radio" name="deliverable" .checked=${live(deliverable === this.#chosen)} @change=${choose}>${deliverable.name}
    </label>`;
  }

  #remarks(): unknown {
    const remarks = this.#made?.remarks ?? [];
    const rest = remarks.length - MOST_REMARKS;
    const sentences = [...remarks.slice(0, MOST_REMARKS), ...(rest > 0 ? [`There are ${rest} more remarks.`] : [])];
    return sentences.map((sentence) => html`<p><small>${sentence}</small></p>`);
  }

  async #save(): Promise<void> {
    const made = await this.#making;
    if (!made) return;
    try {
      this.session.save(new Blob([await made.content()], { type: "application/octet-stream" }), made.fileName);
      this.#status = this.session.confirmation;
    } catch (error) {
      this.#status = messageOf(error);
    }
    this.update();
  }
}
