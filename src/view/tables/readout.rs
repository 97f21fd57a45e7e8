//! The read-out: the values at the cursor, as text.

use super::grid::{Fact, fact};
use crate::format::{Format, trimmed};
use crate::view::context::View;

fn radius(format: Format, curvature: f64) -> String {
    match curvature.abs() < 1e-9 {
        true => "straight".to_owned(),
        false => format!("{} {}", format.length(1.0 / curvature.abs()), if curvature > 0.0 { "left" } else { "right" }),
    }
}

impl<'a> View<'a> {
    pub fn readout(&self) -> Vec<Fact> {
        let Some(selected) = self.selected() else { return Vec::new() };
        let (format, small, members) = (self.format(), self.format().small(), self.visible());
        // A parent stands for its only child; of several, the legend gives each height.
        let alignment = self.stressed(&members).map_or(selected, |member| member.alignment);
        let cursor = self.state.cursor;
        let sample = cursor.map(|distance| alignment.sample(distance, self.source(), self.map())).unwrap_or_default();
        let [east, north] =
            if self.map().is_some() || self.network.is_landxml() { ["Easting", "Northing"] } else { ["x", "y"] };
        let is_open = alignment.preferred.profile.is_none() && members.len() > 1;
        let of_child =
            |value: Option<String>| value.or(is_open.then(|| "pick a child".to_owned()).filter(|_| cursor.is_some()));
        let mut facts = vec![
            fact("Station", cursor.map(|distance| format.station(selected.stationing.station(distance)))),
            fact("Distance", cursor.map(|distance| format.length(distance))),
            fact(east, sample.x.map(|x| self.coordinate_format().number(x))),
            fact(north, sample.y.map(|y| self.coordinate_format().number(y))),
            fact("Height", of_child(sample.z.map(|z| format.length(z)))),
            fact("Bearing", sample.direction.map(|own| self.bearing(own))),
            fact("Radius", sample.curvature.map(|curvature| radius(format, curvature))),
            fact("Gradient", of_child(sample.gradient.map(|gradient| self.gradient(gradient)))),
            fact(
                "Cant",
                of_child(sample.cant_right.zip(sample.cant_left).map(|(right, left)| small.length(right - left))),
            ),
        ];
        if alignment.preferred.cant.is_some()
            && (self.report.options.speed.is_some() || !alignment.speeds.segments.is_empty())
        {
            let (balance, (unit, symbol)) =
                (cursor.and_then(|distance| self.balance(alignment, distance)), self.speed_unit());
            let speed = cursor.and_then(|distance| self.speed(alignment, distance));
            facts.push(fact("Speed", speed.map(|speed| format!("{} {symbol}", trimmed(speed / unit, 1)))));
            facts.push(fact("Equilibrium", balance.map(|own| small.length(own.equilibrium))));
            facts.push(fact("Deficiency", balance.map(|own| small.length(own.deficiency()))));
        }
        if let Some(ground) = &alignment.ground {
            let level = cursor.and_then(|own| ground.level(own));
            let depth = |(own, ground): (f64, f64)| {
                format!("{} {}", format.length((own - ground).abs()), if own < ground { "cut" } else { "fill" })
            };
            facts.extend([
                fact("Ground", level.map(|own| format.length(own))),
                fact("Cut or fill", sample.z.zip(level).map(depth)),
            ]);
        }
        facts.extend(self.design_readout(alignment));
        facts.extend(self.other_readout());
        facts
    }
}
