// Orders cells by the value that their text shows. Numbers come before words, and empty cells always last.

export type SortKey = number | string;

const STATION = /^([-−]?)(\d+)\+(\d+(?:\.\d+)?)/;
/** A number may follow a short sign or word, as in "R 500", "#12", "1:400" or "about 416". */
const NUMBER = /^(?:[RKAL] |#|1:|about |[<>≥≤] ?)?([-−+]?\d+(?:\.\d+)?)(?![\d.]*[A-Za-z])/;

let collator: Intl.Collator | undefined;

export function sortKey(text: string): SortKey {
  // An angle point is a curve of radius zero, which passes at no speed.
  if (text === "None" || text === "No curve") return 0;
  const [, sign, whole, part] = STATION.exec(text) ?? [];
  if (whole !== undefined) return Number(`${sign ? "-" : ""}${whole}${part}`);
  const [, number] = NUMBER.exec(text) ?? [];
  if (number === undefined) return text === "–" ? "" : text;
  // Offsets count to the left.
  return Number(number.replace("−", "-")) * (text.endsWith(" right") ? -1 : 1);
}

export function compareKeys(first: SortKey, second: SortKey, { isDescending }: { isDescending: boolean }): number {
  if (first === "" || second === "") return Number(first === "") - Number(second === "");
  const direction = isDescending ? -1 : 1;
  if (typeof first === "number") return typeof second === "number" ? direction * (first - second) : -1;
  if (typeof second === "number") return 1;
  collator ??= new Intl.Collator("en", { numeric: true });
  return direction * collator.compare(first, second);
}
