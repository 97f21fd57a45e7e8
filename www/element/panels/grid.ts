import type { Cell, Grid, GridRow } from "../../generated/core.js";
import { fill, h } from "../dom.js";

function cell(tag: "th" | "td", { text, remark, severity }: Cell, isButton: boolean): HTMLElement {
  const content = isButton ? h("button", { type: "button", tabindex: "-1" }, text) : text;
  // Colour alone would not tell it.
  const mark = severity && h("span", { class: `badge ${severity}`, role: "img", "aria-label": severity });
  const attributes = { class: severity ? `is-${severity}` : undefined, scope: tag === "th" && "row" };
  return h(tag, attributes, mark, content, remark && " ", remark && h("small", {}, remark));
}

/** A row that has a place can be chosen. */
export function gridTable(grid: Grid, name: string, choose?: (row: GridRow, index: number) => void): HTMLTableElement {
  const rows = grid.rows.map((row, index) => {
    const click = choose && row.place ? (): void => choose(row, index) : undefined;
    const cells = row.cells.map((own, column) => cell(column === 0 ? "th" : "td", own, column === 0 && !!click));
    return fill(h("tr", { click }), cells);
  });
  rows[0]?.querySelector("button")?.setAttribute("tabindex", "0");
  const headings = grid.headings.map((heading) => h("th", { scope: "col" }, heading));
  return h(
    "table",
    { class: "grid", "aria-label": name },
    h("thead", {}, h("tr", {}, ...headings)),
    fill(h("tbody"), rows),
  );
}
