// What each attribute of the element does when it changes.

import { fetchBlob } from "../../api/fetch.js";
import { restoreZoom } from "../place.js";
import type { Session } from "../session.js";
import { checkOptionsOf, findingIndex, numberOf, taskOf, tileServerOf, trustOf } from "./attribute-values.js";
import type { Features } from "./features.js";

const SOURCE_ATTRIBUTES = ["src", "sample"];
const LAYOUT_ATTRIBUTES = ["views", "panels", "no-drop"];

export class Attributes {
  readonly #features: Features;

  constructor(features: Features) {
    this.#features = features;
  }

  changed(name: string): void {
    const { loading, selecting, showing, settledSession } = this.#features;
    if (SOURCE_ATTRIBUTES.includes(name)) {
      loading.cancel();
      loading.isSourceDue = true;
      selecting.carryOver();
      loading.loadSourceSoon();
    } else if (LAYOUT_ATTRIBUTES.includes(name)) {
      showing.arrange();
    } else if (settledSession) {
      this.apply(settledSession, name);
    }
  }

  /** Acts on an attribute that concerns the open file. A wrong value is reported unless `quiet`; the file stays open. */
  async apply(session: Session, name: string, { quiet = false } = {}): Promise<void> {
    const { element, showing, comparing, reviewFiles } = this.#features;
    const value = element.getAttribute(name);
    try {
      switch (name) {
        case "encoding":
          showing.reopen(session.model.withEncoding(value ?? "windows-1252"));
          break;
        case "compare":
          comparing.followAttribute(session);
          break;
        case "standard":
        case "standard-options":
        case "speed":
          await applyStandard(element, session);
          break;
        case "deficiency-limit":
          session.check({ deficiencyLimit: numberOf(element, name) });
          break;
        case "tolerance":
        case "angle-tolerance":
        case "ignore":
          session.check(checkOptionsOf(element));
          break;
        case "units":
          session.show({ units: value === "feet" || value === "metres" ? value : undefined });
          break;
        case "alignment":
          if (value) session.select(session.model.find(value));
          break;
        case "station":
          if (value) session.goTo(session.viewer.findStation(value)[0] ?? 0);
          break;
        case "finding":
          session.issues.showFinding(value ? findingIndex(session.model, Number(value), value) : null);
          break;
        case "zoom":
          if (value) restoreZoom(session, value, element.getAttribute("station"));
          break;
        case "task":
          session.tasks.choose(taskOf(value));
          break;
        case "review":
          await reviewFiles.followAttribute(session);
          break;
        case "crs":
          await session.model.setCrs(value);
          break;
        case "ground":
        case "surface":
          this.#features.grounding.followAttributesSoon(session);
          break;
        case "basemap":
        case "basemap-attribution":
          session.background.set(tileServerOf(element), { isOn: name === "basemap" || session.background.isOn });
          break;
        case "trust":
          session.setTrust(trustOf(value));
          break;
      }
    } catch (error) {
      if (!quiet) this.#features.failUnlessReplaced(session, error);
    }
  }
}

/** `standard` is a name, a standard as JSON, or the address of one. Only for an address is there anything to wait for. */
async function applyStandard(element: Element, session: Session): Promise<void> {
  const value = element.getAttribute("standard") ?? "";
  const address = /[./]/.test(value) && !value.trimStart().startsWith("{") ? value : undefined;
  const isKnown = address === undefined || address === session.standardAddress;
  let standard = address === undefined ? value : session.checkOptions().standard;
  if (!isKnown) {
    const blob = await fetchBlob(value, {});
    // The attribute may have changed during the download.
    if (value !== element.getAttribute("standard")) return;
    standard = await session.readStandard(blob);
  }
  const standardOptions = element.getAttribute("standard-options") ?? undefined;
  const speed = element.getAttribute("speed") ?? undefined;
  session.check({ standard, standardOptions, speed }, address);
}
