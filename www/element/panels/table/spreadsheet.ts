// Writes a table as text for a spreadsheet.

const PLAIN_NUMBER = /^[-+]?\d+(\.\d+)?( ?%)?$/;

/** A spreadsheet would take a name such as `=A1`, or the station `-0+150`, for a formula. */
function asText(cell: string): string {
  return /^[\s]*[=+\-@]/.test(cell) && !PLAIN_NUMBER.test(cell) ? `'${cell}` : cell;
}

function lines(rows: string[][], separator: string): string {
  const quoted = (cell: string): string =>
    cell.includes(separator) || /["\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return rows.map((cells) => `${cells.map((cell) => quoted(asText(cell))).join(separator)}\n`).join("");
}

export function forClipboard(rows: string[][]): string {
  return lines(rows, "\t");
}

/** `note` and the warnings stand in last columns of the first row, so that the file stays a plain table. */
export function asCsv([headings = [], first, ...rest]: string[][], note: string, warnings: string[]): Blob {
  const extra = warnings.length > 0 ? { Table: note, Warning: warnings.join(" ") } : { Table: note };
  const blanks = Object.keys(extra).map(() => "");
  const body = first ? [[...first, ...Object.values(extra)], ...rest.map((cells) => [...cells, ...blanks])] : [];
  // Without the byte order mark, Excel misreads ° and ‰.
  return new Blob(["\ufeff", lines([[...headings, ...Object.keys(extra)], ...body], ",")], { type: "text/csv" });
}
