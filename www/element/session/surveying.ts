// What the Survey task works on: the options of the stakeout table, and the points that the user has given.

import type { ExportOptions } from "../../api/exports.js";
import type { Surveyed } from "../../generated/core.js";
import type { Session } from "../session.js";

/** About a million points. */
const MOST_BYTES = 50e6;
const USUAL_STEP_IN_METRES = 20;
const USUAL_STEP_IN_FEET = 50;
const FOOT = 0.3048;

export interface Stakeout {
  /** In the units shown. */
  step: number | undefined;
  offsets: number[];
  map: boolean;
  decimalComma: boolean;
  /** Distances along the selected alignment. */
  from: number | undefined;
  to: number | undefined;
}

export class Surveying {
  readonly stakeout: Stakeout;
  located: Surveyed = { count: 0, remarks: [], choices: [] };
  /** What the columns of the list hold, if the user has had to say. */
  columns = "";
  readonly #session: Session;
  #list = new Uint8Array();
  /** The units that were shown when the list came, so that another choice does not move its points. */
  #isListInFeet = false;

  constructor(session: Session) {
    this.#session = session;
    this.stakeout = {
      step: undefined,
      offsets: [],
      // A surveyor's instrument is set up in the map's system.
      map: session.model.hasMapConversion,
      decimalComma: new Intl.NumberFormat(navigator.language).format(0.5).includes(","),
      from: undefined,
      to: undefined,
    };
    let isImperial = session.viewer.isImperial();
    session.on(["display"], () => {
      if (isImperial === session.viewer.isImperial()) return;
      isImperial = !isImperial;
      this.#convert(isImperial ? 1 / FOOT : FOOT);
    });
    session.on(["selection"], () => {
      this.setStakeout({ from: undefined, to: undefined });
      if (this.#list.length > 0) this.#measure();
    });
  }

  get usualStep(): number {
    return this.#session.viewer.isImperial() ? USUAL_STEP_IN_FEET : USUAL_STEP_IN_METRES;
  }

  get stakeoutOptions(): ExportOptions {
    return { ...this.#session.exportOptions, ...this.stakeout, step: this.stakeout.step ?? this.usualStep };
  }

  setStakeout(change: Partial<Stakeout>): void {
    Object.assign(this.stakeout, change);
    if ("map" in change) {
      this.#session.tasks.apply();
      if (this.#list.length > 0) this.#measure();
    }
    this.#session.changed("survey");
  }

  /** Takes over the work of a session that showed the same file in another encoding. */
  continueFrom(earlier: Surveying): void {
    this.#list = earlier.#list;
    this.#isListInFeet = earlier.#isListInFeet;
    this.columns = earlier.columns;
    this.setStakeout(earlier.stakeout);
  }

  async openPoints(file: File): Promise<void> {
    const bytes = file.size > MOST_BYTES ? null : await file.arrayBuffer().catch(() => null);
    this.columns = "";
    this.takePoints(new Uint8Array(bytes ?? new ArrayBuffer(0)));
    if (bytes?.byteLength) return;
    const why = bytes ? "is empty" : file.size > MOST_BYTES ? "is larger than 50 MB" : "cannot be read";
    this.located = { count: 0, remarks: [`${file.name} ${why}.`], choices: [] };
    this.#session.changed("survey");
  }

  takePoints(list: Uint8Array<ArrayBuffer>): void {
    this.#list = list;
    this.#isListInFeet = this.#session.viewer.isImperial();
    this.#measureAndShow();
  }

  setColumns(columns: string): void {
    this.columns = columns;
    this.#measureAndShow();
  }

  /** What the user has typed keeps its size when the units change. */
  #convert(factor: number): void {
    const { step, offsets } = this.stakeout;
    const converted = (length: number): number => +(length * factor).toPrecision(7);
    this.setStakeout({ step: step && converted(step), offsets: offsets.map(converted) });
  }

  #measure(): void {
    this.located = this.#session.viewer.locate(this.#list, this.columns || undefined, this.#isListInFeet);
    this.#session.changed("survey");
  }

  #measureAndShow(): void {
    const session = this.#session;
    session.tasks.choose("survey");
    this.#measure();
    if (this.located.count > 0) {
      session.viewer.aimAtPoints();
      session.tasks.openTable("points");
    }
    session.choose(undefined);
  }
}
