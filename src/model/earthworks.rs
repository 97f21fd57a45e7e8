//! How far a profile lies below or above the ground.

use glam::DVec2;

use super::{Alignment, Ground, Network, Profile, Source, Terrain};

/// Metres between the depths that are compared. A vertical curve leaves its chord by less than a millimetre over this.
const STEP: f64 = 2.0;
/// A longer segment of the ground gets longer steps.
const MOST_STEPS: f64 = 5000.0;

/// The greatest depth of a cut or height of a fill.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Deepest {
    pub distance: f64,
    pub depth: f64,
}

/// The cuts, or the fills, of one profile together.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Earthwork {
    pub deepest: Option<Deepest>,
    /// Between the profile and the ground in the longitudinal section, in square metres.
    pub area: f64,
}

/// Measured on the centre line, wherever there is both a profile and ground.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Earthworks {
    pub cut: Earthwork,
    pub fill: Earthwork,
    /// The least that the profile is away from the ground.
    pub nearest: f64,
}

impl Earthwork {
    /// Takes a step between two points of (distance, depth). A negative depth belongs to the other kind of earthwork.
    fn add(&mut self, [first, last]: [DVec2; 2]) {
        let deeper = if first.y >= last.y { first } else { last };
        if deeper.y <= 0.0 {
            return;
        }
        let shallower = first.y.min(last.y);
        let share = if shallower < 0.0 { deeper.y / (deeper.y - shallower) } else { 1.0 };
        self.area += (last.x - first.x) * share * (deeper.y + shallower.max(0.0)) / 2.0;
        if self.deepest.is_none_or(|deepest| deeper.y > deepest.depth) {
            self.deepest = Some(Deepest { distance: deeper.x, depth: deeper.y });
        }
    }
}

impl Earthworks {
    fn between(profile: &Profile, ground: &Ground) -> Option<Self> {
        let mut works = Self { cut: Earthwork::default(), fill: Earthwork::default(), nearest: f64::INFINITY };
        for below in &ground.segments {
            for above in profile.within(below.start, below.end()) {
                let Some(curve) = &above.curve else { continue };
                let from = below.start.max(above.start);
                let length = below.end().min(above.end()) - from;
                let steps = (length / STEP).ceil().min(MOST_STEPS);
                let fill_at = |step: u32| {
                    let distance = from + length * f64::from(step) / steps;
                    Some(DVec2::new(distance, curve.rise.at(distance - above.start).height - below.level(distance)?))
                };
                for (first, last) in (0..steps as u32).filter_map(|step| fill_at(step).zip(fill_at(step + 1))) {
                    works.fill.add([first, last]);
                    works.cut.add([first, last].map(|point| point.with_y(-point.y)));
                    let crosses = first.y * last.y <= 0.0;
                    works.nearest = works.nearest.min(if crosses { 0.0 } else { first.y.abs().min(last.y.abs()) });
                }
            }
        }
        works.nearest.is_finite().then_some(works)
    }
}

impl Alignment {
    /// Of its preferred profile. None if that and the ground have no stretch in common.
    pub fn earthworks(&self) -> Option<Earthworks> {
        let measure = || Earthworks::between(self.preferred.profile.as_ref()?, self.ground.as_ref()?);
        *self.known_earthworks.get_or_init(measure)
    }
}

impl Network {
    /// None if there is no terrain, or if it misses the alignment.
    pub fn terrain_under(&self, alignment: &Alignment) -> Option<&Terrain> {
        self.terrain.as_deref().filter(|_| alignment.is_on_terrain())
    }

    /// The project height of the ground at a distance: that of the terrain, or else of the file's own ground line.
    pub fn ground_along(&self, alignment: &Alignment, distance: f64, source: Source) -> Option<f64> {
        let Some(terrain) = self.terrain_under(alignment) else {
            return Some(alignment.project_height(alignment.ground.as_ref()?.level(distance)?));
        };
        let sample = alignment.sample(distance, source, None);
        terrain.height_at(DVec2::new(sample.x?, sample.y?))
    }

    /// The project height of the terrain at a point in project coordinates.
    pub fn ground_at(&self, point: DVec2) -> Option<f64> {
        self.terrain.as_ref()?.height_at(point)
    }
}
