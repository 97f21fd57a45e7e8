//! Writes the names of the alignments in the plan, and records them so that a click on one picks its alignment.
//!
//! A `Track` is the part of an alignment that is in view. Tracks often run side by side, so a *leader* joins each name
//! to a dot on its track, the *anchor*. Sizes are in pixels.

use glam::DVec2;
use kurbo::Rect;

use super::track::{Anchor, Track};
use crate::model::Alignment;
use crate::view::scene::{DrawnName, Ink, Scene, Text, holds, polygon, shortened};

/// How many tracks are considered for a name, the longest first.
const MOST_NAMES: usize = 100;
const MOST_LETTERS: usize = 32;
/// A shorter track gets no name.
const SHORTEST_NAMED: f64 = 16.0;
/// A shorter track is named only where it can be told from its neighbours.
const SHORTEST_NAMED_IN_CROWD: f64 = 120.0;
/// The shares of a track's length at which an anchor is tried.
const ANCHOR_SHARES: [f64; 9] = [0.5, 0.35, 0.65, 0.2, 0.8, 0.1, 0.9, 0.03, 0.97];
/// The side of the square around an anchor that must be free for it to stand apart.
const ANCHOR_ROOM: f64 = 2.0;
const ANCHOR_RADIUS: f64 = 2.0;
const LEADER_LENGTHS: [f64; 4] = [10.0, 24.0, 42.0, 64.0];
/// The angles in degrees between a track and a leader, in the order in which they are tried.
const LEADER_ANGLES: [f64; 6] = [-90.0, 90.0, -50.0, 50.0, -130.0, 130.0];
/// Between the start of the selected alignment and its name.
const SELECTED_GAP: f64 = 10.0;

pub fn name_text(alignment: &Alignment, ink: Ink) -> Text {
    Text::new(shortened(&alignment.label(), MOST_LETTERS), ink)
}

/// Writes the name on the first of `sides` that has room.
pub fn name_selected(scene: &mut Scene, alignment: &Alignment, start: DVec2, sides: &[DVec2]) {
    let text = name_text(alignment, Ink::TEXT).bold();
    sides.iter().any(|&side| write(scene, alignment, text.clone().beside(start, side, SELECTED_GAP), start));
}

/// Names as many tracks as have room. No name covers a track.
pub fn name_others(mut tracks: Vec<Track>, scene: &mut Scene) {
    tracks.sort_by(|a, b| b.length.total_cmp(&a.length));
    let mut anchors_of_tracks = Vec::new();
    for track in &tracks {
        if track.length >= SHORTEST_NAMED && anchors_of_tracks.len() < MOST_NAMES {
            anchors_of_tracks.push(anchors(track, scene));
        }
        scene.reserve_line(&track.points);
    }
    for (track, anchors) in tracks.iter().zip(anchors_of_tracks) {
        name_with_leader(scene, track.alignment, &anchors);
    }
}

/// Prefers the places where a track stands apart from the selected line and from the longer tracks.
fn anchors(track: &Track, scene: &mut Scene) -> Vec<Anchor> {
    let area = scene.bounds();
    let all = ANCHOR_SHARES.into_iter().filter_map(|share| track.anchor(share));
    let (apart, crowded): (Vec<_>, Vec<_>) = all.filter(|anchor| holds(area, anchor.pixel)).partition(|anchor| {
        scene.is_free(Rect::from_center_size((anchor.pixel.x, anchor.pixel.y), (ANCHOR_ROOM, ANCHOR_ROOM)))
    });
    if apart.is_empty() && track.length >= SHORTEST_NAMED_IN_CROWD { crowded } else { apart }
}

/// Takes the shortest leader that runs through no label and leads to free room.
fn name_with_leader(scene: &mut Scene, alignment: &Alignment, anchors: &[Anchor]) {
    let name = name_text(alignment, Ink::MUTED);
    for length in LEADER_LENGTHS {
        for &Anchor { pixel, ahead } in anchors {
            for side in LEADER_ANGLES.map(|degrees| ahead.rotate(DVec2::from_angle(degrees.to_radians()))) {
                let text = name.clone().beside(pixel, side, length);
                let end = pixel + side * length;
                if scene.is_free(text.bounds) && !scene.crosses_label(pixel, end) {
                    write(scene, alignment, text, pixel);
                    scene.line(Ink::MUTED.pen(0.7), pixel, end);
                    scene.reserve_line(&[pixel, end]);
                    scene.fill(Ink::MUTED, 1.0, polygon(pixel, ANCHOR_RADIUS, 8));
                    return;
                }
            }
        }
    }
}

fn write(scene: &mut Scene, alignment: &Alignment, text: Text, anchor: DVec2) -> bool {
    let drawn = DrawnName { alignment: alignment.id, bounds: text.bounds, anchor };
    let has_room = scene.label(text);
    if has_room {
        scene.names.push(drawn);
    }
    has_room
}
