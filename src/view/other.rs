//! The second file of a comparison: over the first in each view, and in figures.

use glam::{DAffine2, DVec2};

use super::context::View;
use super::grid::{Cell, Fact, Grid, GridRow, fact};
use super::scene::{Ink, Pen, Projection, Scene, Tracer};
use super::strip::Strip;
use crate::check::Severity;
use crate::compare::{Comparison, Dimension, Line, Pair};
use crate::model::Layer;

pub const OTHER_NAME: &str = "Second file";
pub const HEADINGS: [&str; 4] = ["Sideways", "Height", "Cant", "Station"];

pub fn other_pen() -> Pen {
    Ink::GEOMETRY.pen(2.0).dashed(&[7.0, 4.0])
}

impl<'a> View<'a> {
    pub fn compared(&self) -> Option<&'a Comparison> {
        self.state.comparison.as_deref()
    }

    /// That of the selected alignment, or those of the children that it stands for, each with its colour.
    pub fn compared_pairs(&self) -> Vec<(usize, &'a Pair)> {
        let Some(comparison) = self.compared() else { return Vec::new() };
        self.judged_members()
            .into_iter()
            .filter_map(|member| {
                Some((member.series, comparison.pairs.iter().find(|own| own.a == member.alignment.id)?))
            })
            .collect()
    }

    /// From a line of the second file to the coordinates that are shown.
    pub(super) fn other_placement(&self, line: &Line) -> DAffine2 {
        let hidden = self.network.map.filter(|_| self.map().is_none());
        hidden.map_or(line.placement, |map| map.affine().inverse() * line.placement)
    }

    /// The second file's heights or cants, beside each pixel of the first.
    pub(super) fn other_lines(&self, strip: &Strip) -> Vec<Vec<DVec2>> {
        let hidden = self.network.map.filter(|_| self.map().is_none());
        let shown = |height: f64| hidden.map_or(height, |map| (height - map.shift.z) / map.scale.z);
        let line = |(_, pair): (usize, &Pair)| {
            let [first, second] = &pair.overlay.lines;
            let value = |distance: f64| {
                let there = pair.overlay.across(distance).filter(|_| (0.0..=first.length()).contains(&distance))?;
                let there = Some(there).filter(|own| (0.0..=second.length()).contains(own))?;
                if strip.layer == Layer::Cant {
                    Some(pair.overlay.sense * second.cant(there)?)
                } else {
                    second.height(there).map(shown)
                }
            };
            strip.every(2.0).map(|distance| DVec2::new(distance, value(distance).unwrap_or(f64::NAN))).collect()
        };
        self.compared_pairs()
            .into_iter()
            .map(line)
            .filter(|own: &Vec<DVec2>| own.iter().any(|own| own.is_finite()))
            .collect()
    }

    /// Under the first file's line: where the selected alignment differs in plan, or has no counterpart.
    pub(super) fn draw_differences(&self, projection: &Projection, scene: &mut Scene) {
        let mut tracer = Tracer::new(projection.area());
        for (_, pair) in self.compared_pairs().into_iter().take(1) {
            let ranges = pair
                .ranges
                .iter()
                .filter(|own| matches!(own.quantity, Dimension::Plan | Dimension::Extent) && !own.is_of_profile);
            for (own, plan) in ranges.filter_map(|own| Some((own, pair.overlay.lines[0].plan()?))) {
                projection.plan(plan, own.from, own.to, &mut tracer);
            }
        }
        scene.stroke(Ink::GEOMETRY.pen(12.0).faded(0.2), tracer.points);
    }

    pub(super) fn draw_other_plans(&self, projection: &Projection, scene: &mut Scene) {
        let mut tracer = Tracer::new(projection.area());
        for line in self.compared().iter().flat_map(|own| &own.lines[1]).filter(|own| own.family.is_none()) {
            let projection = Projection { placement: self.other_placement(line), ..*projection };
            line.plan().into_iter().for_each(|plan| projection.plan(plan, f64::MIN, f64::MAX, &mut tracer));
        }
        scene.stroke(Pen { width: 1.4, ..other_pen() }, tracer.points);
    }

    pub(super) fn other_readout(&self) -> Vec<Fact> {
        let [(_, pair)] = self.compared_pairs()[..] else { return Vec::new() };
        let beside = self.state.cursor.and_then(|own| pair.overlay.beside(own));
        let differing = Dimension::MEASURED.into_iter().filter(|own| pair.differs_in(*own)).map(|own| own as usize);
        let write =
            |own: f64| format!("{}{}", if own > 0.0 { "+" } else { "" }, self.format().fine((own * 1e5).round() / 1e5));
        differing
            .map(|index| {
                fact(
                    &format!("Δ {}", HEADINGS[index].to_ascii_lowercase()),
                    beside.and_then(|own| own.differences[index]).map(write),
                )
            })
            .collect()
    }

    /// Each pair with its largest differences.
    pub fn comparison_table(&self, first: usize, most: usize) -> Grid {
        let Some(comparison) = self.compared() else { return Grid::default() };
        let row = |pair: &Pair| {
            let [a, b] = pair.overlay.lines.each_ref().map(|own| &own.alignment);
            let cell = |dimension: Dimension| {
                let Some(own) = pair.largest(dimension) else { return Cell::default() };
                let severity = pair.differs_in(dimension).then_some(Severity::Warning);
                let remark =
                    severity.map(|_| format!("at {}", self.format().station_to(a.stationing.station(own.distance), 0)));
                Cell {
                    text: self.format().fine((own.max * 1e5).round() / 1e5),
                    remark: remark.unwrap_or_default(),
                    severity,
                }
            };
            let lacking: f64 =
                pair.ranges.iter().filter(|own| own.quantity == Dimension::Extent).map(|own| own.max).sum();
            let mut cells =
                vec![a.label().into(), Cell { remark: format!("by {}", pair.matched_by), ..b.label().into() }];
            cells.extend(Dimension::MEASURED.map(cell));
            cells.push(if lacking > 0.0 {
                Cell { severity: Some(Severity::Warning), ..self.format().fine(lacking).into() }
            } else {
                Cell::default()
            });
            GridRow { cells, place: Some((a.id, 0.0, a.length())) }
        };
        Grid {
            caption: "The largest differences".to_owned(),
            headings: ["First file", OTHER_NAME]
                .into_iter()
                .chain(HEADINGS)
                .chain(["In one only"])
                .map(str::to_owned)
                .collect(),
            rows: comparison.pairs.iter().skip(first).take(most).map(row).collect(),
            count: comparison.pairs.len(),
        }
    }
}
