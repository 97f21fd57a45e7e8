//! Fits what the rules of the line say to a LandXML file.

use super::Finding;

/// What the advice says of IFC, and what holds for LandXML.
const TERMS: [(&str, &str); 8] = [
    (", which is a distance and not a station", ""),
    ("StartHeight", "height"),
    ("StartDistAlong counts from 0", "they must be staStart plus the distance"),
    ("StartDistAlong may hold stations, but must count from 0", "its stations must be staStart plus the distance"),
    ("Its StartDistAlong holds stations", "It has the start station twice"),
    ("StartDistAlong", "station"),
    ("incoming station", "staBack"),
    ("the referent's distance", "its staInternal"),
];

pub fn restate(finding: &mut Finding) {
    for (of_ifc, of_landxml) in TERMS {
        finding.message = finding.message.replace(of_ifc, of_landxml);
    }
}
