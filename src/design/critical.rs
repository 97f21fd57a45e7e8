//! Finds the places that decide the result of an alignment, so that each figure of an overview can lead to one.
//!
//! The *bottleneck* is the curve, ramp or joint that permits the lowest speed. The *critical value* of a quantity is
//! the one that uses the largest share of its limit, at the design speed there. Each lies at a *site*.

use std::collections::BTreeMap;

use enum_map::EnumMap;

use super::breach::Breach;
use super::judge::{Judge, RELATIVE_TOLERANCE};
use super::limit::Level;
use super::outcome::{Element, Obstacle, PermittedSpeed, Value};
use super::quantity::Quantity;
use super::stretch::{LimitContext, Stretch};
use crate::model::{Alignment, Form, Layer, Span};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SiteKind {
    Arc {
        radius: f64,
    },
    Straight,
    Transition,
    CantRamp,
    Grade,
    VerticalCurve,
    /// Where two elements meet.
    Joint,
    /// An angle point, a change of gradient or a step in the cant.
    Corner(Layer),
    /// Any number of elements.
    Section,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Site {
    pub kind: SiteKind,
    pub span: Span,
}

impl Site {
    /// `element` is the one that the stretch counts towards.
    pub(super) fn of(alignment: &Alignment, element: &Element, stretch: &Stretch) -> Self {
        let on_stretch = |kind| Self { kind, span: Span::new(stretch.from, stretch.to) };
        let on_element = |kind| Self { kind, span: Span::new(element.from, element.to) };
        let radius = || {
            let curve = alignment.preferred.plan.as_ref()?.segments.get(stretch.element)?.curve.as_ref()?;
            Some(curve.curvatures[0].abs().recip()).filter(|radius| radius.is_finite())
        };
        if let Some(obstacle) = stretch.obstacle() {
            return on_stretch(SiteKind::Corner(obstacle.layer));
        }
        match (element.layer, element.form) {
            _ if stretch.to <= stretch.from => on_stretch(SiteKind::Joint),
            _ if matches!(stretch.quantity, Quantity::CantGradient | Quantity::CantRate) => {
                on_stretch(SiteKind::CantRamp)
            }
            (Layer::Profile, Form::Gradient | Form::Line) => on_element(SiteKind::Grade),
            (Layer::Profile, _) => on_element(SiteKind::VerticalCurve),
            (_, Form::Line) => on_element(SiteKind::Straight),
            (_, Form::Arc) => on_element(radius().map_or(SiteKind::Straight, |radius| SiteKind::Arc { radius })),
            (_, Form::Offset | Form::Unknown) => on_element(SiteKind::Section),
            _ => on_element(SiteKind::Transition),
        }
    }

    /// A factor that breaks ties. An arc and the end of its transition are equally bad, and the arc is the one to name.
    /// The same holds for a grade and its vertical curve.
    fn weight(self) -> f64 {
        if matches!(self.kind, SiteKind::Arc { .. } | SiteKind::Grade) { 1.0 + RELATIVE_TOLERANCE } else { 1.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bottleneck {
    pub permitted: PermittedSpeed,
    pub design_speed: Option<f64>,
    pub site: Site,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CriticalValue {
    /// It is infinite for the slope of a step in the cant.
    pub value: Value,
    pub site: Site,
}

impl CriticalValue {
    /// None without a limit.
    fn share_of_limit(&self) -> Option<f64> {
        let Value { quantity, value, limit, .. } = self.value;
        let share = if quantity.has_minimum() { limit? / value } else { value / limit? };
        // A value of zero uses nothing of a limit of zero.
        Some(if share.is_nan() { 0.0 } else { share * self.site.weight() })
    }

    /// An error counts before a warning, and then the share of the limit.
    pub fn is_worse_than(&self, other: &Self) -> bool {
        let rank = |critical: &Self| (critical.value.broken, critical.share_of_limit());
        rank(self) > rank(other) || rank(self) == rank(other) && self.value.is_worse_than(&other.value)
    }
}

/// The deciding places of one alignment.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CriticalPlaces {
    /// None if the geometry permits the standard's highest speed.
    pub bottlenecks: EnumMap<Level, Option<Bottleneck>>,
    /// The points that pass at no speed, and are therefore no bottlenecks. One point may be listed several times.
    pub obstacles: EnumMap<Level, Vec<Obstacle>>,
    pub values: BTreeMap<Quantity, CriticalValue>,
}

impl CriticalPlaces {
    /// Angle points, and other points that pass at no speed, are kept apart: they would hide the curve that governs.
    /// `ceilings` are the highest speeds that the standard covers.
    pub(super) fn add_speeds(
        &mut self,
        judge: Judge,
        stretch: &Stretch,
        site: Site,
        design_speed: Option<f64>,
        ceilings: EnumMap<Level, PermittedSpeed>,
    ) {
        let is_point = matches!(site.kind, SiteKind::Corner(_) | SiteKind::Joint);
        for (level, known) in &mut self.bottlenecks {
            let corner = stretch.obstacle().filter(|_| judge.breaks_fixed_limit(stretch, level));
            self.obstacles[level].extend(corner);
            let lowest = known.map_or(f64::INFINITY, |known| known.permitted.speed);
            let ceiling = ceilings[level].speed.min(lowest * site.weight());
            let Some(speed) = judge.highest_speed(stretch, stretch.bounding_level(level), ceiling) else { continue };
            if speed == 0.0 && is_point {
                let at_joint = Obstacle { layer: stretch.quantity.layer(), distance: stretch.from };
                self.obstacles[level].push(stretch.obstacle().unwrap_or(at_joint));
                continue;
            }
            match known {
                Some(known) if lowest / known.site.weight() <= speed / site.weight() => {
                    known.permitted.speed = speed.min(lowest);
                }
                _ => {
                    let governed_by = Some(stretch.quantity);
                    let permitted = PermittedSpeed { speed: speed.min(lowest), governed_by, obstacle: None };
                    *known = Some(Bottleneck { permitted, design_speed, site });
                }
            }
        }
    }

    /// `value` is the worst on the stretch.
    pub(super) fn add_value(&mut self, stretch: &Stretch, site: Site, mut value: Value) {
        // An angle point counts as a radius of zero only, so that it does not hide the deficiency of the real curves.
        if value.value.is_infinite() && matches!(stretch.context, LimitContext::AnglePoint(_)) {
            value = Value { quantity: Quantity::Radius, value: 0.0, limit: None, ..value };
        }
        let is_allowed_corner = stretch.is_corner() && value.limit.is_none() && value.broken.is_none();
        if !is_allowed_corner {
            self.keep_worse(CriticalValue { value, site });
        }
    }

    /// For a breach that was not found point by point, such as a mean gradient.
    pub(super) fn add_breach(&mut self, breach: &Breach) {
        let Breach { quantity, value, limit, level, span, .. } = *breach;
        let value = Value { quantity, value, distance: span.from, limit: Some(limit), broken: Some(level) };
        self.keep_worse(CriticalValue { value, site: Site { kind: SiteKind::Section, span } });
    }

    fn keep_worse(&mut self, critical: CriticalValue) {
        let known = self.values.entry(critical.value.quantity).or_insert(critical);
        if critical.is_worse_than(known) {
            *known = critical;
        }
    }
}
