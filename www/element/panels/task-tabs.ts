// The tabs of the five tasks.

import { html, type TemplateResult } from "lit-html";
import { Component } from "../component.js";
import { capitalised, h } from "../dom.js";
import type { Task } from "../session/tasks.js";
import type { Session } from "../session.js";

export class TaskTabs extends Component {
  #offered: Task[] = [];

  constructor(session: Session) {
    super(session, h("div", { class: "tabs", role: "tablist", "aria-label": "Tasks" }), ["task"]);
    this.element.addEventListener("keydown", (event) => this.#walk(event));
  }

  /** A single task needs no tab. */
  offer(tasks: Task[]): void {
    this.#offered = tasks;
    this.update();
    this.setShown({ isShown: tasks.length > 1 });
  }

  protected render(): TemplateResult[] {
    const { tasks } = this.session;
    return this.#offered.map(
      (task) => html`<button
        type="button" role="tab" id="tab-${task}" aria-controls="task" aria-selected=${task === tasks.current}
        tabindex=${task === tasks.current ? 0 : -1} @click=${() => tasks.choose(task)}
      >${capitalised(task)}</button>`,
    );
  }

  #walk(event: KeyboardEvent): void {
    const index = this.#offered.indexOf(this.session.tasks.current);
    const next = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
    const task = next === undefined ? undefined : this.#offered.at(next % this.#offered.length);
    if (!task) return;
    event.preventDefault();
    this.session.tasks.choose(task);
    this.element.querySelector<HTMLElement>(`#tab-${task}`)?.focus();
  }
}
