"""Writes the table of EPSG reference systems. src/geo/catalogue.rs describes its columns. Usage: systems.py FILE"""

import math
import re
import sqlite3
import sys
import warnings
from dataclasses import astuple, dataclass
from functools import cache
from pathlib import Path

from pyproj import CRS, Transformer, datadir
from pyproj.database import get_database_metadata, query_crs_info

WGS84 = 4326
ETRS89 = 4258
KINDS = {"PROJECTED_CRS": "P", "COMPOUND_CRS": "C", "VERTICAL_CRS": "V"}
GEOGRAPHIC_OR_GEOCENTRIC = "G"

# The methods that proj4rs lacks, or computes otherwise than PROJ. tests/judges/projections.py holds it to all others.
UNSUPPORTED_METHODS = {
    "Azimuthal Equidistant",
    "Bonne (South Orientated)",
    "Colombia Urban",
    "Guam Projection",
    "Hyperbolic Cassini-Soldner",
    "Krovak Modified",
    "Krovak Modified (North Orientated)",
    "Laborde Oblique Mercator",
    "Local Orthographic",
    "Modified Azimuthal Equidistant",
    "New Zealand Map Grid",
}
# The PROJ strings of these do not describe them: they lose the order of the axes, the sphere or the prime meridian.
UNSUPPORTED_CODES = {8044, 8045, 9311, 26591, 26592}
# Chainage works in metres, and the ellipsoid and the datum shift are written out in numbers.
REPLACED_PARAMETERS = set("units to_meter vunits no_defs type datum ellps a b rf R towgs84 nadgrids pm".split())
HELMERT_PARAMETERS = ["x", "y", "z", "rx", "ry", "rz", "s"]
# Steps of a PROJ pipeline that only prepare the coordinates for a Helmert transformation.
PLAIN_STEPS = {"pipeline", "noop", "unitconvert", "axisswap", "push", "pop", "cart", "longlat", "helmert", "set"}

database = sqlite3.connect(Path(datadir.get_data_dir()) / "proj.db")


@dataclass
class Row:
    code: int
    kind: str
    is_deprecated: str
    name: str
    area: str = ""
    area_name: str = ""
    unit: str = ""
    horizontal: str = ""
    datum: str = ""
    accuracy: str = ""
    definition: str = ""


@dataclass
class Shift:
    """From a datum to WGS 84."""

    # Translations in metres, rotations of the position vector in arc seconds, and the scale in parts per million.
    parameters: list[float]
    # In metres. None if EPSG has no transformation.
    accuracy: float | None


def number(value: float, decimals: int = 10) -> str:
    return f"{round(value, decimals) + 0.0:.{decimals}f}".rstrip("0").rstrip(".")


@cache
def transformer(base: int, target: int) -> Transformer:
    return Transformer.from_crs(base, target, always_xy=True)


def geocentric(crs: CRS, longitude: float, latitude: float) -> list[float]:
    # Krovak has the southing first. In IFC and in Chainage, x is always the coordinate from east to west.
    kept = [word.replace("+axis=swu", "+axis=wsu") for word in kept]
    ellipsoid = crs.ellipsoid
    conversion = Transformer.from_pipeline(f"+proj=cart +a={ellipsoid.semi_major_metre} +b={ellipsoid.semi_minor_metre}")
    return list(conversion.transform(longitude, latitude, 0))


def prime_meridian(crs: CRS) -> float:
    """In degrees east of Greenwich."""
    return math.degrees(crs.prime_meridian.longitude * crs.prime_meridian.unit_conversion_factor)


def summed_helmert_steps(pipeline: str) -> list[float] | None:
    """None if the pipeline has a step of another kind. The parameters are small, so those of several steps add up."""
    total = [0.0] * len(HELMERT_PARAMETERS)
    for step in pipeline.split("step "):
        values = dict(re.findall(r"(\w+)=(\S+)", step))
        if values.get("proj") not in PLAIN_STEPS or "t_epoch" in values:
            return None
        if values["proj"] == "helmert":
            for index, name in enumerate(HELMERT_PARAMETERS):
                is_turned = name.startswith("r") and values.get("convention") == "coordinate_frame"
                sign = -1 if is_turned != step.startswith("inv ") else 1
                total[index] += sign * float(values.get(name, 0))
    return total


def datum_shift(base: CRS, longitude: float, latitude: float) -> Shift:
    """The shift that PROJ would choose at that place, without grids."""
    degrees_a_unit = math.degrees(base.axis_info[0].unit_conversion_factor)
    own = [(longitude - prime_meridian(base)) / degrees_a_unit, latitude / degrees_a_unit]
    # Some datums, such as DB_REF, have a transformation only to ETRS89, which is within a metre of WGS 84.
    for target in (WGS84, ETRS89):
        candidates = transformer(base.to_epsg(), target)
        shifted = candidates.transform(*own)
        try:
            operation = candidates.get_last_used_operation()
        except Exception:
            # PROJ records no operation where there is only one, and that one changes nothing.
            operation = candidates
        if "ballpark" in operation.description.lower():
            continue
        parameters = summed_helmert_steps(operation.definition)
        if parameters is None:
            before = geocentric(base, longitude, latitude)
            after = geocentric(CRS(target), *shifted)
            parameters = [new - old for old, new in zip(before, after)] + [0.0] * 4
        return Shift(parameters, max(operation.accuracy, 1))
    # Datums on this ellipsoid, such as CGCS2000, come from satellites and so are close to WGS 84.
    is_modern = base.ellipsoid.semi_major_metre == 6378137
    return Shift([0.0] * len(HELMERT_PARAMETERS), 2 if is_modern else None)


def projection(crs: CRS) -> list[str] | None:
    """The parameters of the PROJ string that describe the projection. None if it is not supported."""
    if crs.coordinate_operation.method_name in UNSUPPORTED_METHODS:
        return None
    try:
        words = crs.to_proj4().split()
    except Exception:
        return None
    is_on_sphere = any(word.startswith("+R") for word in words) or "+nadgrids=@null" in words
    kept = [word for word in words if word[1:].split("=")[0] not in REPLACED_PARAMETERS]
    # Krovak has the southing first. In IFC and in Chainage, x is always the coordinate from east to west.
    kept = [word.replace("+axis=swu", "+axis=wsu") for word in kept]
    ellipsoid = crs.ellipsoid
    if is_on_sphere:
        return kept + [word for word in words if re.match(r"\+(a|b|R|ellps|nadgrids)=", word)]
    flattening = f"+rf={number(ellipsoid.inverse_flattening, 9)}" if ellipsoid.inverse_flattening else None
    kept += [f"+a={number(ellipsoid.semi_major_metre, 4)}", flattening or f"+b={number(ellipsoid.semi_minor_metre, 4)}"]
    return kept + ([f"+pm={number(prime_meridian(crs))}"] if prime_meridian(crs) else [])


def describe_projected(row: Row, crs: CRS) -> None:
    row.unit = number(crs.axis_info[0].unit_conversion_factor, 12)
    words = projection(crs)
    if words is None or row.code in UNSUPPORTED_CODES or not row.area:
        return
    west, south, east, north = crs.area_of_use.bounds
    longitude = (west + (east - west) % 360 / 2 + 180) % 360 - 180
    shift = datum_shift(crs.geodetic_crs, longitude, (south + north) / 2)
    if shift.accuracy is not None:
        row.accuracy = number(math.ceil(shift.accuracy))
        if any(shift.parameters):
            words.append("+towgs84=" + ",".join(number(value, 4) for value in shift.parameters))
    row.definition = " ".join(words)


def area_name(code: int) -> str:
    query = """SELECT extent.name FROM usage JOIN extent ON extent.auth_name = extent_auth_name AND extent.code = extent_code
        WHERE object_auth_name = 'EPSG' AND object_code = ? AND object_table_name IN ('projected_crs', 'compound_crs')"""
    return database.execute(query, [code]).fetchone()[0]


def datums_by_system() -> dict[int, int]:
    """For each datum, the one system that stands for it: longitude and latitude in degrees, or heights in metres."""
    query = """SELECT MIN(code), datum_code FROM {} WHERE auth_name = 'EPSG' AND NOT deprecated
        AND coordinate_system_code = {} GROUP BY datum_code HAVING COUNT(*) = 1"""
    degrees_north_east, metres_up = 6422, 6499
    queries = [query.format("geodetic_crs", degrees_north_east), query.format("vertical_crs", metres_up)]
    return {int(system): int(datum) for query in queries for system, datum in database.execute(query)}


def rows() -> list[Row]:
    datums = datums_by_system()
    found = {}
    for info in query_crs_info(auth_name="EPSG", allow_deprecated=True):
        code = int(info.code)
        kind = KINDS.get(info.type.name, GEOGRAPHIC_OR_GEOCENTRIC)
        row = Row(code, kind, "D" if info.deprecated else "", info.name, datum=str(datums.get(code, "")))
        if kind in "PC":
            crs = CRS.from_epsg(code)
            # A few withdrawn systems have no area, and get bounds of -1000.
            if crs.area_of_use.south >= -90:
                row.area = ",".join(number(degrees, 2) for degrees in crs.area_of_use.bounds)
            row.area_name = area_name(code)
            if kind == "P":
                describe_projected(row, crs)
            else:
                row.horizontal = str(crs.sub_crs_list[0].to_epsg())
        found[code] = row
    return [found[code] for code in sorted(found)]


def main() -> None:
    # pyproj warns that a PROJ string holds less than the database does.
    warnings.simplefilter("ignore", UserWarning)
    lines = ["\t".join(map(str, astuple(row))).rstrip("\t") for row in rows()]
    Path(sys.argv[1]).write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")
    print(f"Wrote {len(lines)} systems of EPSG {get_database_metadata('EPSG.VERSION')}")


main()
