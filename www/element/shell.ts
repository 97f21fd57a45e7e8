// What the element shows with or without a file: the toolbar, the welcome, progress, messages and the drop target.

import { compile } from "../api/engine.js";
import type { Progress } from "../api/load.js";
import { button, filePicker, fill, grouped, h, popover } from "./dom.js";
import { DELIVERY_ENDINGS, hasEnding, POINT_ENDINGS, REVIEW_ENDING } from "./endings.js";
import { rehearse } from "./rehearsal.js";
import { SAMPLES } from "./sample-list.js";
import { styleSheetsOf } from "./style-sheets.js";
import { welcome } from "./welcome.js";
import type { Workspace } from "./workspace.js";

/** The share of the width, on the right, where a dropped file is compared with the open one. */
const COMPARING_SHARE = 0.3;

export interface ChosenFiles {
  file: File;
  /** A second file, to compare with the first. */
  other?: File | undefined;
  /** A saved review of the first. */
  review?: File | undefined;
}

export interface Answer {
  caption: string;
  act(): unknown;
}

export interface ShellActions {
  open(files: ChosenFiles): void;
  openReview(file: File): void;
  compare(file: File): void;
  openSample(name: string): void;
  toggleLegend(): void;
  cancel(): void;
}

export class Shell {
  readonly #actions: ShellActions;
  readonly #root: ShadowRoot;
  readonly #frame: HTMLElement;
  readonly #toolbar: HTMLElement;
  readonly #name = h("span", { class: "file-name" });
  readonly #tools = h("div", { class: "tools" });
  readonly #notice = h("div", { class: "notice", role: "alert" });
  readonly #bar = h("progress", { "aria-label": "Progress" });
  readonly #phase = h("span");
  readonly #progress: HTMLElement;
  readonly #welcome: HTMLElement;
  readonly #body = h("div", { class: "body" });
  /** They come first for the keyboard, and are seen only while they have the focus. */
  readonly #shortcuts = h("div", { class: "shortcuts" });
  #takesFiles = true;
  #workspace: Workspace | null = null;

  constructor(host: HTMLElement, actions: ShellActions) {
    this.#actions = actions;
    const input = filePicker(`${DELIVERY_ENDINGS},${REVIEW_ENDING}`, "IFC file", (file) =>
      this.#take([file], { compares: false }),
    );
    const samples = popover("Samples");
    fill(
      samples.panel,
      Object.entries(SAMPLES).map(([name, { caption }]) => button(caption, () => this.#openSample(name))),
    );
    const openers = h(
      "div",
      { class: "openers" },
      button("Open…", () => input.click()),
      samples.opener,
      samples.panel,
    );
    fill(this.#shortcuts, [
      button("Go to the issues", () => this.#workspace?.focusIssues()),
      button("Go to the drawings", () => this.#workspace?.focusDrawings()),
    ]);
    this.#toolbar = h(
      "div",
      { part: "toolbar", class: "toolbar" },
      this.#shortcuts,
      openers,
      this.#name,
      h("slot", { name: "toolbar" }),
      this.#tools,
    );
    this.#progress = h(
      "div",
      { class: "progress", hidden: true },
      this.#phase,
      this.#bar,
      button("Cancel", actions.cancel),
    );
    this.#welcome = welcome({ choose: () => input.click(), openSample: (name) => this.#openSample(name) });
    this.#frame = h(
      "div",
      { class: "frame", tabindex: "-1" },
      input,
      this.#toolbar,
      this.#notice,
      this.#progress,
      this.#body,
    );
    this.#root = host.attachShadow({ mode: "open" });
    this.adoptStyles();
    this.#root.append(this.#frame);
    this.#listenToDrops(host);
    this.#frame.addEventListener("keydown", ({ key, target }) => {
      if (key === "?" && !(target as Element).matches("input, textarea")) actions.toggleLegend();
    });
    this.show(null);
  }

  /** Call it again when the host has moved to another document, which drops the styles. */
  adoptStyles(): void {
    this.#root.adoptedStyleSheets = styleSheetsOf(this.#root.ownerDocument);
  }

  /** Compiles while the user is still looking for a file. If that fails, loading says why. */
  warmUp(isIdle: () => boolean): void {
    compile()
      .then(() => rehearse(this.#frame, () => this.#takesFiles && isIdle()))
      .catch(() => {});
  }

  get takesFiles(): boolean {
    return this.#takesFiles;
  }

  #openSample(name: string): void {
    this.#toolbar.querySelector<HTMLElement>(":popover-open")?.hidePopover();
    this.#actions.openSample(name);
  }

  #listenToDrops(host: HTMLElement): void {
    const takes = (event: DragEvent): boolean =>
      this.#takesFiles && (event.dataTransfer?.types.includes("Files") ?? false);
    const endHighlight = (): void => this.#frame.classList.remove("is-drop-target");
    const compares = ({ clientX }: DragEvent): boolean => {
      const { right, width } = host.getBoundingClientRect();
      return this.#workspace !== null && clientX > right - COMPARING_SHARE * width;
    };
    host.addEventListener("dragover", (event) => {
      this.#frame.classList.toggle("is-comparing", compares(event));
      this.#frame.classList.toggle("is-drop-target", takes(event));
      if (takes(event)) event.preventDefault();
    });
    host.addEventListener("dragleave", endHighlight);
    host.addEventListener("drop", (event) => {
      endHighlight();
      const files = takes(event) ? [...(event.dataTransfer?.files ?? [])] : [];
      if (files.length === 0) return;
      event.preventDefault();
      this.#take(files, { compares: compares(event) });
    });
  }

  /** Tells by their names what the files are for. With `compares`, a single one is compared with the open file. */
  #take(files: File[], { compares }: { compares: boolean }): void {
    const review = files.find((file) => hasEnding(file, REVIEW_ENDING));
    const [file, other, ...rest] = files.filter((file) => !hasEnding(file, REVIEW_ENDING));
    if (!file) {
      if (review) this.#actions.openReview(review);
      return;
    }
    const isAlone = files.length === 1;
    if (isAlone && hasEnding(file, POINT_ENDINGS) && this.#workspace)
      void this.#workspace.session.surveying.openPoints(file);
    else if (isAlone && compares) this.#actions.compare(file);
    else this.#actions.open({ file, other, review });
    if (rest.length > 0) this.notify(`Only two files can be used at a time: ${file.name} and ${other?.name}.`);
  }

  configure({ hasToolbar, takesFiles }: { hasToolbar: boolean; takesFiles: boolean }): void {
    this.#toolbar.hidden = !hasToolbar;
    this.#takesFiles = takesFiles;
    this.#frame.classList.toggle("takes-no-files", !takesFiles);
  }

  show(workspace: Workspace | null, name = ""): void {
    const hadFocus = this.#frame.matches(":focus-within");
    fill(this.#body, [workspace?.element ?? this.#welcome]);
    fill(this.#tools, workspace?.tools ?? []);
    this.#workspace = workspace;
    this.#name.textContent = name;
    this.#shortcuts.hidden = !workspace;
    // The button that opened the file may be gone. From the frame, the shortcuts are one key away.
    if (hadFocus) this.#frame.focus({ preventScroll: true });
  }

  /** An empty message takes the last one away. */
  notify(message: string): void {
    if (this.#notice.matches(":focus-within")) this.#frame.focus({ preventScroll: true });
    fill(this.#notice, message ? [h("span", {}, message), button("×", () => this.notify(""), "Dismiss")] : []);
  }

  /** Asks in the page, since a sandboxed frame may not open the browser's own dialogs. Cancel is always offered. */
  ask(question: string, answers: Answer[]): void {
    const buttons = [...answers, { caption: "Cancel", act() {} }].map(({ caption, act }) =>
      button(caption, () => {
        this.notify("");
        act();
      }),
    );
    fill(this.#notice, [h("span", {}, question), ...buttons]);
    buttons[0]?.focus();
  }

  /** Null when there is nothing to wait for. */
  progress(progress: Progress | null, subject?: string): void {
    this.#progress.hidden = !progress;
    this.#frame.setAttribute("aria-busy", String(!!progress));
    if (!progress) return;
    const { phase, loaded, total } = progress;
    const megabytes = (bytes: number): string => grouped(Math.round(bytes / 1e6));
    this.#phase.textContent = `${phase === "read" ? "Reading" : "Downloading"} ${subject ? `${subject}: ` : ""}${megabytes(loaded)}${total ? ` of ${megabytes(total)}` : ""} MB`;
    if (total) this.#bar.value = loaded / total;
    else this.#bar.removeAttribute("value");
  }
}
