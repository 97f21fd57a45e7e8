// Fields that write straight into the object that they show.

import type { TemplateResult } from "lit-html";
import { choice, field, type Option, textInput } from "../../templates.js";

export class Binder {
  readonly changed: () => void;

  constructor(changed: () => void) {
    this.changed = changed;
  }

  #set(owner: object, key: PropertyKey, value: unknown): void {
    Reflect.set(owner, key, value);
    this.changed();
  }

  text<Owner extends object>(caption: string, owner: Owner, key: keyof Owner): TemplateResult {
    return field(
      caption,
      textInput(String(owner[key] ?? ""), "", (text) => this.#set(owner, key, text)),
    );
  }

  /** What is no number is kept as text, so that the standard is refused for it. */
  number<Owner extends object>(caption: string, owner: Owner, key: keyof Owner, placeholder = ""): TemplateResult {
    const take = (text: string): void => {
      const number = Number(text.replace(",", "."));
      this.#set(owner, key, text === "" ? undefined : Number.isFinite(number) ? number : text);
    };
    return field(caption, textInput(String(owner[key] ?? ""), placeholder, take));
  }

  choice<Owner extends object>(
    caption: string,
    owner: Owner,
    key: keyof Owner,
    all: (string | Option)[],
  ): TemplateResult {
    const options = all.map((option) => (typeof option === "string" ? { value: option, caption: option } : option));
    return field(
      caption,
      choice(options, String(owner[key]), (value) => this.#set(owner, key, value)),
    );
  }
}
