// The user's way through the findings: which cause is open, which of its places is shown, and which causes are marked.

import { Model } from "../../api/model.js";
import type { Aspect, Cause, Place, Section } from "../../generated/core.js";
import type { Session } from "../session.js";

export class IssueBrowser {
  /** The sections of the list whose causes are shown there and marked in the drawings. */
  readonly sections = new Set<Section>(["line", "design"]);
  /** The aspect whose causes were last asked for. */
  aspect: Aspect = "line";
  /** The index of the open cause. */
  cause: number | null = null;
  /** The index of the place that is shown, among those of the open cause. */
  place = 0;
  /** The index of the finding at that place. */
  finding: number | null = null;
  /** The drawings show a repaired copy, whose findings are not the model's. */
  isPreviewing = false;

  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  /** Opens an aspect's first cause that is not accepted. Those of IFC conformance are only listed. */
  showAspect(aspect: Aspect): void {
    const causes = [...this.#session.model.causes.entries()].filter(([, cause]) => sectionOf(cause) === aspect);
    const [first] = causes.find(([, { comment }]) => comment === null) ?? causes[0] ?? [null];
    this.#session.tasks.choose("check");
    this.mark(aspect, { isMarked: true });
    this.showCause(aspect === "file" ? null : first);
    this.aspect = aspect;
    this.#session.changed("list");
  }

  /** Null closes the open cause. */
  showCause(index: number | null, placeIndex?: number): void {
    const place = this.#session.model.causes[index ?? -1]?.places[placeIndex ?? 0];
    this.showFinding(place?.finding ?? null, placeIndex === undefined ? undefined : place);
  }

  /** Of the places that share one mark, shows the one after the current one. */
  showNextOf(places: Place[]): void {
    const current = this.#session.model.causes[this.cause ?? -1]?.places[this.place];
    const shown = places.findIndex((place) => isSamePlace(place, current));
    const next = places[(shown + 1) % places.length];
    if (next) this.showFinding(next.finding, next);
  }

  /** Without a place, the finding is shown where it is worst. */
  showFinding(index: number | null, place?: Place): void {
    const session = this.#session;
    if (index !== null) session.tasks.choose("check");
    this.preview(undefined);
    const wasOfDesign = this.#isOfDesign;
    this.#openCauseOf(index, place);
    if (this.#isOfDesign !== wasOfDesign) session.tasks.apply();
    session.selectOwner(session.model.findings[index ?? -1]?.alignment ?? null);
    this.finding = index;
    const distance = session.viewer.showFinding(index, place?.range?.[0], place?.range?.[1]);
    if (index !== null) {
      session.segment = null;
      session.pin(distance ?? null);
    }
    session.changed("finding", "segment");
    session.fly();
  }

  #openCauseOf(finding: number | null, place: Place | undefined): void {
    const { causes } = this.#session.model;
    const index = causes.findIndex(({ findings }) => findings.includes(finding ?? -1));
    const cause = causes[index];
    if (!cause) {
      this.cause = null;
      this.place = 0;
      return;
    }
    const isWanted = (candidate: Place): boolean =>
      place ? isSamePlace(candidate, place) : candidate.finding === finding;
    this.cause = index;
    this.place = Math.max(0, cause.places.findIndex(isWanted));
    this.mark(sectionOf(cause), { isMarked: true });
  }

  get #isOfDesign(): boolean {
    return this.#session.model.causes[this.cause ?? -1]?.aspect === "design";
  }

  /** Flies to a cause without opening it. */
  aimAt(cause: number): void {
    const session = this.#session;
    const place = session.model.causes[cause]?.places[0];
    if (!place?.range || place.alignment === null) return;
    this.preview(undefined);
    session.select(place.alignment, { fly: false });
    session.viewer.showFinding(place.finding);
    session.fly();
  }

  mark(section: Section, { isMarked }: { isMarked: boolean }): void {
    if (this.sections.has(section) === isMarked) return;
    if (isMarked) this.sections.add(section);
    else this.sections.delete(section);
    this.#session.viewer.mark(this.#session.tasks.markedSections);
    this.#session.changed("filter");
  }

  /** Draws a repaired copy in place of the file, or without one the file again. */
  preview(copy: Model | undefined): void {
    if (!copy && !this.isPreviewing) return;
    this.#startAgainWith(copy);
    this.#session.changed("display");
  }

  /** Call it when the model has been checked again. */
  takeFindings(): void {
    const wasOpen = this.cause !== null;
    this.#startAgainWith(undefined);
    // The bands that an open issue has brought go with it.
    if (wasOpen) this.#session.tasks.apply();
    this.#session.changed("findings", "finding");
  }

  /** Gives the drawings the findings of the copy, or else the model's. The earlier indices then mean nothing. */
  #startAgainWith(copy: Model | undefined): void {
    this.isPreviewing = copy !== undefined;
    this.cause = null;
    this.finding = null;
    this.#session.viewer.takeFindings(copy ? Model.fileOf(copy).core : this.#session.core);
  }
}

function isSamePlace(place: Place, other: Place | undefined): boolean {
  return place.finding === other?.finding && place.range?.[0] === other.range?.[0];
}

/** Notes have a section to themselves, whatever their aspect. */
export function sectionOf({ severity, aspect }: Cause): Section {
  return severity === "note" ? "notes" : aspect;
}
