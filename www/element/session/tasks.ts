// The five tasks, and what each shows beside its own panel: which views, bands, issues and tables.

import type { Band, Layer, Section } from "../../generated/core.js";
import type { Session } from "../session.js";
import { DESIGN_BANDS } from "./display.js";

export const TASKS = ["check", "design", "compare", "survey", "repair"] as const;
export type Task = (typeof TASKS)[number];

export type TableName = Layer | "design" | "differences" | "stakeout" | "points" | "objects" | "crossings";

/** The user may change all of it but `tables`, and finds it so on returning to the task. */
interface Setup {
  bands: Band[];
  /** The first one that has something to show is shown at first. */
  tables: TableName[];
  table?: TableName;
  /** Undefined until the user has opened or closed it. It is then open if it is the task's result and there is room. */
  isTableOpen?: boolean;
}

const SEGMENT_TABLES: TableName[] = ["plan", "profile", "cant"];

function usualSetups(): Record<Task, Setup> {
  // The cant has a view of its own, except where a table takes the room.
  const usual = (): Band[] => ["station", "height", "depth", "gradient", "plan"];
  return {
    check: { bands: usual(), tables: SEGMENT_TABLES },
    design: { bands: ["station", "plan", ...DESIGN_BANDS], tables: ["design", ...SEGMENT_TABLES] },
    compare: { bands: ["station", "plan"], tables: ["differences", ...SEGMENT_TABLES] },
    survey: { bands: usual(), tables: ["stakeout", "points", "objects", "crossings"] },
    repair: { bands: usual(), tables: SEGMENT_TABLES },
  };
}

export class Tasks {
  current: Task = "check";
  /** Whether the tasks other than Survey show map coordinates. Survey shows those of its stakeout table. */
  #showsMap = false;
  readonly #session: Session;
  readonly #setups = usualSetups();

  constructor(session: Session) {
    this.#session = session;
  }

  get setup(): Setup {
    return this.#setups[this.current];
  }

  /** In Design and Survey the table is the result. It needs the room of the cant view. */
  get centresOnTable(): boolean {
    return this.current === "design" || this.current === "survey";
  }

  /** The sections of the list of issues that are marked on the drawings. */
  get markedSections(): Section[] {
    if (this.current === "design") return ["design"];
    return this.current === "check" || this.current === "repair" ? [...this.#session.issues.sections] : [];
  }

  /** The selected alignment, the zoom and the cursor stay. */
  choose(task: Task): void {
    if (task === this.current) return;
    const session = this.#session;
    this.current = task;
    if (task !== "check" && session.issues.cause !== null) session.issues.showCause(null);
    this.apply();
    session.changed("task");
  }

  /** Tells the drawings what to show. An open design issue brings the bands in which it can be seen. */
  apply(): void {
    const session = this.#session;
    const isOfDesign = session.model.causes[session.issues.cause ?? -1]?.aspect === "design";
    session.viewer.setTask(this.current);
    session.viewer.mark(this.markedSections);
    session.show({
      bands: [...new Set([...this.setup.bands, ...(isOfDesign ? DESIGN_BANDS : [])])],
      map: this.current === "survey" ? session.surveying.stakeout.map : this.#showsMap,
    });
  }

  setMap({ map }: { map: boolean }): void {
    if (this.current === "survey") {
      this.#session.surveying.setStakeout({ map });
    } else {
      this.#showsMap = map;
      this.apply();
    }
  }

  setBand(band: Band, { isShown }: { isShown: boolean }): void {
    this.setup.bands = [...this.setup.bands.filter((other) => other !== band), ...(isShown ? [band] : [])];
    this.apply();
  }

  openTable(table = this.setup.table): void {
    this.setup.table = table;
    this.setup.isTableOpen = true;
    this.#session.changed("table");
  }

  closeTable(): void {
    this.setup.isTableOpen = false;
    this.#session.changed("table");
  }
}
