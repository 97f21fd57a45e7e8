//! The curves of a shape representation, resolved into the same types as the layouts.

mod cant;
mod composite;
mod curve_segment;
mod offset;
mod polyline;
mod trimmed;

use std::sync::Arc;

use super::resolver::Resolver;
use super::{Entity, Kind, Result};
use crate::curve::Piece;
use crate::model::{Curves, Form, Origin, Plan, Segment};

/// Each offset curve on another triples the cost of a point.
const MAX_NESTING: usize = 6;

/// The form of a piece that is known to be a line or an arc.
fn line_or_arc(piece: &Piece) -> Form {
    if piece.bend == 0.0 { Form::Line } else { Form::Arc }
}

impl Kind {
    pub(super) fn is_curve(self) -> bool {
        self.curve_layer().is_some() || self.is_free_curve()
    }
}

impl<'a> Resolver<'a> {
    /// A curve with all that it rests on. It is empty if it cannot be built.
    pub fn curve(&mut self, curve: &Entity<'a>) -> Curves {
        if let Some(known) = self.curves.get(&curve.id) {
            return known.clone();
        }
        let built = self.enter(curve, MAX_NESTING).and_then(|()| {
            let built = self.build_curve(curve);
            self.leave();
            built
        });
        let curves = self.ok(built).unwrap_or_default();
        self.curves.insert(curve.id, curves.clone());
        curves
    }

    fn build_curve(&mut self, curve: &Entity<'a>) -> Result<Curves> {
        if self.has_draft_segments(curve) {
            return Ok(Curves::default());
        }
        Ok(match curve.kind {
            Kind::CompositeCurve => Curves { plan: Some(Arc::new(self.composite_curve(curve)?)), ..Curves::default() },
            Kind::TrimmedCurve => {
                let piece = self.trimmed_curve(curve)?;
                let segment = Segment::new(curve.id, line_or_arc(&piece), 0.0, piece.length, Some(piece.into()));
                Curves {
                    plan: Some(Arc::new(Plan::new(curve.id, vec![segment]).stated_as(Origin::Free))),
                    ..Curves::default()
                }
            }
            Kind::GradientCurve => {
                let plan = self.base_curve(curve).plan;
                Curves { plan, profile: Some(Arc::new(self.gradient_curve(curve)?)), cant: None }
            }
            Kind::SegmentedReferenceCurve => {
                let base = self.base_curve(curve);
                Curves { cant: Some(Arc::new(self.segmented_reference_curve(curve)?)), ..base }
            }
            Kind::Polyline | Kind::IndexedPolyCurve => self.polyline(curve)?,
            Kind::OffsetCurveByDistances => self.offset_curve(curve)?,
            _ => Curves::default(),
        })
    }

    /// Whether it is of the second release candidate, whose curve segments have no start and no settled meaning.
    pub(super) fn has_draft_segments(&self, curve: &Entity) -> bool {
        if curve.kind.curve_layer().is_none() {
            return false;
        }
        // That release has the base curve before the list of segments, and four attributes in a segment instead of
        // five.
        let has_base_first =
            curve.kind != Kind::CompositeCurve && curve.id_at(0).is_some() && curve.get(1).list().is_some();
        let first_segment = curve.get(0).list().and_then(|list| self.file.entity(list.first()?.reference()?));
        has_base_first || first_segment.is_some_and(|first| first.kind == Kind::CurveSegment && first.values.len() == 4)
    }

    fn base_curve(&mut self, curve: &Entity<'a>) -> Curves {
        let base = curve.link_lazily(2, "BaseCurve", &self.curves);
        let Some(base) = self.ok(base) else { return Curves::default() };
        if !base.kind.is_curve() {
            self.report(
                *curve.broken(&format!("has {} as its BaseCurve, which is no alignment curve", base.describe())),
            );
            return Curves::default();
        }
        self.curve(&base)
    }
}
