//! Builds a horizontal layout.

use std::sync::Arc;

use glam::DVec2;

use super::{Draft, HorizontalDesign};
use crate::curve::{Cubic, Impossible, Piece, Shape};
use crate::format::{Vocabulary, capitalised};
use crate::ifc::resolver::Resolver;
use crate::model::{
    Bend, Cant, Consequence, Form, Horizontal, Layer, Plan, Problem, ProblemKind, REACH, Segment, Topic,
};

/// The cant of an alignment that runs on a horizontal. A Viennese bend takes its shape from it.
#[derive(Clone)]
pub struct NamedCant {
    pub alignment: String,
    pub cant: Arc<Cant>,
}

/// By how much one alignment's cant changes over a segment.
struct CantChange<'a> {
    alignment: &'a str,
    metres: f64,
    angle: f64,
}

const NATIONAL_CUBIC: ProblemKind = Topic::Segment.kind(Consequence::Remark, "Cubic parabolas use a national formula");

fn are_equal(k0: f64, k1: f64) -> bool {
    (k0 - k1).abs() <= 1e-6 * k0.abs().max(k1.abs())
}

/// The start's curvature, or the end's if the start is straight.
fn first_curved(k0: f64, k1: f64) -> f64 {
    if k0 == 0.0 { k1 } else { k0 }
}

impl Resolver<'_> {
    pub fn build_horizontal(&mut self, mut draft: Draft<HorizontalDesign>, cants: &[NamedCant]) -> Plan {
        self.report_pending_problems(&mut draft, Layer::Plan);
        let mut segments = Vec::with_capacity(draft.segments.len());
        for (index, source) in draft.segments.iter().enumerate() {
            let mut segment = source.with_curve(None);
            if let Some(design) = source.curve {
                let next = draft.segments.get(index + 1).and_then(|next| Some(next.curve?.point));
                match self.horizontal(&mut segment, design, next, cants) {
                    Ok(curve) => segment.curve = Some(curve),
                    Err(why) => self.report_unevaluable(Layer::Plan, &segment, why),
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
        let point = design.point;
        let direction = design.direction * self.units.angle;
        let length = segment.length;
        let [k0, k1] = self.curvatures(segment, design.curvatures);
        if segment.form == Form::Cubic && length > 0.0 && k0 != k1 {
            let piece = self.cubic(segment, next, &|variant| {
                Piece::new(point, direction, length, Shape::Parametric(Arc::new(variant.build(k0, k1, length)?)))
            })?;
            return Ok(Horizontal { piece: Arc::new(piece), curvatures: [k0, k1], stated_end: None });
        }
        let height = design.gravity_height.filter(|_| segment.form == Form::Viennese && length > 0.0);
        // The factor of the cant's term in the curvature of a Viennese bend, as IFC 4.3 defines it.
        let lean =
            height.map_or(0.0, |height| -420.0 * height * self.cant_angle_change(segment, cants) / (length * length));
        Horizontal::designed(segment.form, length, Bend { point, direction, curvatures: [k0, k1], lean })
    }

    /// The curvatures to build with, where the segment's type and its radii may disagree.
    fn curvatures(&mut self, segment: &mut Segment<Horizontal>, [k0, k1]: [f64; 2]) -> [f64; 2] {
        if segment.length > 0.0
            && let Some(problem) = self.radii_against_type(segment, k0, k1)
        {
            self.report_contradiction(problem, Layer::Plan, segment);
        }
        match segment.form {
            Form::Line => [0.0; 2],
            Form::Arc => [first_curved(k0, k1); 2],
            _ => [k0, k1],
        }
    }

    /// The problem of a segment whose curvatures at the start and the end do not suit its type.
    fn radii_against_type(&self, segment: &Segment<Horizontal>, k0: f64, k1: f64) -> Option<Problem> {
        let Vocabulary { straight, transition, .. } = self.format.words();
        let radius = |k: f64| if k == 0.0 { format!("0 ({straight})") } else { self.format.length(1.0 / k) };
        let curvature = first_curved(k0, k1);
        let problem = match segment.form {
            // Some exporters write a huge radius for a straight.
            Form::Line if curvature.abs() > 1e-8 => self
                .contradiction(segment, &format!("has a radius of {}", radius(curvature)))
                .titled(format!("{} has a radius", capitalised(straight)))
                .advising(format!("Set both radii to 0, or change its type. It is drawn as a {straight}.")),
            Form::Arc if curvature == 0.0 => self
                .contradiction(segment, "has no radius")
                .titled("Circular arc has no radius")
                .advising(format!("Enter the radius, or change its type to LINE. It is drawn as a {straight}.")),
            Form::Arc if !are_equal(k0, k1) => self
                .contradiction(segment, &format!("starts with radius {} and ends with {}", radius(k0), radius(k1)))
                .titled("Circular arc has different start and end radii")
                .advising(format!("Make the two radii equal. It is drawn with {}.", radius(curvature))),
            Form::Line | Form::Arc | Form::Viennese => return None,
            _ if k0 == k1 => {
                let what = format!("has radius {} at both ends, so it is not a {transition}", radius(k0));
                self.contradiction(segment, &what)
                    .titled(format!("{} has the same radius at both ends", capitalised(transition)))
                    .advising("Correct one of the radii, or change its type.")
            }
            _ => return None,
        };
        Some(problem)
    }

    /// Builds the cubic parabola of the IFC standard, unless only a national variant joins the next segment.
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
        let best = others.min_by(|(_, a), (_, b)| miss(a).total_cmp(&miss(b)));
        let Some((variant, piece)) = best.filter(|(_, piece)| miss(piece) < REACH.min(miss(&standard) / 4.0)) else {
            return Ok(standard);
        };
        let found = format!(
            "The cubic parabola #{} is read as {}, because it then joins the next segment.",
            segment.id,
            variant.formula()
        );
        let advice = format!(
            "Other programs may use the IFC formula, y = x³ / (6 R L), which leaves a gap of {}.",
            self.format.fine(miss(&standard))
        );
        self.report_at(Problem::new(NATIONAL_CUBIC, segment.id, found).advising(advice), Layer::Plan, segment);
        Ok(piece)
    }

    /// The change of the cant angle over a Viennese bend, from the first cant that covers it.
    fn cant_angle_change(&mut self, segment: &mut Segment<Horizontal>, cants: &[NamedCant]) -> f64 {
        let span = segment.span();
        let cant_name = self.format.words().cant;
        let mut changes = cants.iter().filter_map(|NamedCant { alignment, cant }| {
            let metres = cant.change(span.from, span.to)?;
            Some(CantChange { alignment, metres, angle: metres / cant.width() })
        });
        let Some(used) = changes.next() else {
            let what = format!(
                "has a GravityCenterLineHeight, so its shape depends on the {cant_name}, but none is given there"
            );
            let problem = self
                .contradiction(segment, &what)
                .titled(format!("Viennese bend has no {cant_name} to define its shape"))
                .advising(format!("Add the {cant_name} layout. The bend is drawn without the effect of {cant_name}."));
            self.report_contradiction(problem, Layer::Plan, segment);
            return 0.0;
        };
        if let Some(other) = changes.find(|other| (other.angle - used.angle).abs() > 1e-4) {
            let what = format!(
                "takes its shape from the {cant_name}, which changes by {} in \"{}\" and by {} in \"{}\"",
                self.format.fine(used.metres),
                used.alignment,
                self.format.fine(other.metres),
                other.alignment
            );
            let advice = format!(
                "Give both alignments the same {cant_name} there, or separate horizontal layouts. It is \
                 drawn for \"{}\".",
                used.alignment
            );
            let title = format!("Shared Viennese bend has a different {cant_name} in each alignment");
            let problem =
                self.contradiction(segment, &what).titled(title).advising(advice).values(other.metres, used.metres);
            self.report_contradiction(problem, Layer::Plan, segment);
        }
        used.angle
    }
}
