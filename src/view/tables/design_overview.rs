//! The overview of a design check: the permitted speed and each criterion's worst value, with the place of each.
//!
//! A *bottleneck* is the curve, ramp or joint that permits the lowest speed on its alignment.

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::design_text::UnitPlace;
use crate::check::Severity;
use crate::design::{
    Bottleneck, CriticalValue, Design, LineDesign, Quantity, Site, SiteKind, cant_ramp, corner_name, counted_corners,
};
use crate::format::{capitalised, listed, trimmed};
use crate::model::{Alignment, Layer, Span};
use crate::view::context::{View, severity};

/// A value with its limit and its place.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct DesignFigure {
    /// The criterion. For a speed it is the one that sets it, in lower case.
    pub name: String,
    pub value: String,
    /// Such as "max 153 mm". For a speed it is the design speed there. Empty if there is none.
    pub limit: String,
    pub severity: Option<Severity>,
    /// Such as "Main line, R 304 m curve at 0+696".
    #[serde(rename = "where")]
    pub location: String,
    /// The id of the alignment, and two distances along it.
    pub place: Option<(u64, f64, f64)>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub struct DesignOverview {
    /// The lowest speed that a curve or a ramp of any alignment permits. None if nothing limits the speed.
    pub permitted: Option<DesignFigure>,
    /// The same for the selected alignment and its children.
    pub of_selected: Option<DesignFigure>,
    /// Says which points of the file pass at no speed, since both speeds leave them out. Empty if there are none.
    pub caveat: String,
    /// The worst value in the file of each quantity that the standard limits.
    pub criteria: Vec<DesignFigure>,
}

impl View<'_> {
    pub fn design_overview(&self) -> Option<DesignOverview> {
        let design = self.design()?;
        let lines: Vec<(&Alignment, &LineDesign)> =
            design.alignments.iter().filter_map(|line| Some((self.network.alignment(line.id)?, line))).collect();
        let is_within_selected = |(alignment, _): &(&Alignment, &LineDesign)| {
            self.network.lineage(alignment).any(|ancestor| self.is_selected(ancestor))
        };
        let selected: Vec<_> = lines.iter().copied().filter(is_within_selected).collect();
        Some(DesignOverview {
            permitted: self.lowest_speed(design, &lines),
            of_selected: self.lowest_speed(design, &selected),
            caveat: caveat(design, &lines),
            criteria: Quantity::ALL
                .into_iter()
                .filter_map(|quantity| self.criterion(design, &lines, quantity))
                .collect(),
        })
    }

    fn lowest_speed(&self, design: &Design, lines: &[(&Alignment, &LineDesign)]) -> Option<DesignFigure> {
        let level = design.speed_level();
        let bottleneck_of = |alignment: &Alignment, line: &LineDesign| {
            let whole = Site { kind: SiteKind::Section, span: Span::new(0.0, alignment.length()) };
            line.critical.bottlenecks[level].or_else(|| {
                let permitted = line.speed_ceiling(alignment, &design.rulebook, level);
                let design_speed = line.speed_over(whole.span.from, whole.span.to);
                permitted.speed.is_finite().then_some(Bottleneck { permitted, design_speed, site: whole })
            })
        };
        let tracks = lines.iter().filter(|(_, line)| !line.is_plan_only);
        let (alignment, Bottleneck { permitted, design_speed, site }) = tracks
            .filter_map(|&(alignment, line)| Some((alignment, bottleneck_of(alignment, line)?)))
            .min_by(|(_, a), (_, b)| a.permitted.speed.total_cmp(&b.permitted.speed))?;
        let unit = design.rulebook.speed_unit;
        let is_too_fast = design_speed.is_some_and(|speed| unit.exceeds(speed, permitted.speed / unit.size()));
        Some(DesignFigure {
            name: design.governing_criterion(permitted),
            value: design.write_permitted(permitted, UnitPlace::Cell),
            limit: design_speed.map(|speed| unit.write(speed)).unwrap_or_default(),
            severity: is_too_fast.then(|| severity(level)),
            location: self.name_site(alignment, site),
            place: Some((alignment.id, site.span.from, site.span.to)),
        })
    }

    fn criterion(
        &self,
        design: &Design,
        lines: &[(&Alignment, &LineDesign)],
        quantity: Quantity,
    ) -> Option<DesignFigure> {
        // Without cant in the file, these are only assumed to be zero.
        let needs_cant = matches!(quantity, Quantity::Cant | Quantity::CantGradient | Quantity::CantRate);
        let (alignment, &CriticalValue { value, site }) = lines
            .iter()
            .filter(|(alignment, _)| !needs_cant || alignment.preferred.cant.is_some())
            .filter_map(|&(alignment, line)| Some((alignment, line.critical.values.get(&quantity)?)))
            .reduce(|worst, next| if next.1.is_worse_than(worst.1) { next } else { worst })?;
        // An angle point is listed under the radius, also if it fails by its deficiency alone.
        if value.broken.is_none() && !design.rulebook.limits.iter().any(|limit| limit.quantity == quantity) {
            return None;
        }
        let cell = design.value_cell(Some(&value), UnitPlace::Cell);
        Some(DesignFigure {
            name: capitalised(quantity.term(design.words)),
            value: if value.value.is_finite() { cell.text } else { "Abrupt change".to_owned() },
            limit: cell.remark,
            severity: cell.severity,
            location: self.name_site(alignment, site),
            place: Some((alignment.id, site.span.from, site.span.to)),
        })
    }

    fn name_site(&self, alignment: &Alignment, site: Site) -> String {
        let format = self.format();
        let words = format.words();
        let start = format.station_to(alignment.stationing.station(site.span.from), 0);
        let what = match site.kind {
            SiteKind::Arc { radius } => format!("R {} {} curve", trimmed(radius / format.metres, 0), format.symbol),
            SiteKind::Straight => words.straight.to_owned(),
            SiteKind::Transition => words.transition.to_owned(),
            SiteKind::CantRamp => cant_ramp(words).to_owned(),
            SiteKind::Grade => format!("constant {}", words.gradient),
            SiteKind::VerticalCurve => "vertical curve".to_owned(),
            SiteKind::Joint => "joint".to_owned(),
            SiteKind::Corner(layer) => corner_name(layer, words),
            SiteKind::Section => {
                let end = format.station_to(alignment.stationing.station_before(site.span.to), 0);
                return format!("{}, {start} to {end}", alignment.label());
            }
        };
        format!("{}, {what} at {start}", alignment.label())
    }
}

/// Such as "2 angle points pass at no speed, and are not included. See the criteria below."
fn caveat(design: &Design, lines: &[(&Alignment, &LineDesign)]) -> String {
    let level = design.speed_level();
    let count = |layer: Layer| {
        // A point on a layout that several alignments share counts once.
        let mut points = FxHashSet::default();
        for (alignment, line) in lines {
            let obstacles = line.critical.obstacles[level].iter().filter(|obstacle| obstacle.layer == layer);
            let layout = alignment.preferred.id(layer);
            points.extend(obstacles.map(|obstacle| (layout, obstacle.distance.to_bits())));
        }
        points.len()
    };
    let counts = Layer::ALL.map(|layer| (layer, count(layer)));
    let predicate = match counts.iter().map(|(_, count)| count).sum::<usize>() {
        0 => return String::new(),
        1 => "passes at no speed, and is",
        _ => "pass at no speed, and are",
    };
    let found = counts.into_iter().filter(|&(_, count)| count > 0);
    let kinds: Vec<String> = found.map(|(layer, count)| counted_corners(count, layer, design.words)).collect();
    format!("{} {predicate} not included. See the criteria below.", listed(&kinds))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::drafting::{self, Dialect, Form, Line, Row};
    use crate::view::State;
    use crate::{CheckOptions, Model, Standard};

    fn overview(file: &str, standard: &str, speed: &str, selected: usize) -> Option<DesignOverview> {
        let model = Model::from_bytes(file.as_bytes()).unwrap();
        let speed = Some(speed.to_owned()).filter(|speed| !speed.is_empty());
        let options = CheckOptions { standard: Standard::named(standard).ok(), speed, ..CheckOptions::default() };
        let report = model.check(&options).unwrap();
        let state = State { selected, ..State::default() };
        View { network: &model.network, report: &report, state: &state }.design_overview()
    }

    fn text(figure: &DesignFigure) -> String {
        let DesignFigure { name, value, limit, severity, location, .. } = figure;
        format!("{name}; {value}; {limit}; {}; {location}", severity.map_or("passes", Severity::name))
    }

    fn criterion(overview: &DesignOverview, name: &str) -> String {
        text(overview.criteria.iter().find(|figure| figure.name == name).unwrap())
    }

    #[test]
    fn the_permitted_speed_leads_to_its_curve() {
        let file = railways::samples::sound();
        assert!(overview(&file, "", "", 0).is_none());
        let of_parent = overview(&file, "tsi-inf", "", 0).unwrap();
        assert_eq!(of_parent.caveat, "");
        let permitted = of_parent.permitted.unwrap();
        assert_eq!(text(&permitted), "cant deficiency; 137 km/h; 140 km/h; error; At grade, R 800 m curve at 15+340");
        assert_eq!(permitted.place.map(|(_, from, to)| [from.round(), to.round()]), Some([3140.0, 3460.0]));
        assert_eq!(text(&of_parent.of_selected.unwrap()), text(&permitted));
        let of_tunnel = overview(&file, "tsi-inf", "Tunnel: 100", 3).unwrap().of_selected.unwrap();
        assert!(text(&of_tunnel).contains("; 100 km/h; passes; Tunnel, R 800 m curve"), "{of_tunnel:?}");
    }

    #[test]
    fn the_worst_value_is_the_worst_against_the_limit_at_its_speed() {
        // The second crest is the sharper one, but the first is further below the minimum for its speed.
        let road = railways::samples::road();
        let [even, slowed] = ["55", "0+00=80, 130+00=20"].map(|speed| overview(&road, "aashto-us", speed, 0).unwrap());
        let place = |overview: &DesignOverview| {
            overview.criteria.iter().find(|figure| figure.name == "Crest curve").unwrap().place
        };
        assert!(place(&slowed) < place(&even), "{even:#?} {slowed:#?}");
        assert!(even.criteria.iter().all(|figure| figure.name != "Element length"));
    }

    /// Three straights with two angle points and a grade break, then an arc of radius 500 after a third angle point.
    fn cornered(unit: &str) -> String {
        format!(
            "<LandXML><Units><{unit}/></Units><Alignments><Alignment name='A' staStart='0'><CoordGeom>
            <Line><Start>0.0000 0.0000</Start><End>0.0000 100.0000</End></Line>
            <Line><Start>0.0000 100.0000</Start><End>60.0000 180.0000</End></Line>
            <Line><Start>60.0000 180.0000</Start><End>140.0000 240.0000</End></Line>
            <Curve rot='ccw'><Start>140.0000 240.0000</Start><Center>640.0000 240.0000</Center>
            <End>240.0000 540.0000</End></Curve></CoordGeom>
            <Profile><ProfAlign><PVI>0 10.000</PVI><PVI>150 13.000</PVI><ParaCurve length='100'>400 10.000</ParaCurve>
            <PVI>620 10.000</PVI></ProfAlign></Profile></Alignment></Alignments></LandXML>"
        )
    }

    #[test]
    fn the_caveat_counts_what_passes_at_no_speed() {
        for (unit, term) in [("Metric linearUnit='meter'", "gradient"), ("Imperial linearUnit='foot'", "grade")] {
            assert_eq!(
                overview(&cornered(unit), "tsi-inf", "60", 0).unwrap().caveat,
                format!(
                    "3 angle points and 1 change of {term} pass at no speed, and are not included. See the criteria below."
                )
            );
        }
    }

    #[test]
    fn an_arc_after_an_angle_point_shows_its_own_radius() {
        let model = Model::from_bytes(cornered("Metric linearUnit='meter'").as_bytes()).unwrap();
        let speed = Some("60".to_owned());
        let options = CheckOptions { standard: Standard::named("tsi-inf").ok(), speed, ..CheckOptions::default() };
        let report = model.check(&options).unwrap();
        let view = View { network: &model.network, report: &report, state: &State::default() };
        let table = view.design_table(&model.network.alignments[0], 0, usize::MAX);
        let column = table.headings.iter().position(|heading| heading == "Radius (m)").unwrap();
        let radii = table.rows.iter().map(|row| &row.cells[column]).filter(|cell| !cell.text.is_empty());
        assert_eq!(radii.map(|cell| (cell.text.as_str(), cell.severity)).collect::<Vec<_>>(), [("500", None)]);
    }

    #[test]
    fn an_angle_point_is_a_criterion_and_does_not_hide_the_curve() {
        let plan = vec![
            Row(Form::Line, 0.0, 100.0, ((0.0, 0.0), 0.0, (0.0, 0.0))),
            Row(Form::Arc, 100.0, 100.0, ((100.0, 0.0), 0.01, (0.002, 0.002))),
        ];
        let line = Line { name: "Siding".to_owned(), plan, ..Line::default() };
        let file = drafting::write("Test", ("EPSG:25832", (500_000.0, 5_000_000.0)), &[line], Dialect::PLAIN);
        let found = overview(&file, "tsi-inf", "60", 0).unwrap();
        assert_eq!(criterion(&found, "Radius"), "Radius; No curve; min 150 m; error; Siding, angle point at 0+100");
        assert_eq!(
            criterion(&found, "Cant deficiency"),
            "Cant deficiency; 85 mm; max 153 mm; passes; Siding, R 500 m curve at 0+100"
        );
        assert_eq!(found.permitted.unwrap().value, "72 km/h");
        assert_eq!(found.caveat, "1 angle point passes at no speed, and is not included. See the criteria below.");
        assert!(found.criteria.iter().all(|figure| figure.name != "Cant"));
        let by_deficiency = overview(&file, "fra", "30", 0).unwrap();
        assert_eq!(criterion(&by_deficiency, "Radius"), "Radius; No curve; ; error; Siding, angle point at 0+100");
    }
}
