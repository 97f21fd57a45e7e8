"""Has IfcOpenShell place every signal in a sound file, and in the repaired copy of its flawed version.

The test `signals_get_their_positions_whatever_the_flaws` writes the files. Usage: placements.py FOLDER
"""

import sys
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import numpy as np

TOLERANCE = 0.001
# Radians. On a cant ramp IfcOpenShell turns its frame a little differently, which shows far from the track.
TURN = 0.0003


def origin(placement: ifcopenshell.entity_instance) -> np.ndarray:
    shape = ifcopenshell.ifcopenshell_wrapper.map_shape(ifcopenshell.geom.settings(), placement)
    return np.array(shape.components)[:3, 3]


def main(folder: Path) -> None:
    moves = []
    misses = []
    for path in sorted(folder.glob("*-sound.ifc")):
        sound = ifcopenshell.open(path)
        repaired = ifcopenshell.open(str(path).replace("-sound", "-repaired"))
        for signal in sound.by_type("IfcSignal"):
            placement = repaired.by_id(signal.ObjectPlacement.id())
            placed = origin(placement)
            moves.append(np.linalg.norm(placed - origin(signal.ObjectPlacement)))
            if placement.CartesianPosition:
                point = placement.RelativePlacement.Location
                miss = np.linalg.norm(placed - placement.CartesianPosition.Location.Coordinates)
                misses.append(miss - TURN * np.hypot(point.OffsetLateral, point.OffsetVertical))
    if not misses:
        sys.exit(f"There are no signals to judge in {folder}.")
    print(f"{len(moves)} signals moved by up to {max(moves):.6f} m.")
    print(f"{len(misses)} have a Cartesian position, which they miss by up to {max(misses):.6f} m beyond the turn.")
    if max(moves + misses) > TOLERANCE:
        sys.exit(f"That is more than {TOLERANCE} m.")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
