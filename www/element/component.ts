// The base of every panel: an element whose content Lit renders from the session.
//
// A panel is a plain class and not a custom element. The host page's registry then gains no name but chainage-viewer,
// and all panels share one shadow root, so that `::part` and one style sheet reach them.

import { render } from "lit-html";
import { popover } from "./dom.js";
import type { Change } from "./session/changes.js";
import type { Session } from "./session.js";

export abstract class Component {
  readonly element: HTMLElement;
  protected readonly session: Session;
  #isStale = true;

  /** It is rendered again after each of `changes`, once it is shown. */
  constructor(session: Session, element: HTMLElement, changes: Change[]) {
    this.session = session;
    this.element = element;
    session.on(changes, () => this.update());
    queueMicrotask(() => this.flush());
  }

  protected abstract render(): unknown;

  /** Runs after each rendering, for what needs the new elements. */
  protected rendered(): void {}

  protected get isShown(): boolean {
    return !this.element.hidden;
  }

  /** Several calls in one task lead to one rendering. */
  update(): void {
    if (!this.#isStale) queueMicrotask(() => this.flush());
    this.#isStale = true;
  }

  setShown({ isShown }: { isShown: boolean }): void {
    this.element.hidden = !isShown;
    this.flush();
  }

  /** Renders now, if anything has changed. */
  flush(): void {
    if (!this.#isStale || !this.isShown) return;
    this.#isStale = false;
    const hadFocus = this.element.matches(":focus-within");
    render(this.render(), this.element);
    // The focused control may be gone. The keyboard's user must not be thrown back to the top of the page.
    if (hadFocus && !this.element.querySelector(":focus:not(:disabled)")) this.restoreFocus();
    this.rendered();
  }

  protected restoreFocus(): void {
    if (!this.element.hasAttribute("tabindex")) this.element.tabIndex = -1;
    this.element.focus({ preventScroll: true });
  }
}

/** A button, and the panel that it opens. */
export abstract class Menu extends Component {
  readonly opener: HTMLButtonElement;
  #isOpen = false;

  constructor(session: Session, caption: string, changes: Change[]) {
    const { opener, panel } = popover(caption);
    super(session, panel, changes);
    this.opener = opener;
    panel.addEventListener("beforetoggle", ({ newState }) => {
      this.#isOpen = newState === "open";
      this.update();
      this.flush();
    });
  }

  protected override get isShown(): boolean {
    return this.#isOpen;
  }

  get elements(): HTMLElement[] {
    return [this.opener, this.element];
  }
}
