//! The longitudinal section: the heights of every alignment on the selected plan, and the design of one.

use glam::DVec2;

use super::labels::shortened;
use super::plan::geometry_pen;
use super::scene::{Ink, Pen, Scene, Text, holds, polygon};
use super::state::Shown;
use super::strip::{Band, Strip, TOP, extremes};
use super::trace::Tracer;
use super::{Member, View};
use crate::curve::root;
use crate::model::{Alignment, Form, Layer, Profile, Segment, Vertical, trimmed};

/// More would turn a rounding error into a hill.
const MOST_EXAGGERATION: f64 = 500.0;

/// Past the sixth alignment the colours repeat, with a dash.
pub fn series_pen(series: usize, width: f64) -> Pen {
    Ink::series(series).pen(width).dashed([&[][..], &[7.0, 3.0], &[2.0, 2.0]][series / 6 % 3])
}

pub fn draw(view: &View, selected: &Alignment, scene: &mut Scene) {
    let strip = Strip::new(view, Layer::Profile);
    let profile_of = |member: &Member<'_>| {
        member.alignment.curves(view.source()).profile.clone().filter(|own| own.extent().is_some())
    };
    let mut members = view.visible();
    members.retain(|member| profile_of(member).is_some());
    let heights = |alignment: &Alignment, profile: &Profile| {
        strip.sample(profile, true, &|segment, distance| {
            Some(view.height(alignment, segment.curve.as_ref()?.rise.at(distance - segment.start).height))
        })
    };
    let lines: Vec<Vec<DVec2>> =
        members.iter().filter_map(|member| Some(heights(member.alignment, &*profile_of(member)?))).collect();
    let overlaid = members.iter().filter(|_| view.state.settings.shown == Shown::Both);
    let overlaid: Vec<_> = overlaid
        .filter_map(|member| Some(heights(member.alignment, member.alignment.geometry.profile.as_ref()?)))
        .collect();

    let stressed = view.stressed(&members);
    let is_stressed = |member: &Member| stressed.is_some_and(|own| own.series == member.series);
    // A step of centimetres would be lost between children that lie metres apart.
    let is_on_finding = view
        .state
        .finding
        .and_then(|index| view.findings.get(index))
        .is_some_and(|own| own.layer == Some(Layer::Profile));
    let is_close = is_on_finding && stressed.is_some() && strip.to - strip.from < 100.0;
    let fitted =
        members.iter().zip(&lines).filter(|(member, _)| !is_close || is_stressed(member)).map(|(_, line)| line);
    let Some(extent) = extremes(fitted.chain(&overlaid).flatten()) else {
        strip.draw_axis(view, selected, scene);
        let reason = if members.is_empty() {
            view.absence(selected, Layer::Profile)
        } else {
            "The profile does not reach this stretch.".to_owned()
        };
        scene.explain(strip.area, &reason);
        return strip.draw_findings(view, Layer::Profile, scene, &|_, _| None);
    };
    let exaggeration = view.state.settings.exaggeration.unwrap_or_else(|| fitting_exaggeration(&strip, extent));
    let band = Band {
        area: strip.area,
        middle: (extent.0 + extent.1) / 2.0 + view.state.camera.lift,
        scale: strip.scale * exaggeration,
    };
    scene.ordinate = band.ordinate();
    let end =
        strip.caption(scene, format!("Height in {}, exaggerated × {}", view.format().symbol, trimmed(exaggeration, 3)));
    let names = members.iter().filter(|_| view.state.settings.stands_alone);
    let names = names.map(|member| (series_pen(member.series, 2.0), shortened(&member.alignment.label(), 30)));
    scene.legend(
        DVec2::new(end, TOP / 2.0),
        overlaid.first().map(|_| (geometry_pen(), "Geometry".to_owned())).into_iter().chain(names),
    );
    band.draw_axis(scene, view.format().metres);
    strip.draw_axis(view, selected, scene);

    strip.draw_findings(view, Layer::Profile, scene, &|mark, distance| {
        let alignment = &view.network.alignments[mark.alignment];
        let profile = view.curves(alignment).profile.as_ref().filter(|_| mark.layer == Layer::Profile)?;
        let segment = &profile.segments[profile.index_at(distance, true)?];
        Some(band.y(view.height(alignment, segment.curve.as_ref()?.rise.at(distance - segment.start).height)))
    });
    for pass in [false, true] {
        for (member, line) in members.iter().zip(&lines).filter(|(member, _)| is_stressed(member) == pass) {
            let width = if pass {
                2.6
            } else if stressed.is_some() {
                1.2
            } else {
                1.8
            };
            let points = strip.project(&band, line);
            if pass || stressed.is_none() {
                scene.reserve_line(&points);
            }
            scene.stroke(series_pen(member.series, width), points);
        }
    }
    overlaid.iter().for_each(|line| strip.plot(scene, &band, geometry_pen(), line));
    if let Some((member, profile)) = stressed.and_then(|member| Some((member, profile_of(&member)?))) {
        Notes { view, alignment: member.alignment, strip, band, ink: Ink::series(member.series) }.draw(&profile, scene);
    }
    strip.label_equations(view, selected, scene);
}

/// The largest round exaggeration at which the heights in view fit, with room for their labels.
fn fitting_exaggeration(strip: &Strip, (low, high): (f64, f64)) -> f64 {
    let room = (strip.area.height() - 44.0).max(0.6 * strip.area.height());
    let most = (room / (high - low) / strip.scale).clamp(1e-6, MOST_EXAGGERATION);
    let power = super::decade(most);
    [8.0, 6.0, 5.0, 4.0, 3.0, 2.5, 2.0, 1.5]
        .into_iter()
        .map(|factor| factor * power)
        .find(|own| *own <= most)
        .unwrap_or(power)
}

/// What is written on one profile.
struct Notes<'a> {
    view: &'a View<'a>,
    alignment: &'a Alignment,
    strip: Strip,
    band: Band,
    ink: Ink,
}

impl Notes<'_> {
    fn pixel(&self, distance: f64, height: f64) -> DVec2 {
        DVec2::new(self.strip.x(distance), self.band.y(self.view.height(self.alignment, height)))
    }

    fn write(&self, scene: &mut Scene, caption: String, ink: Ink, point: DVec2, sides: &[DVec2]) -> bool {
        let text = Text::new(caption, ink);
        let area = self.strip.area;
        if !holds(area, point) {
            return false;
        }
        if scene.label_beside(text.clone(), point, sides, 7.0, area) {
            return true;
        }
        // Further out, a leader says which point is meant.
        let side = sides.iter().find(|&&side| scene.label_beside(text.clone(), point, &[side], 21.0, area));
        side.inspect(|&&side| scene.line(Ink::OTHER.pen(1.0), point + side * 4.0, point + side * 21.0)).is_some()
    }

    fn draw(&self, profile: &Profile, scene: &mut Scene) {
        let Strip { from, to, scale, .. } = self.strip;
        let wide = profile.within(from, to).filter(|own| own.length * scale > 5.0).take(800);
        let segments: Vec<_> = wide.filter_map(|own| Some((own, own.curve.as_ref()?))).collect();
        // By importance: steps, gradients, high and low points, then the curves.
        segments.iter().for_each(|(segment, curve)| self.joint(scene, profile, segment, curve));
        for (segment, curve) in segments.iter().filter(|(own, _)| own.form == Form::Gradient) {
            let (start, end) = (segment.start.max(from), segment.end().min(to));
            let [a, b] =
                [start, end].map(|distance| self.pixel(distance, curve.rise.at(distance - segment.start).height));
            if b.x - a.x > 24.0 {
                let up = -(b - a).normalize_or(DVec2::X).perp();
                self.write(scene, self.view.gradient(curve.first.gradient), self.ink, a.midpoint(b), &[up, -up]);
            }
        }
        segments.iter().for_each(|(segment, curve)| self.turning_point(scene, segment, curve));
        segments.iter().for_each(|(segment, curve)| self.intersection(scene, segment, curve));
    }

    /// A dot where a segment ends, and the size of a step there that is large enough to see.
    fn joint(&self, scene: &mut Scene, profile: &Profile, segment: &Segment<Vertical>, curve: &Vertical) {
        let end = self.pixel(segment.end(), curve.last.height);
        if !holds(self.strip.area, end) {
            return;
        }
        if segment.length * self.strip.scale > 10.0 {
            scene.fill(self.ink, 1.0, polygon(end, 2.8, 12));
        }
        let next = profile
            .index_at(segment.start + segment.length / 2.0, false)
            .and_then(|index| profile.segments.get(index + 1));
        let Some((next, first)) = next.and_then(|next| Some((next, next.curve.as_ref()?.first))) else { return };
        let start = self.pixel(next.start, first.height);
        if start.distance(end) > 5.0 && holds(self.strip.area, start) {
            scene.line(Ink::ERROR.pen(1.5).dashed(&[3.0, 3.0]), end, start);
            let size = (first.height - curve.last.height).abs().max((next.start - segment.end()).abs());
            self.write(
                scene,
                format!("gap {}", self.view.format().fine(size)),
                Ink::ERROR,
                end.midpoint(start),
                &[DVec2::X, DVec2::NEG_X, DVec2::Y],
            );
        }
    }

    fn turning_point(&self, scene: &mut Scene, segment: &Segment<Vertical>, curve: &Vertical) {
        let (first, last) = (curve.first.gradient, curve.last.gradient);
        if first * last >= 0.0 || first.abs().min(last.abs()) < 1e-7 {
            return;
        }
        let x = root(0.0, segment.length, &|x| curve.rise.at(x).gradient * last.signum());
        let height = curve.rise.at(x).height;
        let (point, is_high) = (self.pixel(segment.start + x, height), first > 0.0);
        let caption = format!(
            "{} {}",
            if is_high { "High" } else { "Low" },
            self.view.format().number(self.view.height(self.alignment, height))
        );
        if holds(self.strip.area, point) {
            scene.line(Ink::TEXT.pen(1.2), point - DVec2::Y * 4.0, point + DVec2::Y * 4.0);
            let inside = if is_high { DVec2::Y } else { DVec2::NEG_Y };
            self.write(scene, caption, Ink::TEXT, point, &[inside, -inside]);
        }
    }

    /// The tangents of a vertical curve, where they meet, and its radius.
    fn intersection(&self, scene: &mut Scene, segment: &Segment<Vertical>, curve: &Vertical) {
        let Some(radius) = curve.radius(segment.length) else { return };
        let (first, last) = (curve.first, curve.last);
        let x = (last.height - first.height - last.gradient * segment.length) / (first.gradient - last.gradient);
        let height = first.height + first.gradient * x;
        let corner = self.pixel(segment.start + x, height);
        let tangents = [self.pixel(segment.start, first.height), corner, self.pixel(segment.end(), last.height)];
        scene.stroke(Ink::MUTED.pen(1.0).dashed(&[3.0, 3.0]), Tracer::polyline(self.strip.area, &tangents));
        if !holds(self.strip.area, corner) {
            return;
        }
        scene.fill(Ink::TEXT, 1.0, polygon(corner, 3.8, 3));
        let (format, outside) = (self.view.format(), if radius < 0.0 { DVec2::NEG_Y } else { DVec2::Y });
        let caption = match segment.form {
            Form::Clothoid => "Clothoid".to_owned(),
            _ => format!("R {}", trimmed(radius.abs() / format.metres, usize::from(radius.abs() < 100.0))),
        };
        let station = format.station(self.alignment.stationing.station(segment.start + x));
        let full = format!("PVI {station}  {}  {caption}", format.number(self.view.height(self.alignment, height)));
        if segment.length * self.strip.scale < 70.0 || !self.write(scene, full, Ink::TEXT, corner, &[outside]) {
            self.write(scene, caption, Ink::TEXT, corner, &[outside]);
        }
    }
}
