//! The read-out: the values at the cursor, as text.
//!
//! The cursor is a distance along the selected alignment. If that is a parent whose children share its plan, heights
//! and cant come from its only visible child. An alignment's `preferred` curves are its design parameters where it has
//! them, else its geometry.

use super::grid::{Fact, fact};
use crate::format::{Format, capitalised, latitude, longitude, trimmed};
use crate::model::{Alignment, Rails};
use crate::view::context::View;
use crate::view::state::Task;

/// In 1/m. A smaller curvature is written as a straight.
const STRAIGHT_CURVATURE: f64 = 1e-9;

fn radius(format: Format, curvature: f64) -> String {
    if curvature.abs() < STRAIGHT_CURVATURE {
        return format.words().straight.to_owned();
    }
    let hand = if curvature > 0.0 { "left" } else { "right" };
    format!("{} {hand}", format.length(1.0 / curvature.abs()))
}

impl<'a> View<'a> {
    pub fn readout(&self) -> Vec<Fact> {
        let Some(selected) = self.selected() else { return Vec::new() };
        let format = self.format();
        let cant_unit = self.format().small();
        let words = self.words();
        let members = self.visible();
        // With several children, the profile's legend gives the height of each.
        let alignment = self.annotated_member(&members).map_or(selected, |member| member.alignment);
        let cursor = self.state.cursor;
        let sample = cursor.map(|distance| alignment.sample(distance, self.source(), self.map())).unwrap_or_default();
        let [east, north] =
            if self.map().is_some() || self.network.is_drawn_on_map() { ["Easting", "Northing"] } else { ["x", "y"] };
        let needs_child = alignment.preferred.profile.is_none() && members.len() > 1;
        let or_prompt = |value: Option<String>| {
            value.or(needs_child.then(|| "select an alignment".to_owned()).filter(|_| cursor.is_some()))
        };
        let cant = sample.cant_left.zip(sample.cant_right).map(|(left, right)| Rails::new(left, right).applied());
        let mut facts = vec![
            fact("Station", cursor.map(|distance| format.station(selected.stationing.station(distance)))),
            fact("Distance", cursor.map(|distance| format.length(distance))),
            fact(east, sample.x.map(|x| self.coordinate_format().number(x))),
            fact(north, sample.y.map(|y| self.coordinate_format().number(y))),
            fact(&capitalised(words.height), or_prompt(sample.z.map(|z| format.length(z)))),
            fact("Bearing", sample.direction.map(|direction| self.bearing(direction))),
            fact("Radius", sample.curvature.map(|curvature| radius(format, curvature))),
            fact(&capitalised(words.gradient), or_prompt(sample.gradient.map(|gradient| self.gradient(gradient)))),
            fact(&capitalised(words.cant), or_prompt(cant.map(|cant| cant_unit.length(cant)))),
        ];
        facts.extend(self.balance_readout(alignment));
        facts.extend(self.ground_readout(alignment, sample.z));
        if self.state.settings.includes(Task::Design) {
            facts.extend(self.design_readout(alignment));
        }
        facts.extend(self.comparison_readout());
        facts.extend(self.position_readout(alignment));
        facts
    }

    /// Where the read-out has the ground, it has no room for this, and the plan shows it.
    fn position_readout(&self, alignment: &Alignment) -> Option<Fact> {
        let is_wanted = alignment.ground.is_none() && self.network.georeference().is_ok();
        is_wanted.then(|| fact("Latitude, longitude", self.position_at_cursor(alignment)))
    }

    /// Five decimals of a degree are a metre, which is as much as a position without a grid of corrections is worth.
    pub fn position_at_cursor(&self, alignment: &Alignment) -> Option<String> {
        let at = self.network.georeference().ok()?.position_along(alignment, self.state.cursor?, self.source())?;
        Some(format!("{}, {}", latitude(at.latitude, 5), longitude(at.longitude, 5)))
    }

    /// The design speed, the cant that would balance it, and how far the applied cant falls short of that.
    fn balance_readout(&self, alignment: &'a Alignment) -> Vec<Fact> {
        let has_speed = self.report.options.speed.is_some() || !alignment.speeds.segments.is_empty();
        if alignment.preferred.cant.is_none() || !has_speed {
            return Vec::new();
        }
        let cant_unit = self.format().small();
        let unit = self.speed_unit();
        let speed = self.state.cursor.and_then(|distance| self.speed(alignment, distance));
        let balance = self.state.cursor.and_then(|distance| self.balance(alignment, distance));
        vec![
            fact("Speed", speed.map(|speed| format!("{} {}", trimmed(speed / unit.size(), 1), unit.symbol()))),
            fact("Equilibrium", balance.map(|balance| cant_unit.length(balance.equilibrium))),
            fact("Deficiency", balance.map(|balance| cant_unit.length(balance.deficiency()))),
        ]
    }

    /// `height` is that of the profile at the cursor.
    fn ground_readout(&self, alignment: &Alignment, height: Option<f64>) -> Vec<Fact> {
        if alignment.ground.is_none() {
            return Vec::new();
        }
        let level = self.state.cursor.and_then(|distance| self.ground_along(alignment, distance));
        let depth = height.zip(level).map(|(height, level)| self.cut_or_fill(height - level));
        vec![fact("Ground", level.map(|level| self.format().length(level))), fact("Cut or fill", depth)]
    }
}
