//! The curves of a shape representation, resolved into the same types as the layouts.

mod cant;
mod composite;
mod cut;
mod offset;
mod polyline;

use std::sync::Arc;

use super::resolver::Resolver;
use super::{Entity, Kind, Result};
use crate::model::Curves;
use crate::model::Form;
use crate::model::Origin;
use crate::model::Plan;
use crate::model::Segment;

/// Each offset curve on another triples the cost of a point.
const MAX_NESTING: usize = 6;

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
            Kind::CompositeCurve => Curves { plan: Some(Arc::new(self.composite(curve)?)), ..Curves::default() },
            Kind::TrimmedCurve => {
                let piece = self.trimmed(curve)?;
                let segment = Segment::new(
                    curve.id,
                    if piece.bend == 0.0 { Form::Line } else { Form::Arc },
                    0.0,
                    piece.length,
                    Some(piece.into()),
                );
                Curves {
                    plan: Some(Arc::new(Plan::new(curve.id, vec![segment]).stated_as(Origin::Free))),
                    ..Curves::default()
                }
            }
            Kind::GradientCurve => {
                let plan = self.base(curve).plan;
                Curves { plan, profile: Some(Arc::new(self.gradient(curve)?)), cant: None }
            }
            Kind::SegmentedReferenceCurve => {
                let base = self.base(curve);
                Curves { cant: Some(Arc::new(self.reference(curve)?)), ..base }
            }
            Kind::Polyline | Kind::IndexedPolyCurve => self.polyline(curve)?,
            Kind::OffsetCurveByDistances => self.offset_curve(curve)?,
            _ => Curves::default(),
        })
    }

    /// Whether it is of the second release candidate, whose curve segments have no start and no settled meaning.
    pub(super) fn has_draft_segments(&self, curve: &Entity) -> bool {
        let first = curve.get(0).list().and_then(|list| self.file.entity(list.first()?.reference()?));
        let has_base_first =
            curve.kind != Kind::CompositeCurve && curve.id_at(0).is_some() && curve.get(1).list().is_some();
        curve.kind.curve_layer().is_some()
            && (has_base_first
                || first.is_some_and(|first| first.kind == Kind::CurveSegment && first.values.len() == 4))
    }

    fn base(&mut self, curve: &Entity<'a>) -> Curves {
        let base = curve.link_lazily(2, "BaseCurve", &self.curves).and_then(|base| match base.kind.is_curve() {
            true => Ok(base),
            false => {
                Err(curve.broken(&format!("has {} as its BaseCurve, which is no alignment curve", base.describe())))
            }
        });
        self.ok(base).map(|base| self.curve(&base)).unwrap_or_default()
    }
}
