// What the element shows with or without a file: the toolbar, the welcome, progress, messages and the drop target.

import { compile } from "../api/engine.js";
import type { Progress } from "../api/load.js";
import { button, filePicker, fill, grouped, h, menu } from "./dom.js";
import { POINT_ENDINGS } from "./panels/points.js";
import { rehearse } from "./rehearsal.js";
import { SAMPLES } from "./sample-list.js";
import { styleSheetsOf } from "./style-sheets.js";
import type { Workspace } from "./workspace.js";

const ENDINGS = ".ifc,.ifczip,.zip,.xml,.landxml";
const REVIEW_ENDING = ".json";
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

function hasEnding(file: File, endings: string): boolean {
  return endings.split(",").some((ending) => file.name.toLowerCase().endsWith(ending));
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
  readonly #otherPicker: HTMLInputElement;
  readonly #compare = h(
    "button",
    { type: "button", class: "compare", click: () => this.#pickOther() },
    "Compare with…",
  );
  #takesFiles = true;
  #workspace: Workspace | null = null;

  constructor(host: HTMLElement, actions: ShellActions) {
    this.#actions = actions;
    const input = filePicker(`${ENDINGS},${REVIEW_ENDING}`, "IFC file", (file) =>
      this.#take([file], { compares: false }),
    );
    this.#otherPicker = filePicker(ENDINGS, "File to compare with", actions.compare);
    const choose = (caption: string): HTMLButtonElement =>
      h("button", { type: "button", class: "primary", click: () => input.click() }, caption);
    const samples = (): HTMLButtonElement[] =>
      Object.entries(SAMPLES).map(([key, { caption }]) => button(caption, () => this.#openSample(key)));
    const openers = h("div", { class: "openers" }, choose("Open…"), ...menu("Samples", samples), this.#compare);
    this.#toolbar = h(
      "div",
      { part: "toolbar", class: "toolbar" },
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
    this.#welcome = h(
      "div",
      { part: "welcome", class: "welcome" },
      h("strong", {}, "Chainage"),
      h("h2", {}, "Drop an IFC or LandXML file here"),
      h(
        "p",
        {},
        "Check its road and rail alignments, and see them in plan, profile and cant. Drop two files to compare them.",
      ),
      h("div", {}, choose("Choose a file…"), ...samples()),
      h(
        "p",
        {},
        "The file is read on this device and is never uploaded. Zipped files and files of several gigabytes can be opened.",
      ),
    );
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

  get chooseOther(): (() => void) | null {
    return this.#takesFiles ? (): void => this.#pickOther() : null;
  }

  #pickOther(): void {
    this.#frame.appendChild(this.#otherPicker).click();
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
      return !this.#compare.hidden && clientX > right - COMPARING_SHARE * width;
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
    if (isAlone && hasEnding(file, POINT_ENDINGS) && this.#workspace) this.#workspace.locate(file);
    else if (isAlone && compares) this.#actions.compare(file);
    else this.#actions.open({ file, other, review });
    if (rest.length > 0) this.notify(`Only two files can be compared at a time: ${file.name} and ${other?.name}.`);
  }

  configure({ hasToolbar, takesFiles }: { hasToolbar: boolean; takesFiles: boolean }): void {
    this.#toolbar.hidden = !hasToolbar;
    this.#takesFiles = takesFiles;
    this.#frame.classList.toggle("takes-no-files", !takesFiles);
  }

  show(workspace: Workspace | null, name = ""): void {
    fill(this.#body, [workspace?.element ?? this.#welcome]);
    fill(this.#tools, workspace?.tools ?? []);
    this.#workspace = workspace;
    this.#name.textContent = name;
    this.#compare.hidden = !workspace;
  }

  /** An empty message takes the last one away. */
  notify(message: string): void {
    fill(this.#notice, message ? [h("span", {}, message), button("×", () => this.notify(""), "Dismiss")] : []);
  }

  /** Asks in the page, since a sandboxed frame may not open the browser's own dialogs. Cancel is always offered. */
  ask(question: string, answers: Answer[]): void {
    const buttons = [...answers, { caption: "Cancel", act() {} }].map(({ caption, act }) =>
      button(caption, () => {
        this.notify("");
        this.#frame.focus();
        act();
      }),
    );
    fill(this.#notice, [h("span", {}, question), ...buttons]);
    buttons[0]?.focus();
  }

  /** Null when there is nothing to wait for. */
  progress(progress: Progress | null): void {
    this.#progress.hidden = !progress;
    this.#frame.setAttribute("aria-busy", String(!!progress));
    if (!progress) return;
    const { phase, loaded, total } = progress;
    const megabytes = (bytes: number): string => grouped(Math.round(bytes / 1e6));
    this.#phase.textContent = `${phase === "read" ? "Reading" : "Downloading"} ${megabytes(loaded)}${total ? ` of ${megabytes(total)}` : ""} MB`;
    if (total) this.#bar.value = loaded / total;
    else this.#bar.removeAttribute("value");
  }
}
