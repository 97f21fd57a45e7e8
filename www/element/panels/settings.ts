// The View and Checks menus.

import type { Display } from "../../generated/core.js";
import { button, capitalised, choice, field, grouped, h, menu, numberInput, tick } from "../dom.js";
import type { Host } from "../host.js";
import type { Session } from "../session.js";

const ENCODINGS: [label: string, caption: string][] = [
  ["windows-1252", "Western (Windows-1252)"],
  ["windows-1250", "Central European"],
  ["windows-1251", "Cyrillic (Windows-1251)"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
  ["windows-1255", "Hebrew"],
  ["windows-1256", "Arabic"],
  ["windows-1257", "Baltic"],
  ["windows-874", "Thai"],
  ["shift_jis", "Japanese (Shift-JIS)"],
  ["gbk", "Chinese (GBK)"],
  ["big5", "Chinese (Big5)"],
  ["euc-kr", "Korean"],
];

/** In metres. */
const USUAL_TOLERANCE = 0.001;
const MILLIMETRE = { symbol: "mm", metres: 0.001 };
const FOOT = { symbol: "ft", metres: 0.3048 };

const ANGLES: [Display["angles"], string][] = [
  ["degrees", "Degrees"],
  ["dms", "Degrees, minutes, seconds"],
  ["gon", "Gon"],
];

export function viewMenu(session: Session, host: Host, showPoints: () => void): HTMLElement[] {
  const [opener, panel] = menu("View", () => {
    const { display, model } = session;
    const units = choice(
      [
        ["metres", "Metres"],
        ["feet", "Feet"],
      ],
      session.viewer.isImperial() ? "feet" : "metres",
      (value) => session.show({ units: value as Display["units"] }),
    );
    const gradients = choice(
      [
        ["", "Per cent (%)"],
        ["mille", "Per mille (‰)"],
      ],
      display.perMille ? "mille" : "",
      (value) => session.show({ perMille: !!value }),
    );
    const angles = choice(ANGLES, display.angles, (value) => session.show({ angles: value as Display["angles"] }));
    const map = choice(
      [
        ["", "Project"],
        ["map", `Map${model.crs ? ` (${model.crs})` : ""}`],
      ],
      display.map ? "map" : "",
      (value) => session.show({ map: !!value }),
    );
    map.disabled = !model.hasMapConversion;
    const sources: [Display["source"], string][] = [
      ["preferred", "Design parameters, else geometry"],
      ["layout", "Design parameters only"],
      ["geometry", "Geometry only"],
      ["both", "Both, overlaid"],
    ];
    const source = choice(sources, display.source, (value) => session.show({ source: value as Display["source"] }));
    const chooseOther = host.chooseOther();
    const encoding = choice(ENCODINGS, host.encoding() ?? "", host.setEncoding);
    return [
      chooseOther && button("Compare with…", chooseOther),
      button("Locate points…", () => {
        panel.hidePopover();
        showPoints();
      }),
      field("Units", units),
      field(`${capitalised(session.words.gradient)}s`, gradients),
      field("Bearings", angles),
      field("Coordinates", map),
      field("Draw", source),
      session.core.hasLegacyText() && field("Text encoding", encoding),
      ...alongTicks(session),
    ];
  });
  return [opener, panel];
}

function alongTicks(session: Session): HTMLElement[] {
  const { viewer } = session;
  const own = (caption: string, isOn: boolean, change: (isOn: boolean) => void): HTMLElement =>
    tick(caption, isOn, (isOn) => {
      change(isOn);
      session.changed("feature");
    });
  const ticks = viewer
    .objectKinds()
    .map(({ name, glyph, count, shown }) =>
      own(`${glyph} ${name} (${grouped(count)})`, shown, (isOn) => viewer.showKind(name, isOn)),
    );
  if (viewer.countCrossings() > 0)
    ticks.push(own("Crossings and junctions", viewer.showsCrossings(), (isOn) => viewer.showsCrossings(isOn)));
  return ticks.length > 0 ? [h("h3", {}, "Along the alignment"), ...ticks] : [];
}

export function checksMenu(session: Session): HTMLElement[] {
  return menu("Checks", () => {
    const options = session.checkOptions();
    const unit = session.viewer.isImperial() ? FOOT : MILLIMETRE;
    const usual = String(+(USUAL_TOLERANCE / unit.metres).toPrecision(3));
    const tolerance = numberInput(options.tolerance && options.tolerance / unit.metres, usual, (typed) =>
      session.check({ tolerance: typed && typed * unit.metres }),
    );
    const angle = numberInput(options.angleTolerance, "0.0001", (angleTolerance) => session.check({ angleTolerance }));
    const boxes: HTMLInputElement[] = [];
    const verdicts: HTMLElement[] = [];
    const showVerdicts = (): void => {
      for (const [index, box] of boxes.entries()) {
        const verdict = session.model.rules[box.value];
        const worst = session.model.findings.find(({ rule }) => rule === box.value);
        verdicts[index]?.setAttribute("class", worst?.severity ?? "");
        verdicts[index]?.replaceChildren(
          verdict ? { pass: "passed", fail: worst?.severity ?? "", na: "n/a" }[verdict] : "off",
        );
      }
    };
    const change = (): void => session.check({ ignore: boxes.filter((box) => !box.checked).map((box) => box.value) });
    const rules = [...session.rules.values()].map(({ name, checks }) => {
      const [box, verdict] = [
        h("input", { type: "checkbox", value: name, checked: name in session.model.rules, change }),
        h("b"),
      ];
      boxes.push(box);
      verdicts.push(verdict);
      return h(
        "label",
        { class: "rule", title: checks },
        box,
        h("span", {}, session.viewer.ruleTitle(name), " ", h("small", {}, name)),
        verdict,
      );
    });
    showVerdicts();
    const note = h("small", {}, "The buildingSMART rules (ALB, ALS, LIP) use their own tolerances.");
    return [
      h(
        "div",
        { change: showVerdicts },
        field("Position tolerance", tolerance, unit.symbol),
        field(`Direction and ${session.words.gradient} tolerance`, angle, "rad"),
        note,
        ...rules,
      ),
    ];
  });
}
