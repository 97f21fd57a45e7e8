//! The figures of the design as CSV, in metres and seconds.

use super::csv::{Csv, number, text};
use crate::design::{Level, Permit, Quantity, Value};
use crate::error::Error;
use crate::model::Id;
use crate::sort::SortByNumber;
use crate::view::View;

const HEADINGS: &str =
    "alignment,id,layout,type,label,from,to,speed,permitted_speed,governed_by,desirable_speed,running_time,verdict";

fn snake_case(key: &str) -> String {
    key.chars()
        .flat_map(|own| own.is_ascii_uppercase().then_some('_').into_iter().chain([own.to_ascii_lowercase()]))
        .collect()
}

/// A row for each alignment as a whole, so that options stand together, and then one for each element.
pub fn table(view: &View, only: Option<Id>, warnings: &[String]) -> Result<Vec<u8>, Error> {
    let design =
        view.design().ok_or_else(|| Error::new("The table of the design needs a standard. Choose one first."))?;
    let keys = Quantity::ALL.map(|own| snake_case(own.key()));
    let columns: Vec<String> = keys.into_iter().flat_map(|own| [own.clone(), own + "_limit"]).collect();
    let mut csv = Csv::new(HEADINGS.split(',').chain(columns.iter().map(String::as_str)), warnings);
    let lines = design.alignments.iter().filter_map(|line| Some((view.network.alignment(line.id)?, line)));
    let lines: Vec<_> = lines.filter(|(own, _)| only.is_none_or(|id| id == own.id || Some(id) == own.parent)).collect();
    for is_whole in [true, false] {
        for &(alignment, line) in &lines {
            let mut row = |id: Id,
                           kind: [&str; 2],
                           (from, to): (f64, f64),
                           permits: [Option<Permit>; 2],
                           values: [Option<&Value>; 14]| {
                let [desirable, permitted] = permits;
                let station = view.format().station(alignment.stationing.station(from));
                let mut cells = vec![
                    text(&alignment.label()),
                    id.to_string(),
                    kind[0].to_owned(),
                    kind[1].to_owned(),
                    text(&station),
                ];
                cells.extend(
                    [Some(from), Some(to), line.speed_over(from, to), permitted.map(|own| own.speed)].map(number),
                );
                cells.push(
                    permitted.and_then(|own| own.governed_by).map(|own| snake_case(own.key())).unwrap_or_default(),
                );
                cells.extend([desirable.map(|own| own.speed), line.running_time.filter(|_| is_whole)].map(number));
                let judged = values.iter().flatten().filter(|value| value.limit.is_some() || value.broken.is_some());
                let verdict = judged
                    .map(|own| own.broken)
                    .max()
                    .map(|own| own.map_or("pass", |own| ["warning", "error"][own as usize]));
                cells.push(verdict.unwrap_or("na").to_owned());
                cells.extend(
                    values.iter().flat_map(|own| [own.map(|own| own.value), own.and_then(|own| own.limit)]).map(number),
                );
                csv.row(cells);
            };
            if is_whole {
                let permits = [Level::Desirable, Level::Limit].map(|level| line.permit(level));
                row(
                    line.id,
                    ["", "Whole line"],
                    (0.0, alignment.length()),
                    permits,
                    Quantity::ALL.map(|own| line.gravest(own)),
                );
                continue;
            }
            let mut elements: Vec<_> = line.all_elements().collect();
            elements.sort_by_number(|own| own.from);
            for own in elements {
                let values = Quantity::ALL.map(|quantity| own.value(quantity));
                row(
                    own.record,
                    [own.layer.layout(), own.form.name()],
                    (own.from, own.to),
                    own.permits.map(Some),
                    values,
                );
            }
        }
    }
    Ok(csv.finish())
}
