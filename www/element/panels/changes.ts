// What a second file has changed, and how the two are laid over each other.

import { messageOf } from "../../api/engine.js";
import type { Compared, CompareOptions } from "../../api/model.js";
import type { Change, Spot } from "../../generated/core.js";
import { button, type Child, choice, field, fill, h, markCurrent, numberInput, tick, walkWithArrows } from "../dom.js";
import { labelOf, type Session } from "../session.js";
import { warningNotice } from "./warnings.js";

/** The CSV has them all. */
const MOST = 300;

function changeItem(session: Session, list: HTMLElement, { title, isNote, places }: Change): HTMLElement {
  const go = (spot: Spot | undefined, event: Event): void => {
    markCurrent(list, event.currentTarget as Element);
    if (spot) session.showSpot(spot);
  };
  const others = h("div", { class: "spots" });
  const open = (event: Event): void => {
    for (const own of list.querySelectorAll(".spots")) own.replaceChildren();
    const shown = places.length > 1 ? places.slice(0, MOST) : [];
    fill(
      others,
      shown.map((spot) => h("button", { type: "button", click: (own: Event) => go(spot, own) }, spot.name)),
    );
    go(places[0], event);
  };
  return h(
    "li",
    {},
    h("button", { type: "button", class: "change", click: open }, title, isNote && h("small", {}, " note")),
    others,
  );
}

function matchField(
  session: Session,
  { other, options, result }: Compared,
  recompare: (change: CompareOptions) => void,
): Child {
  const { selected } = session;
  if (!selected) return null;
  const match = result.pairs.find(({ a }) => a === selected.id);
  const offered = other.alignments
    .filter(({ length }) => length > 0)
    .map((own): [string, string] => [String(own.id), labelOf(own)]);
  const change = (value: string): void => {
    const b = value ? Number(value) : null;
    const kept = (options.matches ?? []).filter((own) => own[0] !== selected.id && (b === null || own[1] !== b));
    recompare({ matches: [...kept, [selected.id, b]] });
  };
  const select = choice([["", "No alignment"], ...offered], String(match?.b ?? ""), change);
  return h("label", { class: "match" }, `${labelOf(selected)} is compared with`, select);
}

export function changesPanel(session: Session, showTable: () => void, notify: (message: string) => void): HTMLElement {
  const [offer, list, settings] = [h("div"), h("ol"), h("div", { class: "terms" })];
  const notice = h("div");
  const element = h(
    "section",
    { part: "changes", class: "changes scroll", "aria-label": "Changes" },
    notice,
    offer,
    list,
    settings,
  );
  const { model } = session;
  const recompare = (change: CompareOptions): void => {
    const focused = [...element.querySelectorAll("input, select")].findIndex((own) => own.matches(":focus"));
    const refocus = (): void => element.querySelectorAll<HTMLElement>("input, select")[focused]?.focus();
    if (model.compared)
      model
        .compare(model.compared.other, { ...model.compared.options, ...change })
        .then(refocus, (error) => notify(messageOf(error)));
  };
  walkWithArrows(list, "button", { activate: true });
  session.on(["comparison", "findings", "comments"], () => {
    const warnings = model.compared ? model.warnings("differences") : [];
    fill(notice, [warningNotice("Errors in the files may affect this comparison.", warnings)]);
  });
  session.on(["comparison"], () => {
    const { changes = [], notCompared = [], shift, appliedShift } = model.compared?.result ?? {};
    fill(offer, [
      (shift || appliedShift) &&
        tick("Remove the offset", !!appliedShift, (isOn) => recompare({ shift: isOn ? shift : null })),
      notCompared.length > 0 && h("p", {}, `Not compared: ${notCompared.join(", ")}.`),
    ]);
    const more =
      changes.length > MOST &&
      h("li", {}, h("p", {}, `${changes.length - MOST} smaller changes are listed in the CSV export.`));
    fill(list, [...changes.slice(0, MOST).map((own) => changeItem(session, list, own)), more]);
  });
  session.on(["comparison", "selection"], () => {
    const { compared } = model;
    if (!compared) return;
    const tolerance = numberInput(compared.result.tolerance * 1000, "1", (own) =>
      recompare({ tolerance: own && own / 1000 }),
    );
    fill(settings, [
      h(
        "p",
        {},
        h("small", {}, "Solid line: "),
        model.name,
        h("br"),
        h("small", {}, "Dashed line: "),
        compared.other.name,
      ),
      matchField(session, compared, recompare),
      field("Tolerance", tolerance, "mm"),
      h(
        "div",
        { class: "controls" },
        button("Table of differences…", showTable),
        button("Stop comparing", () => model.endComparison()),
      ),
    ]);
  });
  return element;
}
