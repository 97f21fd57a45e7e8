// The tables of coordinate systems and of countries. They are a download of their own, and are plain text because
// unpacking them would take as long as reading a small file.

export { default as countries } from "../../src/geo/data/countries.tsv";
export { default as systems } from "../../src/geo/data/systems.tsv";
