//! Writes a profile as PVIs and vertical curves, and the ground as lists of points.

use super::writer::AlignmentWriter;
use crate::curve::{Grade, Rise};
use crate::export::xml::Xml;
use crate::model::{Profile, Segment, Vertical};

/// Metres. Two segments whose tangents miss each other by more get a PVI between them.
const SMOOTH: f64 = 2e-5;
/// Metres. Two PVIs cannot share a station, so a step in height is spread over this length.
const STEP_LENGTH: f64 = 1e-3;
/// So many parabolas stand in for a curve of another type.
const PARTS: u32 = 16;

impl AlignmentWriter<'_> {
    fn station_and_height(&self, distance: f64, height: f64) -> String {
        format!("{} {}", self.station(distance), self.number(self.line.placed_height(height)))
    }

    pub(super) fn profile(&self, xml: &mut Xml, profile: &Profile) {
        let parts = profile
            .within(f64::MIN, f64::MAX)
            .filter(|segment| segment.length > STEP_LENGTH)
            .filter_map(|segment| Some((segment, segment.curve.as_ref()?)));
        xml.parent("ProfAlign", &[("name", &self.line.alignment.label())], |xml| {
            let mut before: Option<(&Segment<Vertical>, &Vertical)> = None;
            for (segment, curve) in parts {
                let mut corner = |distance: f64, grade: Grade| {
                    xml.text("PVI", &[], &self.station_and_height(distance, grade.height))
                };
                match before {
                    None => corner(segment.start, curve.first),
                    Some((previous, previous_curve)) => {
                        let step = curve.first.height - previous_curve.rise.at(segment.start - previous.start).height;
                        let kink =
                            (curve.first.gradient - previous_curve.last.gradient) * segment.length.min(previous.length);
                        if step.abs() > 10.0 * SMOOTH {
                            let end = previous.end().min(segment.start - STEP_LENGTH);
                            corner(end, previous_curve.rise.at(end - previous.start));
                        }
                        if step.abs().max(kink.abs()) > SMOOTH {
                            corner(segment.start, curve.first);
                        }
                    }
                }
                self.curve(xml, segment, curve);
                before = Some((segment, curve));
            }
            if let Some((segment, curve)) = before {
                xml.text("PVI", &[], &self.station_and_height(segment.end(), curve.last.height));
            }
        });
    }

    fn curve(&self, xml: &mut Xml, segment: &Segment<Vertical>, curve: &Vertical) {
        let Some(pvi) = segment.pvi() else { return };
        if let Rise::Circle { curvature, .. } = *curve.rise {
            let length = self.length(curve.along_slope(segment.length));
            let radius = self.length(self.scale() / curvature.abs());
            return xml.text(
                "CircCurve",
                &[("length", &length), ("radius", &radius)],
                &self.station_and_height(pvi.distance, pvi.height),
            );
        }
        let count = if matches!(*curve.rise, Rise::Parabola { .. }) { 1 } else { PARTS };
        let step = segment.length / f64::from(count);
        for from in (0..count).map(|index| step * f64::from(index)) {
            let [first, middle, last] = [0.0, 0.5, 1.0].map(|share| curve.rise.at(from + share * step));
            let height = middle.height - (last.gradient - first.gradient) * step / 8.0;
            xml.text(
                "ParaCurve",
                &[("length", &self.length(step))],
                &self.station_and_height(segment.start + from + step / 2.0, height),
            );
        }
    }

    pub(super) fn ground(&self, xml: &mut Xml) {
        let Some(ground) = &self.line.alignment.ground else { return };
        // A terrain may be a finished surface, so its state is not known.
        let attributes =
            self.surface.map_or(vec![("name", "Ground"), ("state", "existing")], |name| vec![("name", name)]);
        xml.parent("ProfSurf", &attributes, |xml| {
            for run in ground.segments.chunk_by(|a, b| (b.start - a.end()).abs() < STEP_LENGTH) {
                let ends =
                    [(&run[0], run[0].start)].into_iter().chain(run.iter().map(|segment| (segment, segment.end())));
                let points: Vec<String> = ends
                    .filter_map(|(segment, distance)| Some(self.station_and_height(distance, segment.level(distance)?)))
                    .collect();
                xml.text("PntList2D", &[], &points.join(" "));
            }
        });
    }
}
