// The kinds of file that the viewer takes, told by their names.

export const DELIVERY_ENDINGS = ".ifc,.ifczip,.zip,.xml,.landxml";
export const POINT_ENDINGS = ".csv,.txt,.tsv,.xyz,.pts";
export const REVIEW_ENDING = ".json";

export function hasEnding(file: File, endings: string): boolean {
  return endings.split(",").some((ending) => file.name.toLowerCase().endsWith(ending));
}
