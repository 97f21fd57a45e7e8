//! The results of the design check as CSV, in metres and seconds.

use super::csv::{Csv, number, text};
use crate::design::{Element, Level, LineDesign, PermittedSpeed, Quantity, Value};
use crate::error::Error;
use crate::model::{Alignment, Id};
use crate::view::View;

const HEADINGS: &str =
    "alignment,id,layout,type,label,from,to,speed,permitted_speed,governed_by,desirable_speed,running_time,verdict";

/// A whole alignment, or one of its elements.
struct Row<'a> {
    id: Id,
    layout: &'static str,
    kind: &'static str,
    from: f64,
    to: f64,
    permitted: Option<PermittedSpeed>,
    desirable: Option<PermittedSpeed>,
    running_time: Option<f64>,
    values: [Option<&'a Value>; Quantity::ALL.len()],
}

impl<'a> Row<'a> {
    fn of_line(alignment: &Alignment, line: &'a LineDesign) -> Self {
        Self {
            id: line.id,
            layout: "",
            kind: "Whole line",
            from: 0.0,
            to: alignment.length(),
            permitted: line.lowest_permitted(Level::Limit),
            desirable: line.lowest_permitted(Level::Desirable),
            running_time: line.running_time,
            values: Quantity::ALL.map(|quantity| line.worst_value(quantity)),
        }
    }

    fn of_element(element: &'a Element) -> Self {
        Self {
            id: element.record,
            layout: element.layer.layout(),
            kind: element.form.name(),
            from: element.from,
            to: element.to,
            permitted: Some(element.permitted[Level::Limit]),
            desirable: Some(element.permitted[Level::Desirable]),
            running_time: None,
            values: Quantity::ALL.map(|quantity| element.value(quantity)),
        }
    }

    fn verdict(&self) -> &'static str {
        let values = || self.values.iter().flatten();
        match values().filter_map(|value| value.broken).max() {
            Some(Level::Limit) => "error",
            Some(Level::Desirable) => "warning",
            None if values().any(|value| value.limit.is_some()) => "pass",
            None => "na",
        }
    }

    fn cells(&self, view: &View, alignment: &Alignment, line: &LineDesign) -> Vec<String> {
        let governor = self.permitted.and_then(|permitted| permitted.governed_by);
        let mut cells = vec![
            text(&alignment.label()),
            self.id.to_string(),
            self.layout.to_owned(),
            self.kind.to_owned(),
            text(&view.format().station(alignment.stationing.station(self.from))),
            number(Some(self.from)),
            number(Some(self.to)),
            number(line.speed_over(self.from, self.to)),
            number(self.permitted.map(|permitted| permitted.speed)),
            governor.map(|quantity| snake_case(quantity.key())).unwrap_or_default(),
            number(self.desirable.map(|permitted| permitted.speed)),
            number(self.running_time),
            self.verdict().to_owned(),
        ];
        for value in self.values {
            cells.push(number(value.map(|value| value.value)));
            cells.push(number(value.and_then(|value| value.limit)));
        }
        cells
    }
}

fn snake_case(key: &str) -> String {
    let mut name = String::new();
    for letter in key.chars() {
        if letter.is_ascii_uppercase() {
            name.push('_');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}

/// A row for each alignment as a whole, so that alternatives can be compared, and then one for each element.
pub fn table(view: &View, only: Option<Id>, warnings: &[String]) -> Result<Vec<u8>, Error> {
    let design = view.design().ok_or_else(|| {
        Error::new("The design table cannot be exported without a design standard. Choose a standard first.")
    })?;
    let keys = Quantity::ALL.map(|quantity| snake_case(quantity.key()));
    let columns: Vec<String> = keys.into_iter().flat_map(|key| [key.clone(), key + "_limit"]).collect();
    let mut csv = Csv::new(HEADINGS.split(',').chain(columns.iter().map(String::as_str)), warnings);
    let is_asked = |alignment: &&Alignment| only.is_none_or(|id| id == alignment.id || Some(id) == alignment.parent);
    let with_alignment = |line: &LineDesign| view.network.alignment(line.id).filter(is_asked);
    let lines: Vec<_> = design.alignments.iter().filter_map(|line| Some((with_alignment(line)?, line))).collect();
    for &(alignment, line) in &lines {
        csv.row(Row::of_line(alignment, line).cells(view, alignment, line));
    }
    for &(alignment, line) in &lines {
        for element in line.elements_by_distance() {
            csv.row(Row::of_element(element).cells(view, alignment, line));
        }
    }
    Ok(csv.finish())
}
