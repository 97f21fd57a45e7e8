//! Names and short texts that several views share, in the terms of the trade and in the user's units.
//!
//! An alignment may be described twice: by design parameters (`Source::Layout`) and by geometry. Its `preferred`
//! curves, which `Source::Auto` shows, are the former where they exist, else the latter. Its *family* is the alignments
//! that share its plan.

use super::View;
use crate::check::Place;
use crate::design::SpeedUnit;
use crate::format::{capitalised, fixed, trimmed};
use crate::model::{Alignment, CantCurve, Form, Layer, Segment, Source};

/// The usual letters for a joint: T for tangent, S for spiral, C for circle.
pub fn joint_code(before: Form, after: Form) -> &'static str {
    match (before, after) {
        // These have no letter. Below them, every form other than a line or an arc is a spiral.
        (Form::Offset | Form::Unknown, _) | (_, Form::Offset | Form::Unknown) => "",
        (Form::Line, Form::Line) => "PI",
        (Form::Line, Form::Arc) => "TC",
        (Form::Line, _) => "TS",
        (Form::Arc, Form::Line) => "CT",
        (Form::Arc, Form::Arc) => "CC",
        (Form::Arc, _) => "CS",
        (_, Form::Line) => "ST",
        (_, Form::Arc) => "SC",
        _ => "SS",
    }
}

impl View<'_> {
    /// A point's code, in its American form if lengths are in feet.
    pub fn point_name(&self, code: &'static str) -> &'static str {
        if !self.format().is_imperial() {
            return code;
        }
        match code {
            "TC" => "PC",
            "CT" => "PT",
            "BVC" => "PVC",
            "EVC" => "PVT",
            _ => code,
        }
    }

    /// A vertical curve's radius, or in feet its K: the length for each per cent of change in gradient.
    pub fn radius_or_k(&self, radius: f64) -> String {
        let format = self.format();
        match radius.abs() / format.metres {
            size if format.is_imperial() => format!("K {}", trimmed(size / 100.0, 1)),
            size => format!("R {}", trimmed(size, usize::from(size < 100.0))),
        }
    }

    /// What is written on a stretch of cant, the fullest first.
    pub fn cant_captions(&self, segment: &Segment<CantCurve>) -> Vec<String> {
        let format = self.format();
        let cant_unit = self.format().small();
        let Some(ends) = segment.applied() else { return Vec::new() };
        let [first, last] =
            ends.map(|cant| trimmed(cant / cant_unit.metres, if cant_unit.is_imperial() { 2 } else { 1 }));
        let Some(gradient) = segment.ramp_gradient().map(one_in) else {
            return vec![format!("{first} {}", cant_unit.symbol), first];
        };
        let short = format!("L {}, {gradient}", format.short(segment.length));
        vec![format!("{first} to {last} {}, {short}", cant_unit.symbol), short, gradient]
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

/// Per cent or per mille.
#[derive(Clone, Copy)]
pub struct GradientUnit {
    /// A gradient, which is a ratio, is multiplied by this.
    pub factor: f64,
    decimals: usize,
    pub symbol: &'static str,
}

impl GradientUnit {
    /// Without the symbol.
    pub fn number(self, gradient: f64) -> String {
        fixed(gradient * self.factor, self.decimals)
    }
}

impl View<'_> {
    /// Says why the view of a layer has nothing to draw.
    pub fn missing_layer_message(&self, selected: &Alignment, layer: Layer) -> String {
        let name = selected.label();
        let part = self.words().layer(layer);
        let has_layer = |alignment: &Alignment| alignment.curves(self.source()).has(layer);
        let is_hidden = |alignment: &Alignment| self.is_hidden(alignment);
        let child_has_layer = || self.network.children(selected).any(|child| child.preferred.has(layer));
        if has_layer(selected) && !is_hidden(selected) {
            format!("The {part} of {name} has no segment that can be drawn.")
        } else if self.family().iter().any(|member| has_layer(member.alignment) && is_hidden(member.alignment)) {
            format!("The {part} is hidden. To show it, select its alignment in the legend of the profile.")
        } else if selected.preferred.has(layer) || child_has_layer() && self.source() != Source::Auto {
            let other = if self.source() == Source::Layout { "geometry" } else { "design parameters" };
            format!("The {part} of {name} is given only in the {other}.")
        } else {
            format!("{name} has no {part} in this file.")
        }
    }

    pub fn gradient_unit(&self) -> GradientUnit {
        if self.state.settings.per_mille {
            GradientUnit { factor: 1e3, decimals: 2, symbol: "‰" }
        } else {
            GradientUnit { factor: 1e2, decimals: 3, symbol: "%" }
        }
    }

    /// With its sign and its unit, such as "+0.800 %".
    pub fn gradient(&self, gradient: f64) -> String {
        let unit = self.gradient_unit();
        let number = unit.number(gradient);
        let is_rising = gradient > 0.0 && number.contains(|digit| matches!(digit, '1'..='9'));
        format!("{}{number} {}", if is_rising { "+" } else { "" }, unit.symbol)
    }

    /// The type of a segment, as a designer calls it.
    pub fn form_name(&self, form: Form) -> String {
        let words = self.words();
        match form {
            Form::Line => capitalised(words.straight),
            Form::Gradient => format!("Constant {}", words.gradient),
            Form::ConstantCant => format!("Constant {}", words.cant),
            _ => form.name().to_owned(),
        }
    }

    /// "Main line, 1+200.000 to 1+350.000"
    pub fn name_place(&self, place: &Place) -> String {
        place.in_words(self.network, self.format())
    }

    /// The standard's unit of speed, or else the one that goes with the unit of length.
    pub fn speed_unit(&self) -> SpeedUnit {
        let usual = if self.format().is_imperial() { SpeedUnit::Miles } else { SpeedUnit::Kilometres };
        self.report.options.standard.as_ref().map_or(usual, |standard| standard.rulebook.speed_unit)
    }
}
