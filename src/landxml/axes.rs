//! The order of the coordinates. Writing the easting first mirrors the points, so that
//! every curve turns against its `rot`, the attribute that says whether it is clockwise.

use std::cmp::Ordering;

use glam::DVec2;

use super::document::Node;
use super::plan::{Built, ClosedArc};
use super::resolver::Resolver;
use crate::curve::wrap;
use crate::model::{Consequence, ProblemKind, Topic};

const SWAPPED: ProblemKind =
    Topic::Convention.kind(Consequence::WrongLine, "Northing and easting appear to be swapped");
/// Metres and radians. Both are well above what rounding causes, since a mirrored curve misses by far more.
const MEETS: f64 = 0.03;
const TANGENT: f64 = 0.002;
/// Metres. The points of a shorter element tell neither its direction nor which way it turns.
const SHORTEST: f64 = 2.0;

#[derive(Clone, Copy)]
pub enum Axes {
    NorthingFirst,
    EastingFirst,
}

impl Axes {
    /// The easting and northing of two numbers in the file's order.
    pub fn point(self, pair: DVec2) -> DVec2 {
        match self {
            Self::NorthingFirst => DVec2::new(pair.y, pair.x),
            Self::EastingFirst => pair,
        }
    }
}

/// How well a curve fits its points, from worst to best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    MissesItsEnd,
    MeetsItsEnd,
    JoinsSmoothly,
}

impl Resolver<'_> {
    /// The easting comes first if some curve of the file fits better so, and none fits worse.
    pub fn choose_axes(&mut self) {
        let mut first_mirrored = None;
        for geometry in self.document.geometries() {
            self.plan_step = self.step_of_plan(geometry);
            let curves = geometry.children.iter().enumerate();
            for (index, node) in curves.filter(|(_, node)| matches!(node.name.as_str(), "Curve" | "Spiral")) {
                self.axes = Axes::EastingFirst;
                let swapped = self.fit(&geometry.children, index);
                self.axes = Axes::NorthingFirst;
                match swapped.cmp(&self.fit(&geometry.children, index)) {
                    Ordering::Less => return,
                    Ordering::Equal => {}
                    Ordering::Greater => first_mirrored = first_mirrored.or(Some(node)),
                }
            }
        }
        let Some(node) = first_mirrored else { return };
        self.axes = Axes::EastingFirst;
        let found = format!(
            "Northing and easting appear to be swapped: the points of the curves turn in the opposite direction to \
             their rot attribute, starting with the {} on line {}.",
            node.name, node.line
        );
        let advice = "Export the file with the northing first, or correct each rot attribute if the points are right. \
            For this check, the easting was read first.";
        let id = self.id(node);
        self.advise(SWAPPED, id, found, advice);
    }

    fn fit(&self, elements: &[Node], index: usize) -> Fit {
        let build = |index: usize| -> Option<Built> {
            let mut parts = self.elements(elements.get(index)?, ClosedArc::Point).ok()?;
            parts.pop().filter(|built| parts.is_empty() && built.curve.piece.length > SHORTEST)
        };
        let meets = |built: &Built| built.curve.piece.end.point.distance(built.end) < MEETS;
        let Some(curve) = build(index).filter(meets) else { return Fit::MissesItsEnd };
        let is_smooth = |before: &Built, after: &Built| {
            wrap(after.curve.piece.start.direction - before.curve.piece.end.direction).abs() < TANGENT
        };
        let follows = index.checked_sub(1).and_then(build).is_some_and(|before| is_smooth(&before, &curve));
        let leads = build(index + 1).is_some_and(|after| is_smooth(&curve, &after));
        if follows || leads { Fit::JoinsSmoothly } else { Fit::MeetsItsEnd }
    }
}
