//! The stakeout table on the screen, which is read a window of rows at a time.

use super::options::{Export, ExportOptions};
use super::stakeout::{self, Stake};
use crate::check::Report;
use crate::error::Error;
use crate::format::printable;
use crate::model::Network;
use crate::view::{Grid, GridRow, State, View};

/// The export's columns in the order of the screen, where a phone shows only the first few: station, easting, northing,
/// height, point, offset, bearing, radius, gradient and cant. The caption names the coordinate system.
const SHOWN_COLUMNS: [usize; 10] = [2, 4, 5, 6, 1, 3, 7, 8, 9, 10];
/// The export's columns that a terrain adds.
const GROUND_COLUMNS: [usize; 2] = [12, 13];
/// The export's column that is shown last, if the table covers several alignments.
const ALIGNMENT_COLUMN: usize = 0;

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
        let last_column = (view.subjects().len() > 1).then_some(ALIGNMENT_COLUMN);
        let shown = |exported: Vec<String>| {
            let of_ground = GROUND_COLUMNS.into_iter().filter(|_| network.terrain.is_some());
            SHOWN_COLUMNS.into_iter().chain(of_ground).chain(last_column).map(move |column| exported[column].clone())
        };
        let row = |stake: &Stake| {
            let cells = stake.cells(&view, self.options.angles, |figure| figure, printable);
            GridRow {
                cells: shown(cells).map(Into::into).collect(),
                place: Some((network.alignments[stake.alignment].id, stake.distance, stake.distance)),
            }
        };
        let name = view.selected().map(|alignment| alignment.label()).unwrap_or_default();
        let unit = view.coordinate_format().exact_symbol();
        Grid {
            caption: format!("{}, in {unit}. Stakeout of {name}", view.reference_system()),
            headings: shown(stakeout::headings(&view, &self.options, view.words())).collect(),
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

        let exported: Vec<Vec<&str>> = csv.lines().map(|line| line.split(',').collect()).collect();
        assert_eq!(grid.rows.len(), 3);
        for (column, heading) in grid.headings.iter().enumerate() {
            let in_export = exported[0].iter().position(|name| name == heading).unwrap();
            for (row, line) in grid.rows.iter().zip(&exported[3..]) {
                assert_eq!(row.cells[column].text, line[in_export]);
            }
        }
        assert_eq!(
            grid.headings.join(","),
            "Station,x (m),y (m),Height (m),Point,Offset to the left (m),Bearing (°),Radius to the left (m),\
             Gradient (%),Cant (mm)"
        );
        assert_eq!(grid.count, csv.lines().count() - 1);
        assert_eq!(grid.rows[0].place, Some((100, 20.0, 20.0)));
        assert_eq!(grid.caption, "Project coordinates (local), in m. Stakeout of Option");
        assert!(table.window(&model.network, grid.count, 3).rows.is_empty());
    }

    #[test]
    fn the_table_of_a_parent_names_each_child_in_its_last_column() {
        let model = Model::from_bytes(railways::samples::sound().as_bytes()).unwrap();
        let options = ExportOptions { alignment: Some(model.network.alignments[0].id), ..ExportOptions::default() };
        let grid = StakeoutTable::new(&model.network, options).unwrap().window(&model.network, 0, 1);
        assert_eq!(grid.headings.last().unwrap(), "Alignment");
        assert_eq!(grid.rows[0].cells[grid.headings.len() - 1].text, "At grade");
    }
}
