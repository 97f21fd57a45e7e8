//! The differences from a second file as text: at the cursor, and as a table of the largest.

use super::grid::{Cell, Fact, Grid, GridRow, fact};
use crate::check::Severity;
use crate::compare::{Dimension, Pair};
use crate::view::context::{OTHER_NAME, View};

pub const HEADINGS: [&str; 4] = ["Sideways", "Height", "Cant", "Station"];

impl<'a> View<'a> {
    pub fn other_readout(&self) -> Vec<Fact> {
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
