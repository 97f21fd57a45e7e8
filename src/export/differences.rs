//! A comparison as CSV, in metres.

use super::csv::{Csv, number, text};
use crate::compare::{Comparison, Dimension, Line};
use crate::format::Format;
use crate::model::{Alignment, Id, Span};

const HEADINGS: &str = "kind,a,b,name_a,name_b,quantity,from,to,from_station,to_station,max,distance,text";

/// The verdict, the warnings and the changes in words, then each pair's largest differences and ranges, then what one
/// file alone has.
pub fn table(comparison: &Comparison, format: Format, warnings: &[String]) -> Vec<u8> {
    let mut csv = Csv::new(HEADINGS.split(','), &[]);
    let mut add = |kind: &str, row: Row| csv.row(row.cells(kind, format));
    add("verdict", Row::saying(&comparison.summary));
    for warning in warnings {
        add("warning", Row::saying(warning));
    }
    for change in &comparison.changes {
        add(if change.is_note { "note" } else { "change" }, Row::saying(&change.title));
    }
    if let Some(sentence) = comparison.not_compared_text() {
        add("note", Row::saying(&sentence));
    }
    for pair in &comparison.pairs {
        let [a, b] = pair.overlay.lines.each_ref().map(|line| Some(&line.alignment));
        let measured = |quantity: Dimension, max: f64, distance: f64| Row {
            a,
            b,
            quantity: quantity.name(),
            max: Some(max),
            distance: Some(distance),
            ..Row::default()
        };
        for quantity in Dimension::MEASURED {
            if let Some(largest) = pair.largest(quantity) {
                add("largest", measured(quantity, largest.max, largest.distance));
            }
        }
        for range in &pair.ranges {
            let span = Some(Span::new(range.from, range.to));
            add("range", Row { span, ..measured(range.quantity, range.max, range.distance) });
        }
    }
    let [lines_a, lines_b] = comparison.lines.each_ref();
    for alignment in among(lines_a, &comparison.only_a) {
        add("only_a", Row { a: Some(alignment), ..Row::default() });
    }
    for alignment in among(lines_b, &comparison.only_b) {
        add("only_b", Row { b: Some(alignment), ..Row::default() });
    }
    csv.finish()
}

fn among<'a>(lines: &'a [Line], ids: &[Id]) -> impl Iterator<Item = &'a Alignment> {
    lines.iter().map(|line| &line.alignment).filter(|alignment| ids.contains(&alignment.id))
}

/// `a` is the alignment in the first file, and `b` that in the second. Distances are along `a`.
#[derive(Default)]
struct Row<'a> {
    a: Option<&'a Alignment>,
    b: Option<&'a Alignment>,
    quantity: &'a str,
    span: Option<Span>,
    max: Option<f64>,
    distance: Option<f64>,
    words: &'a str,
}

impl<'a> Row<'a> {
    fn saying(words: &'a str) -> Self {
        Self { words, ..Self::default() }
    }

    fn cells(&self, kind: &str, format: Format) -> Vec<String> {
        let alignments = [self.a, self.b];
        let ends = [self.span.map(|span| span.from), self.span.map(|span| span.to)];
        let station = |distance: Option<f64>| Some(text(&format.station(self.a?.stationing.station(distance?))));
        let mut cells = vec![kind.to_owned()];
        cells.extend(
            alignments.map(|alignment| alignment.map(|alignment| alignment.id.to_string()).unwrap_or_default()),
        );
        cells.extend(alignments.map(|alignment| text(alignment.map_or("", |alignment| &alignment.name))));
        cells.push(self.quantity.to_owned());
        cells.extend(ends.map(number));
        cells.extend(ends.map(|distance| station(distance).unwrap_or_default()));
        cells.extend([number(self.max), number(self.distance), text(self.words)]);
        cells
    }
}
