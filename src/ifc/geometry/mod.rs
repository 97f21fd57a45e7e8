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
    /// A curve with its base curves. It is empty if it cannot be built.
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
        // That release has the base curve before the list of segments, and one attribute less in a segment.
        const DRAFT_BASE_CURVE: usize = 0;
        const DRAFT_SEGMENTS: usize = 1;
        const DRAFT_SEGMENT_ATTRIBUTE_COUNT: usize = 4;
        const SEGMENTS: usize = 0;
        let has_base_first = curve.kind != Kind::CompositeCurve
            && curve.id_at(DRAFT_BASE_CURVE).is_some()
            && curve.get(DRAFT_SEGMENTS).list().is_some();
        let is_draft = |segment: Entity| {
            segment.kind == Kind::CurveSegment && segment.values.len() == DRAFT_SEGMENT_ATTRIBUTE_COUNT
        };
        let first_segment = curve.get(SEGMENTS).list().and_then(|list| self.file.entity(list.first()?.reference()?));
        has_base_first || first_segment.is_some_and(is_draft)
    }

    fn base_curve(&mut self, curve: &Entity<'a>) -> Curves {
        let base = curve.link_lazily(2, "BaseCurve", &self.curves);
        let Some(base) = self.ok(base) else { return Curves::default() };
        if !base.kind.is_curve() {
            let what = format!("has {} as its BaseCurve, which is not an alignment curve", base.describe());
            self.report(*curve.broken("wrong entity type in BaseCurve", &what));
            return Curves::default();
        }
        self.curve(&base)
    }
}
