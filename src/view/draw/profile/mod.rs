//! The longitudinal section: the heights of every alignment on the selected plan, and the design of one.

mod notes;

use glam::DVec2;

use crate::format::trimmed;
use crate::model::{Alignment, Layer, Profile};
use crate::view::context::{Member, OTHER_NAME, View};
use crate::view::draw::along::{DrawnProfile, write_captions};
use crate::view::draw::strip::{Scale, Strip, TOP, extremes};
use crate::view::scene::{Ink, Scene, decade, geometry_pen, ground_pen, other_pen, series_pen, shortened};
use crate::view::state::Shown;
use notes::Notes;

/// More would turn a rounding error into a hill.
const MOST_EXAGGERATION: f64 = 500.0;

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

    let others = view.other_lines(&strip);
    let ground = selected.ground.as_ref().map(|own| strip.sample(own, false, &|own, distance| own.level(distance)));

    let stressed = view.stressed(&members);
    let is_stressed = |member: &Member| stressed.is_some_and(|own| own.series == member.series);
    // A step of centimetres would be lost between children that lie metres apart.
    let is_on_finding = view
        .state
        .focus
        .and_then(|own| view.report.findings.get(own.finding))
        .is_some_and(|own| own.layer == Some(Layer::Profile));
    let is_close = is_on_finding && stressed.is_some() && strip.to - strip.from < 100.0;
    let fitted =
        members.iter().zip(&lines).filter(|(member, _)| !is_close || is_stressed(member)).map(|(_, line)| line);
    let Some(extent) =
        extremes(fitted.chain(&overlaid).chain(&others).chain(ground.iter().filter(|_| !is_close)).flatten())
    else {
        strip.draw_axis(view, selected, scene);
        let reason = if members.is_empty() {
            view.absence(selected, Layer::Profile)
        } else {
            "The profile does not reach this stretch.".to_owned()
        };
        scene.explain(strip.area, &reason);
        let profile_area =
            DrawnProfile { strip, scale: Scale { area: strip.area, middle: f64::MAX, scale: 1.0 }, line: selected };
        write_captions(view.draw_along_profile(profile_area, scene), strip.area, scene);
        return strip.draw_findings(view, scene, &|_, _| None);
    };
    let exaggeration = view.state.settings.exaggeration.unwrap_or_else(|| fitting_exaggeration(&strip, extent));
    let vertical = Scale {
        area: strip.area,
        middle: (extent.0 + extent.1) / 2.0 + view.state.camera.lift,
        scale: strip.scale * exaggeration,
    };
    scene.ordinate = vertical.ordinate();
    let end =
        strip.caption(scene, format!("Height in {}, exaggerated × {}", view.format().symbol, trimmed(exaggeration, 3)));
    let names = members.iter().filter(|_| view.state.settings.stands_alone);
    let names = names.map(|member| (series_pen(member.series, 2.0), shortened(&member.alignment.label(), 30)));
    let further = [
        (!overlaid.is_empty(), geometry_pen(), "Geometry"),
        (!others.is_empty(), other_pen(), OTHER_NAME),
        (ground.is_some(), ground_pen(), "Ground"),
    ];
    let further = further.into_iter().filter(|own| own.0).map(|(_, pen, name)| (pen, name.to_owned()));
    scene.legend(DVec2::new(end, TOP / 2.0), further.chain(names));
    vertical.draw_axis(scene, view.format().metres);
    strip.draw_axis(view, selected, scene);

    strip.draw_findings(view, scene, &|mark, distance| {
        let alignment = &view.network.alignments[mark.alignment];
        let profile = view.curves(alignment).profile.as_ref().filter(|_| mark.layer == Layer::Profile)?;
        let segment = &profile.segments[profile.index_at(distance, true)?];
        Some(vertical.y(view.height(alignment, segment.curve.as_ref()?.rise.at(distance - segment.start).height)))
    });
    ground.iter().for_each(|own| scene.stroke(ground_pen(), strip.project(&vertical, own)));
    for pass in [false, true] {
        for (member, line) in members.iter().zip(&lines).filter(|(member, _)| is_stressed(member) == pass) {
            let width = if pass {
                2.6
            } else if stressed.is_some() {
                1.2
            } else {
                1.8
            };
            let points = strip.project(&vertical, line);
            if pass || stressed.is_none() {
                scene.reserve_line(&points);
            }
            scene.stroke(series_pen(member.series, width), points);
        }
    }
    overlaid.iter().for_each(|line| strip.plot(scene, &vertical, geometry_pen(), line));
    others.iter().for_each(|line| strip.plot(scene, &vertical, other_pen(), line));
    let line = stressed.map_or(selected, |own| own.alignment);
    let captions = view.draw_along_profile(DrawnProfile { strip, scale: vertical, line }, scene);
    if let Some((member, profile)) = stressed.and_then(|member| Some((member, profile_of(&member)?))) {
        Notes { view, alignment: member.alignment, strip, vertical, ink: Ink::series(member.series) }
            .draw(&profile, scene);
    }
    strip.label_equations(view, selected, scene);
    write_captions(captions, strip.area, scene);
}

/// The largest round exaggeration at which the heights in view fit, with room for their labels.
fn fitting_exaggeration(strip: &Strip, (low, high): (f64, f64)) -> f64 {
    let room = (strip.area.height() - 44.0).max(0.6 * strip.area.height());
    let most = (room / (high - low) / strip.scale).clamp(1e-6, MOST_EXAGGERATION);
    let power = decade(most);
    [8.0, 6.0, 5.0, 4.0, 3.0, 2.5, 2.0, 1.5]
        .into_iter()
        .map(|factor| factor * power)
        .find(|own| *own <= most)
        .unwrap_or(power)
}
