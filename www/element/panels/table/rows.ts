// The rows of a table. They are fetched from the wasm in blocks as they come into view, and all of them only when the
// user sorts, filters, copies or saves.

import { breathe } from "../../../api/feed.js";
import type { Cell } from "../../../generated/core.js";
import { matchesSearch } from "../../dom.js";
import { compareKeys, sortKey } from "./sorting.js";
import type { Arrangement, Page, Row, TableSource } from "./source.js";

const BLOCK = 200;
/** The page gets a turn after so many blocks. */
const BLOCKS_A_TASK = 10;

export function textOf({ text, remark }: Cell): string {
  return remark ? `${text} ${remark}` : text;
}

export class Rows {
  readonly caption: string;
  readonly headings: string[];
  /** Before any filter. */
  readonly total: number;
  readonly #source: TableSource;
  readonly #blocks = new Map<number, Page>();
  /** For each row that is shown, its index in the source. Undefined while all are shown in the source's order. */
  #order: number[] | undefined;

  /** Throws if the source cannot make its table. */
  constructor(source: TableSource) {
    this.#source = source;
    const { caption, headings, count } = this.#block(0);
    this.caption = caption;
    this.headings = headings;
    this.total = count;
  }

  get count(): number {
    return this.#order?.length ?? this.total;
  }

  indexAt(position: number): number {
    return this.#order?.[position] ?? position;
  }

  /** It is -1 for a row that the filter hides. */
  positionOf(index: number): number {
    return this.#order ? this.#order.indexOf(index) : index;
  }

  at(position: number): Row | undefined {
    return this.inSource(this.indexAt(position));
  }

  async arrange({ filter, column, isDescending }: Arrangement): Promise<void> {
    if (this.#source.arrange || (!filter && column === undefined)) return;
    await this.#fetchAll();
    const cells = (index: number): Cell[] => this.inSource(index)?.cells ?? [];
    let order = Array.from({ length: this.total }, (_, index) => index);
    if (filter) order = order.filter((index) => matchesSearch(cells(index).map(textOf).join(" "), filter));
    if (column !== undefined) {
      const keyed = order.map((index) => ({ index, key: sortKey(cells(index)[column]?.text ?? "") }));
      keyed.sort((first, second) => compareKeys(first.key, second.key, { isDescending }));
      order = keyed.map(({ index }) => index);
    }
    this.#order = order;
  }

  /**
   * The headings, and then every row that is shown. The remarks of a column, such as its limits, and the marks of its
   * failures get a column of their own, so that a spreadsheet can still calculate with the values.
   */
  async texts(): Promise<string[][]> {
    await this.#fetchAll();
    const rows = Array.from({ length: this.count }, (_, position) => this.at(position)?.cells ?? []);
    const remarkOf = (cell: Cell | undefined): string => [cell?.severity, cell?.remark].filter(Boolean).join(": ");
    const hasRemarks = this.headings.map((_, column) => rows.some((cells) => remarkOf(cells[column])));
    const headings = this.headings.flatMap((text, column) => (hasRemarks[column] ? [text, `${text}, remark`] : text));
    const textsOf = (cell: Cell, column: number): string[] =>
      hasRemarks[column] ? [cell.text, remarkOf(cell)] : [cell.text];
    return [headings, ...rows.map((cells) => cells.flatMap(textsOf))];
  }

  inSource(index: number): Row | undefined {
    return this.#block(Math.floor(index / BLOCK)).rows[index % BLOCK];
  }

  #block(number: number): Page {
    const page = this.#blocks.get(number) ?? this.#source.page(number * BLOCK, BLOCK);
    this.#blocks.set(number, page);
    return page;
  }

  async #fetchAll(): Promise<void> {
    for (let number = 1; number * BLOCK < this.total; number++) {
      if (number % BLOCKS_A_TASK === 0 && !this.#blocks.has(number)) await breathe();
      this.#block(number);
    }
  }
}
