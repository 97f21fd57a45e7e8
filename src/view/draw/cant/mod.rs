//! The cant diagram. Faint lines carry the plan's joints through it, so that a ramp can be read against its transition.

pub mod crossfall;
mod notes;
mod section;

pub use section::cross_section;

use glam::DVec2;
use kurbo::Rect;

use crate::model::{Alignment, Cant, Layer, Rails};
use crate::view::context::{Balance, Member, OTHER_NAME, View};
use crate::view::draw::strip::{Scale, Strip, TOP, extremes};
use crate::view::scene::{Ink, Pen, Scene, corners, geometry_pen, other_pen, series_pen, shortened};
use crate::view::state::Shown;

struct Series {
    pen: Pen,
    name: String,
    samples: Vec<DVec2>,
}

pub fn draw(view: &View, selected: &Alignment, scene: &mut Scene) {
    let strip = Strip::new(view, Layer::Cant);
    let canted = view.canted();
    let others = view.other_lines(&strip);
    if canted.is_empty() && others.is_empty() {
        let sides = crossfall::events(selected);
        if sides.iter().any(|own| !own.is_empty()) {
            return crossfall::draw(view, selected, &strip, &sides, scene);
        }
        strip.draw_axis(view, selected, scene);
        return scene.explain(strip.area, &view.absence(selected, Layer::Cant));
    }
    let balances = match canted[..] {
        [(member, _)] => balances(view, member.alignment, &strip),
        _ => Vec::new(),
    };
    let mut series = series(view, &strip, &canted, &balances);
    if !others.is_empty() {
        series.push(Series { pen: other_pen(), name: OTHER_NAME.to_owned(), samples: others.join(&DVec2::NAN) });
    }
    let small = view.format().small();
    let (low, high) = extremes(series.iter().flat_map(|own| &own.samples)).unwrap_or_default();
    let (low, high) = (low.min(0.0), high.max(0.0));
    let margin = ((high - low) * 18.0 / (strip.area.height() - 36.0).max(36.0)).max(0.01);
    let scale = Scale::spanning(strip.area, (low - margin, high + margin));
    scene.ordinate = scale.ordinate();

    let basis = match canted.iter().any(|(_, cant)| cant.is_assumed) {
        true => {
            format!(", for an assumed rail head distance of {}", view.format().length(Cant::USUAL_RAIL_HEAD_DISTANCE))
        }
        false => String::new(),
    };
    let end = strip.caption(scene, format!("Cant in {}{basis}", small.symbol));
    let is_narrow = scene.size.x < 520.0 && canted.len() == 1;
    let name = |own: &Series| if is_narrow { own.name[..1].to_owned() } else { own.name.clone() };
    scene.legend(
        DVec2::new(end, TOP / 2.0),
        series.iter().filter(|_| series.len() > 1 || canted.is_empty()).map(|own| (own.pen, name(own))),
    );
    scale.draw_axis(scene, small.metres);
    strip.draw_axis(view, selected, scene);
    let segments = view.curves(selected).plan.iter().flat_map(|plan| plan.within(strip.from, strip.to));
    let joints = segments.filter(|own| own.start > strip.from && own.length * strip.scale > 12.0);
    scene.stroke(Ink::OTHER.pen(1.0).dashed(&[1.0, 3.0]), joints.flat_map(|own| strip.vertical(own.start)).collect());
    strip.draw_findings(view, scene, &|mark, distance| {
        let cant = view
            .curves(&view.network.alignments[mark.alignment])
            .cant
            .as_ref()
            .filter(|_| mark.layer == Layer::Cant)?;
        cant.rails(distance).map(|Rails { left, right }| scale.y(right - left))
    });
    if let [(_, cant)] = canted[..] {
        if view.has_section() {
            cross_section(view, cant, None, &strip, scene);
        }
        mark_limit(view, &balances, &strip, &scale, scene);
    }
    series.iter().for_each(|own| strip.plot(scene, &scale, own.pen, &own.samples));
    if let [(_, cant)] = canted[..] {
        notes::draw(view, cant, &strip, &scale, scene);
    }
}

fn series(view: &View, strip: &Strip, canted: &[(Member, &Cant)], balances: &[(f64, Option<Balance>)]) -> Vec<Series> {
    let of_rails = |cant: &Cant, pen: Pen, name: &str, value: fn(Rails) -> f64| Series {
        pen,
        name: name.to_owned(),
        samples: strip.sample(&cant.chain, false, &|segment, distance| segment.rails(distance).map(value)),
    };
    let applied = Rails::applied;
    let [(Member { alignment, .. }, cant)] = *canted else {
        let name = |member: &Member| shortened(&member.alignment.label(), 24);
        return canted
            .iter()
            .map(|(member, cant)| of_rails(cant, series_pen(member.series, 1.8), &name(member), applied))
            .collect();
    };
    let mut all = vec![of_rails(cant, Ink::TEXT.pen(2.0), "Applied", applied)];
    if view.state.settings.rails {
        all[0].pen = Ink::MUTED.pen(5.0).faded(0.45);
        all.push(of_rails(cant, Ink::series(0).pen(1.5), "Left rail", |rails| rails.left));
        all.push(of_rails(cant, Ink::series(1).pen(1.5).dashed(&[5.0, 3.0]), "Right rail", |rails| rails.right));
    }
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
    let options = &view.report.options;
    let is_typed = options.deficiency_limit.is_some() || options.speed.is_some() && options.standard.is_none();
    if !view.state.settings.balance && !is_typed {
        return Vec::new();
    }
    strip.every(1.0).map(|distance| (distance, view.balance(alignment, distance))).collect()
}

/// Shades where the deficiency passes the user's limit.
fn mark_limit(view: &View, balances: &[(f64, Option<Balance>)], strip: &Strip, scale: &Scale, scene: &mut Scene) {
    let Some(limit) = view.report.options.deficiency_limit else { return };
    let is_over = |(_, balance): &(f64, Option<Balance>)| balance.is_some_and(|own| own.deficiency() > limit);
    for run in balances.chunk_by(|a, b| is_over(a) == is_over(b)).filter(|run| is_over(&run[0])) {
        let Some(rect) = strip.between(run[0].0, run[run.len() - 1].0) else { continue };
        let rect = Rect { y1: scale.area.y1, ..rect };
        scene.fill(Ink::LIMIT, 0.14, corners(rect));
        scene.fill(Ink::LIMIT, 1.0, corners(Rect { y0: rect.y1 - 3.0, ..rect }));
    }
    for level in [limit, -limit] {
        let line = strip.project(scale, &[DVec2::new(strip.from, level), DVec2::new(strip.to, level)]);
        scene.stroke(Ink::LIMIT.pen(1.0).dashed(&[6.0, 4.0]), line);
    }
}
