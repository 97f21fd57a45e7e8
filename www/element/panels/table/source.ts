// What the one table component needs to know of each table.

import type { Cell, PropertySet } from "../../../generated/core.js";

export interface Row {
  cells: Cell[];
  /** Goes to the row's place on the drawings. */
  choose?: (() => void) | undefined;
  /** Shown beside the table while the row is the current one. */
  properties?: () => PropertySet[];
}

export interface Page {
  /** What the table is of, such as the alignment and the coordinate system. */
  caption: string;
  headings: string[];
  rows: Row[];
  /** Of the whole table. */
  count: number;
}

export interface Arrangement {
  filter: string;
  column: number | undefined;
  isDescending: boolean;
}

export interface TableSource {
  title: string;
  isOffered: boolean;
  page(first: number, most: number): Page;
  /** What to say if it has no rows. */
  whyEmpty?: string;
  /** The geometry errors that affect its values. */
  warnings?(): string[];
  /** The row of what is highlighted on the drawings. */
  current?(): number | undefined;
  /** For a table that is too long to fetch whole: sorts and filters it inside the wasm. */
  arrange?(arrangement: Arrangement): void;
}
