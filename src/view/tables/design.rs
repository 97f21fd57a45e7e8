//! The tables of the design check: at the cursor, by alignment, and by element.
//!
//! An element is a part of the plan or profile that is checked as one, such as an arc or a crest. A `LineDesign` holds
//! the results for one alignment. The *permitted speed* (`Level::Limit`) is the highest that gives no error, and the
//! *desirable speed* the highest that gives no warning either.

use super::design_text::UnitPlace;
use super::grid::{Cell, Fact, Grid, GridRow, fact};
use crate::check::Severity;
use crate::design::{Design, Element, Level, LineDesign, PermittedSpeed, Quantity, SightLine};
use crate::format::{Vocabulary, capitalised};
use crate::model::{Alignment, Form, Layer};
use crate::view::context::{MOST_COMPARED, View, has_sight};
use crate::view::state::Band;

/// In metres and seconds. A smaller value is zero, and is left out of the table of elements.
const NEGLIGIBLE: f64 = 1e-6;

impl<'a> View<'a> {
    /// The permitted speed and the sight distances at the cursor.
    pub fn design_readout(&self, alignment: &Alignment) -> Vec<Fact> {
        let Some(design) = self.design().filter(|_| self.state.settings.bands.contains(&Band::Speed)) else {
            return Vec::new();
        };
        let cursor = self.state.cursor;
        let level = design.speed_level();
        let speeds = self.assessed().into_iter().filter_map(|assessed| assessed.line.permitted_at(cursor?, level));
        let lowest = speeds.reduce(PermittedSpeed::lower);
        // The readout has room for one word, and the unit shows that this is a speed.
        let name = if level == Level::Limit { "Permitted" } else { "Desirable" };
        let mut facts = vec![
            fact(name, lowest.map(|permitted| design.write_permitted(permitted, UnitPlace::Cell))),
            fact("Governed by", lowest.map(|permitted| design.governing_criterion(permitted))),
        ];
        if let Some(line) = design.line(alignment.id).filter(|line| has_sight(line)) {
            let unit = design.rulebook.unit(Quantity::SightDistance);
            let at_cursor = |sight_lines: &[SightLine]| {
                let length = nearest(sight_lines, cursor?)?.length;
                Some(if length.is_finite() {
                    format!("about {}", unit.write(length))
                } else {
                    "unrestricted".to_owned()
                })
            };
            facts.push(fact("Sight ahead", at_cursor(&line.sight_lines.ahead)));
            facts.push(fact("Sight back", at_cursor(&line.sight_lines.back)));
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
        let mut add_row = |name: &str, cell: &dyn Fn(&LineDesign) -> Cell| {
            let cells: Vec<Cell> = lines.iter().map(|(_, line)| cell(line)).collect();
            if cells.iter().any(|cell| !cell.text.is_empty()) {
                rows.push(GridRow { cells: [vec![capitalised(name).into()], cells].concat(), place: None });
            }
        };
        add_row("Design speed", &|line| design.write_speeds(line).into());
        for level in design.speed_levels() {
            add_row(Design::speed_name(level), &|line| {
                let Some(lowest) = line.lowest_permitted(level) else { return Cell::default() };
                let is_too_fast = line.all_elements().any(|element| Design::is_too_fast(line, element, level));
                let cell = design.speed_cell(lowest, is_too_fast.then_some(level), UnitPlace::Cell);
                match self.network.alignment(line.id).and_then(|alignment| self.why_no_speed(alignment, lowest)) {
                    Some(text) => Cell { text, remark: String::new(), ..cell },
                    None => cell,
                }
            });
        }
        add_row("Running time", &|line| line.running_time.map(duration).unwrap_or_default().into());
        for quantity in Quantity::ALL {
            add_row(quantity.term(design.words), &|line| {
                design.value_cell(line.worst_value(quantity), UnitPlace::Cell)
            });
        }
        let headings =
            ["Worst values".to_owned()].into_iter().chain(lines.into_iter().map(|(label, _)| label)).collect();
        let caption = if alignments.len() > MOST_COMPARED {
            format!("The first {MOST_COMPARED} of {} alignments", alignments.len())
        } else {
            String::new()
        };
        Grid { caption, headings, count: rows.len(), rows }
    }

    /// `most` of an alignment's elements, from the one at `first` on. The units stand in the headings, which keeps the
    /// table as narrow as a page.
    pub fn design_table(&self, alignment: &Alignment, first: usize, most: usize) -> Grid {
        let Some(design) = self.design() else { return Grid::default() };
        let Some(line) = design.line(alignment.id) else { return Grid::default() };
        let rulebook = &design.rulebook;
        let levels = design.speed_levels();
        let quantities: Vec<Quantity> =
            Quantity::ALL.into_iter().filter(|&quantity| has_column(design, line, quantity)).collect();

        let heading = |name: &str, symbol: &str| format!("{} ({symbol})", capitalised(name));
        let speed_symbol = rulebook.speed_unit.symbol();
        let mut headings = vec!["Station".to_owned(), "Element".to_owned(), heading("Design speed", speed_symbol)];
        headings.extend(levels.iter().map(|&level| heading(Design::speed_name(level), speed_symbol)));
        for &quantity in &quantities {
            headings.push(heading(quantity.term(design.words), rulebook.unit(quantity).symbol()));
        }

        let row = |element: &&Element| {
            let station = self.format().station_to(alignment.stationing.station(element.from), 1);
            let speed = line.speed_over(element.from, element.to).map(|speed| rulebook.speed_unit.write_number(speed));
            let mut cells: Vec<Cell> =
                [station, element_name(element, design.words), speed.unwrap_or_default()].map(Cell::from).into();
            for &level in &levels {
                let broken = Design::is_too_fast(line, element, level).then_some(level);
                cells.push(design.speed_cell(element.permitted[level], broken, UnitPlace::Heading));
            }
            for &quantity in &quantities {
                let value = element.value(quantity).filter(|value| value.value.abs() > NEGLIGIBLE);
                let own_radius = element.own_radius.as_ref().filter(|radius| radius.quantity == quantity);
                cells.push(design.value_cell(value.or(own_radius), UnitPlace::Heading));
            }
            GridRow { cells, place: Some((alignment.id, element.from, element.to)) }
        };
        let elements = line.elements_by_distance();
        let rows = elements.iter().skip(first).take(most).map(row).collect();
        Grid { caption: alignment.label(), headings, rows, count: elements.len() }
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
                let line = format!("    {:33} {:15} {:21} {severity}", name.text, worst.text, worst.remark);
                text.push(line.trim_end().to_owned());
            }
        }
        text.push(String::new());
        let terms = design.terms().into_iter().filter(|term| !term.value.is_empty());
        text.extend(terms.map(|term| format!("{}: {}", term.name, term.value)));
        text.push(String::new());
        text
    }
}

/// Such as "2 min 5 s" or "27 s".
fn duration(seconds: f64) -> String {
    let whole = seconds.round();
    if whole < 60.0 { format!("{whole} s") } else { format!("{} min {} s", (whole / 60.0).floor(), whole % 60.0) }
}

/// The sight line whose eye is nearest to a distance.
fn nearest(sight_lines: &[SightLine], distance: f64) -> Option<&SightLine> {
    let next = sight_lines.partition_point(|sight_line| sight_line.distance < distance);
    let neighbours = sight_lines[next.saturating_sub(1)..].iter().take(2);
    neighbours.min_by(|a, b| (a.distance - distance).abs().total_cmp(&(b.distance - distance).abs()))
}

/// A quantity without a limit gets a column only if it is not zero throughout. Cant excess without a limit gets none,
/// because it only mirrors the deficiency.
fn has_column(design: &Design, line: &LineDesign, quantity: Quantity) -> bool {
    let is_above_zero = line.worst.get(&quantity).is_some_and(|worst| worst.value > NEGLIGIBLE);
    let is_of_interest = design.judged.contains(&quantity) || is_above_zero && quantity != Quantity::Excess;
    line.worst_value(quantity).is_some() && is_of_interest
}

fn element_name(element: &Element, words: Vocabulary) -> String {
    match element.form {
        // A vertical curve is named by which way it bends, whatever its form.
        _ if element.layer == Layer::Profile && element.value(Quantity::CrestRadius).is_some() => "Crest".to_owned(),
        _ if element.value(Quantity::SagRadius).is_some() => "Sag".to_owned(),
        Form::Line => capitalised(words.straight),
        Form::Gradient => format!("Constant {}", words.gradient),
        form => form.name().to_owned(),
    }
}
