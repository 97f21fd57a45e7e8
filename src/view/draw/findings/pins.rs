//! Causes on the drawing: numbered pins that merge when they crowd.

use glam::DVec2;
use kurbo::Rect;

use crate::check::Severity;
use crate::view::context::View;
use crate::view::scene::{Ink, Item, Marker, Scene, Text, corners, holds, polygon};
use crate::view::state::Section;

/// Pixels. Pins nearer than this become one.
const SPACING: f64 = 26.0;
/// A pin stands this far above its place, so as not to hide it.
const STEM: f64 = 20.0;

/// Merges the pins, draws them, and keeps labels off them. Notes are small, and give way to all else.
pub fn draw_pins(
    view: &View,
    concerned: &[bool],
    scene: &mut Scene,
    area: Rect,
    feet: &mut dyn Iterator<Item = (usize, DVec2)>,
) {
    let columns = (scene.size.x / SPACING) as usize + 3;
    let mut grid = vec![usize::MAX; columns * ((scene.size.y / SPACING) as usize + 3)];
    let mut markers: Vec<Marker> = Vec::new();
    for (rank, foot) in feet.filter(|(_, foot)| holds(area, *foot)) {
        let mark = &view.state.marks[rank];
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
                markers[index].marks.push(rank);
                if markers[index].causes.last() != Some(&mark.cause) {
                    markers[index].causes.push(mark.cause);
                }
                markers[index].is_own |= concerned[mark.alignment];
            }
            None => {
                grid.get_mut(cell).into_iter().for_each(|slot| *slot = markers.len());
                markers.push(Marker {
                    centre,
                    foot,
                    severity: mark.severity,
                    is_formal: mark.section == Section::File,
                    marks: vec![rank],
                    causes: vec![mark.cause],
                    is_own: concerned[mark.alignment],
                });
            }
        }
    }
    for marker in &markers {
        pin(scene, marker, marker.marks.iter().any(|&own| view.is_focused(&view.state.marks[own])));
    }
    scene.markers = markers;
}

fn pin(scene: &mut Scene, marker: &Marker, is_selected: bool) {
    let (ink, centre) = (if marker.is_formal { Ink::MUTED } else { Ink::severity(marker.severity) }, marker.centre);
    // The shape tells the severity too: a disc, a diamond, a dot. The file's are square.
    let (radius, sides) = [(9.5, 20), (12.5, 4), (3.5, 12)][marker.severity as usize];
    let shape = |radius: f64| match marker.is_formal {
        true => corners(Rect::from_center_size((centre.x, centre.y), (1.5 * radius, 1.5 * radius))),
        false => polygon(centre, radius, sides),
    };
    let radius = if marker.is_formal { 11.0 } else { radius };
    let items = &mut scene.foreground;
    items.push(Item::Stroke(
        ink.pen(if marker.severity == Severity::Note { 1.0 } else { 1.5 }),
        vec![marker.foot, centre],
    ));
    if is_selected {
        items.push(Item::Fill(ink, 0.28, polygon(centre, radius + 6.0, 24)));
    }
    items.push(Item::Fill(Ink::BACKGROUND, 1.0, shape(radius + 1.5)));
    items.push(Item::Fill(ink, 1.0, shape(radius)));
    if marker.severity != Severity::Note {
        // The pins of other alignments are hollow.
        items.extend((!marker.is_own).then(|| Item::Fill(Ink::BACKGROUND, 1.0, shape(radius * 0.84))));
        let caption = format!("{}{}", marker.causes[0] + 1, if marker.causes.len() > 1 { "+" } else { "" });
        let mut text = Text::new(caption, if marker.is_own { Ink::BACKGROUND } else { ink }).bold();
        text.bounds.x1 = text.bounds.x1.min(17.0);
        items.push(Item::Text(text.centred(centre)));
    }
    scene.reserve(Rect::from_center_size((centre.x, centre.y), (2.0 * radius, 2.0 * radius)));
}
