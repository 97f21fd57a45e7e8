//! Lets the project's generator of sample files and its tests write IFC through the library. It is not a public API.

use std::sync::Arc;

use glam::{DVec2, DVec3};

use crate::curve::{Grade, Rise};
pub use crate::model::Form;
use crate::model::{
    Alignment, Bend, Cant, CantCurve, Chain, Curves, FOOT, Horizontal, INCH, Id, LengthUnit, MapConversion, Network,
    Plan, Profile, Rails, Referent, SURVEY_FOOT, Segment, Stationing, Vertical,
};
use crate::write::{self, new_file};

/// A segment of any layout: its form, its start and its length, and its own parameters.
pub struct Row<P>(pub Form, pub f64, pub f64, pub P);

/// Easting and northing.
type Point = (f64, f64);
/// Radians, counter-clockwise from east.
type Direction = f64;
/// At the start and at the end of a segment. A left-hand curve is positive.
type Curvatures = (f64, f64);
/// At the start of a segment.
type Height = f64;
/// At the start and at the end of a segment.
type Gradients = (f64, f64);
/// The heights of the left and the right rail above the profile.
type RailHeights = [f64; 2];

/// A horizontal segment, with the point and the direction of its start.
pub type PlanRow = Row<(Point, Direction, Curvatures)>;

/// One alignment, in metres and radians. A line without a plan is a child of the last line before it that has one.
#[derive(Default)]
pub struct Line {
    pub name: String,
    pub plan: Vec<PlanRow>,
    /// The plan of its geometry, if that is to differ.
    pub drawn_plan: Vec<PlanRow>,
    pub profile: Vec<Row<(Height, Gradients)>>,
    /// The rails at the start and at the end of each segment.
    pub cant: Vec<Row<[RailHeights; 2]>>,
    /// The name, the distance, the station and the incoming station.
    pub referents: Vec<(&'static str, f64, f64, Option<f64>)>,
    /// In metres per second.
    pub speed: Option<f64>,
}

/// How a file is written.
#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    /// The length unit: its name, and its size in metres.
    pub length: (&'static str, f64),
    /// The angle unit: its name, and its size in radians.
    pub angle: (&'static str, f64),
    pub has_layouts: bool,
    pub has_geometry: bool,
}

impl Dialect {
    pub const LENGTHS: [(&str, f64); 5] =
        [("metre", 1.0), ("millimetre", 1e-3), ("foot", FOOT), ("US survey foot", SURVEY_FOOT), ("inch", INCH)];
    pub const ANGLES: [(&str, f64); 3] =
        [("radian", 1.0), ("degree", std::f64::consts::PI / 180.0), ("gon", std::f64::consts::PI / 200.0)];
    pub const PLAIN: Self =
        Self { length: Self::LENGTHS[0], angle: Self::ANGLES[0], has_layouts: true, has_geometry: true };
}

/// None if there are no rows. `curve_of` is given the form, the length and the parameters of each.
fn chain<P, C>(rows: &[Row<P>], curve_of: impl Fn(Form, f64, &P) -> Option<C>) -> Option<Chain<C>> {
    let segment = |&Row(form, start, length, ref parameters): &Row<P>| {
        Segment::new(0, form, start, length, curve_of(form, length, parameters))
    };
    (!rows.is_empty()).then(|| Chain::new(0, rows.iter().map(segment).collect()))
}

fn plan_of(rows: &[PlanRow]) -> Option<Plan> {
    chain(rows, |form, length, &(point, direction, curvatures)| {
        let bend = Bend { point: point.into(), direction, curvatures: curvatures.into(), lean: 0.0 };
        Horizontal::designed(form, length, bend).ok()
    })
}

impl Line {
    fn alignment(&self, id: Id, parent: Option<&Alignment>) -> Alignment {
        let layout = Curves {
            plan: plan_of(&self.plan).map(Arc::new).or_else(|| parent?.layout.plan.clone()),
            profile: self.to_profile().map(Arc::new),
            cant: self.to_cant().map(Arc::new),
        };
        let stationing = match parent {
            Some(parent) => parent.stationing.clone(),
            None => Arc::new(self.to_stationing()),
        };
        let speed = self.speed.map(|speed| Segment::new(id, Form::Unknown, 0.0, layout.length(), Some(speed)));
        Alignment {
            name: self.name.clone(),
            parent: parent.map(|parent| parent.id),
            reuses_plan: parent.is_some(),
            stationing,
            speeds: Arc::new(Chain::new(id, speed.into_iter().collect())),
            geometry: Curves { plan: plan_of(&self.drawn_plan).map(Arc::new), ..Curves::default() },
            preferred: layout.clone(),
            layout,
            ..Alignment::empty(id)
        }
    }

    fn to_profile(&self) -> Option<Profile> {
        chain(&self.profile, |form, length, &(height, gradients)| {
            let (start_gradient, end_gradient) = gradients;
            let start = Grade { height, gradient: start_gradient };
            let rise = if form == Form::Arc { Rise::circle } else { Rise::parabola };
            Some(Vertical::new(rise(start, end_gradient, length), length))
        })
    }

    fn to_cant(&self) -> Option<Cant> {
        let chain = chain(&self.cant, |form, _, ends| {
            let [first, last] = ends.map(|[left, right]| Rails::new(left, right));
            Some(CantCurve { blend: form.blend(), first, last })
        })?;
        Some(Cant { chain, rail_head_distance: Some(Cant::USUAL_RAIL_HEAD_DISTANCE), is_assumed: false })
    }

    fn to_stationing(&self) -> Stationing {
        let mut referents = Vec::new();
        for (id, row) in (1..).zip(&self.referents) {
            let &(name, distance, station, incoming) = row;
            let name = name.to_owned();
            referents.push(Referent { id, name, distance, station: Some(station), incoming, ..Referent::default() });
        }
        Stationing::new(referents, 0.0)
    }
}

/// The text of an IFC file. `map` names a reference system, and the project's origin on it in metres.
pub fn write(project: &str, map: (&str, Point), lines: &[Line], dialect: Dialect) -> String {
    let mut alignments: Vec<Alignment> = Vec::new();
    for (line, id) in lines.iter().zip(1..) {
        let parent = alignments.iter().rfind(|earlier| earlier.parent.is_none()).filter(|_| line.plan.is_empty());
        alignments.push(line.alignment(id, parent));
    }
    let (crs, origin) = map;
    let (unit_name, unit) = dialect.length;
    let shift = DVec2::from(origin).extend(0.0);
    let network = Network {
        schema: String::new(),
        exporter: String::new(),
        project: project.to_owned(),
        length_unit: LengthUnit { name: unit_name.to_owned(), metres: unit },
        crs: Some(crs.to_owned()),
        system: Default::default(),
        map: Some(MapConversion { id: 0, unit, scale: DVec3::ONE, axis: DVec2::X, shift }),
        index: alignments.iter().map(|alignment| alignment.id).zip(0..).collect(),
        alignments,
        properties: Default::default(),
        problems: Vec::new(),
        excerpts: Vec::new(),
        objects: Default::default(),
        may_have_terrain: false,
        terrain: None,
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
