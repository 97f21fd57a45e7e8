// The options of the stakeout table, for the Survey task and for the Export dialog.

import { html, type TemplateResult } from "lit-html";
import type { Model } from "../../../api/model.js";
import type { Session } from "../../session.js";
import { choice, field, numberInput, textInput, tick } from "../../templates.js";

const WHOLE = "whole";
const TYPED = "typed";

/** Offsets are parted by semicolons or spaces, since a comma may be a decimal one. */
function readOffsets(text: string): number[] {
  const words = text.split(/,?[\s;]+/).filter(Boolean);
  const offsets = words.map((word) => Number(word.replace(",", ".").replace("−", "-")));
  if (offsets.some(Number.isNaN)) throw new Error("Separate the offsets with semicolons, for example 2.5; -2.5.");
  return offsets;
}

function rangeFields(session: Session): TemplateResult {
  const { surveying, viewer, selected } = session;
  const { from, to } = surveying.stakeout;
  const curves = viewer.curves();
  const current = curves.findIndex((curve) => curve.from === from && curve.to === to);
  const isWhole = from === undefined && to === undefined;
  const options = [
    { value: WHOLE, caption: "Whole alignment" },
    ...curves.map(({ name }, index) => ({ value: String(index), caption: name })),
    ...(isWhole || current >= 0 ? [] : [{ value: TYPED, caption: "The stations below" }]),
  ];
  const chooseCurve = (value: string): void => {
    const curve = curves[Number(value)];
    surveying.setStakeout({ from: curve?.from, to: curve?.to });
    if (curve && selected) session.showRange(selected.id, curve.from, curve.to);
  };
  const stationOf = (distance: number | undefined): string =>
    distance === undefined || !selected ? "" : viewer.station(selected.id, distance);
  const end = (name: "from" | "to", usual: number | undefined): TemplateResult =>
    textInput(stationOf(surveying.stakeout[name]), stationOf(usual), (text) =>
      surveying.setStakeout({ [name]: text ? viewer.findStation(text)[0] : undefined }),
    );
  return html`${field("Stake out", choice(options, isWhole ? WHOLE : current < 0 ? TYPED : String(current), chooseCurve))}
    ${field("From station", end("from", 0))} ${field("To station", end("to", selected?.length))}`;
}

/** LandXML has no conversion, and usually holds map coordinates as they are. */
export function projectSystemName(model: Model): string {
  const isNamedByUser = !model.hasMapConversion && model.system()?.isChosen;
  return model.schema.startsWith("LandXML") || isNamedByUser ? "As in the file" : "Project (local)";
}

export function mapSystemName({ crs }: Model): string {
  return crs ? `Map (${crs})` : "Map";
}

function systemField({ model, surveying }: Session): TemplateResult {
  const map = { value: "map", caption: mapSystemName(model) };
  const options = [...(model.hasMapConversion ? [map] : []), { value: "project", caption: projectSystemName(model) }];
  const change = (value: string): void => surveying.setStakeout({ map: value === "map" });
  return field("Coordinates", choice(options, surveying.stakeout.map ? "map" : "project", change));
}

export function stakeoutFields(session: Session): TemplateResult {
  const { surveying, viewer } = session;
  const { step, offsets, decimalComma } = surveying.stakeout;
  const unit = viewer.isImperial() ? "ft" : "m";
  const setOffsets = (text: string): void => surveying.setStakeout({ offsets: readOffsets(text) });
  return html`${rangeFields(session)}
    ${field(
      "Interval",
      numberInput(step, String(surveying.usualStep), (step) => surveying.setStakeout({ step })),
      unit,
    )}
    ${field("Offsets, left is +", textInput(offsets.join("; "), "e.g. 2.5; -2.5", setOffsets), unit)}
    ${systemField(session)}
    ${tick("Decimal comma in the file", decimalComma, (decimalComma) => surveying.setStakeout({ decimalComma }))}`;
}
