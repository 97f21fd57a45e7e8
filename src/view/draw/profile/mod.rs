//! The longitudinal section: the heights of every alignment on the selected plan, and the design of one.
//!
//! A `Strip` maps distances to x, a `Scale` maps heights to y, and the `Scene` collects what is drawn. The *members*
//! are the alignments on the plan, and the *annotated* one gets its gradients and curves labelled. A *mark* is one
//! location of an issue.

mod lines;
mod notes;

use glam::DVec2;

use crate::format::{capitalised, trimmed};
use crate::model::{Alignment, Layer};
use crate::view::context::View;
use crate::view::draw::along::{DrawnProfile, write_captions};
use crate::view::draw::ground::label_deepest;
use crate::view::draw::strip::{Interval, Scale, Strip, TOP};
use crate::view::scene::{Ink, Scene, decade};
use lines::{ProfileLines, profile_of};
use notes::Notes;

/// More would turn a rounding error into a hill.
const MOST_EXAGGERATION: f64 = 500.0;
/// Pixels for labels, above and below the heights together.
const LABEL_ROOM: f64 = 44.0;
/// In a low view that room shrinks, so that the heights get this share of it.
const LEAST_SHARE_FILLED: f64 = 0.6;

pub fn draw(view: &View, selected: &Alignment, scene: &mut Scene) {
    let strip = Strip::new(view, Layer::Profile);
    let lines = ProfileLines::sample(view, selected, &strip);
    let Some(heights) = lines.heights_to_fit(view, &strip) else {
        let reason = if lines.members.is_empty() {
            view.missing_layer_message(selected, Layer::Profile)
        } else {
            "There is no profile at these stations.".to_owned()
        };
        return draw_empty(view, selected, strip, &reason, scene);
    };
    let exaggeration = view.state.settings.exaggeration.unwrap_or_else(|| fitting_exaggeration(&strip, heights));
    let middle = (heights.low + heights.high) / 2.0 + view.state.camera.lift;
    let vertical = Scale { area: strip.area, middle, scale: strip.scale * exaggeration };
    scene.ordinate = vertical.ordinate();

    let caption = format!(
        "{} ({}), {} × {}",
        capitalised(view.words().height),
        view.format().symbol,
        if exaggeration < 1.0 { "reduced" } else { "exaggerated" },
        trimmed(exaggeration, 3)
    );
    let caption_end = strip.caption(scene, caption);
    scene.legend(DVec2::new(caption_end, TOP / 2.0), lines.legend(view));
    vertical.draw_axis(scene, view.format().metres);
    strip.draw_axis(view, selected, scene);
    strip.draw_findings(view, scene, &|mark, distance| {
        let alignment = &view.network.alignments[mark.alignment];
        let profile = view.curves(alignment).profile.as_ref().filter(|_| mark.layer == Layer::Profile)?;
        let segment = &profile.segments[profile.index_before(distance)?];
        Some(vertical.y(view.height_on(alignment, segment, distance)?))
    });
    lines.draw(&strip, &vertical, scene);
    strip.draw_selected_error(view, &vertical, scene);

    if let Some(shaded) = view.member_with_earthworks() {
        label_deepest(view, shaded.alignment, &strip, &vertical, scene);
    }
    let line = lines.annotated.map_or(selected, |member| member.alignment);
    let captions = view.draw_along_profile(DrawnProfile { strip, scale: vertical, line }, scene);
    if let Some(member) = lines.annotated
        && let Some(profile) = profile_of(view, &member)
    {
        let notes = Notes { view, alignment: member.alignment, strip, vertical, ink: Ink::series(member.series) };
        notes.draw(profile, scene);
    }
    strip.label_equations(view, selected, scene);
    write_captions(captions, strip.area, scene);
}

/// Without a profile there are still stations, bands, objects and findings to show.
fn draw_empty(view: &View, selected: &Alignment, strip: Strip, reason: &str, scene: &mut Scene) {
    strip.draw_axis(view, selected, scene);
    scene.explain(strip.area, reason);
    // No height is in view on this scale, so objects stand on the foot of the strip.
    let scale = Scale { area: strip.area, middle: f64::MAX, scale: 1.0 };
    let captions = view.draw_along_profile(DrawnProfile { strip, scale, line: selected }, scene);
    write_captions(captions, strip.area, scene);
    strip.draw_findings(view, scene, &|_, _| None);
    strip.draw_selected_error(view, &scale, scene);
}

/// The largest round exaggeration at which the heights in view fit, with room for their labels.
fn fitting_exaggeration(strip: &Strip, heights: Interval) -> f64 {
    let room = (strip.area.height() - LABEL_ROOM).max(LEAST_SHARE_FILLED * strip.area.height());
    let most = (room / heights.size() / strip.scale).clamp(1e-6, MOST_EXAGGERATION);
    let power = decade(most);
    [8.0, 6.0, 5.0, 4.0, 3.0, 2.5, 2.0, 1.5]
        .into_iter()
        .map(|factor| factor * power)
        .find(|round| *round <= most)
        .unwrap_or(power)
}
