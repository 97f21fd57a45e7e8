"""Prints what ezdxf finds in a DXF file, as JSON: its faults, and the entities of each layer."""

import json
import sys
from collections import defaultdict

import ezdxf
from ezdxf.entities import DXFGraphic


def describe(entity: DXFGraphic) -> dict[str, object]:
    kind = entity.dxftype()
    if kind == "TEXT":
        return {"kind": kind, "text": entity.dxf.text}
    if kind == "ARC":
        points = list(entity.vertices(entity.angles(9)))
    elif kind == "POLYLINE":
        corners = list(entity.points())
        points = corners + [a.lerp(b) for a, b in zip(corners, corners[1:])]
    elif kind == "LINE":
        points = [entity.dxf.start, entity.dxf.end]
    else:
        points = [entity.dxf.center]
    return {"kind": kind, "points": [point.xyz for point in points]}


document = ezdxf.readfile(sys.argv[1])
audit = document.audit()
layers = defaultdict(list)
for own in document.modelspace():
    layers[document.layers.get(own.dxf.layer).dxf.name].append(describe(own))
print(json.dumps({"faults": [own.message for own in audit.errors + audit.fixes], "layers": layers}))
