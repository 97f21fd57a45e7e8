import { attempt, field, h } from "../dom.js";
import type { Session } from "../session.js";

const METRES_A_SECOND: Record<string, number> = { "km/h": 1 / 3.6, mph: 0.44704 };

/** Those that the file gives the selected alignment and its children, in the unit that is shown. */
export function statedSpeeds({ model, selected, viewer }: Session): number[] {
  const family = model.alignments.filter(({ id, parent }) => id === selected?.id || parent === selected?.id);
  const unit = METRES_A_SECOND[viewer.speedSymbol()] ?? 1;
  const speeds = family.flatMap(({ designSpeeds }) =>
    designSpeeds.map((own) => Math.round(own.metresPerSecond / unit)),
  );
  return [...new Set(speeds)];
}

/** One speed, or stations with the speed from each on. The drawings follow each key. */
export function speedField(session: Session): HTMLElement {
  const [stated, symbol] = [statedSpeeds(session), session.viewer.speedSymbol()];
  const input = h("input", {
    class: "speed",
    placeholder: stated.length > 1 ? "from file" : stated.join(),
    value: String(session.checkOptions().speed ?? ""),
    autocomplete: "off",
  });
  const apply = (): void => {
    // Without a standard a bare number is in the file's unit, and the viewer may show the other.
    const isConverted = !session.checkOptions().standard && session.display.units !== undefined;
    const speed = isConverted ? input.value.replace(/(?<=\d)(?=\s*(;|,\s*\S+=|$))/g, ` ${symbol}`) : input.value;
    if (speed !== session.checkOptions().speed) session.check({ speed });
  };
  input.addEventListener("change", () => attempt(input, apply));
  input.addEventListener("input", () => {
    input.setCustomValidity("");
    try {
      apply();
    } catch {
      // It is still being typed. What stays wrong is said on leaving the field.
    }
  });
  return field("Speed", input, symbol);
}
