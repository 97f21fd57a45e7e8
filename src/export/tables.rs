//! Writes the setting-out points, the segments and the findings as CSV, with every digit.

use super::csv::{Csv, number, text};
use super::points::{self, Point};
use crate::error::Error;
use crate::model::{Alignment, Layer};
use crate::view::{View, table};

fn alignment_to_list<'a>(view: &View<'a>, layer: Layer) -> Result<&'a Alignment, Error> {
    view.alignment_in_table(layer).ok_or_else(|| Error::new("The file contains no alignment."))
}

pub fn setting_out(view: &View, step: f64, warnings: &[String]) -> Result<Vec<u8>, Error> {
    let alignment = alignment_to_list(view, Layer::Profile)?;
    let format = view.format();
    let has_ground = view.network.terrain.is_some();
    let headings =
        "alignment,point,label,unit,distance,station,x,y,z,direction,curvature,gradient,cant_left,cant_right";
    let mut csv = Csv::new(headings.split(',').chain(has_ground.then_some("ground")), warnings);
    let whole = points::range(view, alignment, None, None)?;
    for Point { distance, names } in points::along(view, alignment, whole, step * format.metres, Vec::new())? {
        let sample = alignment.sample(distance, view.source(), view.map());
        let mut cells = vec![
            text(&alignment.label()),
            names.join(" "),
            text(&format.station(sample.station)),
            format.exact_symbol().to_owned(),
        ];
        let in_unit = |value: Option<f64>| number(value.map(|metres| metres / format.metres));
        cells.extend([Some(sample.distance), Some(sample.station)].map(in_unit));
        cells.extend(
            [sample.x, sample.y].map(|value| number(value.map(|metres| metres / view.coordinate_format().metres))),
        );
        cells.push(in_unit(sample.z));
        cells.extend(
            [sample.direction, sample.curvature.map(|curvature| curvature * format.metres), sample.gradient]
                .map(number),
        );
        cells.extend([sample.cant_left, sample.cant_right].map(in_unit));
        cells.extend(has_ground.then(|| in_unit(view.ground_along(alignment, distance))));
        csv.row(cells);
    }
    Ok(csv.finish())
}

pub fn segments(view: &View, layer: Layer, warnings: &[String]) -> Result<Vec<u8>, Error> {
    let alignment = alignment_to_list(view, layer)?;
    let format = view.format();
    let count = table::row_count(view.curves(alignment), layer);
    if count == 0 {
        let hint = if alignment.children.is_empty() { "" } else { " Choose one of its child alignments." };
        return Err(Error::new(format!(
            "Alignment \"{}\" has no {} segments.{hint}",
            alignment.label(),
            if layer == Layer::Cant { view.network.format().words().cant } else { layer.layout() }
        )));
    }
    let mut csv = Csv::new(
        ["alignment", "id", "type", "unit"].into_iter().chain(table::columns(layer).map(|column| column.key)),
        warnings,
    );
    for row in (0..count).filter_map(|index| view.row(alignment, layer, index)) {
        let mut cells = vec![
            text(&alignment.label()),
            row.segment.id.to_string(),
            row.segment.form.name().to_owned(),
            format.exact_symbol().to_owned(),
        ];
        let unit = |measure: table::Measure| match measure {
            table::Measure::Direction | table::Measure::Gradient => 1.0,
            table::Measure::Coordinate => view.coordinate_format().metres,
            _ => format.metres,
        };
        cells.extend(
            row.values
                .iter()
                .zip(table::columns(layer))
                .map(|(value, column)| number(value.map(|value| value / unit(column.measure)))),
        );
        csv.row(cells);
    }
    Ok(csv.finish())
}

pub fn findings(view: &View) -> Vec<u8> {
    let headings = "rule,severity,message,entity,line,alignment,alignment_name,from,to,from_station,to_station,measured,limit,aspect,cause";
    let causes = view.report.cause_of_each();
    let mut csv = Csv::new(headings.split(','), &[]);
    for (finding, cause) in view.report.findings.iter().zip(causes) {
        let alignment = finding.alignment.and_then(|id| view.network.alignment(id));
        let mut cells = vec![finding.rule.to_owned(), finding.severity.name().to_owned(), text(&finding.message)];
        cells.extend(
            [finding.entity, finding.line.map(u64::from), finding.alignment].map(|id| number(id.map(|id| id as f64))),
        );
        cells.push(text(alignment.map_or("", |alignment| &alignment.name)));
        cells.extend([finding.from, finding.to].map(number));
        let station =
            |distance: Option<f64>| Some(text(&view.format().station(alignment?.stationing.station(distance?))));
        cells.extend([finding.from, finding.to].map(|distance| station(distance).unwrap_or_default()));
        cells.extend([finding.measured, finding.limit].map(number));
        cells.extend([finding.aspect.name().to_owned(), number(cause.map(|index| index as f64 + 1.0))]);
        csv.row(cells);
    }
    csv.finish()
}
