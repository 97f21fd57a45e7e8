//! Writes the objects along an alignment, and located survey points, as CSV.

use super::csv::{Csv, number, text};
use crate::along::{Entry, Survey, listing};
use crate::format::Format;
use crate::model::{Id, Network, shown_height};
use crate::view::View;

fn figures<const N: usize>(metres: [f64; N], format: Format) -> [String; N] {
    // To a micrometre, which hides the noise of the arithmetic.
    metres.map(|length| number(Some((length / format.metres * 1e6).round() / 1e6)))
}

/// Of one alignment and those on its plan, or of all.
pub fn objects(view: &View, only: Option<Id>, warnings: &[String]) -> Vec<u8> {
    let network = view.network;
    let format = view.format();
    let mut csv =
        Csv::new("id,type,kind,name,alignment,alignment_name,distance,station,offset,x,y,z".split(','), warnings);
    let is_wanted: Vec<bool> =
        network.objects.groups.iter().map(|group| only.is_none() || view.is_on_selected(group)).collect();
    let entries = listing(network, "", None).into_iter().filter(|&Entry(group, _)| is_wanted[group as usize]);
    for (group, object) in entries.filter_map(|entry| entry.parts(network)) {
        let host = network.host(group);
        let point = network.object_point(object, view.map());
        let station = host.map_or(f64::NAN, |host| host.stationing.station(object.distance));
        let (id, name) = host.map(|host| (host.id.to_string(), text(&host.name))).unwrap_or_default();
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
pub fn located(network: &Network, survey: &Survey, format: Format, warnings: &[String]) -> Vec<u8> {
    let map = network.map.as_ref().filter(|_| survey.is_on_map);
    let system = [&network.reference_system(map), format.exact_symbol(), format.on_map(map).exact_symbol()].map(text);
    let mut csv = Csv::new(located_headings(network, survey).iter().map(String::as_str), warnings);
    for located in &survey.points {
        let station =
            network.alignment(survey.alignment).map_or(f64::NAN, |line| line.stationing.station(located.distance));
        let (point, level) = located.on(map);
        let mut cells = vec![text(&located.name), survey.alignment.to_string()];
        cells.extend(figures([located.distance, station, located.offset], format));
        cells.extend(figures([point.x, point.y], format.on_map(map)));
        cells.extend(figures([point.z, level, point.z - level], format));
        cells.push(located.note.to_owned());
        cells.push(if station.is_finite() { text(&format.station(station)) } else { String::new() });
        cells.push(as_given(&located.code));
        cells.extend(system.clone());
        if network.terrain.is_some() {
            let (in_project, _) = located.on(None);
            let ground = network.ground_at(in_project.truncate()).map_or(f64::NAN, |height| shown_height(map, height));
            cells.extend(figures([ground], format));
        }
        cells.extend(located.further.iter().map(|cell| as_given(cell)));
        csv.row(cells);
    }
    csv.finish()
}

/// A further column of the user's list keeps its heading. If that is taken, it gets "list_" before it.
fn located_headings(network: &Network, survey: &Survey) -> Vec<String> {
    let own =
        "name,alignment,distance,station,offset,x,y,z,profile_z,above_profile,note,label,code,crs,unit,coordinate_unit";
    let mut headings: Vec<String> = own.split(',').map(str::to_owned).collect();
    headings.extend(network.terrain.as_ref().map(|_| "ground".to_owned()));
    for further in &survey.further_headings {
        let mut heading = text(further);
        while headings.iter().map(String::as_str).chain(["warning"]).any(|taken| taken.eq_ignore_ascii_case(&heading)) {
            heading.insert_str(0, "list_");
        }
        headings.push(heading);
    }
    headings
}

/// A cell of the user's list. A negative number is no formula, and stays a number.
fn as_given(cell: &str) -> String {
    if cell.parse().is_ok_and(f64::is_finite) { cell.to_owned() } else { text(cell) }
}
