//! The elements of a CoordGeom. No direction is written, since readers do not agree on what one means.

use super::writer::AlignmentWriter;
use crate::curve::Pose;
use crate::export::xml::Xml;
use crate::landxml::TRANSITIONS;
use crate::model::{Form, Horizontal, Origin, Segment};

/// Radians. The tangents of a spiral that turns much further would not meet ahead of it.
const MOST_TURN: f64 = 2.0;

impl AlignmentWriter<'_> {
    pub(super) fn plan(&self, xml: &mut Xml) {
        let Some(plan) = self.line.plan() else { return };
        for segment in plan.segments.iter().filter(|segment| segment.length > 0.0) {
            let Some(curve) = &segment.curve else { continue };
            let [first, last] = curve.curvatures;
            let piece = &curve.piece;
            let turns_little = piece.bend * piece.length < MOST_TURN;
            let is_steady = matches!(segment.form, Form::Line | Form::Arc) && first == last;
            let fits_one_spiral = plan.origin == Origin::Layout && first * last >= 0.0 && first != last && turns_little;
            let transition =
                TRANSITIONS.iter().find(|known| known.form == segment.form && known.is_graph == piece.is_graph());
            if is_steady || segment.form == Form::Clothoid && turns_little {
                self.clothoid(xml, curve);
            } else if let Some(transition) = transition.filter(|_| fits_one_spiral) {
                self.spiral(xml, transition.name, [piece.start, piece.end], curve.curvatures, piece.length);
            } else {
                // LandXML has no element for it, so a series of clothoids stands in.
                let parts: Vec<Segment<Horizontal>> =
                    segment.as_clothoids().map(|(parts, _)| parts).unwrap_or_default();
                for part in parts.iter().flat_map(|part| &part.curve) {
                    self.clothoid(xml, part);
                }
            }
        }
    }

    /// Writes a clothoid, a line or an arc. A Spiral turns one way only, so it is cut where the hand changes.
    fn clothoid(&self, xml: &mut Xml, curve: &Horizontal) {
        let piece = &curve.piece;
        let [first, last] = curve.curvatures.map(|curvature| if curvature.abs() < 1e-9 { 0.0 } else { curvature });
        let ends = [piece.start, piece.end];
        let length = piece.length;
        let inflection = length * first / (first - last);
        if first == last {
            self.line_or_arc(xml, ends, first, length);
        } else if first * last < 0.0 && inflection.min(length - inflection) > 1.0 {
            self.spiral(xml, "clothoid", [piece.start, piece.pose(inflection)], [first, 0.0], inflection);
            self.spiral(xml, "clothoid", [piece.pose(inflection), piece.end], [0.0, last], length - inflection);
        } else {
            let hand = (first + last).signum();
            self.spiral(
                xml,
                "clothoid",
                ends,
                [first, last].map(|curvature| if curvature * hand < 0.0 { 0.0 } else { curvature }),
                length,
            );
        }
    }

    fn rot(&self, curvature: f64) -> &'static str {
        if curvature * self.line.placement.matrix2.determinant() > 0.0 { "ccw" } else { "cw" }
    }

    fn line_or_arc(&self, xml: &mut Xml, [start, end]: [Pose; 2], curvature: f64, length: f64) {
        let length = self.length(length);
        let radius = self.length(1.0 / curvature.abs());
        let mut attributes = vec![("length", length.as_str())];
        if curvature != 0.0 {
            attributes.extend([("rot", self.rot(curvature)), ("radius", &radius), ("crvType", "arc")]);
        }
        xml.parent(if curvature == 0.0 { "Line" } else { "Curve" }, &attributes, |xml| {
            xml.text("Start", &[], &self.point(start.point));
            if curvature != 0.0 {
                xml.text("Center", &[], &self.point(start.point + start.tangent().perp() / curvature));
            }
            xml.text("End", &[], &self.point(end.point));
        });
    }

    fn spiral(&self, xml: &mut Xml, name: &str, [start, end]: [Pose; 2], curvatures: [f64; 2], length: f64) {
        let [first, last] = curvatures
            .map(|curvature| if curvature == 0.0 { "INF".to_owned() } else { self.length(1.0 / curvature.abs()) });
        // The distance from the start to the PI, where the two tangents meet.
        let reach = (end.point - start.point).perp_dot(end.tangent()) / start.tangent().perp_dot(end.tangent());
        let reach = if (0.1 * length..10.0 * length).contains(&reach) { reach } else { length / 2.0 };
        let rot = self.rot(curvatures[0] + curvatures[1]);
        let length = self.length(length);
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
