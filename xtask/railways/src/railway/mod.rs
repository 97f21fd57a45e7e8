//! A railway as a designer would state it, and its IFC file.

mod cant;
mod plan;
mod profile;
mod random;
mod write;

pub use chainage::drafting::Dialect;
pub use plan::Element;
pub use random::Random;
pub use write::{write, write_on};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Transition {
    Clothoid,
    Bloss,
    Cosine,
    Sine,
    Helmert,
    Viennese,
}

/// A straight, then a transition, an arc and a transition. Lengths are in metres, and a left curve is positive.
#[derive(Clone, Copy, Debug)]
pub struct Bend {
    pub straight: f64,
    pub transition: Transition,
    pub ramp: f64,
    pub radius: f64,
    pub arc: f64,
}

/// A change of gradient, and the vertical curve around it.
#[derive(Clone, Copy, Debug)]
pub struct Break {
    pub distance: f64,
    pub gradient: f64,
    pub length: f64,
    pub is_circular: bool,
}

/// A child alignment.
#[derive(Clone, Debug)]
pub struct Variant {
    pub name: String,
    pub height: f64,
    pub gradient: f64,
    pub breaks: Vec<Break>,
    /// Cant times radius, in square metres.
    pub cant: Option<f64>,
}

/// A fault to plant. Those of profile and cant go into the last child. `at` is the index of a segment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// The plan from there on is moved sideways.
    PlanGap { at: usize, size: f64 },
    /// It is turned.
    PlanKink { at: usize, size: f64 },
    /// That segment's geometry is moved sideways.
    GeometryShift { at: usize, size: f64 },
    /// The profile from there on is raised.
    ProfileGap { at: usize, size: f64 },
    /// The last segment of the profile is longer.
    ProfileTooLong { size: f64 },
    /// That segment's right rail is raised.
    CantJump { at: usize, size: f64 },
    /// That bend is canted inwards.
    CantSwapped { bend: usize },
    /// The incoming station of the equation is off.
    WrongStation { size: f64 },
}

#[derive(Clone, Debug)]
pub struct Railway {
    pub name: String,
    pub origin: (f64, f64),
    pub direction: f64,
    pub bends: Vec<Bend>,
    pub last_straight: f64,
    pub start_station: f64,
    /// A distance, and by how much the stations jump there.
    pub equation: Option<(f64, f64)>,
    /// The interval of plain station markers.
    pub marker_interval: Option<f64>,
    /// In kilometres an hour.
    pub speed: Option<f64>,
    pub variants: Vec<Variant>,
    pub faults: Vec<Fault>,
}

impl Railway {
    pub fn length(&self) -> f64 {
        self.bends.iter().map(|bend| bend.straight + 2.0 * bend.ramp + bend.arc).sum::<f64>() + self.last_straight
    }

    /// At the equation, the station ahead.
    pub fn station(&self, distance: f64) -> f64 {
        self.start_station + distance + self.equation.filter(|(at, _)| distance >= *at).map_or(0.0, |(_, jump)| jump)
    }
}

/// Simpson's rule, with an interval that ends at the middle, where a Helmert curve changes its formula.
fn simpson(from: f64, to: f64, f: impl Fn(f64) -> f64) -> f64 {
    const STEPS: u32 = 400;
    let step = (to - from) / f64::from(STEPS);
    let weight = |i: u32| if i == 0 || i == STEPS { 1.0 } else { f64::from(2 + 2 * (i % 2)) };
    (0..=STEPS).map(|i| weight(i) * f(from + step * f64::from(i))).sum::<f64>() * step / 3.0
}
