import { button, fill, h } from "../dom.js";
import type { Session } from "../session.js";

/** A list of a hundred thousand members would stall the page. */
const LONGEST = 4000;

/** Lets a line break after a comma or a bracket, and so not inside a number. */
function withBreaks(text: string): (Node | string)[] {
  return text.split(/(?<=[,(])/).flatMap((part) => [part, h("wbr")]);
}

/** A STEP record whose references can be followed, and the way back. `link` makes those in any text lead there too. */
export function recordBrowser(
  session: Session,
  first: number,
): { element: HTMLElement; link(text: string): (Node | string)[] } {
  const element = h("div", { class: "record", tabindex: "-1" });
  const go = (trail: number[]): void => {
    show(trail);
    element.focus({ preventScroll: true });
  };
  // Strings are matched too, so that a `#1` inside one stays text.
  const link = (text: string, trail: number[]): (Node | string)[] =>
    text
      .split(/('[^']*'|#\d+(?!\d|\s*=))/)
      .map((part, index) =>
        index % 2 === 1 && part.startsWith("#") ? button(part, () => go([...trail, Number(part.slice(1))])) : part,
      );
  const show = (trail: number[]): void => {
    const id = trail.at(-1) ?? first;
    const whole = session.model.record(id);
    const text = whole && whole.length > LONGEST ? `${whole.slice(0, whole.lastIndexOf(",", LONGEST))},…` : whole;
    const parts = link(text ?? "", trail).flatMap((part) => (typeof part === "string" ? withBreaks(part) : [part]));
    const caption = text
      ? `Line ${session.core.line(id)}`
      : `#${id} is not in the file, or was skipped because no alignment uses it.`;
    const back = trail.length > 1 && button(`Back to #${trail.at(-2)}`, () => go(trail.slice(0, -1)));
    fill(element, [h("div", {}, h("small", {}, caption), back), fill(h("code"), parts)]);
  };
  show([first]);
  return { element, link: (text) => link(text, [first]) };
}
