import type { Child } from "../dom.js";

/** The rows that are built at a time. */
export const PAGE = 200;

/** One tab of the pane of tables. */
export interface TableSource {
  name: string;
  caption: string;
  /** It stands in the pane's bar. */
  tools?: HTMLElement;
  isOffered?(): boolean;
  /** On a click on its tab. Returns whether that has turned to a page already. */
  enter?(): boolean;
  page(first: number): { content: HTMLElement; caption: string; count: number };
  /** Marks the current row, and returns what to show beside the table. */
  mark?(body: HTMLElement, first: number): Child[];
}
