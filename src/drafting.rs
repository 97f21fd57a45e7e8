//! Lets the project's own generator of samples write through the library. It is no public API.

use std::sync::Arc;

use glam::DVec2;

use crate::curve::{Grade, Rise};
pub use crate::model::Form;
use crate::model::{
    Alignment, Bend, Cant, CantCurve, Chain, Curves, Horizontal, Id, LengthUnit, MapConversion, Network, Rails,
    Referent, Segment, Stationing, Vertical,
};
use crate::write::{self, new_file};

/// A segment of any layout: its form, its start and its length, and its own parameters.
pub struct Row<P>(pub Form, pub f64, pub f64, pub P);

/// With the point, the direction, and the curvatures at both ends.
pub type PlanRow = Row<((f64, f64), f64, (f64, f64))>;

/// In metres and radians. One without a plan runs on that of the last that has one.
#[derive(Default)]
pub struct Line {
    pub name: String,
    pub plan: Vec<PlanRow>,
    /// The plan of its geometry, if that is to differ.
    pub drawn_plan: Vec<PlanRow>,
    /// The height, and the gradients at both ends.
    pub profile: Vec<Row<(f64, (f64, f64))>>,
    /// The left and the right rail at both ends.
    pub cant: Vec<Row<[[f64; 2]; 2]>>,
    /// The name, the distance, the station and the incoming station.
    pub referents: Vec<(&'static str, f64, f64, Option<f64>)>,
    pub speed: Option<f64>,
}

/// How a file is written.
#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    /// A name and a size in metres.
    pub length: (&'static str, f64),
    /// A name and a size in radians.
    pub angle: (&'static str, f64),
    pub has_layouts: bool,
    pub has_geometry: bool,
}

impl Dialect {
    pub const LENGTHS: [(&str, f64); 5] =
        [("metre", 1.0), ("millimetre", 1e-3), ("foot", 0.3048), ("US survey foot", 1200.0 / 3937.0), ("inch", 0.0254)];
    pub const ANGLES: [(&str, f64); 3] =
        [("radian", 1.0), ("degree", std::f64::consts::PI / 180.0), ("gon", std::f64::consts::PI / 200.0)];
    pub const PLAIN: Self =
        Self { length: Self::LENGTHS[0], angle: Self::ANGLES[0], has_layouts: true, has_geometry: true };
}

fn chain<P, C>(rows: &[Row<P>], curve: impl Fn(Form, f64, &P) -> Option<C>) -> Option<Chain<C>> {
    let segments = rows
        .iter()
        .map(|Row(form, start, length, own)| Segment::new(0, *form, *start, *length, curve(*form, *length, own)));
    (!rows.is_empty()).then(|| Chain::new(0, segments.collect()))
}

impl Line {
    fn alignment(&self, id: Id, parent: Option<&Alignment>) -> Alignment {
        let [plan, drawn] = [&self.plan, &self.drawn_plan].map(|rows| {
            chain(rows, |form, length, &(point, direction, curvatures)| {
                Horizontal::designed(
                    form,
                    length,
                    Bend { point: point.into(), direction, curvatures: curvatures.into(), lean: 0.0 },
                )
                .ok()
            })
        });
        let profile = chain(&self.profile, |form, length, &(height, (gradient, last))| {
            let build = if form == Form::Arc { Rise::circle } else { Rise::parabola };
            Some(Vertical::new(build(Grade { height, gradient }, last, length), length))
        });
        let cant = chain(&self.cant, |form, _, ends| {
            let [first, last] = ends.map(|[left, right]| Rails::new(left, right));
            Some(CantCurve { blend: form.blend(), first, last })
        });
        let layout = Curves {
            plan: plan.map(Arc::new).or_else(|| parent?.layout.plan.clone()),
            profile: profile.map(Arc::new),
            cant: cant.map(|chain| {
                Arc::new(Cant { chain, rail_head_distance: Some(Cant::USUAL_RAIL_HEAD_DISTANCE), is_assumed: false })
            }),
        };
        let referent = |(&(name, distance, station, incoming), id): (&(&str, _, _, _), Id)| Referent {
            id,
            name: name.to_owned(),
            distance,
            station: Some(station),
            incoming,
            ..Referent::default()
        };
        let stationing = || Arc::new(Stationing::new(self.referents.iter().zip(1..).map(referent).collect(), 0.0));
        let speed = self.speed.map(|speed| Segment::new(id, Form::Unknown, 0.0, layout.length(), Some(speed)));
        Alignment {
            name: self.name.clone(),
            parent: parent.map(|own| own.id),
            reuses_plan: parent.is_some(),
            stationing: parent.map_or_else(stationing, |own| own.stationing.clone()),
            speeds: Arc::new(Chain::new(id, speed.into_iter().collect())),
            geometry: Curves { plan: drawn.map(Arc::new), ..Curves::default() },
            preferred: layout.clone(),
            layout,
            ..Alignment::empty(id)
        }
    }
}

/// `origin` is the project's on the map of `crs`.
pub fn write(project: &str, (crs, origin): (&str, (f64, f64)), lines: &[Line], dialect: Dialect) -> String {
    let mut alignments: Vec<Alignment> = Vec::new();
    for (line, id) in lines.iter().zip(1..) {
        let parent = alignments.iter().rfind(|own| own.parent.is_none()).filter(|_| line.plan.is_empty());
        alignments.push(line.alignment(id, parent));
    }
    let (unit, shift) = (dialect.length.1, DVec2::from(origin).extend(0.0));
    let network = Network {
        schema: String::new(),
        exporter: String::new(),
        project: project.to_owned(),
        length_unit: LengthUnit { name: dialect.length.0.to_owned(), metres: unit },
        crs: Some(crs.to_owned()),
        map: Some(MapConversion { id: 0, unit, scale: glam::DVec3::ONE, axis: DVec2::X, shift }),
        index: alignments.iter().map(|own| own.id).zip(0..).collect(),
        alignments,
        properties: Default::default(),
        problems: Vec::new(),
        excerpts: Vec::new(),
        objects: Default::default(),
    };
    let Dialect { angle, has_layouts, has_geometry, .. } = dialect;
    let dialect = write::Dialect {
        shares_plans: true,
        angle,
        has_layouts,
        has_geometry,
        keeps_plan_geometry: true,
        timestamp: "2026-01-01T00:00:00",
        comments: &[],
    };
    new_file(&network, None, dialect).text
}
