//! Turns the model and its findings into scenes of paths, labels and markers. There is no DOM here, so it is tested
//! natively.
//!
//! Each folder uses only those before it: `scene`, `state`, `context`, `tables`, `draw`, `navigate`.

mod context;
mod draw;
mod navigate;
mod scene;
mod state;
mod tables;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod track_tests;

#[cfg(feature = "web")]
pub use context::Tile;
pub use context::{View, design_quantity, joint_code};
pub use draw::{Interval, Joints, MARGINS, Strip};
pub use navigate::{Hit, Lines, Outline};
pub use scene::{Banner, Camera, Feature, Ink, Item, Scene, Text, round_step, wrapped};
#[cfg(feature = "web")]
pub use state::Task;
pub use state::{Band, Focus, Section, Settings, Shown, State};
#[cfg(feature = "web")]
pub use tables::DesignOverview;
pub use tables::{Cell, Fact, FeaturePlace, Grid, GridRow, LegendLine, UnitPlace, fact, segments as table};
#[cfg(feature = "web")]
pub use tables::{HorizontalCurve, Whereabouts};
