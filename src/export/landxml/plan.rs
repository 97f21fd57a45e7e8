//! The elements of a CoordGeom. No direction is written, since readers do not agree on what one means.

use super::Scribe;
use crate::curve::Pose;
use crate::export::xml::Xml;
use crate::landxml::TRANSITIONS;
use crate::model::{Form, Horizontal, Origin, Segment};

/// Radians. The tangents of a spiral that turns much further would not meet ahead of it.
const MOST_TURN: f64 = 2.0;

impl Scribe<'_> {
    pub(super) fn plan(&self, xml: &mut Xml) {
        let Some(plan) = self.line.plan() else { return };
        for segment in plan.segments.iter().filter(|own| own.length > 0.0) {
            let Some(own) = &segment.curve else { continue };
            let ([first, last], piece) = (own.curvatures, &own.piece);
            let named =
                TRANSITIONS.iter().find(|known| known.form == segment.form && known.is_graph == piece.is_graph());
            let is_whole =
                plan.origin == Origin::Layout && first * last >= 0.0 && piece.bend * piece.length < MOST_TURN;
            match named.filter(|_| is_whole && first != last) {
                _ if matches!(segment.form, Form::Line | Form::Arc) && first == last => self.clothoid(xml, own),
                _ if segment.form == Form::Clothoid && piece.bend * piece.length < MOST_TURN => self.clothoid(xml, own),
                Some(known) => self.spiral(xml, known.name, [piece.start, piece.end], own.curvatures, piece.length),
                None => {
                    let parts: Vec<Segment<Horizontal>> = segment.as_clothoids().map(|own| own.0).unwrap_or_default();
                    parts.iter().flat_map(|own| &own.curve).for_each(|own| self.clothoid(xml, own));
                }
            }
        }
    }

    /// Also a line or an arc. A Spiral turns one way only, so it is cut where the hand changes.
    fn clothoid(&self, xml: &mut Xml, own: &Horizontal) {
        let (piece, [first, last]) = (&own.piece, own.curvatures.map(|own| if own.abs() < 1e-9 { 0.0 } else { own }));
        let (ends, length) = ([piece.start, piece.end], piece.length);
        let turn = length * first / (first - last);
        if first == last {
            self.steady(xml, ends, first, length);
        } else if first * last < 0.0 && turn.min(length - turn) > 1.0 {
            self.spiral(xml, "clothoid", [ends[0], piece.pose(turn)], [first, 0.0], turn);
            self.spiral(xml, "clothoid", [piece.pose(turn), ends[1]], [0.0, last], length - turn);
        } else {
            let hand = (first + last).signum();
            self.spiral(
                xml,
                "clothoid",
                ends,
                [first, last].map(|own| if own * hand < 0.0 { 0.0 } else { own }),
                length,
            );
        }
    }

    fn rot(&self, curvature: f64) -> &'static str {
        if curvature * self.line.placement.matrix2.determinant() > 0.0 { "ccw" } else { "cw" }
    }

    fn steady(&self, xml: &mut Xml, [start, end]: [Pose; 2], curvature: f64, length: f64) {
        let (length, radius) = (self.length(length), self.length(1.0 / curvature.abs()));
        let attributes =
            [("length", length.as_str()), ("rot", self.rot(curvature)), ("radius", &radius), ("crvType", "arc")];
        let (name, count) = if curvature == 0.0 { ("Line", 1) } else { ("Curve", attributes.len()) };
        xml.parent(name, &attributes[..count], |xml| {
            xml.text("Start", &[], &self.point(start.point));
            if curvature != 0.0 {
                xml.text("Center", &[], &self.point(start.point + start.tangent().perp() / curvature));
            }
            xml.text("End", &[], &self.point(end.point));
        });
    }

    fn spiral(&self, xml: &mut Xml, name: &str, [start, end]: [Pose; 2], curvatures: [f64; 2], length: f64) {
        let [first, last] =
            curvatures.map(|own| if own == 0.0 { "INF".to_owned() } else { self.length(1.0 / own.abs()) });
        let reach = (end.point - start.point).perp_dot(end.tangent()) / start.tangent().perp_dot(end.tangent());
        let reach = if (0.1 * length..10.0 * length).contains(&reach) { reach } else { length / 2.0 };
        let (rot, length) = (self.rot(curvatures[0] + curvatures[1]), self.length(length));
        let attributes = [
            ("length", length.as_str()),
            ("radiusStart", &first),
            ("radiusEnd", &last),
            ("rot", rot),
            ("spiType", name),
        ];
        xml.parent("Spiral", &attributes, |xml| {
            for (name, point) in
                [("Start", start.point), ("PI", start.point + start.tangent() * reach), ("End", end.point)]
            {
                xml.text(name, &[], &self.point(point));
            }
        });
    }
}
