//! The cant diagram over the curvature band, so that a ramp can be read against its transition.

use glam::DVec2;
use kurbo::Rect;

use super::labels::shortened;
use super::plan::geometry_pen;
use super::profile::series_pen;
use super::scene::{Ink, Pen, Scene, Text, corners, crisp};
use super::state::Shown;
use super::strip::{Band, Strip, TOP, extremes};
use super::{Member, View};
use crate::model::{Alignment, Cant, Form, Layer, Plan};

/// Standard gravity, in m/s².
const GRAVITY: f64 = 9.80665;

struct Series {
    pen: Pen,
    name: String,
    samples: Vec<DVec2>,
}

/// Cant against speed at one place. Both are signed as applied cant is: positive in a left curve.
#[derive(Clone, Copy)]
pub struct Balance {
    pub equilibrium: f64,
    pub applied: f64,
}

impl Balance {
    pub fn signed_deficiency(self) -> f64 {
        self.equilibrium - self.applied
    }

    /// Positive where cant is lacking, whichever way the curve turns.
    pub fn deficiency(self) -> f64 {
        if self.equilibrium == 0.0 { -self.applied.abs() } else { self.signed_deficiency() * self.equilibrium.signum() }
    }
}

impl<'a> View<'a> {
    pub fn speed(&self, alignment: &Alignment, distance: f64) -> Option<f64> {
        self.state.settings.speed.or_else(|| alignment.speed_at(distance))
    }

    /// v² κ b / g, beside the cant that is applied.
    pub fn balance(&self, alignment: &'a Alignment, distance: f64) -> Option<Balance> {
        let (curves, speed) = (self.curves(alignment), self.speed(alignment, distance)?);
        let (cant, curvature) = (curves.cant.as_ref()?, curves.plan.as_ref()?.curvature(distance)?);
        let [left, right] = cant.rails(distance)?;
        Some(Balance { equilibrium: speed * speed * curvature * cant.width() / GRAVITY, applied: right - left })
    }

    /// Whether there is a cross-section, and room for it beside the cant diagram.
    pub fn has_section(&self) -> bool {
        let width = self.state.sizes[Layer::Cant as usize].x;
        width > 640.0 && width == self.state.sizes[Layer::Profile as usize].x && self.canted().len() == 1
    }

    /// The alignments whose cant is drawn: the selected one alone, or all that a parent has.
    pub fn canted(&self) -> Vec<(Member<'a>, &'a Cant)> {
        let mut members = self.family();
        match members.iter().position(|member| self.selected().is_some_and(|own| own.id == member.alignment.id)) {
            Some(own) => members = vec![members[own]],
            None => members.retain(|member| !self.state.hidden.contains(&member.alignment.id)),
        }
        let with_cant =
            members.into_iter().filter_map(|member| Some((member, self.curves(member.alignment).cant.as_deref()?)));
        with_cant.filter(|(_, cant)| cant.chain.extent().is_some()).collect()
    }
}

pub fn draw(view: &View, selected: &Alignment, scene: &mut Scene) {
    let strip = Strip::new(view, Layer::Cant);
    let (area, canted) = (strip.area, view.canted());
    let split = crisp(area.y0 + if canted.is_empty() { 0.0 } else { 0.62 * area.height() });
    let (upper, lower) = (Rect { y1: split, ..area }, Rect { y0: split, ..area });
    let balances = match canted[..] {
        [(member, _)] => balances(view, member.alignment, &strip),
        _ => Vec::new(),
    };
    let series = series(view, &strip, &canted, &balances);
    let small = view.format().small();
    let (low, high) = extremes(series.iter().flat_map(|own| &own.samples)).unwrap_or_default();
    let (low, high) = (low.min(0.0), high.max(0.0));
    let margin = (0.14 * (high - low)).max(0.01);
    let band = Band::spanning(upper, (low - margin, high + margin));
    scene.ordinate = band.ordinate();

    if canted.is_empty() {
        let reason = view.absence(selected, Layer::Cant);
        strip.caption(
            scene,
            if super::labels::text_width(&reason) < scene.size.x - 12.0 {
                reason
            } else {
                "No cant: only the curvature is shown.".to_owned()
            },
        );
    } else {
        let is_assumed = canted.iter().any(|(_, cant)| cant.is_assumed);
        let basis = if is_assumed {
            format!(", for an assumed rail head distance of {}", view.format().length(Cant::USUAL_RAIL_HEAD_DISTANCE))
        } else {
            String::new()
        };
        let end = strip.caption(scene, format!("Cant in {}{basis}", small.symbol));
        let is_narrow = scene.size.x < 520.0 && canted.len() == 1;
        let name = |own: &Series| if is_narrow { own.name[..1].to_owned() } else { own.name.clone() };
        scene.legend(DVec2::new(end, TOP / 2.0), series.iter().map(|own| (own.pen, name(own))));
        band.draw_axis(scene, small.metres);
        scene.line(Ink::OTHER.pen(1.0), DVec2::new(area.x0, split), DVec2::new(area.x1, split));
    }
    strip.draw_axis(view, selected, scene);
    let plan = view.curves(selected).plan.as_deref();
    let curvature = plan.map(|plan| curvature_band(plan, &strip, lower, scene));
    strip.draw_findings(view, Layer::Cant, scene, &|mark, distance| match mark.layer {
        Layer::Cant => {
            let cant =
                view.curves(&view.network.alignments[mark.alignment]).cant.as_ref().filter(|_| !canted.is_empty())?;
            cant.rails(distance).map(|[left, right]| band.y(right - left))
        }
        _ => Some(curvature?.y(plan?.curvature(distance)?)),
    });
    if let [(_, cant)] = canted[..] {
        if view.has_section() {
            super::overlay::cross_section(view, cant, None, &strip, scene);
        }
        mark_limit(view, &balances, &strip, &band, scene);
    }
    series.iter().for_each(|own| strip.plot(scene, &band, own.pen, &own.samples));
    if let (Some(plan), Some(band)) = (plan, curvature) {
        label_radii(view, plan, &strip, &band, scene);
    }
}

fn series(view: &View, strip: &Strip, canted: &[(Member, &Cant)], balances: &[(f64, Option<Balance>)]) -> Vec<Series> {
    let of_rails = |cant: &Cant, pen: Pen, name: &str, value: fn([f64; 2]) -> f64| Series {
        pen,
        name: name.to_owned(),
        samples: strip.sample(&cant.chain, false, &|segment, distance| segment.rails(distance).map(value)),
    };
    let applied = |[left, right]: [f64; 2]| right - left;
    let [(Member { alignment, .. }, cant)] = *canted else {
        let name = |member: &Member| format!("{}, applied", shortened(&member.alignment.label(), 24));
        return canted
            .iter()
            .map(|(member, cant)| of_rails(cant, series_pen(member.series, 1.8), &name(member), applied))
            .collect();
    };
    let mut all = vec![
        of_rails(cant, Ink::MUTED.pen(5.0).faded(0.45), "Applied", applied),
        of_rails(cant, Ink::series(0).pen(1.5), "Left rail", |[left, _]| left),
        of_rails(cant, Ink::series(1).pen(1.5).dashed(&[5.0, 3.0]), "Right rail", |[_, right]| right),
    ];
    let geometry = alignment.geometry.cant.as_ref().filter(|_| view.state.settings.shown == Shown::Both);
    all.extend(geometry.map(|cant| of_rails(cant, geometry_pen(), "Geometry", applied)));
    if balances.iter().any(|(_, balance)| balance.is_some()) {
        let samples = |value: fn(Balance) -> f64| {
            balances.iter().map(|&(x, own)| DVec2::new(x, own.map_or(f64::NAN, value))).collect()
        };
        let pen = Ink::series(3).pen(1.2).dashed(&[2.0, 2.0]);
        all.push(Series { pen, name: "Equilibrium".to_owned(), samples: samples(|own| own.equilibrium) });
        all.push(Series {
            pen: Ink::series(2).pen(1.5),
            name: "Deficiency".to_owned(),
            samples: samples(Balance::signed_deficiency),
        });
    }
    all
}

/// The balance at every pixel.
fn balances(view: &View, alignment: &Alignment, strip: &Strip) -> Vec<(f64, Option<Balance>)> {
    if view.state.settings.speed.is_none() && alignment.speeds.segments.is_empty() {
        return Vec::new();
    }
    let distances = (0..=strip.area.width() as u32).map(|pixel| strip.from + f64::from(pixel) / strip.scale);
    distances.map(|distance| (distance, view.balance(alignment, distance))).collect()
}

/// Shades where the deficiency passes the user's limit.
fn mark_limit(view: &View, balances: &[(f64, Option<Balance>)], strip: &Strip, band: &Band, scene: &mut Scene) {
    let Some(limit) = view.state.settings.deficiency_limit else { return };
    let is_over = |(_, balance): &(f64, Option<Balance>)| balance.is_some_and(|own| own.deficiency() > limit);
    for run in balances.chunk_by(|a, b| is_over(a) == is_over(b)).filter(|run| is_over(&run[0])) {
        let Some(rect) = strip.between(run[0].0, run[run.len() - 1].0) else { continue };
        let rect = Rect { y1: band.area.y1, ..rect };
        scene.fill(Ink::LIMIT, 0.14, corners(rect));
        scene.fill(Ink::LIMIT, 1.0, corners(Rect { y0: rect.y1 - 3.0, ..rect }));
    }
    for level in [limit, -limit] {
        let line = strip.project(band, &[DVec2::new(strip.from, level), DVec2::new(strip.to, level)]);
        scene.stroke(Ink::LIMIT.pen(1.0).dashed(&[6.0, 4.0]), line);
    }
}

/// Left curves stand above the line, as their applied cant does. Faint lines carry the joints up through the cant.
fn curvature_band(plan: &Plan, strip: &Strip, area: Rect, scene: &mut Scene) -> Band {
    let mut samples = strip.sample(plan, false, &|segment, distance| {
        Some(segment.curve.as_ref()?.piece.curvature(distance - segment.start))
    });
    // A sharp curve too short to see must not flatten all the others. It runs off the band instead.
    let wide = samples.windows(2).filter(|pair| (pair[1].x - pair[0].x) * strip.scale > 1.0).flatten();
    let (low, high) =
        extremes(wide).filter(|&extent| extent != (0.0, 0.0)).or_else(|| extremes(samples.iter())).unwrap_or_default();
    let (low, high) = (low.min(0.0), high.max(0.0));
    let margin = (0.16 * (high - low)).max(2e-6);
    let band = Band::spanning(area, (low - margin, high + margin));
    samples.iter_mut().for_each(|sample| sample.y = sample.y.clamp(low - margin, high + margin));
    let joints =
        plan.within(strip.from, strip.to).filter(|own| own.start > strip.from && own.length * strip.scale > 12.0);
    scene.stroke(Ink::OTHER.pen(1.0).dashed(&[1.0, 3.0]), joints.flat_map(|own| strip.vertical(own.start)).collect());
    let (line, zero) = (strip.project(&band, &samples), band.y(0.0));
    for run in line.split(|point| point.is_nan()).filter(|run| run.len() > 1) {
        let feet = [run[run.len() - 1], run[0]].map(|end| DVec2::new(end.x, zero));
        scene.fill(Ink::ARC, 0.16, run.iter().copied().chain(feet).collect());
    }
    scene.line(Ink::OTHER.pen(1.0), DVec2::new(area.x0, crisp(zero)), DVec2::new(area.x1, crisp(zero)));
    scene.reserve_line(&line);
    scene.stroke(Ink::TEXT.pen(1.2), line);
    for (caption, y, is_shown) in
        [("1/R", zero, true), ("left", area.y0 + 9.0, high > 0.0), ("right", area.y1 - 8.0, low < 0.0)]
    {
        let _ = is_shown
            && scene.label_beside(
                Text::new(caption.to_owned(), Ink::MUTED),
                DVec2::new(area.x0, y),
                &[DVec2::NEG_X],
                6.0,
                scene.bounds(),
            );
    }
    band
}

fn label_radii(view: &View, plan: &Plan, strip: &Strip, band: &Band, scene: &mut Scene) {
    for segment in plan
        .within(strip.from, strip.to)
        .filter(|own| own.form == Form::Arc && own.length * strip.scale > 14.0)
        .take(400)
    {
        let Some([curvature, _]) =
            segment.curve.as_ref().map(|own| own.curvatures).filter(|[k0, k1]| *k0 != 0.0 && k0 == k1)
        else {
            continue;
        };
        let middle = (segment.start.max(strip.from) + segment.end().min(strip.to)) / 2.0;
        let inward = if curvature > 0.0 { DVec2::Y } else { DVec2::NEG_Y };
        let (point, depth) = (DVec2::new(strip.x(middle), band.y(curvature)), (band.y(curvature) - band.y(0.0)).abs());
        let text = Text::new(format!("R {}", view.format().short(1.0 / curvature.abs())), Ink::TEXT);
        // Inside a deep block, else across the zero line from a shallow one.
        let (anchor, sides) =
            if depth > 22.0 { (point, [inward, -inward]) } else { (DVec2::new(point.x, band.y(0.0)), [inward; 2]) };
        scene.label_beside(text, anchor, &sides, 4.0, band.area);
    }
}
