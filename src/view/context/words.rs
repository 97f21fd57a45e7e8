//! What the trade calls the points and curves of a line.

use super::View;
use crate::check::Place;
use crate::design::SpeedUnit;
use crate::format::{fixed, trimmed};
use crate::model::{Alignment, CantCurve, Curves, Form, Layer, REACH, Segment, Source};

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

pub const OTHER_NAME: &str = "Second file";

impl View<'_> {
    /// Why a view is empty.
    pub fn absence(&self, selected: &Alignment, layer: Layer) -> String {
        let has = |curves: &Curves| curves.has(layer);
        let (name, what) = (selected.label(), layer.name());
        if has(self.curves(selected)) && !self.state.hidden.contains(&selected.id) {
            format!("The {what} of {name} has no segment that can be drawn.")
        } else if self
            .family()
            .iter()
            .any(|member| has(self.curves(member.alignment)) && self.state.hidden.contains(&member.alignment.id))
        {
            format!("The {what} is hidden. Tick it among the profile's lines.")
        } else if has(&selected.preferred)
            || self.network.children(selected).any(|child| has(&child.preferred)) && self.source() != Source::Auto
        {
            let other = if self.source() == Source::Layout { "geometry" } else { "layouts" };
            format!("{name} has its {what} in the {other} only.")
        } else {
            format!("{name} has no {what}: the file gives it no {} layout or geometry.", layer.layout())
        }
    }

    /// The factor from a ratio to the unit of gradients, the decimals that are written, and the symbol.
    pub fn gradient_unit(&self) -> (f64, usize, &'static str) {
        if self.state.settings.per_mille { (1e3, 2, "‰") } else { (1e2, 3, "%") }
    }

    pub fn gradient(&self, gradient: f64) -> String {
        let (factor, decimals, symbol) = self.gradient_unit();
        let number = fixed(gradient * factor, decimals);
        let is_rising = gradient > 0.0 && number.contains(|digit| matches!(digit, '1'..='9'));
        format!("{}{number} {symbol}", if is_rising { "+" } else { "" })
    }

    /// "Main line, 1+200.000 to 1+350.000"
    pub fn name_place(&self, place: &Place) -> String {
        let Some(alignment) = place.alignment.and_then(|id| self.network.alignment(id)) else {
            return "The file".to_owned();
        };
        let station = |distance: f64| self.format().station(alignment.stationing.station(distance));
        match place.range {
            None => alignment.label(),
            Some((from, to)) if to - from < REACH => format!("{}, {}", alignment.label(), station(from)),
            Some((from, to)) => format!("{}, {} to {}", alignment.label(), station(from), station(to - 1e-6)),
        }
    }

    /// The metres a second in the standard's unit of speed, or in that which goes with the lengths, and its symbol.
    pub fn speed_unit(&self) -> (f64, &'static str) {
        let usual = if self.format().is_imperial() { SpeedUnit::Miles } else { SpeedUnit::Kilometres };
        let unit = self.report.options.standard.as_ref().map_or(usual, |own| own.0.speed_unit);
        (unit.size(), unit.symbol())
    }
}
