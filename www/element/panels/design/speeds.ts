// The design speed of all alignments, and that of the selected one.

import { html, nothing, type TemplateResult } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import type { Session } from "../../session.js";
import { field, textInput } from "../../templates.js";

const METRES_A_SECOND: Record<string, number> = { "km/h": 1 / 3.6, mph: 0.44704 };

/** Those that the file gives the selected alignment and its children, in the unit that is shown. */
export function statedSpeeds({ model, selected, viewer }: Session): number[] {
  const family = model.alignments.filter(({ id, parent }) => id === selected?.id || parent === selected?.id);
  const unit = METRES_A_SECOND[viewer.speedSymbol()] ?? 1;
  const speeds = family.flatMap(({ designSpeeds }) => designSpeeds.map((speed) => speed.metresPerSecond / unit));
  return [...new Set(speeds.map(Math.round))];
}

/** One speed, or stations with the speed from each on. Without `alignment` it holds for all that have no speed of their own. */
export function speedField(session: Session, caption: string, alignment?: number): TemplateResult {
  const { core, viewer } = session;
  const symbol = viewer.speedSymbol();
  const speeds = String(session.checkOptions().speed ?? "");
  const set = (typed: string): void => {
    // Without a standard a bare number is in the file's unit, and the viewer may show the other.
    const isConverted = !session.checkOptions().standard && session.display.units !== undefined;
    const speed = isConverted ? typed.replace(/(?<=\d)(?=\s*(;|,\s*\S+=|$))/g, ` ${symbol}`) : typed;
    session.check({ speed: core.withSpeed(String(session.checkOptions().speed ?? ""), alignment, speed) });
  };
  const stated = statedSpeeds(session);
  const inherited = alignment === undefined ? "" : core.speedOf(speeds, undefined);
  const placeholder = inherited || (stated.length > 1 ? "from the file" : stated.join());
  return field(caption, textInput(core.speedOf(speeds, alignment), placeholder, set), symbol);
}

export function speedFields(session: Session): TemplateResult {
  const { selected, model, viewer } = session;
  const example = viewer.isImperial() ? "100+00=55, 125+00=45" : "0+000=120, 2+500=160";
  const hasSeveral = selected && model.alignments.length > 1;
  return html`${speedField(session, "Design speed")}
    ${hasSeveral ? keyed(selected.id, speedField(session, "On this alignment", selected.id)) : nothing}
    <small class="hint">One speed, or speeds by station: ${example}</small>`;
}
