// The controls that the panels share. Lit puts every value in as text, so nothing from a file can become markup.

import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { messageOf } from "../api/engine.js";
import type { Fact, Severity } from "../generated/core.js";

export interface Option<Value extends string = string> {
  value: Value;
  caption: string;
}

function inputOf(event: Event): HTMLInputElement {
  return event.target as HTMLInputElement;
}

export function button(caption: string, click: () => unknown): TemplateResult {
  return html`<button type="button" @click=${click}>${caption}</button>`;
}

export function primaryButton(caption: string, click: () => unknown, { isDisabled = false } = {}): TemplateResult {
  return html`<button type="button" class="primary" ?disabled=${isDisabled} @click=${click}>${caption}</button>`;
}

/** For a button that shows only a sign. */
export function signButton(sign: string, name: string, click: () => unknown): TemplateResult {
  return html`<button type="button" title=${name} aria-label=${name} @click=${click}>${sign}</button>`;
}

/** A button that looks like a link, for a value that leads to its place. */
export function link(caption: string, click: () => unknown): TemplateResult {
  return html`<button type="button" class="link" @click=${click}>${caption}</button>`;
}

export function field(caption: string, control: TemplateResult, unit = ""): TemplateResult {
  return html`<label class="field"><span>${caption}</span>${control}${unit}</label>`;
}

export function tick(caption: string, isOn: boolean, change: (isOn: boolean) => unknown): TemplateResult {
  const onChange = (event: Event): unknown => change(inputOf(event).checked);
  return html`<label class="tick"><input type="checkbox" .checked=${live(isOn)} @change=${onChange}>${caption}</label>`;
}

export function choice<Value extends string>(
  options: readonly Option<Value>[],
  chosen: Value,
  change: (value: Value) => unknown,
): TemplateResult {
  const items = options.map(
    ({ value, caption }) => html`<option value=${value} .selected=${live(value === chosen)}>${caption}</option>`,
  );
  return html`<select @change=${(event: Event) => change(inputOf(event).value as Value)}>${items}</select>`;
}

const justRefused = new WeakSet<HTMLInputElement>();

/** If `change` throws, its reason is shown at the input. */
export function textInput(value: string, placeholder: string, change: (text: string) => unknown): TemplateResult {
  // A refused text must not stay on the screen while the value before it is in use.
  const restore = (input: HTMLInputElement): void => {
    input.value = value;
    input.setCustomValidity("");
  };
  const onChange = (event: Event): void => {
    const input = inputOf(event);
    try {
      change(input.value.trim());
      input.setCustomValidity("");
    } catch (error) {
      input.setCustomValidity(messageOf(error));
      // The focus may be leaving. It is brought back once, since the reason is shown only at a focused input.
      justRefused.add(input);
      setTimeout(() => {
        justRefused.delete(input);
        input.reportValidity();
        if (!input.matches(":focus")) restore(input);
      });
    }
  };
  const onInput = (event: Event): void => inputOf(event).setCustomValidity("");
  const onBlur = (event: Event): void => {
    const input = inputOf(event);
    if (!input.validity.valid && !justRefused.has(input)) restore(input);
  };
  return html`<input
    autocomplete="off" placeholder=${placeholder} .value=${value} @input=${onInput} @change=${onChange} @blur=${onBlur}
  >`;
}

/** Calls `change` with a positive number, or with undefined once it is empty. It takes a decimal comma too. */
export function numberInput(
  value: number | undefined,
  placeholder: string,
  change: (value: number | undefined) => unknown,
): TemplateResult {
  const text = value === undefined ? "" : String(+value.toPrecision(6));
  const input = textInput(text, placeholder, (typed) => {
    const number = Number(typed.replace(",", "."));
    if (typed !== "" && !(number > 0 && Number.isFinite(number))) throw new Error("Enter a number greater than 0.");
    change(typed === "" ? undefined : number);
  });
  return html`<span class="number">${input}</span>`;
}

/** `name` is such as "Search the issues". Only its verb is shown, since the field is narrow. */
export function searchInput(name: string, value: string, change: (text: string) => unknown): TemplateResult {
  const onInput = (event: Event): unknown => change(inputOf(event).value);
  const [verb] = name.split(" ");
  return html`<input type="search" placeholder=${verb} aria-label=${name} .value=${live(value)} @input=${onInput}>`;
}

/** A button that opens the browser's dialog. `name` is what assistive technology calls the file. */
export function fileButton(
  caption: string,
  name: string,
  accept: string,
  take: (file: File) => unknown,
): TemplateResult {
  const open = (event: Event): void => ((event.target as Element).nextElementSibling as HTMLElement).click();
  const onChange = (event: Event): void => {
    const input = inputOf(event);
    if (input.files?.[0]) take(input.files[0]);
    // Choosing the same file again, once it is corrected, must count as a change.
    input.value = "";
  };
  return html`<button type="button" @click=${open}>${caption}</button
    ><input type="file" hidden accept=${accept} aria-label=${name} @change=${onChange}>`;
}

/** Names and values. One that has no value is left out. */
export function facts(list: Fact[]): TemplateResult {
  const rows = list
    .filter(({ value }) => value)
    .map(({ name, value }) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`);
  return html`<dl class="facts">${rows}</dl>`;
}

/** Colour alone would not tell the severity, so each has a shape too. */
export function badge(severity: Severity | null | undefined, name: string = severity ?? ""): unknown {
  return severity ? html`<span class="badge ${severity}" role="img" aria-label=${name} title=${name}></span>` : nothing;
}

/** The geometry errors that affect the values beside it: one line, which unfolds. */
export function warningNotice(heading: string, warnings: string[]): unknown {
  const [worst, ...others] = warnings;
  if (!worst) return nothing;
  return html`<div class="caveats" role="note" aria-label="Geometry errors">
    <details><summary><b>${heading}</b> ${worst}</summary>${others.map((warning) => html`<p>${warning}</p>`)}</details>
  </div>`;
}
