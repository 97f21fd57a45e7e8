// Builds the elements that frame the panels. Text always goes in as text, so nothing from a file can become markup.

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | boolean | undefined | ((event: never) => unknown)>;

/** A function among the attributes is a listener for the event of that name. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value as EventListener);
    else if (value !== false && value !== undefined) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, children);
}

export function fill<Parent extends Element>(parent: Parent, children: Child[]): Parent {
  parent.replaceChildren();
  for (const child of children) if (child) parent.append(child);
  return parent;
}

/** `name` is for a button whose caption is only a sign. */
export function button(caption: string, click: () => void, name?: string): HTMLButtonElement {
  return h("button", { type: "button", click, title: name, "aria-label": name }, caption);
}

/** It is hidden, and `click()` opens its dialog. */
export function filePicker(accept: string, name: string, take: (file: File) => void): HTMLInputElement {
  const input = h("input", { type: "file", accept, hidden: true, "aria-label": name });
  input.addEventListener("change", () => {
    if (input.files?.[0]) take(input.files[0]);
    // Choosing the same file again, once it is corrected, must count as a change.
    input.value = "";
  });
  return input;
}

export function setText(element: Element | undefined, text: string): void {
  if (element && element.textContent !== text) element.textContent = text;
}

/** Makes the arrow keys walk the visible `items` of a container. With `activate`, each is clicked when it is reached. */
export function walkWithArrows(container: HTMLElement, items: string, { activate }: { activate: boolean }): void {
  container.addEventListener("keydown", (event) => {
    const all = [...container.querySelectorAll<HTMLElement>(items)].filter((item) => item.checkVisibility());
    const index = all.indexOf(event.target as HTMLElement);
    const next = all[{ ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: all.length - 1 }[event.key] ?? -1];
    if (index < 0 || !next) return;
    event.preventDefault();
    next.focus();
    if (activate) next.click();
  });
}

/** A button, and an empty panel that opens below it. */
export function popover(caption: string): { opener: HTMLButtonElement; panel: HTMLElement } {
  const panel = h("div", { popover: "auto", class: "menu", role: "group", "aria-label": caption });
  const opener = h("button", { type: "button", class: "opens" }, caption);
  opener.popoverTargetElement = panel;
  panel.addEventListener("beforetoggle", (event) => {
    if (event.newState !== "open") return;
    const { left, bottom } = opener.getBoundingClientRect();
    const top = Math.max(4, Math.min(bottom + 4, innerHeight - 380));
    Object.assign(panel.style, {
      left: `max(4px, min(${left}px, 100vw - 21rem))`,
      top: `${top}px`,
      maxHeight: `${innerHeight - top - 8}px`,
    });
  });
  return { opener, panel };
}

/** Brings an element into sight in its list. `scrollIntoView` would move the host's page as well. */
export function reveal(element: Element | null | undefined): void {
  const list = element?.closest(".scroll");
  if (!element || !list) return;
  const inner = element.getBoundingClientRect();
  const outer = list.getBoundingClientRect();
  if (inner.top < outer.top) list.scrollTop += inner.top - outer.top;
  else if (inner.bottom > outer.bottom) list.scrollTop += Math.min(inner.bottom - outer.bottom, inner.top - outer.top);
}

/** Whether a text holds every word of a search, in any letter case. */
export function matchesSearch(text: string, search: string): boolean {
  const lower = text.toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => lower.includes(word));
}

/** With commas between the thousands. `toLocaleString` takes 20 ms to start. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function plural(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}
