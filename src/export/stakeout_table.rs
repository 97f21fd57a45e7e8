//! The stakeout table on the screen, which is read a window of rows at a time.

use super::options::{Export, ExportOptions};
use super::stakeout::{self, Stake};
use crate::check::Report;
use crate::error::Error;
use crate::format::printable;
use crate::model::Network;
use crate::view::{Grid, GridRow, State, View};

pub struct StakeoutTable {
    pub options: ExportOptions,
    state: State,
    stakes: Vec<Stake>,
}

impl StakeoutTable {
    pub fn new(network: &Network, options: ExportOptions) -> Result<Self, Error> {
        let report = &Report::default();
        let state = super::state(network, Export::Stakeout, report, &options)?;
        let stakes = stakeout::stakes(&View { network, report, state: &state }, &options)?;
        Ok(Self { options, state, stakes })
    }

    /// `network` is the one that the table was made from.
    pub fn window(&self, network: &Network, first: usize, most: usize) -> Grid {
        let view = View { network, report: &Report::default(), state: &self.state };
        let row = |stake: &Stake| {
            let cells = stake.cells(&view, stake.figures(&view, self.options.angles), printable);
            GridRow {
                cells: cells.into_iter().map(Into::into).collect(),
                place: Some((network.alignments[stake.alignment].id, stake.distance, stake.distance)),
            }
        };
        let mut headings = stakeout::headings(&view, &self.options, view.words());
        // The export calls its last column "CRS".
        headings.pop();
        headings.push("Coordinate system".to_owned());
        let name = view.selected().map(|alignment| alignment.label()).unwrap_or_default();
        let unit = view.coordinate_format().exact_symbol();
        Grid {
            caption: format!("Stakeout of {name}. {}, in {unit}", view.reference_system()),
            headings,
            rows: self.stakes.iter().skip(first).take(most).map(row).collect(),
            count: self.stakes.len(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Model;

    #[test]
    fn a_window_has_the_rows_of_the_export_with_decimal_points_and_their_places() {
        let model = Model::from_bytes(include_bytes!("../../tests/fixtures/base.ifc")).unwrap();
        let options = ExportOptions { alignment: Some(100), offsets: vec![2.0], ..ExportOptions::default() };
        let csv = String::from_utf8(model.export(Export::Stakeout, &Report::default(), &options).unwrap()).unwrap();
        let table = StakeoutTable::new(&model.network, ExportOptions { decimal_comma: true, ..options }).unwrap();
        let grid = table.window(&model.network, 2, 3);

        let line = |row: &GridRow| Vec::from_iter(row.cells.iter().map(|cell| cell.text.as_str())).join(",");
        assert_eq!(Vec::from_iter(grid.rows.iter().map(line)), Vec::from_iter(csv.lines().skip(3).take(3)));
        assert_eq!(grid.count, csv.lines().count() - 1);
        assert_eq!(grid.rows[0].place, Some((100, 20.0, 20.0)));
        assert_eq!(grid.caption, "Stakeout of Option. Project coordinates (local), in m");
        assert!(table.window(&model.network, grid.count, 3).rows.is_empty());
    }
}
