import type { Severity } from "../../generated/core.js";
import { h } from "../dom.js";

/** The same shape and colour as the pin on the drawing. */
export function badge(severity: Severity, label?: string): HTMLElement {
  return h("span", { class: `badge ${severity}`, role: label && "img", "aria-label": label, title: label });
}
