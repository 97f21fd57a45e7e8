//! The differences from a second file as text: at the cursor, and as a table of the largest.
//!
//! A `Pair` is an alignment of the first file with its counterpart in the second, and its `ranges` are where they
//! differ. A `Dimension` is what differs: plan, height, cant, station, or extent (a length that only one file has).

use super::grid::{Cell, Fact, Grid, GridRow, fact};
use crate::check::Severity;
use crate::compare::{Dimension, Pair};
use crate::format::{Vocabulary, capitalised};
use crate::view::context::{ComparedPair, View};

/// In lower case.
fn dimension_name(dimension: Dimension, words: Vocabulary) -> &'static str {
    match dimension {
        Dimension::Plan => "plan",
        Dimension::Height => words.height,
        Dimension::Cant => words.cant,
        Dimension::Station => "station",
        Dimension::Extent => "length in one file only",
    }
}

impl<'a> View<'a> {
    /// A difference, rounded to a hundredth of a millimetre.
    fn write_difference(&self, metres: f64) -> String {
        self.format().fine((metres * 1e5).round() / 1e5)
    }

    /// The differences at the cursor, in each dimension in which the selected alignment differs anywhere.
    pub fn comparison_readout(&self) -> Vec<Fact> {
        let [ComparedPair { pair, .. }] = self.compared_pairs()[..] else { return Vec::new() };
        let signed = |metres: f64| format!("{}{}", if metres > 0.0 { "+" } else { "" }, self.write_difference(metres));
        let mut facts = Vec::new();
        for dimension in Dimension::MEASURED.into_iter().filter(|&dimension| pair.differs_in(dimension)) {
            let name = format!("Δ {}", dimension_name(dimension, self.format().words()));
            let difference = self.state.cursor.and_then(|cursor| pair.overlay.stated_difference(cursor, dimension));
            facts.push(fact(&name, difference.map(signed)));
        }
        facts
    }

    /// Each pair of alignments with its largest differences: `most` rows, from the one at `first` on.
    pub fn comparison_table(&self, first: usize, most: usize) -> Grid {
        let Some(comparison) = self.compared() else { return Grid::default() };
        let heading = |dimension: Dimension| capitalised(dimension_name(dimension, self.format().words()));
        let mut headings = Vec::from(comparison.file_headings());
        headings.extend(Dimension::MEASURED.map(heading));
        headings.push(heading(Dimension::Extent));
        Grid {
            caption: "The largest differences".to_owned(),
            headings,
            rows: comparison.pairs.iter().skip(first).take(most).map(|pair| self.comparison_row(pair)).collect(),
            count: comparison.pairs.len(),
        }
    }

    fn comparison_row(&self, pair: &Pair) -> GridRow {
        let [first, second] = pair.overlay.lines.each_ref().map(|line| &line.alignment);
        let largest_cell = |dimension: Dimension| {
            let Some(largest) = pair.largest(dimension) else { return Cell::default() };
            let text = self.write_difference(largest.max);
            if !pair.differs_in(dimension) {
                return text.into();
            }
            let station = self.format().station_to(first.stationing.station(largest.distance), 0);
            Cell { text, remark: format!("at {station}"), severity: Some(Severity::Warning) }
        };
        let extents = pair.ranges.iter().filter(|range| range.quantity == Dimension::Extent);
        let length_in_one_only: f64 = extents.map(|range| range.max).sum();
        let mut cells =
            vec![first.label().into(), Cell { remark: pair.criterion.in_words().to_owned(), ..second.label().into() }];
        cells.extend(Dimension::MEASURED.map(largest_cell));
        cells.push(if length_in_one_only > 0.0 {
            Cell { severity: Some(Severity::Warning), ..self.format().fine(length_in_one_only).into() }
        } else {
            Cell::default()
        });
        GridRow { cells, place: Some((first.id, 0.0, first.length())) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::State;
    use crate::{CheckOptions, CompareOptions, Model};

    /// A straight to the east that is `north` metres off the axis, with cant on its first 50 m.
    fn straight(length: u32, north: f64, cant: u32) -> Model {
        let station = |at: u32| format!("<CantStation station='{at}' appliedCant='{cant}' curvature='ccw'/>");
        let file = format!(
            "<LandXML><Units><Metric linearUnit='meter'/></Units><Alignments><Alignment name='A' staStart='0'>
            <CoordGeom><Line><Start>{north} 0</Start><End>{north} {length}</End></Line></CoordGeom>
            <Cant gauge='1.435'>{}</Cant></Alignment></Alignments></LandXML>",
            [0, 50].map(station).concat()
        );
        Model::from_bytes(file.as_bytes()).unwrap()
    }

    #[test]
    fn there_is_no_difference_where_a_file_has_no_value() {
        let [short, long] = [straight(100, 0.0, 20), straight(200, 0.25, 50)];
        for (first, second) in [(&short, &long), (&long, &short)] {
            let report = first.check(&CheckOptions::default()).unwrap();
            let comparison = Some(first.compare(second, &CompareOptions::default()).unwrap().into());
            let mut state = State { comparison, ..State::default() };
            let mut given_at = |cursor: f64| {
                state.cursor = Some(cursor);
                let facts = View { network: &first.network, report: &report, state: &state }.comparison_readout();
                facts.into_iter().filter(|fact| !fact.value.is_empty()).map(|fact| fact.name).collect::<Vec<_>>()
            };
            assert_eq!(given_at(25.0), ["Δ plan", "Δ cant"]);
            assert_eq!(given_at(75.0), ["Δ plan"]);
            assert!(given_at(150.0).is_empty());
        }
    }
}
