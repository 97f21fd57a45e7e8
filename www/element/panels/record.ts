import { button, fill, h } from "../dom.js";
import type { Session } from "../session.js";

/** A list of a hundred thousand members would stall the page. */
const LONGEST = 4000;

/** A STEP record whose references can be followed, and the way back. */
export function recordBrowser(session: Session, first: number): HTMLElement {
  const element = h("div", { class: "record", tabindex: "-1" });
  const show = (trail: number[]): void => {
    const id = trail.at(-1) ?? first;
    const go = (next: number[]): void => {
      show(next);
      element.focus({ preventScroll: true });
    };
    const whole = session.model.record(id);
    const text = whole && whole.length > LONGEST ? `${whole.slice(0, whole.lastIndexOf(",", LONGEST))},…` : whole;
    // Strings are matched too, so that a `#1` inside one stays text.
    const parts = (text ?? "").split(/('[^']*'|(?<!^)#\d+)/).map((part, index) => {
      return index % 2 === 1 && part.startsWith("#") ? button(part, () => go([...trail, Number(part.slice(1))])) : part;
    });
    const caption = text ? `Line ${session.core.line(id)}` : `#${id} is not in the file, or no alignment needs it.`;
    const back = trail.length > 1 && button(`Back to #${trail.at(-2)}`, () => go(trail.slice(0, -1)));
    fill(element, [h("div", {}, h("small", {}, caption), back), fill(h("code"), parts)]);
  };
  show([first]);
  return element;
}
