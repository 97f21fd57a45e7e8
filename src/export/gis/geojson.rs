//! Writes GeoJSON, as RFC 7946 defines it.

use serde_json::json;

use super::{Features, rounded};
use crate::check::Report;

pub fn write(features: &Features, report: &Report, warnings: &[String]) -> Vec<u8> {
    let lines = features.lines.iter().map(|line| {
        let coordinates: Vec<[f64; 2]> = line.positions.iter().copied().map(rounded).collect();
        json!({
            "type": "Feature",
            "geometry": { "type": "LineString", "coordinates": coordinates },
            "properties": {
                "kind": "alignment",
                "name": line.alignment.label(),
                "id": line.alignment.id,
                "parent": line.alignment.parent,
                "length": line.alignment.length(),
                "startStation": line.start_station,
                "endStation": line.end_station,
            },
        })
    });
    let issues = features.issues.iter().map(|issue| {
        json!({
            "type": "Feature",
            "geometry": { "type": "Point", "coordinates": rounded(issue.position) },
            "properties": {
                "kind": "issue",
                "name": issue.cause.title,
                "number": issue.number,
                "severity": issue.cause.severity,
                "rule": issue.cause.rules(report).first(),
                "alignment": issue.alignment.label(),
                "station": issue.station,
                "message": issue.cause.message,
                "accepted": issue.cause.comment,
            },
        })
    });
    let all: Vec<_> = lines.chain(issues).collect();
    let collection =
        json!({ "type": "FeatureCollection", "description": features.origin, "warnings": warnings, "features": all });
    format!("{collection}\n").into_bytes()
}
