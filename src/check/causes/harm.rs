//! Orders causes by what they would do on site.

use crate::check::{Aspect, Finding, Severity};

/// The line and the design before the file, errors before warnings, and notes last.
pub fn class(aspect: Aspect, severity: Option<Severity>) -> f64 {
    let is_note = severity == Some(Severity::Note);
    let rank = 2 * severity.map_or(0, |own| own as u8) + aspect as u8;
    f64::from(100 * u8::from(is_note) + 10 * u8::from(aspect == Aspect::File) + rank)
}

/// About the step in the track, in metres, that would do as much harm.
pub fn of(finding: &Finding) -> f64 {
    let size = finding.measured.unwrap_or(0.0).abs();
    match finding.rule {
        "ALS016" | "ALS017" => 1e-9 * size,
        _ if finding.aspect == Aspect::File => 0.0,
        // Designs are only ranked among themselves: by the factor between the value and its limit.
        _ if finding.aspect == Aspect::Design => finding.limit.map_or(1.0, |limit| (size / limit).max(limit / size)),
        // Everything is in doubt.
        "unit-suspect" | "map-conversion" => 1e12,
        "broken-record" | "segment-parameters" if finding.severity == Severity::Error => 1e9,
        // A wrong position is noticed in setting out. Wrong cant gets built, and derails.
        "cant-out-of-step" | "cant-wrong-side" => 1000.0 * size,
        "cant-scale" => 1000.0 * size.max(0.1),
        "plan-gap" | "profile-gap" | "cant-jump" | "element-end" | "length-radius" => size,
        "plan-kink" | "profile-kink" => 10.0 * size,
        "layout-extent" if finding.severity == Severity::Error => size,
        // The layouts are right, and only some programs are misled.
        "geometry-mismatch" | "cant-geometry-mismatch" | "foreign-base-curve" => (0.1 * size).min(10.0),
        "layout-extent" | "station-mismatch" => 1e-3 * size,
        _ => 0.01,
    }
}
