//! Builds a horizontal layout.

use std::sync::Arc;

use glam::DVec2;

use super::{Draft, HorizontalDesign};
use crate::curve::{Cubic, Impossible, Piece, Shape};
use crate::ifc::resolver::Resolver;
use crate::model::{
    Bend, Cant, Consequence, Form, Horizontal, Layer, Plan, Problem, ProblemKind, REACH, Segment, Topic,
};

/// A cant that a Viennese bend may lean by, with the name of its alignment.
pub type NamedCant = (String, Arc<Cant>);

const NATIONAL_CUBIC: ProblemKind =
    Topic::Segment.kind(Consequence::Remark, "Cubic parabolas follow a national formula");

fn are_equal(k0: f64, k1: f64) -> bool {
    (k0 - k1).abs() <= 1e-6 * k0.abs().max(k1.abs())
}

impl Resolver<'_> {
    pub fn build_horizontal(&mut self, mut draft: Draft<HorizontalDesign>, cants: &[NamedCant]) -> Plan {
        self.report_faults(&mut draft, Layer::Plan);
        let mut segments = Vec::with_capacity(draft.segments.len());
        for (index, source) in draft.segments.iter().enumerate() {
            let mut segment = source.with_curve(None);
            if let Some(design) = source.curve {
                let next = draft.segments.get(index + 1).and_then(|next| Some(next.curve?.point));
                match self.horizontal(&mut segment, design, next, cants) {
                    Ok(curve) => segment.curve = Some(curve),
                    Err(why) => self.unevaluable(Layer::Plan, &segment, why),
                }
            }
            segments.push(segment);
        }
        Plan::new(draft.id, segments)
    }

    fn horizontal(
        &mut self,
        segment: &mut Segment<Horizontal>,
        design: HorizontalDesign,
        next: Option<DVec2>,
        cants: &[NamedCant],
    ) -> Result<Horizontal, Impossible> {
        let (point, direction, length) = (design.point, design.direction * self.units.angle, segment.length);
        let [k0, k1] = self.curvatures(segment, design.curvatures);
        if segment.form == Form::Cubic && length > 0.0 && k0 != k1 {
            let piece = self.cubic(segment, next, &|variant| {
                Piece::new(point, direction, length, Shape::Parametric(Arc::new(variant.build(k0, k1, length)?)))
            })?;
            return Ok(Horizontal { piece: Arc::new(piece), curvatures: [k0, k1], stated_end: None });
        }
        let height = design.gravity_height.filter(|_| segment.form == Form::Viennese && length > 0.0);
        let lean = height.map_or(0.0, |height| -420.0 * height * self.roll(segment, cants) / (length * length));
        Horizontal::designed(segment.form, length, Bend { point, direction, curvatures: [k0, k1], lean })
    }

    /// The curvatures to build with, where the segment's type and its radii may disagree.
    fn curvatures(&mut self, segment: &mut Segment<Horizontal>, [k0, k1]: [f64; 2]) -> [f64; 2] {
        let format = self.format;
        let radius = |k: f64| if k == 0.0 { "0 (straight)".to_owned() } else { format.length(1.0 / k) };
        let (used, objection) = match segment.form {
            Form::Line => {
                let k = if k0 == 0.0 { k1 } else { k0 };
                // A radius of a million kilometres is some exporters' way to say straight.
                let what = || {
                    format!(
                        "has a radius of {}. It is drawn straight: set both radii to 0, or change its type.",
                        radius(k)
                    )
                };
                ([0.0; 2], (k.abs() > 1e-8).then(what))
            }
            Form::Arc if k0 == 0.0 && k1 == 0.0 => {
                ([0.0; 2], Some("has no radius. It is drawn straight: give it one, or make it a LINE.".to_owned()))
            }
            Form::Arc => {
                let k = if k0 == 0.0 { k1 } else { k0 };
                let what = || {
                    let (first, last, used) = (radius(k0), radius(k1), radius(k));
                    format!(
                        "starts with radius {first} and ends with {last}. It is drawn with {used}: make the two equal."
                    )
                };
                ([k; 2], (!are_equal(k0, k1)).then(what))
            }
            _ => {
                let what = || {
                    format!(
                        "has radius {} at both ends, and so is no transition. Correct a radius, or its type.",
                        radius(k0)
                    )
                };
                ([k0, k1], (k0 == k1 && segment.form != Form::Viennese).then(what))
            }
        };
        if let Some(what) = objection.filter(|_| segment.length > 0.0) {
            self.contradiction(Layer::Plan, segment, &what, None);
        }
        used
    }

    /// The standard cubic, unless another railway's meets the next segment and it does not.
    fn cubic(
        &mut self,
        segment: &Segment<Horizontal>,
        next: Option<DVec2>,
        build: &dyn Fn(Cubic) -> Result<Piece, Impossible>,
    ) -> Result<Piece, Impossible> {
        let standard = build(Cubic::Standard)?;
        let miss = |piece: &Piece| next.map_or(0.0, |next| piece.end.point.distance(next));
        if miss(&standard) < REACH / 10.0 {
            return Ok(standard);
        }
        let others = Cubic::ALL[1..].iter().filter_map(|&variant| Some((variant, build(variant).ok()?)));
        let best = others.min_by(|a, b| miss(&a.1).total_cmp(&miss(&b.1)));
        let Some((variant, piece)) = best.filter(|(_, piece)| miss(piece) < REACH.min(miss(&standard) / 4.0)) else {
            return Ok(standard);
        };
        let message = format!(
            "The cubic parabola #{} is read as {}, which meets the next segment. The standard's y = x³ / (6 R L) \
             misses it by {}, and other programs may draw that.",
            segment.id,
            variant.formula(),
            self.format.fine(miss(&standard))
        );
        self.report_at(Problem::new(NATIONAL_CUBIC, segment.id, message), Layer::Plan, segment);
        Ok(piece)
    }

    /// The change of the cant angle over a Viennese bend, from the first cant that covers it.
    fn roll(&mut self, segment: &mut Segment<Horizontal>, cants: &[NamedCant]) -> f64 {
        let (from, to) = (segment.start, segment.end());
        let mut changes = cants.iter().filter_map(|(name, cant)| Some((name, cant.change(from, to)?, cant.width())));
        let Some((name, change, width)) = changes.next() else {
            let what = "has a GravityCenterLineHeight, but no cant covers it, and its shape depends on the cant. It is \
                        drawn as if there were none: add the cant layout.";
            self.contradiction(Layer::Plan, segment, what, None);
            return 0.0;
        };
        if let Some((other, differing, _)) =
            changes.find(|(_, own, across)| (own / across - change / width).abs() > 1e-4)
        {
            let what = format!(
                "takes its shape from the cant, which changes over it by {} in \"{name}\" and by {} in \"{other}\". It is \
                 drawn for \"{name}\": give both the same cant there, or a horizontal each.",
                self.format.fine(change),
                self.format.fine(differing)
            );
            self.contradiction(Layer::Plan, segment, &what, Some((differing, change)));
        }
        change / width
    }
}
