//! A profile as PVIs, and the ground.

use super::Scribe;
use crate::curve::{Grade, Rise};
use crate::export::xml::Xml;
use crate::model::{Profile, Segment, Vertical};

/// Metres. Two segments whose tangents miss each other by more get a PVI between them.
const SMOOTH: f64 = 2e-5;
/// Metres along the line that a step in height is given.
const STEP: f64 = 1e-3;
/// The parabolas that stand in for a curve of another type.
const PARTS: u32 = 16;

impl Scribe<'_> {
    fn place(&self, distance: f64, height: f64) -> String {
        format!("{} {}", self.station(distance), self.number(self.line.placed_height(height)))
    }

    pub(super) fn profile(&self, xml: &mut Xml, profile: &Profile) {
        let parts = profile
            .within(f64::MIN, f64::MAX)
            .filter(|own| own.length > STEP)
            .filter_map(|own| Some((own, own.curve.as_ref()?)));
        xml.parent("ProfAlign", &[("name", &self.line.alignment.label())], |xml| {
            let mut before: Option<(&Segment<Vertical>, &Vertical)> = None;
            for (segment, own) in parts {
                let mut corner =
                    |distance: f64, grade: Grade| xml.text("PVI", &[], &self.place(distance, grade.height));
                match before {
                    None => corner(segment.start, own.first),
                    Some((last, other)) => {
                        let step = own.first.height - other.rise.at(segment.start - last.start).height;
                        let kink = (own.first.gradient - other.last.gradient) * segment.length.min(last.length);
                        if step.abs() > 10.0 * SMOOTH {
                            let end = last.end().min(segment.start - STEP);
                            corner(end, other.rise.at(end - last.start));
                        }
                        if step.abs().max(kink.abs()) > SMOOTH {
                            corner(segment.start, own.first);
                        }
                    }
                }
                self.curve(xml, segment, own);
                before = Some((segment, own));
            }
            before.into_iter().for_each(|(last, own)| xml.text("PVI", &[], &self.place(last.end(), own.last.height)));
        });
    }

    fn curve(&self, xml: &mut Xml, segment: &Segment<Vertical>, own: &Vertical) {
        let Some((distance, height)) = segment.intersection() else { return };
        if let Rise::Circle { curvature, .. } = *own.rise {
            let (length, radius) =
                (self.length(own.along_slope(segment.length)), self.length(self.scale() / curvature.abs()));
            return xml.text("CircCurve", &[("length", &length), ("radius", &radius)], &self.place(distance, height));
        }
        let count = if matches!(*own.rise, Rise::Parabola { .. }) { 1 } else { PARTS };
        let step = segment.length / f64::from(count);
        for from in (0..count).map(|index| step * f64::from(index)) {
            let [first, middle, last] = [0.0, 0.5, 1.0].map(|share| own.rise.at(from + share * step));
            let height = middle.height - (last.gradient - first.gradient) * step / 8.0;
            xml.text(
                "ParaCurve",
                &[("length", &self.length(step))],
                &self.place(segment.start + from + step / 2.0, height),
            );
        }
    }

    pub(super) fn ground(&self, xml: &mut Xml) {
        let Some(ground) = &self.line.alignment.ground else { return };
        xml.parent("ProfSurf", &[("name", "Ground"), ("state", "existing")], |xml| {
            for run in ground.segments.chunk_by(|a, b| (b.start - a.end()).abs() < STEP) {
                let ends = [(&run[0], run[0].start)].into_iter().chain(run.iter().map(|own| (own, own.end())));
                let points: Vec<String> =
                    ends.filter_map(|(own, distance)| Some(self.place(distance, own.level(distance)?))).collect();
                xml.text("PntList2D", &[], &points.join(" "));
            }
        });
    }
}
