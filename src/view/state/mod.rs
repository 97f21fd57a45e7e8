//! What the user has chosen: the selection, the display options and the camera.
//!
//! There is a view for each `Layer`: plan, profile and cant. A *mark* is one location of an issue, worked out when a
//! report is set so that each frame can draw it.

mod along;
mod band;
mod contours;
mod figure;
mod focus;
mod marks;
mod settings;

pub use along::{Along, KnownCrossings};
pub use band::Band;
pub use contours::{Contours, ShownHeights};
pub use figure::{Course, Figure, FigureLine, Overlay, Shape};
pub use focus::Focus;
pub use marks::{Extent, Mark, Section};
pub use settings::{Settings, Shown, Task};

use std::rc::Rc;

use enum_map::{EnumMap, enum_map};
use glam::DVec2;
use rustc_hash::FxHashSet;

use crate::check::Report;
use crate::compare::Comparison;
use crate::model::{Id, Layer, Network, Span};
use crate::view::scene::Camera;
use contours::KnownContours;
use marks::mark_causes;

#[derive(Clone)]
pub struct State {
    pub settings: Settings,
    /// An index into the alignments.
    pub selected: usize,
    /// The alignments that the user has switched off. The selected one is shown even if it is among them.
    pub hidden: FxHashSet<Id>,
    /// The selected segment: its layer, and its index there.
    pub segment: Option<(Layer, usize)>,
    /// The finding that the user has selected.
    pub focus: Option<Focus>,
    /// What shows its error. [`State::set_focus`] keeps the two in step.
    pub(crate) figure: Option<Figure>,
    /// The drawing is a close-up of the focused finding, which gets its size written on it afterwards.
    pub is_close_up: bool,
    /// The parts of the list of issues that are marked.
    pub sections: Vec<Section>,
    /// A distance along the selected alignment.
    pub cursor: Option<f64>,
    /// Where the pointer is on the plan, in pixels.
    pub pointer: Option<DVec2>,
    /// The alignment whose line or name the pointer is over in the plan.
    pub hovered: Option<Id>,
    /// The alignment whose row the pointer is over in the page's list.
    pub highlighted: Option<Id>,
    pub camera: Camera,
    /// The size of each view, in CSS pixels.
    pub sizes: EnumMap<Layer, DVec2>,
    /// Whether the profile is on the screen. If not, the band of the plan's elements moves to the cant diagram.
    pub shows_profile: bool,
    /// The distances at which a printed sheet meets its neighbours.
    pub sheet: Option<Span>,
    pub comparison: Option<Rc<Comparison>>,
    /// The choices about objects, crossings and surveyed points.
    pub along: Along,
    pub(crate) contours: KnownContours,
    pub(crate) marks: Vec<Mark>,
}

impl Default for State {
    fn default() -> Self {
        Self {
            settings: Settings { bands: Band::ALL.into(), ..Settings::default() },
            shows_profile: true,
            sheet: None,
            selected: 0,
            hidden: FxHashSet::default(),
            segment: None,
            focus: None,
            figure: None,
            is_close_up: false,
            sections: vec![Section::Line, Section::Design],
            cursor: None,
            pointer: None,
            hovered: None,
            highlighted: None,
            camera: Camera { centre: DVec2::ZERO, scale: 1.0, right: DVec2::X, range: (0.0, 1.0), lift: 0.0 },
            sizes: enum_map! {
                Layer::Plan => DVec2::new(1100.0, 620.0),
                Layer::Profile => DVec2::new(1100.0, 420.0),
                Layer::Cant => DVec2::new(1100.0, 300.0),
            },
            comparison: None,
            along: Along::default(),
            contours: KnownContours::default(),
            marks: Vec::new(),
        }
    }
}

impl State {
    pub fn set_report(&mut self, network: &Network, report: &Report) {
        self.marks = mark_causes(network, report);
        self.focus = None;
        self.figure = None;
    }

    /// Switches an alignment off, with its children.
    pub fn hide(&mut self, network: &Network, id: Id) {
        self.hidden.extend(with_descendants(network, id));
    }

    /// Switches an alignment on, with its children.
    pub fn show(&mut self, network: &Network, id: Id) {
        let shown = with_descendants(network, id);
        self.hidden.retain(|id| !shown.contains(id));
    }
}

fn with_descendants(network: &Network, id: Id) -> FxHashSet<Id> {
    let mut found = FxHashSet::default();
    let mut pending = vec![id];
    while let Some(id) = pending.pop() {
        if let Some(alignment) = network.alignment(id).filter(|_| found.insert(id)) {
            pending.extend(&alignment.children);
        }
    }
    found
}
