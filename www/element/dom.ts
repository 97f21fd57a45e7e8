// Builds elements. Text always goes in as text, so nothing from a file can become markup.

import { messageOf } from "../api/engine.js";

/** Pixels at the top of a list that its sticky heading covers. */
const HEADING_HEIGHT = 28;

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

export function field(caption: string, control: HTMLElement, unit?: Node | string): HTMLLabelElement {
  return h("label", { class: "field" }, h("span", {}, caption), control, unit);
}

export function tick(caption: string, isOn: boolean, change: (isOn: boolean) => void): HTMLLabelElement {
  const box: HTMLInputElement = h("input", { type: "checkbox", checked: isOn, change: () => change(box.checked) });
  return h("label", { class: "field" }, box, caption);
}

export function choice(
  options: [value: string, caption: string][],
  value: string,
  change: (value: string) => void,
): HTMLSelectElement {
  const items = options.map(([key, caption]) => h("option", { value: key, selected: key === value }, caption));
  const select: HTMLSelectElement = h("select", { change: () => change(select.value) }, ...items);
  return select;
}

/** Calls `change` with a positive number, or with undefined once it is empty. It takes a decimal comma too. */
export function numberInput(
  value: number | undefined,
  placeholder: string,
  change: (value: number | undefined) => void,
): HTMLInputElement {
  const input = h("input", {
    inputmode: "decimal",
    class: "number",
    placeholder,
    value: value === undefined ? "" : String(+value.toPrecision(6)),
  });
  input.addEventListener("change", () => {
    const number = input.value.trim() === "" ? undefined : Number(input.value.replace(",", "."));
    const isValid = number === undefined || (number > 0 && Number.isFinite(number));
    input.setCustomValidity(isValid ? "" : "Enter a number greater than 0.");
    if (input.reportValidity()) change(number);
  });
  return input;
}

/** If `action` refuses what was typed, the reason is shown at the input. */
export function attempt(input: HTMLInputElement, action: () => void): void {
  try {
    action();
    input.setCustomValidity("");
  } catch (error) {
    input.setCustomValidity(messageOf(error));
    input.reportValidity();
  }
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

/** Names and values. One that has no value is left out. */
export function facts(list: { name: string; value: string }[]): HTMLDListElement {
  const rows = list
    .filter(({ value }) => value)
    .map(({ name, value }) => h("div", {}, h("dt", {}, name), h("dd", {}, value)));
  return fill(h("dl", { class: "facts" }), rows);
}

export function setText(element: Element | undefined, text: string): void {
  if (element && element.textContent !== text) element.textContent = text;
}

/** Scrolls the nearest list only. `scrollIntoView` would move the host's page as well. */
export function reveal(element: Element): void {
  const list = element.closest(".scroll");
  if (!list) return;
  const inner = element.getBoundingClientRect();
  const outer = list.getBoundingClientRect();
  const belowHeading = outer.top + HEADING_HEIGHT;
  if (inner.top < belowHeading) list.scrollTop += inner.top - belowHeading;
  else if (inner.bottom > outer.bottom)
    list.scrollTop += Math.min(inner.bottom - outer.bottom, inner.top - belowHeading);
}

/** Moves `aria-current` to an element, or takes it away. */
export function markCurrent(container: Element, current: Element | null | undefined): void {
  container.querySelector("[aria-current]")?.removeAttribute("aria-current");
  current?.setAttribute("aria-current", "true");
  if (current) reveal(current);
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

/** A button and the panel that it opens. `content` is built again each time. */
export function menu(caption: string, content: () => Child[]): [HTMLButtonElement, HTMLElement] {
  const panel = h("div", { popover: "auto", class: "menu", role: "group", "aria-label": caption });
  const opener = h("button", { type: "button", class: "opens" }, caption);
  opener.popoverTargetElement = panel;
  panel.addEventListener("beforetoggle", (event) => {
    if (event.newState !== "open") return;
    fill(panel, content());
    const { left, bottom } = opener.getBoundingClientRect();
    const top = Math.max(4, Math.min(bottom + 4, innerHeight - 380));
    Object.assign(panel.style, {
      left: `max(4px, min(${left}px, 100vw - 21rem))`,
      top: `${top}px`,
      maxHeight: `${innerHeight - top - 8}px`,
    });
  });
  return [opener, panel];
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
