//! The tables of the design check: at the cursor, by alignment, and by element.

use super::grid::{Cell, Fact, Grid, GridRow, fact};
use crate::check::Severity;
use crate::design::{Design, Element, LineDesign, PermittedSpeed, Quantity};
use crate::format::capitalised;
use crate::model::{Alignment, Layer};
use crate::view::context::{MOST_COMPARED, View, has_sight};
use crate::view::state::Band;

/// Minutes and seconds, such as "2:05.3".
fn duration(seconds: f64) -> String {
    let tenths = (10.0 * seconds).round();
    format!("{}:{:04.1}", (tenths / 600.0).floor(), tenths % 600.0 / 10.0)
}

impl<'a> View<'a> {
    pub fn design_readout(&self, alignment: &Alignment) -> Vec<Fact> {
        let Some(design) = self.design().filter(|_| self.state.settings.bands.contains(&Band::Speed)) else {
            return Vec::new();
        };
        let level = design.speed_level();
        let lines = self.assessed();
        let permits = lines.iter().filter_map(|assessed| assessed.line.permit_at(self.state.cursor?, level));
        let permit = permits.reduce(PermittedSpeed::lower);
        let name = Design::speed_name(level).trim_end_matches(" speed");
        let mut facts = vec![
            fact(name, permit.map(|permit| design.write_permit(permit))),
            fact("Governed by", permit.map(|permit| Design::governor(permit).to_owned())),
        ];
        if let Some(line) = design.line(alignment.id).filter(|line| has_sight(line)) {
            let unit = design.rulebook.unit(Quantity::SightDistance);
            for (name, outlooks) in ["Sight ahead", "Sight back"].into_iter().zip(&line.outlooks) {
                let near = self.state.cursor.and_then(|cursor| {
                    let next = outlooks.partition_point(|outlook| outlook.distance < cursor);
                    let near = outlooks[next.saturating_sub(1)..].iter().take(2);
                    near.min_by(|a, b| (a.distance - cursor).abs().total_cmp(&(b.distance - cursor).abs()))
                });
                let write = |reach: f64| {
                    if reach.is_finite() { format!("about {}", unit.write(reach)) } else { "clear".to_owned() }
                };
                facts.push(fact(name, near.map(|outlook| write(outlook.reach))));
            }
        }
        facts
    }

    /// The speeds and worst values of alignments, side by side.
    pub fn design_comparison(&self, alignments: &[&Alignment]) -> Grid {
        let Some(design) = self.design() else { return Grid::default() };
        let lines: Vec<_> = alignments
            .iter()
            .take(MOST_COMPARED)
            .filter_map(|alignment| Some((alignment.label(), design.line(alignment.id)?)))
            .collect();
        let mut rows = Vec::new();
        let mut add = |name: &str, cell: &dyn Fn(&LineDesign) -> Cell| {
            let cells: Vec<Cell> = lines.iter().map(|(_, line)| cell(line)).collect();
            if cells.iter().any(|cell| !cell.text.is_empty()) {
                rows.push(GridRow { cells: [vec![capitalised(name).into()], cells].concat(), place: None });
            }
        };
        add("Design speed", &|line| design.write_speeds(line).into());
        for level in design.speed_levels() {
            let is_too_fast =
                |line: &LineDesign| line.all_elements().any(|element| Design::is_too_fast(line, element, level));
            add(Design::speed_name(level), &|line| {
                design.permit_cell(line.permit(level), is_too_fast(line).then_some(level))
            });
        }
        add("Running time", &|line| {
            line.running_time
                .map_or_else(Cell::default, |seconds| Cell { remark: "min:s".to_owned(), ..duration(seconds).into() })
        });
        for quantity in Quantity::ALL {
            add(quantity.noun(), &|line| design.value_cell(line.gravest(quantity)));
        }
        let headings =
            ["Worst values".to_owned()].into_iter().chain(lines.into_iter().map(|(label, _)| label)).collect();
        let caption = if alignments.len() > MOST_COMPARED {
            format!("The first {MOST_COMPARED} of {}", alignments.len())
        } else {
            String::new()
        };
        Grid { caption, headings, count: rows.len(), rows }
    }

    /// `most` of an alignment's elements, from the one at `first` on.
    pub fn design_table(&self, alignment: &Alignment, first: usize, most: usize) -> Grid {
        let Some((design, line)) = self.design().and_then(|design| Some((design, design.line(alignment.id)?))) else {
            return Grid::default();
        };
        let mut elements: Vec<&Element> = line.all_elements().collect();
        elements.sort_by(|a, b| a.from.total_cmp(&b.from));
        let has_something = |quantity: &Quantity| {
            line.worst.get(quantity).is_some_and(|worst| worst.value > 1e-6) && *quantity != Quantity::Excess
                || design.judged.contains(quantity)
        };
        let quantities: Vec<Quantity> = Quantity::ALL
            .into_iter()
            .filter(|quantity| line.gravest(*quantity).is_some())
            .filter(has_something)
            .collect();
        let levels = design.speed_levels();
        // The units stand in the headings, which keeps the table as narrow as a page.
        let mut symbols = vec![design.rulebook.speed_unit.symbol(); 1 + levels.len()];
        symbols.extend(quantities.iter().map(|quantity| design.rulebook.unit(*quantity).symbol()));
        let row = |element: &&Element| {
            let speed = line.speed_over(element.from, element.to).map(|speed| design.rulebook.speed_unit.write(speed));
            let station = self.format().station_to(alignment.stationing.station(element.from), 1);
            let mut cells: Vec<Cell> =
                [station, element_name(element).to_owned(), speed.unwrap_or_default()].map(Cell::from).into();
            for &level in &levels {
                let broken = Design::is_too_fast(line, element, level).then_some(level);
                cells.push(design.permit_cell(Some(element.permit(level)), broken));
            }
            for &quantity in &quantities {
                cells.push(design.value_cell(element.value(quantity).filter(|value| value.value.abs() > 1e-6)));
            }
            // The station and the element's name have no unit.
            for (cell, symbol) in cells.iter_mut().skip(2).zip(&symbols) {
                let without_unit = |text: &str| text.trim_end_matches(symbol).trim_end().to_owned();
                cell.text = without_unit(&cell.text);
                cell.remark = without_unit(&cell.remark);
            }
            GridRow { cells, place: Some((alignment.id, element.from, element.to)) }
        };
        let names = ["Speed"].into_iter().chain(levels.iter().map(|level| Design::speed_name(*level)));
        let names = names.chain(quantities.iter().map(|quantity| quantity.noun()));
        let figures = names.zip(&symbols).map(|(name, symbol)| format!("{} ({symbol})", capitalised(name)));
        Grid {
            caption: alignment.label(),
            headings: ["Station", "Element"].map(str::to_owned).into_iter().chain(figures).collect(),
            rows: elements.iter().skip(first).take(most).map(row).collect(),
            count: elements.len(),
        }
    }

    /// The worst values of each alignment and the terms of the check, as lines for a terminal.
    pub fn design_summary(&self) -> Vec<String> {
        let Some(design) = self.design() else { return Vec::new() };
        let mut text = Vec::new();
        for alignment in design.alignments.iter().filter_map(|line| self.network.alignment(line.id)) {
            text.push(format!("#{} \"{}\"", alignment.id, alignment.label()));
            for row in self.design_comparison(&[alignment]).rows {
                let [name, worst] = &row.cells[..] else { continue };
                let severity = worst.severity.map_or("", Severity::name);
                let line = format!("    {:20}{:16}{:22}{severity}", name.text, worst.text, worst.remark);
                text.push(line.trim_end().to_owned());
            }
        }
        text.push(String::new());
        text.extend(
            design
                .terms()
                .into_iter()
                .filter(|term| !term.value.is_empty())
                .map(|term| format!("{}: {}", term.name, term.value)),
        );
        text.push(String::new());
        text
    }
}

fn element_name(element: &Element) -> &'static str {
    if element.layer == Layer::Profile && element.value(Quantity::CrestRadius).is_some() {
        "Crest"
    } else if element.value(Quantity::SagRadius).is_some() {
        "Sag"
    } else {
        element.form.name()
    }
}
