//! Draws the plan, its stations, the issues and the 3D alignment as DXF, for CAD.

mod groups;

use std::f64::consts::PI;

use glam::{DAffine2, DMat2, DVec2, DVec3};
use groups::{Dxf, Layer, Polyline, fits_a_line};

use super::chords::Chorded;
use super::options::{ExportOptions, Exported};
use super::points::{self, EQUATION, Point};
use crate::check::Severity;
use crate::error::Error;
use crate::model::{Alignment, Form, Plan, REACH};
use crate::view::{Section, View, wrapped};

const STRAIGHTS: Layer = Layer { name: "PLAN-STRAIGHTS", colour: 7 };
const ARCS: Layer = Layer { name: "PLAN-ARCS", colour: 5 };
const TRANSITIONS: Layer = Layer { name: "PLAN-TRANSITIONS", colour: 3 };
const NAMES: Layer = Layer { name: "NAMES", colour: 7 };
const STATIONS: Layer = Layer { name: "STATIONS", colour: 8 };
const MAIN_POINTS: Layer = Layer { name: "MAIN-POINTS", colour: 7 };
const ERRORS: Layer = Layer { name: "FINDINGS-ERRORS", colour: 1 };
const WARNINGS: Layer = Layer { name: "FINDINGS-WARNINGS", colour: 30 };
const SPATIAL: Layer = Layer { name: "LINE-3D", colour: 6 };
/// Only a drawing with warnings has it.
const NOTICE: Layer = Layer { name: "GEOMETRY-ERRORS", colour: 1 };
const LAYERS: [Layer; 9] = [STRAIGHTS, ARCS, TRANSITIONS, NAMES, STATIONS, MAIN_POINTS, ERRORS, WARNINGS, SPATIAL];

/// Metres by which a chord may miss its curve where it is probed, which keeps all of it within 1 mm.
const FLATNESS: f64 = 7e-4;
/// The height of letters in metres, which is 2 mm at 1:1000.
const LETTERS: f64 = 2.0;
const MOST_BYTES: usize = 200 << 20;

pub fn write(view: &View, options: &ExportOptions, warnings: Vec<String>) -> Result<Exported, Error> {
    let is_all = options.alignment.is_none();
    let unit = view.coordinate_format();
    let comment = format!("{}; {}; in {}", options.file_name, view.reference_system(), unit.exact_symbol());
    let notice: Vec<String> = warnings.iter().flat_map(|warning| wrapped(warning, &fits_a_line)).collect();
    let comments = [&[comment], &notice[..]].concat();
    let layers: Vec<Layer> = LAYERS.into_iter().chain((!notice.is_empty()).then_some(NOTICE)).collect();
    let mut drawing = Drawing { view, dxf: Dxf::new(unit, &comments, &layers) };
    let selected = view.selected().and_then(|alignment| Some((alignment, view.curves(alignment).plan.as_deref()?)));
    let plans: Vec<_> = if is_all {
        view.plans().map(|(_, alignment, plan)| (alignment, plan)).collect()
    } else {
        selected.into_iter().collect()
    };
    let mut remarks = Vec::new();
    for (alignment, plan) in plans {
        drawing.plan(plan, view.placement(alignment))?;
        drawing.stations(alignment, options.step * view.format().metres)?;
        remarks
            .extend((!plan.is_whole()).then(|| {
                format!("Some segments of \"{}\" cannot be calculated, and are left out.", alignment.label())
            }));
    }
    let lines = if is_all { view.network.alignments.iter().collect() } else { view.subjects() };
    for alignment in &lines {
        drawing.spatial(alignment)?;
    }
    drawing.findings(&lines);
    drawing.dxf.notice(NOTICE, &notice, 1.5 * LETTERS);
    Ok(Exported { bytes: drawing.dxf.finish(), remarks, warnings })
}

struct Drawing<'a> {
    view: &'a View<'a>,
    dxf: Dxf,
}

impl Drawing<'_> {
    fn require_room(&self, points: usize) -> Result<(), Error> {
        const BYTES_PER_POINT: usize = 80;
        if self.dxf.bytes() + BYTES_PER_POINT * points >= MOST_BYTES {
            return Err(Error::new(
                "The DXF file would be larger than 200 MB. Export one alignment, or use a longer station interval.",
            ));
        }
        Ok(())
    }

    fn plan(&mut self, plan: &Plan, placement: DAffine2) -> Result<(), Error> {
        let DMat2 { x_axis, y_axis } = placement.matrix2;
        // A map that scales x and y differently turns an arc into part of an ellipse.
        let keeps_circles = (x_axis.length() - y_axis.length()).abs() + x_axis.dot(y_axis).abs() < 1e-9;
        for segment in plan.within(f64::MIN, f64::MAX) {
            let Some(piece) = segment.curve.as_ref().map(|curve| &curve.piece) else { continue };
            let at = |distance: f64| placement.transform_point2(piece.pose(distance).point);
            let curvature = piece.start.curvature;
            let turn = (curvature * piece.length).abs();
            if segment.form == Form::Line || segment.form == Form::Arc && turn * piece.length < FLATNESS {
                self.dxf.line(STRAIGHTS, at(0.0), at(piece.length));
            } else if segment.form == Form::Arc && keeps_circles && curvature == piece.end.curvature && turn < 1.99 * PI
            {
                let centre = placement.transform_point2(piece.start.point + piece.start.tangent().perp() / curvature);
                let (from, to) =
                    if curvature * x_axis.perp_dot(y_axis) > 0.0 { (0.0, piece.length) } else { (piece.length, 0.0) };
                self.dxf.arc(ARCS, centre, at(from), at(to));
            } else {
                let mut points = vec![at(0.0).extend(0.0)];
                let curve = |distance: f64| at(distance).extend(0.0);
                Chorded { curve: &curve, flatness: FLATNESS }.extend(0.0, piece.length, &mut points);
                self.require_room(points.len())?;
                self.dxf.polyline(if segment.form == Form::Arc { ARCS } else { TRANSITIONS }, &points, Polyline::Flat);
            }
        }
        Ok(())
    }

    /// The point at a distance, and the direction of travel there.
    fn point_and_direction(&self, alignment: &Alignment, distance: f64) -> Option<(DVec2, DVec2)> {
        let sample = alignment.sample(distance, self.view.source(), self.view.map());
        Some((DVec2::new(sample.x?, sample.y?), DVec2::from_angle(sample.direction?)))
    }

    /// Round stations stand on the right, and main points on the left.
    fn stations(&mut self, alignment: &Alignment, step: f64) -> Result<(), Error> {
        let view = self.view;
        let stationing = &alignment.stationing;
        if let Some((point, ahead)) = self.point_and_direction(alignment, 0.0) {
            self.dxf.text(NAMES, point - ahead * 2.0 * LETTERS, -ahead, 1.5 * LETTERS, &alignment.label());
        }
        let whole = points::range(view, alignment, None, None)?;
        for Point { distance, names } in points::along(view, alignment, whole, step, Vec::new())? {
            self.require_room(0)?;
            let Some((point, ahead)) = self.point_and_direction(alignment, distance) else { continue };
            let station = view.format().station(stationing.station(distance));
            let mut mark = |layer: Layer, side: DVec2, text: &str| {
                self.dxf.line(layer, point, point + side * LETTERS);
                self.dxf.text(layer, point + side * 1.5 * LETTERS, side, LETTERS, text);
            };
            let steps = stationing.station(distance) / step;
            if (steps - steps.round()).abs() * step < REACH {
                mark(STATIONS, -ahead.perp(), &station);
            }
            // The plan's own codes have two letters.
            let code = names.iter().find(|name| name.len() == 2 || ["start", "end"].contains(name));
            if names.contains(&EQUATION) {
                let back = view.format().station(stationing.station_before(distance));
                mark(MAIN_POINTS, ahead.perp(), &format!("{back} = {station}"));
            } else if let Some(code) = code {
                mark(MAIN_POINTS, ahead.perp(), &format!("{} {station}", view.point_name(code)));
            }
        }
        Ok(())
    }

    /// A polyline for each stretch that has both a plan and a profile.
    fn spatial(&mut self, alignment: &Alignment) -> Result<(), Error> {
        let view = self.view;
        let curves = alignment.curves(view.source());
        let (Some(plan), Some(profile)) = (&curves.plan, &curves.profile) else { return Ok(()) };
        let mut joints: Vec<f64> =
            plan.owners().chain(profile.owners()).flat_map(|owner| [owner.span.from, owner.span.to]).collect();
        joints.sort_by(f64::total_cmp);
        let mut points: Vec<DVec3> = Vec::new();
        for pair in joints.windows(2).filter(|pair| pair[1] - pair[0] > 1e-5) {
            let at = |distance: f64| {
                let sample = alignment.sample(distance.min(pair[1] - 1e-7), view.source(), view.map());
                DVec3::from([sample.x, sample.y, sample.z].map(|coordinate| coordinate.unwrap_or(f64::NAN)))
            };
            if at(pair[0].midpoint(pair[1])).is_nan() {
                points.push(DVec3::NAN);
                continue;
            }
            if points.last().is_none_or(|last| !last.abs_diff_eq(at(pair[0]), FLATNESS / 4.0)) {
                points.push(at(pair[0]));
            }
            Chorded { curve: &at, flatness: FLATNESS }.extend(pair[0], pair[1], &mut points);
            self.require_room(points.len())?;
        }
        for run in points.split(|point| !point.is_finite()).filter(|run| run.len() > 1) {
            self.dxf.polyline(SPATIAL, run, Polyline::Spatial);
        }
        Ok(())
    }

    /// A circle on each location of the issues of geometry and design, and the title on the first.
    fn findings(&mut self, lines: &[&Alignment]) {
        let view = self.view;
        let causes = view
            .report
            .causes
            .iter()
            .zip(1..)
            .filter(|(cause, _)| matches!(Section::of(cause), Section::Line | Section::Design));
        for (cause, number) in causes {
            let layer = if cause.severity == Severity::Error { ERRORS } else { WARNINGS };
            let mut caption = format!("{number}. {}", cause.title);
            for place in &cause.places {
                let owner = lines.iter().find(|line| [Some(line.id), line.plan_parent()].contains(&place.alignment));
                let pin = place.pin(view.report);
                let found = owner
                    .filter(|_| place.alignment.is_some())
                    .and_then(|line| self.point_and_direction(line, pin.min(line.length()).max(0.0)));
                let Some((point, ahead)) = found else { continue };
                self.dxf.circle(layer, point, 1.5 * LETTERS);
                self.dxf.text(layer, point - ahead.perp() * 10.0 * LETTERS, -ahead.perp(), LETTERS, &caption);
                caption = number.to_string();
            }
        }
    }
}
