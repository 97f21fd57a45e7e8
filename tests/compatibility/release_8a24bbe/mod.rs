//! What the release 8a24bbe added to the interface. Every later release must pass these tests as they stand.

mod command_line;
mod library;

const BASE: &str = "tests/fixtures/base.ifc";
const LANDXML: &str = "tests/fixtures/line.xml";
/// Its cant lacks the closing segment, a safe repair. Its arc's geometry has another radius, a repair that moves.
const REPAIRABLE: &str = "tests/compatibility/release_8a24bbe/repairable.ifc";
/// Between them, these two use every key and quantity of version 1 of a standard's file.
const RAIL_STANDARD: &str = "tests/compatibility/release_8a24bbe/rail-standard.json";
const ROAD_STANDARD: &str = "tests/compatibility/release_8a24bbe/road-standard.json";
