// Station and offset of typed, pasted or dropped points, and the reverse.

import { stem } from "../../api/requests.js";
import type { Surveyed } from "../../generated/core.js";
import { button, field, filePicker, fill, h } from "../dom.js";
import { save } from "../save.js";
import type { Session } from "../session.js";
import { featurePage } from "./feature-sources.js";
import type { TableSource } from "./table-source.js";
import { warningLine } from "./warnings.js";

export const POINT_ENDINGS = ".csv,.txt,.tsv,.xyz,.pts";
/** About a million points. */
const MOST_BYTES = 50e6;
const EXAMPLE = "P1, 452300.12, 4539420.55, 12.3\nor a station and an offset: 1+200 -3.5";

export class PointsSource implements TableSource {
  readonly name = "points";
  readonly caption = "Points";
  readonly #session: Session;
  readonly #restart: () => void;
  readonly #text = h("textarea", { rows: "3", placeholder: EXAMPLE, "aria-label": "Points", spellcheck: "false" });
  readonly #columns = h("input", { placeholder: "name,northing,easting,height", change: () => this.#locate(true) });
  readonly #remarks = h("div", { role: "status" });
  readonly #notice = h("div");
  readonly #form: HTMLElement;
  #list = new Uint8Array();
  /** The units that were shown when the list came, so that another choice does not move its points. */
  #isInFeet = false;
  #count = 0;

  /** `restart` builds the table anew from its first page. */
  constructor(session: Session, restart: () => void) {
    [this.#session, this.#restart] = [session, restart];
    const picker = filePicker(POINT_ENDINGS, "File of points", (file) => void this.open(file));
    const takeText = (): void => this.#take(new TextEncoder().encode(this.#text.value));
    this.#text.addEventListener("paste", () => setTimeout(takeText));
    const saveAll = (): void =>
      save(new Blob([session.viewer.locatedCsv() as BlobPart]), `${stem(session.model.name)} points.csv`);
    const actions = [
      button("Locate", takeText),
      button("Open CSV…", () => picker.click()),
      button("Save CSV", saveAll),
    ];
    this.#form = h(
      "div",
      { class: "points" },
      this.#text,
      h("div", { class: "controls" }, ...actions, picker),
      field("Columns", this.#columns),
    );
    session.on(["selection"], () => this.#list.length > 0 && this.#locate(false));
    session.on(["findings", "comments"], () => this.#warn());
  }

  async open(file: File): Promise<void> {
    const bytes = file.size > MOST_BYTES ? null : await file.arrayBuffer().catch(() => null);
    this.#text.value = "";
    this.#columns.value = "";
    this.#take(new Uint8Array(bytes ?? new ArrayBuffer(0)));
    const why = bytes ? "is empty" : file.size > MOST_BYTES ? "is larger than 50 MB" : "cannot be read";
    if (!bytes?.byteLength) this.#tell({ count: 0, remarks: [`${file.name} ${why}.`], choices: [] });
  }

  #take(list: Uint8Array<ArrayBuffer>): void {
    [this.#list, this.#isInFeet] = [list, this.#session.viewer.isImperial()];
    this.#locate(true);
  }

  #locate(aims: boolean): void {
    const session = this.#session;
    const surveyed = session.viewer.locate(this.#list, this.#columns.value.trim() || undefined, this.#isInFeet);
    this.#tell(surveyed);
    if (!aims) return;
    if (surveyed.count > 0) session.viewer.aimAtPoints();
    session.choose(undefined);
    session.fly();
    this.#restart();
  }

  #tell({ count, remarks, choices }: Surveyed): void {
    this.#count = count;
    this.#warn();
    const answer = (own: string): HTMLElement =>
      button(own.replaceAll(",", ", "), () => {
        this.#columns.value = own;
        this.#locate(true);
      });
    fill(this.#remarks, [...remarks.map((own) => h("p", {}, own)), ...choices.map(answer)]);
  }

  #warn(): void {
    const warnings = this.#count > 0 ? this.#session.viewer.locatedWarnings() : [];
    fill(this.#notice, [warningLine(warnings)]);
  }

  page(first: number): ReturnType<TableSource["page"]> {
    const { content, caption, count } = featurePage(this.#session, "points", first);
    const hint = "Type or paste coordinates, or drop a CSV of them, to get their stations and offsets.";
    const body = count > 0 ? content : !this.#remarks.hasChildNodes() && h("p", {}, hint);
    return {
      content: h("div", { class: "located" }, this.#notice, this.#remarks, body),
      caption: `Measured from ${caption}`,
      count,
    };
  }

  mark(): HTMLElement[] {
    Object.assign(this.#form.querySelectorAll("button")[2] ?? {}, { disabled: this.#count === 0 });
    return [this.#form];
  }
}
