//! A comparison as CSV, in metres.

use super::csv::{Csv, number, text};
use crate::compare::{Comparison, Dimension};
use crate::format::Format;

const HEADINGS: &str = "kind,a,b,name_a,name_b,quantity,from,to,from_station,to_station,max,distance,text";

/// The verdict, the warnings and the changes in words, then each pair's largest differences and ranges, then what one
/// file alone has.
pub fn table(comparison: &Comparison, format: Format, warnings: &[String]) -> Vec<u8> {
    let mut csv = Csv::new(HEADINGS.split(','), &[]);
    let mut row = |kind: &str, mut cells: Vec<String>, words: &str| {
        cells.insert(0, kind.to_owned());
        cells.resize(HEADINGS.split(',').count() - 1, String::new());
        csv.row([cells, vec![text(words)]].concat());
    };
    row("verdict", Vec::new(), &comparison.summary);
    warnings.iter().for_each(|warning| row("warning", Vec::new(), warning));
    comparison.changes.iter().for_each(|own| row(if own.is_note { "note" } else { "change" }, Vec::new(), &own.title));
    comparison.not_compared_text().iter().for_each(|sentence| row("note", Vec::new(), sentence));
    for pair in &comparison.pairs {
        let [a, b] = pair.overlay.lines.each_ref().map(|own| &own.alignment);
        let cells = |quantity: Dimension, range: [Option<f64>; 2], figures: [f64; 2]| {
            let stations =
                range.map(|own| own.map(|own| text(&format.station(a.stationing.station(own)))).unwrap_or_default());
            let names = [a.id.to_string(), b.id.to_string(), text(&a.name), text(&b.name), quantity.name().to_owned()];
            [&names[..], &range.map(number), &stations, &figures.map(Some).map(number)].concat()
        };
        for (quantity, own) in Dimension::MEASURED.into_iter().filter_map(|own| Some((own, pair.largest(own)?))) {
            row("largest", cells(quantity, [None; 2], [own.max, own.distance]), "");
        }
        for own in &pair.ranges {
            row("range", cells(own.quantity, [own.from, own.to].map(Some), [own.max, own.distance]), "");
        }
    }
    for (side, (kind, ids)) in [("only_a", &comparison.only_a), ("only_b", &comparison.only_b)].into_iter().enumerate()
    {
        for own in comparison.lines[side].iter().map(|own| &own.alignment).filter(|own| ids.contains(&own.id)) {
            let mut cells = vec![String::new(); 4];
            (cells[side], cells[2 + side]) = (own.id.to_string(), text(&own.name));
            row(kind, cells, "");
        }
    }
    csv.finish()
}
