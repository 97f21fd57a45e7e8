// The query of index.html. docs/embedding.md describes its versions.

const VERSION = "2";
/** The attributes that name a file and a place in it. */
const OF_FILE = [
  "src",
  "sample",
  "compare",
  "crs",
  "ground",
  "surface",
  "alignment",
  "station",
  "finding",
  "zoom",
  "task",
];
/** The attributes that a station's text and a finding's index depend on. */
const OF_CHECKS = [
  "units",
  "tolerance",
  "angle-tolerance",
  "ignore",
  "standard",
  "standard-options",
  "speed",
  "deficiency-limit",
];
/**
 * The attributes that are read from the query and never written to it. `basemap` is not among them, because a link must
 * not make the page tell a server where a project is.
 */
const OF_PAGE = ["views", "panels", "theme", "encoding", "no-drop"];

function parse(search: string): URLSearchParams {
  // A station has a plus in it, which a query would otherwise read as a space.
  return new URLSearchParams(search.replace(/(?<=[?&](station|speed)=[^&]*)\+/g, "%2B"));
}

export function attributesOf(search: string): [name: string, value: string][] {
  const query = parse(search);
  // Version 1 ignored the spaces in a station. Since version 2, a space may separate two numbers.
  if (!query.has("v") && query.has("station")) query.set("station", query.get("station")?.replaceAll(" ", "") ?? "");
  return [...OF_PAGE, ...OF_CHECKS, ...OF_FILE]
    .filter((name) => query.has(name))
    .map((name) => [name, query.get(name) ?? ""]);
}

/** Without a place, nothing of the file before is left in the address. */
export function addressOf(href: string, place: Record<string, string> | null): string {
  const address = new URL(href);
  const query = parse(address.search);
  for (const name of ["v", ...OF_FILE, ...(place ? OF_CHECKS : [])]) query.delete(name);
  for (const [name, value] of Object.entries(place ? { v: VERSION, ...place } : {})) query.set(name, value);
  address.search = String(query).replaceAll("%2C", ",");
  return address.href;
}
