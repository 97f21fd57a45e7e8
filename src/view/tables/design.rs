//! The figures of the design in words and tables.

use super::grid::{Cell, Fact, Grid, GridRow, fact};
use crate::check::Severity;
use crate::design::{Design, Element, Level, LineDesign, Permit, Quantity, Value};
use crate::format::{capitalised, listed, printable};
use crate::model::{Alignment, Layer};
use crate::sort::SortByNumber;
use crate::view::context::{MOST_COMPARED, View, severity};
use crate::view::state::Band;

impl Design {
    /// Rounded down, as a speed is signed.
    pub fn write_permit(&self, permit: Permit) -> String {
        let unit = self.rulebook.speed_unit;
        match unit.whole(permit.speed) {
            f64::INFINITY => "no limit".to_owned(),
            0.0 => "none".to_owned(),
            whole => format!("{whole} {}", unit.symbol()),
        }
    }

    fn governor(permit: Permit) -> &'static str {
        permit.governed_by.map_or(if permit.speed.is_finite() { "highest speed" } else { "" }, Quantity::noun)
    }

    fn speed_name(level: Level) -> &'static str {
        if level == Level::Limit { "Permitted speed" } else { "Desirable speed" }
    }

    /// Those that give different speeds.
    pub fn speed_levels(&self) -> Vec<Level> {
        let differs = self.alignments.iter().any(|line| line.desirable_speed != line.permitted_speed);
        let mut levels = vec![self.speed_level()];
        levels.extend((differs && levels[0] == Level::Limit).then_some(Level::Desirable));
        levels
    }

    fn permit_cell(&self, permit: Option<Permit>, level: Level, is_too_fast: bool) -> Cell {
        let Some(permit) = permit else { return Cell::default() };
        let (text, remark) = (self.write_permit(permit), Self::governor(permit).to_owned());
        Cell { text, remark, severity: is_too_fast.then_some(severity(level)) }
    }

    fn value_cell(&self, value: Option<&Value>) -> Cell {
        let Some(&Value { quantity, value, limit, broken, .. }) = value else { return Cell::default() };
        let unit = self.rulebook.unit(quantity);
        let [text, bound] = match broken {
            Some(_) => unit.write_apart([value, limit.unwrap_or(value)]),
            None => [value, limit.unwrap_or(value)].map(|number| unit.write(number)),
        };
        let remark = limit.map(|_| format!("{} {bound}", if quantity.is_least() { "min" } else { "max" }));
        Cell { text, remark: remark.unwrap_or_default(), severity: broken.map(severity) }
    }

    /// Whether the design speed on an element is above what it permits.
    pub fn is_too_fast(line: &LineDesign, element: &Element, level: Level) -> bool {
        let is_broken = |quantity: Quantity| element.value(quantity).is_some_and(|value| value.broken >= Some(level));
        let permit = element.permits[level as usize];
        (permit.speed == 0.0 || permit.governed_by.is_some_and(is_broken)) && !line.speeds.is_empty()
    }

    /// The standard, where it was read, and what the result leaves open.
    pub(crate) fn terms(&self) -> Vec<Fact> {
        let rulebook = &self.rulebook;
        let nouns: Vec<String> = self.not_limited.iter().map(|quantity| quantity.noun().to_owned()).collect();
        let named = [rulebook.title.as_str(), &rulebook.edition]
            .into_iter()
            .filter(|text| !text.is_empty())
            .collect::<Vec<_>>();
        let name = if named.is_empty() { rulebook.name.clone() } else { named.join(". ") };
        vec![
            fact("Rests on", self.assumed.join(" ")),
            fact(
                "Not limited",
                if nouns.is_empty() { "Nothing.".to_owned() } else { capitalised(&listed(&nouns)) + "." },
            ),
            fact(
                "Not assessed",
                if self.not_assessed.is_empty() { "Nothing.".to_owned() } else { self.not_assessed.join(" ") },
            ),
            fact("Standard", name),
            fact("Options", printable(&rulebook.settings().join("; "))),
            fact(
                "Source",
                format!("{} This check is an aid, and no certificate.", rulebook.source).trim_start().to_owned(),
            ),
        ]
    }

    fn write_speeds(&self, line: &LineDesign) -> String {
        let all = || line.speeds.iter().map(|speed| speed.metres_per_second);
        match all()
            .reduce(f64::min)
            .zip(all().reduce(f64::max))
            .map(|(low, high)| [low, high].map(|speed| self.rulebook.speed_unit.write(speed)))
        {
            None => "none given".to_owned(),
            Some([low, high]) if low == high => low,
            Some([low, high]) => format!("{} to {high}", low.split(' ').next().unwrap_or_default()),
        }
    }
}

fn duration(seconds: f64) -> String {
    let tenths = (10.0 * seconds).round();
    format!("{}:{:04.1}", (tenths / 600.0).floor(), tenths % 600.0 / 10.0)
}

impl<'a> View<'a> {
    pub fn design_readout(&self, alignment: &Alignment) -> Vec<Fact> {
        let Some(design) = self.design().filter(|_| self.state.settings.bands.contains(&Band::Speed)) else {
            return Vec::new();
        };
        let (level, lines) = (design.speed_level(), self.assessed());
        let permits = lines.iter().filter_map(|(_, line)| line.permit_at(self.state.cursor?, level));
        let permit = permits.reduce(Permit::lower);
        let name = Design::speed_name(level).trim_end_matches(" speed");
        let mut facts = vec![
            fact(name, permit.map(|permit| design.write_permit(permit))),
            fact("Governed by", permit.map(|permit| Design::governor(permit).to_owned())),
        ];
        if let Some(line) = design.line(alignment.id).filter(|line| !line.outlooks[0].is_empty()) {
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

    /// Alignments side by side.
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
            add(Design::speed_name(level), &|line| design.permit_cell(line.permit(level), level, is_too_fast(line)));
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
        elements.sort_by_number(|element| element.from);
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
            let form = if element.layer == Layer::Profile && element.value(Quantity::CrestRadius).is_some() {
                "Crest"
            } else if element.value(Quantity::SagRadius).is_some() {
                "Sag"
            } else {
                element.form.name()
            };
            let speed = line.speed_over(element.from, element.to).map(|speed| design.rulebook.speed_unit.write(speed));
            let station = self.format().station_to(alignment.stationing.station(element.from), 1);
            let mut cells: Vec<Cell> = [station, form.to_owned(), speed.unwrap_or_default()].map(Cell::from).into();
            let permit = |level: &Level| {
                design.permit_cell(
                    Some(element.permits[*level as usize]),
                    *level,
                    Design::is_too_fast(line, element, *level),
                )
            };
            cells.extend(levels.iter().map(permit));
            cells.extend(
                quantities.iter().map(|quantity| {
                    design.value_cell(element.value(*quantity).filter(|value| value.value.abs() > 1e-6))
                }),
            );
            for (cell, symbol) in cells[2..].iter_mut().zip(&symbols) {
                [cell.text, cell.remark] =
                    [&cell.text, &cell.remark].map(|text| text.trim_end_matches(symbol).trim_end().to_owned());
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

    /// For a terminal.
    pub fn design_summary(&self) -> Vec<String> {
        let Some(design) = self.design() else { return Vec::new() };
        let mut text = Vec::new();
        for alignment in design.alignments.iter().filter_map(|line| self.network.alignment(line.id)) {
            text.push(format!("#{} \"{}\"", alignment.id, alignment.label()));
            for row in self.design_comparison(&[alignment]).rows {
                let Cell { text: value, remark, severity } = &row.cells[1];
                let line =
                    format!("    {:20}{value:16}{remark:22}{}", row.cells[0].text, severity.map_or("", Severity::name));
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
