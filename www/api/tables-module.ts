export function fetchTables(): Promise<typeof import("./tables-data.js")> {
  return import("./tables-data.js");
}
