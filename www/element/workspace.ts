// Lays out the views and panels of one open file.

import type { Lines } from "../generated/core.js";
import { Canvases } from "./canvases.js";
import { button, h } from "./dom.js";
import type { Host } from "./host.js";
import { featureCard } from "./panels/card.js";
import { changesPanel } from "./panels/changes.js";
import { DesignPanel } from "./panels/design.js";
import { exportMenu } from "./panels/exports.js";
import { findingsPanel } from "./panels/findings.js";
import { helpMenu } from "./panels/help.js";
import { MendPanel } from "./panels/mend.js";
import { readout } from "./panels/readout.js";
import { checksMenu, viewMenu } from "./panels/settings.js";
import { stationBox } from "./panels/station.js";
import { summaryPanel } from "./panels/summary.js";
import { TablesPanel } from "./panels/tables.js";
import { treePanel } from "./panels/tree.js";
import { verdictPanel } from "./panels/verdict.js";
import { type Session, VIEWS } from "./session.js";
import { splitter } from "./splitter.js";
import { Views } from "./views.js";

export const PANELS = [
  "toolbar",
  "verdict",
  "alignments",
  "findings",
  "summary",
  "design",
  "changes",
  "mend",
  "segments",
  "readout",
];
const TABS = ["changes", "findings", "summary", "design", "mend"] as const;
type Tab = (typeof TABS)[number];

export class Workspace {
  readonly element: HTMLElement;
  /** For the toolbar. */
  readonly tools: HTMLElement[];
  readonly session: Session;
  readonly #canvases: Canvases;
  readonly #views: Views;
  readonly #help: [HTMLButtonElement, HTMLElement];
  /** What each name in the `views` and `panels` attributes shows. */
  readonly #parts: Record<string, HTMLElement>;
  readonly #side: HTMLElement;
  readonly #tabs: Record<Tab, HTMLButtonElement>;
  readonly #mend: MendPanel;
  readonly #design: DesignPanel;
  readonly #tablesButton: HTMLButtonElement;
  readonly #tables: TablesPanel;
  #wanted = new Set<string>();
  #tab: Tab = "findings";
  #showsTables = false;

  constructor(session: Session, host: Host) {
    const { notify } = host;
    this.session = session;
    this.#help = helpMenu(session);
    this.#canvases = new Canvases(session);
    this.#views = new Views(session, this.#canvases.sheets);
    const { panes: views, stage } = this.#views;
    const verdict = verdictPanel(session, host, () => showTab("changes"));
    const findings = findingsPanel(session);
    const tables = new TablesPanel(session, h("div", { class: "zoom" }, this.#views.enlargeButton("segments")));
    const alignments = treePanel(session);
    const summary = summaryPanel(session);
    const segments = tables.element;
    const values = readout(session);
    this.#tables = tables;
    const showTable = (name: string): void => this.#showTable(name);
    this.#design = new DesignPanel(session, () => showTable("design"));
    const changes = changesPanel(session, () => showTable("differences"), notify);
    this.#mend = new MendPanel(session);
    this.#parts = {
      changes,
      mend: this.#mend.element,
      design: this.#design.element,
      verdict,
      alignments,
      findings,
      summary,
      segments,
      readout: values,
      ...views,
    };

    const showTab = (tab: Tab): void => {
      this.#tab = tab;
      this.#arrange();
    };
    this.#tabs = {
      changes: button("Changes", () => showTab("changes")),
      findings: button("Issues", () => showTab("findings")),
      summary: button("Summary", () => showTab("summary")),
      design: button("Design", () => showTab("design")),
      mend: button("Repair…", () => showTab("mend")),
    };
    this.#tabs.mend.classList.add("mend-tab");
    session.on(["findings"], () => this.#arrange());
    session.on(["comparison"], () => showTab(session.model.compared ? "changes" : "findings"));
    session.on(["finding"], () => session.issues.finding !== null && showTab("findings"));
    session.on(["finding"], () => this.#scrollToFinding());
    this.#tablesButton = button("Tables", () => {
      this.#showsTables = !this.#showsTables;
      this.#views.shrink();
      this.#arrange();
      const view = session.segment?.view ?? this.#views.front;
      const atCursor = session.viewer.segmentAtCursor(view);
      if (this.#showsTables && atCursor !== undefined) session.showSegment(view, atCursor);
      else session.changed("segment");
      this.#scrollTo(stage);
    });
    session.on(["list"], () => {
      showTab("findings");
      if (session.issues.cause === null) this.#scrollTo(findings);
    });
    this.tools = [
      stationBox(session, notify),
      this.#tablesButton,
      ...viewMenu(session, host, () => showTable("points")),
      ...checksMenu(session),
      ...exportMenu(session, this.#canvases, notify),
      ...this.#help,
    ];

    this.#side = h(
      "div",
      { class: "side" },
      verdict,
      alignments,
      h("div", { class: "tabs" }, ...Object.values(this.#tabs)),
      changes,
      findings,
      summary,
      this.#design.element,
      this.#mend.element,
    );
    const panes = [...VIEWS.map((view) => views[view]), segments].flatMap((pane) => [
      splitter(`Height of the ${pane.getAttribute("part")}`, "column"),
      pane,
    ]);
    stage.append(...panes, values, featureCard(session));
    this.element = h(
      "div",
      { class: "workspace" },
      this.#side,
      splitter("Width of the panels", "row"),
      stage,
      this.#canvases.swatches,
    );
  }

  /** Call it once the elements are in the document. It paints before it returns. */
  start(plan: Lines): void {
    this.#views.start();
    this.#canvases.start(plan);
  }

  /** Until the rules have run, the panels would claim that nothing was found. */
  setChecking(isChecking: boolean): void {
    this.#side.classList.toggle("is-checking", isChecking);
    for (const element of [this.element, ...this.tools]) element.inert = isChecking;
  }

  /** Paints at once what has changed. */
  settle(): void {
    this.#views.arrange();
    this.#canvases.measure({ paintAnyway: true });
  }

  stop(): void {
    this.#views.stop();
    this.#canvases.stop();
  }

  /** Measures a file of points from the selected alignment. */
  locate(file: File): void {
    this.#showTable("points");
    void this.#tables.points.open(file);
  }

  #showTable(name: string): void {
    this.#showsTables = true;
    this.#arrange();
    this.#tables.show(name);
    this.#scrollTo(this.#views.stage);
  }

  toggleLegend(): void {
    const [opener] = this.#help;
    if (opener.checkVisibility()) opener.click();
  }

  /** On a phone the list lies below the views, and the flight would go unseen. */
  #scrollToFinding(): void {
    if (this.session.viewer.findingView()) this.#scrollTo(this.#views.stage);
  }

  #scrollTo(part: HTMLElement | undefined): void {
    if (part && !part.hidden)
      this.element.scrollTop += part.getBoundingClientRect().top - this.element.getBoundingClientRect().top;
  }

  /** Shows only the views and panels with these names. */
  show(wanted: Set<string>): void {
    this.#wanted = wanted;
    this.#arrange();
  }

  #arrange(): void {
    // The verdict heads the findings, so whoever shows those gets it too, and the changes that it leads to.
    const { causes, compared } = this.session.model;
    const isOffered: Record<string, boolean> = { mend: causes.some(({ fix }) => fix !== null), changes: !!compared };
    const wants = (name: string): boolean =>
      (this.#wanted.has(name) || (["verdict", "changes"].includes(name) && wants("findings"))) &&
      isOffered[name] !== false;
    // A repair reads the whole file, so it waits to be asked for.
    const tab = wants(this.#tab) ? this.#tab : TABS.find((name) => name !== "mend" && wants(name));
    this.#design.setOpen(tab === "design");
    this.#mend.setOpen(tab === "mend");
    // Without a toolbar there is no button to open the tables with.
    const isOpen: Record<string, boolean> = {
      findings: tab === "findings",
      summary: tab === "summary",
      changes: tab === "changes",
      design: tab === "design",
      mend: tab === "mend",
      segments: this.#showsTables || !wants("toolbar"),
    };
    for (const [name, part] of Object.entries(this.#parts)) part.hidden = !wants(name) || isOpen[name] === false;
    for (const [name, tabButton] of Object.entries(this.#tabs)) {
      tabButton.hidden = !wants(name);
      tabButton.setAttribute("aria-pressed", String(name === tab));
    }
    this.#tablesButton.hidden = !wants("segments");
    this.#tablesButton.setAttribute("aria-pressed", String(this.#showsTables));
    this.#side.hidden = !["verdict", "alignments", "summary", "design", "changes", "mend"].some(wants);
    this.#views.arrange();
  }
}
