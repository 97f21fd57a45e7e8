//! Findings on the drawing: pins that merge when they crowd.

use glam::DVec2;
use kurbo::Rect;

use super::scene::{Ink, Item, Scene, Text, holds, polygon};
use super::{State, View};
use crate::model::{Alignment, Layer, Network};
use crate::{Finding, Severity};

/// Pixels. Pins nearer than this become one.
const SPACING: f64 = 26.0;
/// A pin stands this far above its place, so as not to hide it.
const STEM: f64 = 20.0;

/// One place of a finding.
#[derive(Clone, Copy)]
pub struct Mark {
    pub finding: usize,
    pub severity: Severity,
    /// An index into the alignments.
    pub alignment: usize,
    pub layer: Layer,
    pub from: f64,
    pub to: f64,
    /// The distance of its pin, if it has one, and that place on the alignment's own plan.
    pub pin: Option<f64>,
    pub point: Option<DVec2>,
}

/// A pin as drawn.
#[derive(Clone, Debug)]
pub struct Marker {
    pub centre: DVec2,
    pub foot: DVec2,
    pub severity: Severity,
    pub findings: Vec<usize>,
    /// Some of them concern the selected alignment.
    pub is_own: bool,
}

impl State {
    /// Works out where the findings lie, once for all frames.
    pub fn set_findings(&mut self, network: &Network, findings: &[Finding]) {
        (self.marks, self.finding) = (Vec::new(), None);
        for (index, finding) in findings.iter().enumerate() {
            let (Some(layer), Some(&alignment)) =
                (finding.layer, finding.alignment.and_then(|id| network.index.get(&id)))
            else {
                continue;
            };
            let plan = network.alignments[alignment].preferred.plan.as_ref();
            // A habit that recurs along a curve is pinned at its first place only.
            for (rank, &(from, to)) in
                finding.spots.iter().enumerate().filter(|(rank, (from, to))| *rank == 0 || to > from)
            {
                let pin = finding.pin().filter(|_| rank == 0);
                let on_plan = plan.filter(|plan| from <= plan.length() + 1.0 && to >= -1.0);
                let point = on_plan.zip(pin).and_then(|(plan, pin)| {
                    let distance = pin.clamp(0.0, plan.length());
                    let segment = &plan.segments[plan.index_at(distance, true)?];
                    // A segment that cannot be drawn is pinned to the last point before it.
                    let before = plan.pieces().take_while(|(start, _)| *start < distance);
                    let beside = || before.last().map(|(_, piece)| piece.end.point);
                    segment.curve.as_ref().map(|curve| curve.piece.pose(distance - segment.start).point).or_else(beside)
                });
                self.marks.push(Mark {
                    finding: index,
                    severity: finding.severity,
                    alignment,
                    layer,
                    from,
                    to,
                    pin,
                    point,
                });
            }
        }
    }
}

impl View<'_> {
    /// The marks that the filter lets through, the worst first.
    pub(super) fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.state.marks.iter().filter(|mark| !self.state.settings.muted[mark.severity as usize])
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
pub fn draw(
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
