"""Writes the outlines of the countries. src/geo/countries.rs describes the format. Usage: countries.py FILE"""

import json
import sys
from itertools import accumulate, pairwise
from pathlib import Path

from shapely import LineString

ATLAS = Path("node_modules/world-atlas/countries-50m.json")
# Degrees by which an outline may be straightened, which is about 2 km.
TOLERANCE = 0.02
STEPS_A_DEGREE = 100
# The atlas shortens names to fit them on a map.
ABBREVIATIONS = {
    "Barb.": "Barbuda", "Br.": "British", "Dem.": "Democratic", "Eq.": "Equatorial", "Fr.": "French", "Geo.": "Georgia",
    "Gren.": "Grenadines", "Herz.": "Herzegovina", "I.": "Island", "Is.": "Islands", "N.": "Northern",
    "Rep.": "Republic", "S.": "South", "Ter.": "Territory", "Vin.": "Vincent", "W.": "Western",
}

Point = tuple[int, int]


def borders(atlas: dict) -> list[list[Point]]:
    """Neighbours share each border, so straightening these leaves no gap between two countries."""
    (x_scale, y_scale), (west, south) = atlas["transform"]["scale"], atlas["transform"]["translate"]
    found = []
    for steps in atlas["arcs"]:
        longitudes = [west + x * x_scale for x in accumulate(x for x, _ in steps)]
        latitudes = [south + y * y_scale for y in accumulate(y for _, y in steps)]
        line = LineString(zip(longitudes, latitudes)).simplify(TOLERANCE)
        found.append([(round(x * STEPS_A_DEGREE), round(y * STEPS_A_DEGREE)) for x, y in line.coords])
    return found


def outline(points: list[Point]) -> str:
    """An outline that crosses the 180th meridian runs on beyond it."""
    half_turn = 180 * STEPS_A_DEGREE
    steps = [((x - last_x + half_turn) % (2 * half_turn) - half_turn, y - last_y) for (last_x, last_y), (x, y) in pairwise(points)]
    return " ".join(f"{x} {y}" for x, y in [points[0], *(step for step in steps if step != (0, 0))])


def main() -> None:
    atlas = json.loads(ATLAS.read_text(encoding="utf-8"))
    shared = borders(atlas)
    lines = []
    for country in atlas["objects"]["countries"]["geometries"]:
        polygons = country["arcs"] if country["type"] == "MultiPolygon" else [country["arcs"]]
        rings = [
            [point for index in ring for point in (shared[index] if index >= 0 else shared[~index][::-1])]
            for polygon in polygons
            for ring in polygon
        ]
        name = " ".join(ABBREVIATIONS.get(word, word) for word in country["properties"]["name"].split())
        lines.append("\t".join([name, *map(outline, rings)]))
    Path(sys.argv[1]).write_text("\n".join(sorted(lines)) + "\n", encoding="utf-8", newline="\n")
    print(f"Wrote {len(lines)} countries")


main()
