//! The read-out: the values at the cursor, as text.

use super::grid::{Fact, fact};
use crate::format::{Format, capitalised, trimmed};
use crate::model::{Alignment, Rails};
use crate::view::context::View;

fn radius(format: Format, curvature: f64) -> String {
    if curvature.abs() < 1e-9 {
        return format.words().straight.to_owned();
    }
    let hand = if curvature > 0.0 { "left" } else { "right" };
    format!("{} {hand}", format.length(1.0 / curvature.abs()))
}

impl<'a> View<'a> {
    pub fn readout(&self) -> Vec<Fact> {
        let Some(selected) = self.selected() else { return Vec::new() };
        let format = self.format();
        let small = self.format().small();
        let words = self.words();
        let members = self.visible();
        // A parent stands for its only child; of several, the legend gives each height.
        let alignment = self.annotated_member(&members).map_or(selected, |member| member.alignment);
        let cursor = self.state.cursor;
        let sample = cursor.map(|distance| alignment.sample(distance, self.source(), self.map())).unwrap_or_default();
        let [east, north] =
            if self.map().is_some() || self.network.is_landxml() { ["Easting", "Northing"] } else { ["x", "y"] };
        let needs_child = alignment.preferred.profile.is_none() && members.len() > 1;
        let of_child = |value: Option<String>| {
            value.or(needs_child.then(|| "select an alignment".to_owned()).filter(|_| cursor.is_some()))
        };
        let cant = sample.cant_left.zip(sample.cant_right).map(|(left, right)| Rails::new(left, right).applied());
        let mut facts = vec![
            fact("Station", cursor.map(|distance| format.station(selected.stationing.station(distance)))),
            fact("Distance", cursor.map(|distance| format.length(distance))),
            fact(east, sample.x.map(|x| self.coordinate_format().number(x))),
            fact(north, sample.y.map(|y| self.coordinate_format().number(y))),
            fact(&capitalised(words.height), of_child(sample.z.map(|z| format.length(z)))),
            fact("Bearing", sample.direction.map(|direction| self.bearing(direction))),
            fact("Radius", sample.curvature.map(|curvature| radius(format, curvature))),
            fact(&capitalised(words.gradient), of_child(sample.gradient.map(|gradient| self.gradient(gradient)))),
            fact(&capitalised(words.cant), of_child(cant.map(|cant| small.length(cant)))),
        ];
        facts.extend(self.balance_readout(alignment));
        facts.extend(self.ground_readout(alignment, sample.z));
        facts.extend(self.design_readout(alignment));
        facts.extend(self.comparison_readout());
        facts
    }

    fn balance_readout(&self, alignment: &'a Alignment) -> Vec<Fact> {
        let has_speed = self.report.options.speed.is_some() || !alignment.speeds.segments.is_empty();
        if alignment.preferred.cant.is_none() || !has_speed {
            return Vec::new();
        }
        let small = self.format().small();
        let unit = self.speed_unit();
        let speed = self.state.cursor.and_then(|distance| self.speed(alignment, distance));
        let balance = self.state.cursor.and_then(|distance| self.balance(alignment, distance));
        vec![
            fact("Speed", speed.map(|speed| format!("{} {}", trimmed(speed / unit.size(), 1), unit.symbol()))),
            fact("Equilibrium", balance.map(|balance| small.length(balance.equilibrium))),
            fact("Deficiency", balance.map(|balance| small.length(balance.deficiency()))),
        ]
    }

    /// `height` is that of the profile at the cursor.
    fn ground_readout(&self, alignment: &Alignment, height: Option<f64>) -> Vec<Fact> {
        let Some(ground) = &alignment.ground else { return Vec::new() };
        let format = self.format();
        let level = self.state.cursor.and_then(|distance| ground.level(distance));
        let depth = height.zip(level).map(|(height, level)| {
            let earthwork = if height < level { "cut" } else { "fill" };
            format!("{} {earthwork}", format.length((height - level).abs()))
        });
        vec![fact("Ground", level.map(|level| format.length(level))), fact("Cut or fill", depth)]
    }
}
