//! What the trade calls the points and curves of a line.

use super::context::View;
use crate::format::trimmed;
use crate::model::{CantCurve, Form, Segment};

/// The usual letters for a joint: T for tangent, S for spiral, C for circle.
pub fn joint_code(before: Form, after: Form) -> &'static str {
    let class = |form: Form| match form {
        Form::Line => 0,
        Form::Arc => 1,
        _ => 2,
    };
    match (before, after) {
        (Form::Offset | Form::Unknown, _) | (_, Form::Offset | Form::Unknown) => "",
        _ => [["PI", "TC", "TS"], ["CT", "CC", "CS"], ["ST", "SC", "SS"]][class(before)][class(after)],
    }
}

impl View<'_> {
    /// A point's code as it is written where the unit is in use.
    pub fn point_name(&self, code: &'static str) -> &'static str {
        let american = [("TC", "PC"), ("CT", "PT"), ("BVC", "PVC"), ("EVC", "PVT")];
        american.into_iter().find(|own| own.0 == code && self.format().is_imperial()).map_or(code, |own| own.1)
    }

    /// A vertical curve's radius, or in feet its K: the length for each per cent of change in gradient.
    pub fn sharpness(&self, radius: f64) -> String {
        let format = self.format();
        match radius.abs() / format.metres {
            size if format.is_imperial() => format!("K {}", trimmed(size / 100.0, 1)),
            size => format!("R {}", trimmed(size, usize::from(size < 100.0))),
        }
    }

    /// What is written on a stretch of cant, the fullest first.
    pub fn cant_captions(&self, segment: &Segment<CantCurve>) -> Vec<String> {
        let (format, small) = (self.format(), self.format().small());
        let Some(ends) = segment.applied() else { return Vec::new() };
        let [first, last] = ends.map(|own| trimmed(own / small.metres, if small.is_imperial() { 2 } else { 1 }));
        let Some(gradient) = segment.ramp_gradient().map(one_in) else {
            return vec![format!("{first} {}", small.symbol), first];
        };
        let short = format!("L {}, {gradient}", format.short(segment.length));
        vec![format!("{first} to {last} {}, {short}", small.symbol), short, gradient]
    }

    pub fn bearing(&self, direction: f64) -> String {
        let angles = self.state.settings.angles;
        angles.bearing(direction) + angles.symbol()
    }
}

/// The steepness of a ramp, as 1:n.
pub fn one_in(gradient: f64) -> String {
    format!("1:{}", trimmed(1.0 / gradient.abs(), 0))
}
