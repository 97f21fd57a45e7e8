//! Findings on the drawing: pins that merge when they crowd.

use glam::DVec2;
use kurbo::Rect;

use super::context::View;
use super::marks::Mark;
use super::scene::{Ink, Item, Marker, Scene, Text, holds, polygon};
use crate::check::Severity;
use crate::model::{Alignment, Layer};

/// Pixels. Pins nearer than this become one.
const SPACING: f64 = 26.0;
/// A pin stands this far above its place, so as not to hide it.
const STEM: f64 = 20.0;

impl View<'_> {
    /// The marks that the filter lets through, the worst first.
    pub(super) fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.state.marks.iter().filter(|mark| !self.state.settings.muted.contains(&mark.severity))
    }

    /// For each alignment, its worst finding. A child also has those on the plan that it shares.
    pub fn worst(&self) -> Vec<Option<Severity>> {
        let network = self.network;
        let (mut worst, mut on_plan) = (vec![None; network.alignments.len()], vec![None; network.alignments.len()]);
        for finding in self.findings {
            let Some(&index) = finding.alignment.and_then(|id| network.index.get(&id)) else { continue };
            worst[index].get_or_insert(finding.severity);
            if finding.layer == Some(Layer::Plan) {
                on_plan[index].get_or_insert(finding.severity);
            }
        }
        let lent = |own: &Alignment| on_plan[network.index[&own.lender()?]];
        network.alignments.iter().zip(worst).map(|(own, worst)| worst.into_iter().chain(lent(own)).min()).collect()
    }

    /// For each alignment, whether its findings belong on the selected one's views.
    pub(super) fn concerned(&self) -> Vec<bool> {
        let mut concerned = vec![false; self.network.alignments.len()];
        let selected = self.selected();
        let lender = selected.and_then(Alignment::lender);
        let ids = self
            .visible()
            .into_iter()
            .map(|member| member.alignment.id)
            .chain(selected.map(|own| own.id))
            .chain(lender);
        ids.for_each(|id| concerned[self.network.index[&id]] = true);
        concerned
    }
}

/// Merges the pins, draws them, and keeps labels off them. Notes are small, and give way to all else.
pub fn draw_pins(
    view: &View,
    concerned: &[bool],
    scene: &mut Scene,
    area: Rect,
    feet: &mut dyn Iterator<Item = (&Mark, DVec2)>,
) {
    let columns = (scene.size.x / SPACING) as usize + 3;
    let mut grid = vec![usize::MAX; columns * ((scene.size.y / SPACING) as usize + 3)];
    let mut markers: Vec<Marker> = Vec::new();
    for (mark, foot) in feet.filter(|(_, foot)| holds(area, *foot)) {
        let stem = if mark.severity == Severity::Note { STEM * 0.6 } else { STEM };
        let centre = foot + DVec2::Y * if foot.y - stem < area.y0 + 10.0 { stem } else { -stem };
        let cell = (centre.y / SPACING + 1.0) as usize * columns + (centre.x / SPACING + 1.0) as usize;
        let around = [cell, cell + 1, cell + columns, cell + columns + 1, cell + columns - 1].into_iter();
        let around = around.chain([1, columns, columns + 1, columns - 1].map(|back| cell.saturating_sub(back)));
        let is_near =
            |&index: &usize| markers.get(index).is_some_and(|own| (own.centre - centre).abs().max_element() < SPACING);
        match around.filter_map(|cell| grid.get(cell).copied()).find(is_near) {
            Some(index) if (markers[index].severity == Severity::Note) != (mark.severity == Severity::Note) => {}
            Some(index) => {
                markers[index].findings.push(mark.finding);
                markers[index].is_own |= concerned[mark.alignment];
            }
            None => {
                grid.get_mut(cell).into_iter().for_each(|slot| *slot = markers.len());
                markers.push(Marker {
                    centre,
                    foot,
                    severity: mark.severity,
                    findings: vec![mark.finding],
                    is_own: concerned[mark.alignment],
                });
            }
        }
    }
    for marker in &markers {
        pin(scene, marker, view.state.finding.is_some_and(|finding| marker.findings.contains(&finding)));
    }
    scene.markers = markers;
}

fn pin(scene: &mut Scene, marker: &Marker, is_selected: bool) {
    let (ink, centre) = (Ink::severity(marker.severity), marker.centre);
    // The shape tells the severity too: a disc, a diamond, a dot.
    let (radius, sides) = [(9.5, 20), (11.5, 4), (3.5, 12)][marker.severity as usize];
    let items = &mut scene.foreground;
    items.push(Item::Stroke(
        ink.pen(if marker.severity == Severity::Note { 1.0 } else { 1.5 }),
        vec![marker.foot, centre],
    ));
    if is_selected {
        items.push(Item::Fill(ink, 0.28, polygon(centre, radius + 6.0, 24)));
    }
    items.push(Item::Fill(Ink::BACKGROUND, 1.0, polygon(centre, radius + 1.5, sides)));
    items.push(Item::Fill(ink, 1.0, polygon(centre, radius, sides)));
    if marker.severity != Severity::Note {
        // The pins of other alignments are hollow.
        items.extend((!marker.is_own).then(|| Item::Fill(Ink::BACKGROUND, 1.0, polygon(centre, radius * 0.84, sides))));
        let caption = match marker.findings.len() {
            1 => "!".to_owned(),
            count @ ..100 => count.to_string(),
            _ => "99+".to_owned(),
        };
        let mut text = Text::new(caption, if marker.is_own { Ink::BACKGROUND } else { ink }).bold();
        text.bounds.x1 = text.bounds.x1.min(17.0);
        items.push(Item::Text(text.centred(centre)));
    }
    scene.reserve(Rect::from_center_size((centre.x, centre.y), (2.0 * radius, 2.0 * radius)));
}
