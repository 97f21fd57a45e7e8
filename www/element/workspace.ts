// Lays out the views and panels of one open file, for the task that is chosen and the panels that the host page wants.

import type { Lines } from "../generated/core.js";
import { Canvases } from "./canvases.js";
import type { Component } from "./component.js";
import { h } from "./dom.js";
import type { Host } from "./host.js";
import { IssueList } from "./panels/check/issue-list.js";
import { ResultPanel } from "./panels/check/result.js";
import { ComparePanel } from "./panels/compare/compare-panel.js";
import { Confirmation } from "./panels/confirmation.js";
import { DesignPanel } from "./panels/design/design-panel.js";
import { ExportDialog } from "./panels/export/export-dialog.js";
import { RepairPanel } from "./panels/repair/repair-panel.js";
import { OverviewStrip } from "./panels/stage/overview-strip.js";
import { Readout } from "./panels/stage/readout.js";
import { StageBar } from "./panels/stage/stage-bar.js";
import { FeatureCard } from "./panels/survey/feature-card.js";
import { SurveyPanel } from "./panels/survey/survey-panel.js";
import { TablePane } from "./panels/table/table-pane.js";
import { TaskTabs } from "./panels/task-tabs.js";
import { HelpMenu } from "./panels/toolbar/help-menu.js";
import { SettingsMenu } from "./panels/toolbar/settings-menu.js";
import { TASKS, type Task } from "./session/tasks.js";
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
  "survey",
  "mend",
  "segments",
  "readout",
];

/** Pixels. In a smaller workspace a table would leave no room for a drawing, so it waits to be asked for. */
const ROOM_FOR_TABLE = { width: 761, height: 600 };

/** A panel at the side, with its name in the `panels` attribute. */
interface SidePanel {
  task: Task;
  name: string;
  component: Component;
}

export class Workspace {
  readonly element: HTMLElement;
  /** For the toolbar. */
  readonly tools: HTMLElement[];
  readonly session: Session;
  readonly #host: Host;
  readonly #canvases: Canvases;
  readonly #views: Views;
  readonly #tabs: TaskTabs;
  readonly #side = h("div", { class: "side" });
  readonly #body = h("div", { class: "side-body scroll", id: "task", tabindex: "0" });
  readonly #sidePanels: SidePanel[];
  readonly #result: ResultPanel;
  readonly #issues: IssueList;
  readonly #bar: StageBar;
  readonly #overview: OverviewStrip;
  readonly #table: TablePane;
  readonly #readout: Readout;
  readonly #help: HelpMenu;
  #wanted = new Set<string>();

  constructor(session: Session, host: Host) {
    this.session = session;
    this.#host = host;
    this.#canvases = new Canvases(session);
    this.#views = new Views(session, host, this.#canvases.sheets);
    this.#tabs = new TaskTabs(session);
    this.#result = new ResultPanel(session, host);
    this.#issues = new IssueList(session);
    this.#sidePanels = [
      { task: "check", name: "verdict", component: this.#result },
      { task: "check", name: "findings", component: this.#issues },
      { task: "design", name: "design", component: new DesignPanel(session, host) },
      { task: "compare", name: "changes", component: new ComparePanel(session, host) },
      { task: "survey", name: "survey", component: new SurveyPanel(session, host) },
      { task: "repair", name: "mend", component: new RepairPanel(session) },
    ];
    this.#bar = new StageBar(session, host);
    this.#overview = new OverviewStrip(session);
    this.#table = new TablePane(session, host, h("div", { class: "zoom" }, this.#views.enlargeButton("table")));
    this.#readout = new Readout(session);
    this.#help = new HelpMenu(session);
    const exportDialog = new ExportDialog(session, this.#canvases);
    this.tools = [
      exportDialog.opener,
      exportDialog.element,
      ...new SettingsMenu(session, host).elements,
      ...this.#help.elements,
    ];
    this.element = this.#assemble();

    session.on(["task", "table", "findings", "comparison", "survey"], () => this.#arrange());
    // A place that is asked for must not stay hidden behind a table that has taken the views' room.
    session.on(
      ["view"],
      () => this.#views.showsTableAlone && !this.#table.element.matches(":focus-within") && session.tasks.closeTable(),
    );
  }

  #assemble(): HTMLElement {
    const { session } = this;
    const { panes, stage } = this.#views;
    const withSplitter = (pane: HTMLElement, name: string): HTMLElement[] => [
      splitter(`Height of the ${name}`, "column"),
      pane,
    ];
    stage.append(
      this.#bar.element,
      ...VIEWS.flatMap((view) => withSplitter(panes[view], view)),
      this.#overview.element,
      ...withSplitter(this.#table.element, "table"),
      this.#readout.element,
      new FeatureCard(session).element,
    );
    this.#body.append(...this.#sidePanels.map(({ component }) => component.element));
    this.#side.append(this.#tabs.element, this.#body);
    const extras = [new Confirmation(session).element, this.#canvases.swatches];
    return h("div", { class: "workspace" }, this.#side, splitter("Width of the panels", "row"), stage, ...extras);
  }

  /** Call it once the elements are in the document. It paints before it returns. */
  start(plan: Lines): void {
    this.#arrange();
    this.#views.start();
    this.#canvases.start(plan);
  }

  /** Until the rules have run, the panels would claim that nothing was found. */
  setChecking({ isChecking }: { isChecking: boolean }): void {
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
    this.#table.stop();
    // Chromium's shadow root remembers a named radio button for good, and through its listener the whole file.
    for (const part of [this.element, ...this.tools])
      for (const radio of part.querySelectorAll("input[type=radio]")) radio.removeAttribute("name");
  }

  toggleLegend(): void {
    if (this.#help.opener.checkVisibility()) this.#help.opener.click();
  }

  focusIssues(): void {
    this.session.tasks.choose("check");
    this.#issues.focusFirst();
  }

  focusDrawings(): void {
    this.#canvases.sheets.find(({ drawing }) => drawing.checkVisibility())?.drawing.focus();
  }

  /** Shows only the views and panels with these names. */
  show(wanted: Set<string>): void {
    this.#wanted = wanted;
    this.#arrange();
  }

  /** The result heads the issues, so whoever shows those gets it too, and the changes of a comparison. */
  #wants(name: string): boolean {
    const hasIssues = this.#wanted.has("findings");
    const isComparing = this.session.model.compared !== null;
    if (name === "verdict") return this.#wanted.has(name) || hasIssues;
    if (name === "changes")
      return isComparing ? this.#wanted.has(name) || hasIssues : this.#wanted.has(name) && this.#host.takesFiles;
    return this.#wanted.has(name);
  }

  #arrange(): void {
    const { tasks } = this.session;
    const offered = TASKS.filter((task) =>
      this.#sidePanels.some((panel) => panel.task === task && this.#wants(panel.name)),
    );
    if (offered[0] && !offered.includes(tasks.current)) {
      // That comes back here.
      tasks.choose(offered[0]);
      return;
    }
    this.#arrangeSide(offered);
    this.#arrangeStage({ hasTasks: offered.length > 0 });
  }

  #arrangeSide(offered: Task[]): void {
    const { current } = this.session.tasks;
    const hadFocus = this.#body.matches(":focus-within");
    this.#tabs.offer(offered);
    this.#result.offersDesign = offered.includes("design");
    this.#issues.detail.offersRepair = offered.includes("repair");
    for (const { task, name, component } of this.#sidePanels)
      component.setShown({ isShown: task === current && this.#wants(name) });
    const hasTabs = offered.length > 1;
    this.#body.role = hasTabs ? "tabpanel" : "group";
    this.#body.ariaLabel = hasTabs ? current : "Panels";
    if (hadFocus && !this.#body.querySelector(":scope > :not([hidden]):focus-within"))
      this.#body.focus({ preventScroll: true });

    if (offered.length > 0) this.#bar.reclaim();
    // Without a task the side is free, and the list and the facts need no button to open them.
    const lodgers = [
      { name: "alignments", component: this.#bar.alignments },
      { name: "summary", component: this.#bar.facts },
    ];
    for (const { name, component } of offered.length === 0 ? lodgers : []) {
      if (component.element.parentNode !== this.#body) this.#body.append(component.element);
      component.setShown({ isShown: this.#wants(name) });
    }
    this.#side.hidden = offered.length === 0 && !lodgers.some(({ name }) => this.#wants(name));
  }

  #arrangeStage({ hasTasks }: { hasTasks: boolean }): void {
    const { tasks } = this.session;
    const hasRoom =
      this.element.clientWidth >= ROOM_FOR_TABLE.width && this.element.clientHeight >= ROOM_FOR_TABLE.height;
    const hasTable = this.#wants("segments") && this.#table.offered.length > 0;
    // Without a toolbar there is no button to open the table with.
    const isTableOpen = !this.#wants("toolbar") || (tasks.setup.isTableOpen ?? (tasks.centresOnTable && hasRoom));
    this.#bar.setContent({
      hasAlignments: hasTasks && this.#wants("alignments"),
      hasFacts: hasTasks && this.#wants("summary"),
      hasStation: this.#wants("toolbar"),
      isTableOpen: hasTable ? isTableOpen : undefined,
    });
    if (this.#table.element.hidden === (hasTable && isTableOpen)) this.#views.shrink();
    this.#table.setShown({ isShown: hasTable && isTableOpen });
    this.#overview.setShown({ isShown: hasTasks });
    this.#readout.setShown({ isShown: this.#wants("readout") });
    const givesWay =
      tasks.centresOnTable && hasTable && isTableOpen && this.#wants("profile") && this.#wants("toolbar");
    for (const view of VIEWS) this.#views.panes[view].hidden = !this.#wants(view) || (view === "cant" && givesWay);
    this.#views.stage.dataset.task = tasks.current;
    this.#views.stage.classList.toggle("centres-on-table", tasks.centresOnTable);
    this.#views.arrange();
  }
}
