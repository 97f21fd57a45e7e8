//! The cant diagram. Faint lines carry the plan's joints through it, so that a ramp can be read against its transition.
//!
//! It shows the applied cant of the selected alignment, or of each child (*member*) of a selected parent; without a
//! cant it shows a road's crossfall. A `Strip` maps distances to x, and a `Scale` cants to y. A `Balance` holds the
//! applied cant and the equilibrium cant for the design speed, whose difference is the deficiency.

pub mod crossfall;
mod notes;
mod section;

pub use section::cross_section;

use glam::DVec2;
use kurbo::Rect;

use crate::format::capitalised;
use crate::model::{Alignment, Cant, Layer, Rails};
use crate::view::context::{Balance, DrawnCant, Member, View};
use crate::view::draw::strip::{Interval, Joints, SampledLine, Scale, Strip, TOP};
use crate::view::scene::{Ink, Pen, Scene, corners, geometry_pen, second_file_pen, series_pen, shortened};
use crate::view::state::Shown;

/// Pixels for labels, above the lines and again below them.
const LABEL_ROOM: f64 = 18.0;
/// Metres. It gives the scale a height where all cants are zero.
const LEAST_MARGIN: f64 = 0.01;
/// Metres. A smaller range of cants is rounding, and is not magnified.
const LEAST_FITTED: f64 = 1e-5;
/// Pixels. In a narrower view, the legend of a single cant has only initials.
const NARROW_VIEW: f64 = 520.0;
/// Pixels. The start of a narrower segment of the plan gets no line.
const NARROWEST_WITH_JOINT: f64 = 12.0;

pub fn draw(view: &View, selected: &Alignment, scene: &mut Scene) {
    let strip = Strip::new(view, Layer::Cant);
    let cants = view.drawn_cants();
    let second_file = view.second_file_samples(&strip);
    if cants.is_empty() && second_file.is_empty() {
        let sides = crossfall::events(selected);
        if sides.iter().any(|side| !side.is_empty()) {
            return crossfall::draw(view, selected, &strip, &sides, scene);
        }
        strip.draw_axis(view, selected, scene);
        return scene.explain(strip.area, &view.missing_layer_message(selected, Layer::Cant));
    }
    let balances = match cants[..] {
        [DrawnCant { member, .. }] => balances(view, member.alignment, &strip),
        _ => Vec::new(),
    };
    let mut series = series(view, &strip, &cants, &balances);
    if !second_file.is_empty() {
        series.push(SampledLine {
            pen: second_file_pen(),
            name: view.second_file_name(),
            samples: second_file.join(&DVec2::NAN),
        });
    }
    let unit = view.format().small();
    let of_error = strip.sample_figure(view);
    let scale = fitting_scale(view, &strip, &series, &of_error);
    // The error's lines come first in the legend, and replace those that they repeat.
    series.retain(|line| of_error.iter().all(|other| other.pen != line.pen || other.samples != line.samples));
    let has_error_lines = !of_error.is_empty();
    series.splice(..0, of_error);
    scene.ordinate = scale.ordinate();

    let basis = if cants.iter().any(|drawn| drawn.cant.is_assumed) {
        format!(", for an assumed rail head distance of {}", view.format().length(Cant::USUAL_RAIL_HEAD_DISTANCE))
    } else {
        String::new()
    };
    let end = strip.caption(scene, format!("{} ({}){basis}", capitalised(view.words().cant), unit.symbol));
    let is_narrow = scene.size.x < NARROW_VIEW && cants.len() == 1 && !has_error_lines;
    let name = |line: &SampledLine| if is_narrow { line.name.chars().take(1).collect() } else { line.name.clone() };
    scene.legend(
        DVec2::new(end, TOP / 2.0),
        series.iter().filter(|_| series.len() > 1 || cants.is_empty()).map(|line| (line.pen, name(line))),
    );
    scale.draw_axis(scene, unit.metres);
    strip.draw_axis(view, selected, scene);
    let segments = view.curves(selected).plan.iter().flat_map(|plan| plan.within(strip.from, strip.to));
    let joints =
        segments.filter(|segment| segment.start > strip.from && segment.length * strip.scale > NARROWEST_WITH_JOINT);
    scene.stroke(
        Ink::OTHER.pen(1.0).dashed(&[1.0, 3.0]),
        joints.flat_map(|segment| strip.vertical(segment.start)).collect(),
    );
    strip.draw_findings(view, scene, &|mark, distance| {
        let cant = view
            .curves(&view.network.alignments[mark.alignment])
            .cant
            .as_ref()
            .filter(|_| mark.layer == Layer::Cant)?;
        cant.applied(distance).map(|applied| scale.y(applied))
    });
    if cants.len() == 1 {
        mark_limit(view, &balances, &strip, &scale, scene);
    }
    series.iter().for_each(|line| strip.plot(scene, &scale, line.pen, &line.samples));
    strip.draw_selected_error(view, &scale, scene);
    if let [DrawnCant { cant, .. }] = cants[..] {
        notes::draw(view, cant, &strip, &scale, scene);
    }
}

/// The scale holds all lines and zero. Close to the selected error it holds only that, or a step of millimetres would be
/// lost.
fn fitting_scale(view: &View, strip: &Strip, series: &[SampledLine], of_error: &[SampledLine]) -> Scale {
    let figure = view.figure(Layer::Cant).filter(|figure| figure.fills(strip.distances()));
    let shape = figure.map(|figure| figure.points_within(strip.distances())).unwrap_or_default();
    let usual_count = if figure.is_some() { usize::from(of_error.is_empty()) } else { series.len() };
    let samples = series.iter().take(usual_count).chain(of_error).flat_map(|line| &line.samples);
    let values = Interval::of(samples.chain(&shape)).unwrap_or_default();
    let is_close = figure.is_some() && values.size() > LEAST_FITTED;
    let (values, least_margin) = if is_close { (values, 0.0) } else { (values.including(0.0), LEAST_MARGIN) };
    let pixels_for_values = (strip.area.height() - 2.0 * LABEL_ROOM).max(2.0 * LABEL_ROOM);
    Scale::spanning(strip.area, values.widened((values.size() * LABEL_ROOM / pixels_for_values).max(least_margin)))
}

struct BalanceSample {
    distance: f64,
    balance: Option<Balance>,
}

/// The lines to draw: the applied cant of several alignments, or all that is asked for of one.
fn series(view: &View, strip: &Strip, cants: &[DrawnCant], balances: &[BalanceSample]) -> Vec<SampledLine> {
    let of_rails = |cant: &Cant, pen: Pen, name: &str, value: fn(Rails) -> f64| SampledLine {
        pen,
        name: name.to_owned(),
        samples: strip.sample(&cant.chain, Joints::Joined, &|segment, distance| segment.rails(distance).map(value)),
    };
    let applied = Rails::applied;
    let [DrawnCant { member: Member { alignment, .. }, cant }] = *cants else {
        let name = |member: &Member| shortened(&member.alignment.label(), 24);
        return cants
            .iter()
            .map(|DrawnCant { member, cant }| of_rails(cant, series_pen(member.series, 1.8), &name(member), applied))
            .collect();
    };
    let pen = if view.state.settings.rails { Ink::MUTED.pen(5.0).faded(0.45) } else { Ink::TEXT.pen(2.0) };
    let mut all = vec![of_rails(cant, pen, "Applied", applied)];
    if view.state.settings.rails {
        all.push(of_rails(cant, Ink::series(0).pen(1.5), "Left rail", |rails| rails.left));
        all.push(of_rails(cant, Ink::series(1).pen(1.5).dashed(&[5.0, 3.0]), "Right rail", |rails| rails.right));
    }
    let geometry = alignment.geometry.cant.as_ref().filter(|_| view.state.settings.shown == Shown::Both);
    all.extend(geometry.map(|cant| of_rails(cant, geometry_pen(), "Geometry", applied)));
    if balances.iter().any(|sample| sample.balance.is_some()) {
        let samples = |value: fn(Balance) -> f64| {
            balances.iter().map(|sample| DVec2::new(sample.distance, sample.balance.map_or(f64::NAN, value))).collect()
        };
        let pen = Ink::series(3).pen(1.2).dashed(&[2.0, 2.0]);
        all.push(SampledLine { pen, name: "Equilibrium".to_owned(), samples: samples(|balance| balance.equilibrium) });
        all.push(SampledLine {
            pen: Ink::series(2).pen(1.5),
            name: "Deficiency".to_owned(),
            samples: samples(Balance::signed_deficiency),
        });
    }
    all
}

/// The equilibrium and the applied cant at every pixel, if the user wants them or has typed a speed or a limit.
fn balances(view: &View, alignment: &Alignment, strip: &Strip) -> Vec<BalanceSample> {
    let options = &view.report.options;
    let is_typed = options.deficiency_limit.is_some() || options.speed.is_some() && options.standard.is_none();
    if !view.state.settings.balance && !is_typed {
        return Vec::new();
    }
    strip.every(1.0).map(|distance| BalanceSample { distance, balance: view.balance(alignment, distance) }).collect()
}

/// Shades where the deficiency exceeds the user's limit.
fn mark_limit(view: &View, balances: &[BalanceSample], strip: &Strip, scale: &Scale, scene: &mut Scene) {
    let Some(limit) = view.report.options.deficiency_limit else { return };
    let is_over = |sample: &BalanceSample| sample.balance.is_some_and(|balance| balance.deficiency() > limit);
    for run in balances.chunk_by(|a, b| is_over(a) == is_over(b)).filter(|run| is_over(&run[0])) {
        let Some(rect) = strip.between(run[0].distance, run[run.len() - 1].distance) else { continue };
        let rect = Rect { y1: scale.area.y1, ..rect };
        scene.fill(Ink::LIMIT, 0.14, corners(rect));
        scene.fill(Ink::LIMIT, 1.0, corners(Rect { y0: rect.y1 - 3.0, ..rect }));
    }
    for level in [limit, -limit] {
        let line = strip.project(scale, &[DVec2::new(strip.from, level), DVec2::new(strip.to, level)]);
        scene.stroke(Ink::LIMIT.pen(1.0).dashed(&[6.0, 4.0]), line);
    }
}
