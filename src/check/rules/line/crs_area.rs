//! Reports a line that lies outside the area for which its coordinate system is meant, and tries the usual mistakes to
//! find one that would bring it inside.

use glam::DVec2;

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::format::{fixed, trimmed, whereabouts};
use crate::geo::{Area, LonLat, System, countries};
use crate::model::{Alignment, FOOT, Georeference, Id, Network, Source};

pub static RULE: Rule = Rule {
    name: "crs-area",
    severity: Severity::Warning,
    title: "Alignment lies outside the area of its coordinate system",
    checks: "Every alignment lies within 1° of longitude and latitude of the area for which EPSG defines the \
        coordinate system, and does not lie at sea beside the origin of its grid. This needs an EPSG code, from the file or from the user.",
    why: "Either the code or the coordinates are wrong, so GIS and coordination models show the alignment in the \
        wrong place.",
    mend: "Check the EPSG code, the order of easting and northing, their unit, and the offset of the map conversion.",
    run: Run::Line(run),
};

/// Each alignment is tested at its ends, and at these steps between them.
const STEPS: u32 = 4;
/// Metres. Coordinates below this are those of a local grid.
const LOCAL: f64 = 1e5;
/// Metres. Nothing is built this near the origin of a grid, if both lie at sea.
const BESIDE_ORIGIN: f64 = 2e4;
/// Metres. Some grids write the number of the zone as the millions of the easting.
const ZONE_PREFIX: f64 = 1e6;

/// A point of an alignment, and how it lies to the area.
#[derive(Clone, Copy)]
struct Probe {
    alignment: Id,
    in_project: DVec2,
    position: Option<LonLat>,
    degrees_outside: f64,
}

fn run(check: &mut Check) {
    let network = check.network;
    let Ok(georeference) = network.georeference() else { return };
    let Some(area) = georeference.system.area else { return };
    let furthest = |alignment| probes(alignment, &georeference, area).max_by(by_distance);
    let own_plans = network.alignments.iter().filter(|alignment| alignment.plan_parent().is_none());
    let probes: Vec<Probe> = own_plans.filter_map(furthest).collect();
    let outside: Vec<Probe> = probes.iter().copied().filter(|probe| probe.degrees_outside > Area::MARGIN).collect();
    if !probes.is_empty() {
        check.applies();
    }
    let Some(&worst) = outside.iter().max_by(|a, b| by_distance(a, b)) else {
        return report_line_at_origin(check, &georeference, &probes);
    };
    let is_whole_file = outside.len() == probes.len();
    let message = Outside {
        system: georeference.system,
        probe: worst,
        others: (!is_whole_file).then_some(outside.len() - 1),
        mistake: likely_mistake(network, &georeference, area, worst.in_project),
    };
    let finding = check.report(network.system.id, message).measured(worst.degrees_outside, Area::MARGIN);
    finding.alignment = (!is_whole_file).then_some(worst.alignment);
}

/// The origin of some grids, such as the British, lies at sea within the box of their area.
fn report_line_at_origin(check: &mut Check, georeference: &Georeference, probes: &[Probe]) {
    let is_at_sea = |position: Option<LonLat>| position.is_some_and(|position| countries::at(position).is_empty());
    let is_beside_origin = |probe: &Probe| {
        georeference.to_grid.transform_point2(probe.in_project).length() < BESIDE_ORIGIN && is_at_sea(probe.position)
    };
    let Some(&probe) = probes.first() else { return };
    if probes.iter().all(is_beside_origin) && is_at_sea(georeference.projection.position(DVec2::ZERO)) {
        let mistake = Some(Explanation { mistake: Mistake::NoOffset, position: None });
        check.report(check.network.system.id, Outside { system: georeference.system, probe, others: None, mistake });
    }
}

fn by_distance(a: &Probe, b: &Probe) -> std::cmp::Ordering {
    a.degrees_outside.total_cmp(&b.degrees_outside)
}

fn probes(alignment: &Alignment, georeference: &Georeference, area: Area) -> impl Iterator<Item = Probe> {
    let point_at = |step: u32| {
        let sample = alignment.sample(alignment.length() * f64::from(step) / f64::from(STEPS), Source::Auto, None);
        Some(DVec2::new(sample.x?, sample.y?))
    };
    (1..=STEPS).filter_map(point_at).chain(alignment.start_point()).map(move |in_project| {
        let position = georeference.position(in_project);
        let degrees_outside = position.map_or(f64::INFINITY, |position| area.degrees_outside(position));
        Probe { alignment: alignment.id, in_project, position, degrees_outside }
    })
}

#[derive(Clone, Copy)]
enum Mistake {
    /// The coordinates are local, and nothing shifts them onto the map.
    NoOffset,
    SwappedAxes,
    FeetAsMetres,
    MetresAsFeet,
    MillimetresAsMetres,
    MetresAsMillimetres,
    ExtraZonePrefix,
    /// With the number of the zone.
    MissingZonePrefix(f64),
}

impl Mistake {
    /// Degrees. A wrong unit can be tried on any coordinates, and so lands near the area by chance too often.
    fn margin(self) -> f64 {
        match self {
            Self::SwappedAxes | Self::ExtraZonePrefix | Self::MissingZonePrefix(_) => Area::MARGIN,
            _ => 0.0,
        }
    }

    fn undone(self, point: DVec2) -> DVec2 {
        match self {
            Self::NoOffset => point,
            Self::SwappedAxes => DVec2::new(point.y, point.x),
            Self::FeetAsMetres => point * FOOT,
            Self::MetresAsFeet => point / FOOT,
            Self::MillimetresAsMetres => point / 1e3,
            Self::MetresAsMillimetres => point * 1e3,
            Self::ExtraZonePrefix => DVec2::new(point.x % ZONE_PREFIX, point.y),
            Self::MissingZonePrefix(zone) => DVec2::new(point.x + zone * ZONE_PREFIX, point.y),
        }
    }
}

/// A mistake, and where the line lies without it.
#[derive(Clone, Copy)]
struct Explanation {
    mistake: Mistake,
    position: Option<LonLat>,
}

/// Of the mistakes that fit, the one that brings the point nearest to the area, or else the first.
fn likely_mistake(network: &Network, georeference: &Georeference, area: Area, point: DVec2) -> Option<Explanation> {
    let on_grid = georeference.to_grid.transform_point2(point);
    let offset = georeference.to_grid.translation;
    let unit = network.map_unit();
    let is_in_millimetres = unit < 0.01;
    let is_in_feet = (unit / FOOT - 1.0).abs() < 0.01;
    let middle = georeference.projection.point(area.middle());
    let zone = middle.map(|middle| (middle.x / ZONE_PREFIX).floor()).filter(|zone| *zone >= 1.0);
    let mistakes = [
        Some(Mistake::SwappedAxes),
        (on_grid.x >= ZONE_PREFIX).then_some(Mistake::ExtraZonePrefix),
        zone.filter(|_| (LOCAL..ZONE_PREFIX).contains(&on_grid.x)).map(Mistake::MissingZonePrefix),
        (!is_in_millimetres).then_some(if is_in_feet { Mistake::MetresAsFeet } else { Mistake::FeetAsMetres }),
        Some(if is_in_millimetres { Mistake::MetresAsMillimetres } else { Mistake::MillimetresAsMetres }),
    ];
    // The mistake may be in all coordinates, or only in the offset of the map conversion.
    let trials = |mistake: Mistake| {
        let points = [mistake.undone(on_grid), on_grid - offset + mistake.undone(offset)];
        let positions = points.into_iter().filter_map(|point| georeference.projection.position(point));
        positions
            .filter(move |position| area.degrees_outside(*position) <= mistake.margin())
            .map(move |position| (mistake, position))
    };
    let best = mistakes
        .into_iter()
        .flatten()
        .flat_map(trials)
        .min_by(|(_, a), (_, b)| area.degrees_outside(*a).total_cmp(&area.degrees_outside(*b)));
    let is_local = on_grid.length() < LOCAL;
    match best {
        Some((mistake, position)) if !is_local || is_in_millimetres || offset.length() > 1e3 => {
            Some(Explanation { mistake, position: Some(position) })
        }
        _ => is_local.then_some(Explanation { mistake: Mistake::NoOffset, position: None }),
    }
}

struct Outside {
    system: System,
    probe: Probe,
    /// How many more alignments lie outside. None if all do.
    others: Option<usize>,
    mistake: Option<Explanation>,
}

impl Message for Outside {
    fn write(&self, terms: &Terms) -> Text {
        let network = terms.network;
        let System { area_name, .. } = self.system;
        let system = self.system.label();
        let point = network.to_map().transform_point2(self.probe.in_project) / network.map_unit();
        let coordinates = format!("E {}, N {}", fixed(point.x, 0), fixed(point.y, 0));
        let subject = match self.others {
            None => "the alignment".to_owned(),
            Some(_) => {
                network.alignment(self.probe.alignment).map_or(String::new(), |it| format!("\"{}\"", it.label()))
            }
        };
        let mut found = match self.probe.position {
            Some(position) if self.probe.degrees_outside <= Area::MARGIN => format!(
                "In {system}, the coordinates {coordinates} put {subject} {}, beside the origin of the grid.",
                whereabouts(position),
            ),
            Some(position) => format!(
                "In {system}, the coordinates {coordinates} put {subject} {}. That is {}° outside the area of the \
                 system ({area_name}), and 1° is allowed.",
                whereabouts(position),
                trimmed(self.probe.degrees_outside, 2),
            ),
            None => format!(
                "No place on Earth has the coordinates {coordinates} in {system}, so {subject} lies outside the area of \
                 the system ({area_name})."
            ),
        };
        if let Some(count @ 1..) = self.others {
            found += &format!(" The same applies to {}.", crate::format::plural(count, "more alignment"));
        }
        let Some(Explanation { mistake, position }) = self.mistake else {
            let headline = format!("Alignment lies outside the area of {}", self.system.identifier());
            return Text::new(found, "Check the EPSG code and the coordinates.").titled(headline);
        };
        let (headline, advice) = wording(mistake, terms);
        let result = position.map(|position| format!(" The alignment then lies {}.", whereabouts(position)));
        Text::new(found, advice + &result.unwrap_or_default()).titled(headline)
    }
}

/// The headline and the advice.
fn wording(mistake: Mistake, terms: &Terms) -> (&'static str, String) {
    let declare = |unit: &str| format!("Declare the map coordinates in {unit}, or convert them.");
    match mistake {
        Mistake::NoOffset => {
            let advice = match terms.network.map {
                _ if terms.network.is_landxml() => "Export in map coordinates",
                Some(_) => "Enter the easting and northing of the project's origin in the map conversion",
                None => "Add a map conversion with the easting and northing of the project's origin",
            };
            ("Coordinates are local, but a map system is named", format!("{advice}, or remove the coordinate system."))
        }
        Mistake::SwappedAxes => {
            let order = terms.by_format("IFC has the easting first", "LandXML has the northing first");
            ("Easting and northing appear to be swapped", format!("Swap the two coordinates: {order} in every system."))
        }
        Mistake::FeetAsMetres => ("Map coordinates appear to be feet, but are declared as metres", declare("feet")),
        Mistake::MetresAsFeet => ("Map coordinates appear to be metres, but are declared as feet", declare("metres")),
        Mistake::MillimetresAsMetres => ("Map coordinates appear to be in millimetres", declare("millimetres")),
        Mistake::MetresAsMillimetres => {
            ("Map coordinates appear to be metres, but are declared as millimetres", declare("metres"))
        }
        Mistake::ExtraZonePrefix => (
            "Eastings appear to have a zone prefix that the system does not use",
            "Remove the number of the zone from the eastings, or name the system that has it.".to_owned(),
        ),
        Mistake::MissingZonePrefix(zone) => (
            "Eastings appear to lack the zone prefix of the system",
            format!("Write {zone} before the eastings, or name the system that has no prefix."),
        ),
    }
}
