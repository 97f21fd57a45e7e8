//! Objects and located points as CSV.

use super::csv::{Csv, number, text};
use crate::along::{Survey, listing};
use crate::format::Format;
use crate::model::{Id, Network};
use crate::view::View;

fn figures<const N: usize>(metres: [f64; N], format: Format) -> [String; N] {
    // To a micrometre, which hides the noise of the arithmetic.
    metres.map(|own| number(Some((own / format.metres * 1e6).round() / 1e6)))
}

/// Of one alignment and those on its plan, or of all.
pub fn objects(view: &View, only: Option<Id>, warnings: &[String]) -> Vec<u8> {
    let (network, format) = (view.network, view.format());
    let mut csv =
        Csv::new("id,type,kind,name,alignment,alignment_name,distance,station,offset,x,y,z".split(','), warnings);
    let is_wanted: Vec<bool> =
        network.objects.groups.iter().map(|own| only.is_none() || view.is_on_selected(own)).collect();
    let entries = listing(network, "", None).into_iter().filter(|own| is_wanted[own.0 as usize]);
    for (group, object) in entries.filter_map(|own| own.parts(network)) {
        let (host, point) = (network.host(group), network.object_point(object, view.map()));
        let station = host.map_or(f64::NAN, |own| own.stationing.station(object.distance));
        let (id, name) = host.map(|own| (own.id.to_string(), text(&own.name))).unwrap_or_default();
        let mut cells = vec![
            object.id.to_string(),
            text(&group.entity),
            text(&group.kind),
            text(&network.object_name(group, object)),
            id,
            name,
        ];
        cells.extend(figures([object.distance, station, network.objects.offset(object)], format));
        cells.extend(figures([point.x, point.y], view.coordinate_format()));
        cells.extend(figures([point.z], format));
        csv.row(cells);
    }
    csv.finish()
}

/// In the coordinates that the points were given in.
pub fn located(network: &Network, survey: &Survey, feet: bool, warnings: &[String]) -> Vec<u8> {
    let (format, map) = (network.shown_format(Some(feet)), network.map.as_ref().filter(|_| survey.is_on_map));
    let mut csv =
        Csv::new("name,alignment,distance,station,offset,x,y,z,profile_z,above_profile,note".split(','), warnings);
    for own in &survey.points {
        let station =
            network.alignment(survey.alignment).map_or(f64::NAN, |line| line.stationing.station(own.distance));
        let (point, level) = own.on(map);
        let mut cells = vec![text(&own.name), survey.alignment.to_string()];
        cells.extend(figures([own.distance, station, own.offset], format));
        cells.extend(figures([point.x, point.y], format.on_map(map)));
        cells.extend(figures([point.z, level, point.z - level], format));
        cells.push(own.note.to_owned());
        csv.row(cells);
    }
    csv.finish()
}
