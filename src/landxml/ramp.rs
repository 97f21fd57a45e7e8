//! The shape of a ramp of cant, which is the stretch between two CantStations whose cants differ.

use super::counting::SAME_STATION;
use super::document::Node;
use super::resolver::{GUESSED, Resolver};
use super::spiral::Transition;
use crate::curve::Blend;
use crate::model::{CantCurve, Form, Id, Plan, ProblemKind, Rails, Segment, Span};

/// Metres. Linear pieces keep this close to a curved ramp at the points tested, and so within 0.1 mm everywhere.
const PIECE_TOLERANCE: f64 = 5e-5;
/// Enough for a metre of cant. It bounds the work on absurd values.
const MOST_PIECES: u32 = 256;

pub struct Ramp<'a> {
    /// The CantStation at its start.
    pub node: &'a Node,
    pub id: Id,
    pub span: Span,
    pub first: Rails,
    pub last: Rails,
}

/// The form of ramp that has the shape of a transition's curvature.
fn form_like(transition: Form) -> Form {
    match transition {
        Form::Bloss | Form::Cosine | Form::Sine | Form::Helmert => transition,
        _ => Form::Ramp,
    }
}

impl Ramp<'_> {
    fn segment(&self, form: Form) -> Segment<CantCurve> {
        let curve = CantCurve { blend: form.blend(), first: self.first, last: self.last };
        Segment::new(self.id, form, self.span.from, self.span.length(), Some(curve))
    }

    /// The rails when `share` of the change is made, from 0 to 1.
    fn rails(&self, share: f64) -> Rails {
        let between = |first: f64, last: f64| first * (1.0 - share) + last * share;
        Rails::new(between(self.first.left, self.last.left), between(self.first.right, self.last.right))
    }

    /// Linear pieces that follow the curvature over a part of a spiral, since no form of ramp has that shape.
    /// None if the curvature does not change over that part.
    fn pieces_along(&self, spiral: Span, blend: Blend) -> Option<Vec<Segment<CantCurve>>> {
        let distance = |fraction: f64| self.span.from + fraction * self.span.length();
        let blended = |fraction: f64| blend.at(((distance(fraction) - spiral.from) / spiral.length()).clamp(0.0, 1.0));
        let blend_change = blended(1.0) - blended(0.0);
        if blend_change <= 0.0 {
            return None;
        }
        let share = |fraction: f64| (blended(fraction) - blended(0.0)) / blend_change;
        let cant_change = (self.last.applied() - self.first.applied()).abs();
        let is_close = |from: f64, to: f64| {
            [0.25, 0.5, 0.75].into_iter().all(|part| {
                let linear = share(from) + part * (share(to) - share(from));
                (share(from + part * (to - from)) - linear).abs() * cant_change < PIECE_TOLERANCE
            })
        };
        let fractions =
            |count: u32| (0..count).map(move |index| [index, index + 1].map(|end| f64::from(end) / f64::from(count)));
        let count = (1..MOST_PIECES).find(|count| fractions(*count).all(|[from, to]| is_close(from, to)));
        let piece = |[from, to]: [f64; 2]| Ramp {
            span: Span::new(distance(from), distance(to)),
            first: self.rails(share(from)),
            last: self.rails(share(to)),
            ..*self
        };
        Some(fractions(count.unwrap_or(MOST_PIECES)).map(|ends| piece(ends).segment(Form::Ramp)).collect())
    }
}

impl Resolver<'_> {
    /// `followed_plan` is given for Inframodel, where a ramp without a transitionType follows the plan's curvature.
    pub fn ramp_segments(&mut self, ramp: &Ramp, followed_plan: Option<&Plan>) -> Vec<Segment<CantCurve>> {
        let form = match (ramp.node.get("transitionType"), followed_plan) {
            _ if ramp.first == ramp.last => Form::ConstantCant,
            (Some(name), _) => self.named_form(ramp, name),
            (None, Some(plan)) => return self.ramp_along(ramp, plan),
            (None, None) => Form::Ramp,
        };
        vec![ramp.segment(form)]
    }

    fn ramp_along(&mut self, ramp: &Ramp, plan: &Plan) -> Vec<Segment<CantCurve>> {
        let Span { from, to } = ramp.span;
        let Some(spiral) = plan.segment_at(from.midpoint(to)) else { return vec![ramp.segment(Form::Ramp)] };
        let form = form_like(spiral.form);
        let tolerance = SAME_STATION.max(0.01 * spiral.length);
        let spans_spiral = (spiral.start - from).abs() < tolerance && (spiral.end() - to).abs() < tolerance;
        if form == Form::Ramp || spans_spiral {
            return vec![ramp.segment(form)];
        }
        let is_within_spiral = from > spiral.start - tolerance && to < spiral.end() + tolerance;
        if is_within_spiral && let Some(pieces) = ramp.pieces_along(spiral.span(), form.blend()) {
            return pieces;
        }
        let found = format!(
            "The {} ramp that starts on line {} has no transitionType, and does not start and end at the same stations \
             as the {} in plan.",
            self.format.words().cant,
            ramp.node.line,
            spiral.form.noun()
        );
        self.advise(GUESSED, ramp.id, found, "It is read as linear.");
        vec![ramp.segment(Form::Ramp)]
    }

    fn named_form(&mut self, ramp: &Ramp, name: &str) -> Form {
        match Transition::named(name) {
            Some(transition) => form_like(transition.form),
            // The schema spells it so.
            None if name == "weinerBogen" => Form::Viennese,
            None => {
                let found = format!(
                    "The transitionType \"{}\" on line {} is not supported, so the ramp is read as linear.",
                    self.text(ramp.node, "transitionType"),
                    ramp.node.line
                );
                self.report(ProblemKind::UNREAD, ramp.id, found);
                Form::Ramp
            }
        }
    }
}
