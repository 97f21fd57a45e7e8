// Fields that write straight into the object that they show.

import { choice, field, h } from "../dom.js";

export class Binder {
  readonly changed: () => void;

  constructor(changed: () => void) {
    this.changed = changed;
  }

  #set(owner: object, key: PropertyKey, value: unknown): void {
    Reflect.set(owner, key, value);
    this.changed();
  }

  text<Owner extends object>(caption: string, owner: Owner, key: keyof Owner): HTMLElement {
    const input = h("input", { value: String(owner[key] ?? "") });
    input.addEventListener("change", () => this.#set(owner, key, input.value));
    return field(caption, input);
  }

  /** What is no number is kept as text, so that the standard is refused for it. */
  number<Owner extends object>(caption: string, owner: Owner, key: keyof Owner, placeholder = ""): HTMLElement {
    const input = h("input", { inputmode: "decimal", class: "figure", placeholder, value: String(owner[key] ?? "") });
    input.addEventListener("input", () => {
      const text = input.value.trim();
      const number = Number(text.replace(",", "."));
      this.#set(owner, key, text === "" ? undefined : Number.isFinite(number) ? number : text);
    });
    return field(caption, input);
  }

  choice<Owner extends object>(
    caption: string,
    owner: Owner,
    key: keyof Owner,
    all: (string | [string, string])[],
  ): HTMLElement {
    const options = all.map((own): [string, string] => (typeof own === "string" ? [own, own] : own));
    return field(
      caption,
      choice(options, String(owner[key]), (value) => this.#set(owner, key, value)),
    );
  }
}
