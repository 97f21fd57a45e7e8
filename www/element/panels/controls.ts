// What stands in the bar above each view.

import type { Band, Layer } from "../../generated/core.js";
import { attempt, button, capitalised, choice, field, h, menu, numberInput, tick } from "../dom.js";
import { BANDS, bandName, DESIGN_BANDS } from "../session/display.js";
import type { Session } from "../session.js";
import { legend } from "./legend.js";
import { speedField, statedSpeeds } from "./speed.js";

const EXAGGERATIONS = [1, 2, 5, 10, 20, 50, 100, 200];

const spacer = (): HTMLElement => h("div", { class: "spacer" });

export function planControls(session: Session): HTMLElement[] {
  const hasSeveral = session.model.alignments.filter(({ parent }) => parent === null).length > 1;
  const north = button("North up", () => {
    session.show({ northUp: !session.display.northUp });
    session.turn();
  });
  session.follow(["display"], () => north.setAttribute("aria-pressed", String(session.display.northUp)));
  return [spacer(), ...(hasSeveral ? [button("Show all", () => session.fit({ plan: "all" }))] : []), north];
}

/** It is there while a difference is shown. */
function largestButton(session: Session, view: Layer): HTMLElement {
  let distance = 0;
  const largest = button("", () => session.goTo(distance));
  session.follow(["display", "selection"], () => {
    const found = session.viewer.largestDifference(view);
    distance = found?.distance ?? 0;
    Object.assign(largest, { hidden: !found, textContent: found?.name ?? "" });
  });
  return largest;
}

function differenceFields(session: Session): HTMLElement[] {
  const lines = session.viewer.comparison().map(({ id, name }): [string, string] => [String(id), name]);
  if (lines.length < 2) return [];
  const [own, base] = session.display.difference.map(String).filter((id) => lines.some(([known]) => known === id));
  const change = (): void => {
    if (first.value === second.value) second.value = lines.find(([id]) => id !== first.value)?.[0] ?? "";
    session.show({ difference: first.value ? [Number(first.value), Number(second.value)] : [] });
  };
  const first = choice([["", "None"], ...lines], own ?? "", change);
  const second = choice(lines, base ?? "", change);
  return [
    h("h3", {}, `Difference in ${session.words.height} and ${session.words.cant}`),
    field("Alignment", first),
    field("Minus", second),
  ];
}

export function profileControls(session: Session): HTMLElement[] {
  const { display } = session;
  const lines = legend(session);
  const bandTick = (band: Band): HTMLElement =>
    tick(capitalised(bandName(band, session.words)), display.bands.includes(band), (isOn) =>
      session.show({ bands: [...display.bands.filter((own) => own !== band), ...(isOn ? [band] : [])] }),
    );
  const options = menu("Options", () => {
    const factors = EXAGGERATIONS.map((factor): [string, string] => [String(factor), `× ${factor}`]);
    const exaggeration = choice([["", "Auto"], ...factors], String(display.exaggeration ?? ""), (value) =>
      session.show({ exaggeration: Number(value) || undefined }),
    );
    const bands = [
      h("h3", {}, "Bands (shown if there is room)"),
      ...[...BANDS, ...(session.hasDesign ? DESIGN_BANDS : [])].map(bandTick),
    ];
    return [lines, field("Vertical exaggeration", exaggeration), ...bands, ...differenceFields(session)];
  });
  return [spacer(), largestButton(session, "profile"), ...options, legend(session)];
}

export function cantControls(session: Session): HTMLElement[] {
  const options = menu("Options", () => {
    const { display, viewer } = session;
    const [cantUnit, cantSymbol] = viewer.isImperial() ? [0.0254, "in"] : [0.001, "mm"];
    const { deficiencyLimit } = session.checkOptions();
    const limit = numberInput(deficiencyLimit && deficiencyLimit / cantUnit, "", (own) =>
      attempt(limit, () => session.check({ deficiencyLimit: own && own * cantUnit })),
    );
    return [
      tick("Both rails", display.rails, (rails) => session.show({ rails })),
      (statedSpeeds(session).length > 0 || session.hasDesign) &&
        tick("Equilibrium and deficiency", display.balance, (balance) => session.show({ balance })),
      speedField(session),
      field("Deficiency limit", limit, cantSymbol),
    ];
  });
  return [spacer(), largestButton(session, "cant"), ...options];
}
