"""Holds every EPSG system with a grid against pyproj, at the middle of its area. Usage: projections.py PROGRAM

The systems that Chainage cannot project must be exactly those in unsupported-systems.txt.
"""

import csv
import os
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from pyproj import CRS, Geod, Transformer
from pyproj.database import query_crs_info

TOLERANCE = 10
WGS84 = 4326
ETRS89 = 4258
UNSUPPORTED = Path(__file__).with_name("unsupported-systems.txt")
LANDXML = """<LandXML version="1.2"><Units><Metric linearUnit="meter"/></Units><Alignments><Alignment name="A" staStart="0">
<CoordGeom><Line><Start>{north} {east}</Start><End>{north} {further_east}</End></Line></CoordGeom></Alignment></Alignments></LandXML>"""


@dataclass
class Case:
    code: int
    method: str
    # In metres. Both are None if PROJ itself cannot give them.
    point: tuple[float, float] | None = None
    position: tuple[float, float] | None = None


@cache
def shift(base: int, target: int) -> Transformer:
    return Transformer.from_crs(base, target, always_xy=True)


def case_of(code: int) -> Case:
    crs = CRS.from_epsg(code)
    grid = crs.sub_crs_list[0] if crs.is_compound else crs
    base = grid.geodetic_crs
    case = Case(code, grid.coordinate_operation.method_name)
    west, south, east, north = crs.area_of_use.bounds
    if south < -90:
        return Case(code, "Withdrawn, without an area")
    middle = ((west + (east - west) % 360 / 2 + 180) % 360 - 180, (south + north) / 2)
    # PROJ finds no way from DB_REF to WGS 84, and would leave the position as it is. It has one to ETRS89.
    to_wgs84 = shift(base.to_epsg(), ETRS89 if base.name == "DB_REF" else WGS84)
    on_base = to_wgs84.transform(*middle, direction="INVERSE")
    try:
        x, y = Transformer.from_crs(base, grid, always_xy=True).transform(*on_base)
    except Exception:
        return case
    # PROJ leaves a southing before a westing, even if it is asked for x first.
    if [axis.direction for axis in grid.axis_info] == ["south", "west"]:
        x, y = y, x
    unit = grid.axis_info[0].unit_conversion_factor
    case.point = (x * unit, y * unit)
    case.position = to_wgs84.transform(*on_base)
    return case


def miss(case: Case) -> float | None:
    """In metres. None if Chainage says that it cannot project the system."""
    east, north = case.point or (0, 0)
    command = [sys.argv[1], "sample", "/dev/stdin", "--at", "0", "--geographic", "--crs", f"EPSG:{case.code}"]
    landxml = LANDXML.format(east=east, north=north, further_east=east + 10)
    done = subprocess.run(command, input=landxml, capture_output=True, text=True)
    if "cannot project" in done.stderr:
        return None
    rows = list(csv.DictReader(done.stdout.splitlines()))
    if not rows or not rows[0]["longitude"] or not case.position:
        return float("inf")
    return Geod(ellps="WGS84").inv(float(rows[0]["longitude"]), float(rows[0]["latitude"]), *case.position)[2]


def main() -> int:
    infos = query_crs_info(auth_name="EPSG", pj_types=["PROJECTED_CRS", "COMPOUND_CRS"], allow_deprecated=True)
    cases = [case_of(code) for code in sorted({int(info.code) for info in infos}) if CRS.from_epsg(code).is_projected]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        misses = list(pool.map(miss, cases))

    unsupported = defaultdict(list)
    wrong = []
    for case, metres in zip(cases, misses):
        if metres is None:
            unsupported[case.method].append(str(case.code))
        elif not metres <= TOLERANCE:
            wrong.append(f"EPSG:{case.code} ({case.method}) is off by {metres:.1f} m")
    listed = "".join(f"{method}: {' '.join(codes)}\n" for method, codes in sorted(unsupported.items()))
    if listed != UNSUPPORTED.read_text():
        wrong.append(f"{UNSUPPORTED.name} should read:\n{listed}")
    measured = [(case.method, metres) for case, metres in zip(cases, misses) if metres is not None]
    methods = {method for method, _ in measured}
    print(*wrong, sep="\n")
    print(f"{len(measured)} systems of {len(methods)} methods are within {max(metres for _, metres in measured):.1f} m.")
    print(f"{len(cases) - len(measured)} are not supported.")
    return 1 if wrong or len(measured) < 5000 else 0


sys.exit(main())
