//! Model and findings to a scene of paths, labels and markers. There is no DOM here, so it is tested natively.

mod along;
mod axis;
mod bands;
mod banner;
mod callout;
mod camera;
mod cant;
mod context;
mod design;
mod difference;
mod draw;
mod figures;
mod framing;
mod grid;
mod marks;
mod navigate;
mod other;
mod overlay;
mod pens;
mod pick;
mod pins;
mod plan;
mod profile;
mod readout;
mod scene;
mod state;
mod strip;
pub mod table;
#[cfg(test)]
mod tests;
mod ticks;
mod words;

pub use along::Thing;
pub use banner::Banner;
pub use camera::Camera;
pub use context::View;
pub use framing::Outline;
pub use grid::{Fact, Grid, GridRow};
pub use marks::Section;
pub use pick::Hit;
pub use readout::LegendLine;
pub use scene::{Ink, Item, Scene, Text, wrapped};
pub use state::{Band, Focus, Settings, Shown, State};
pub use strip::{MARGINS, Strip, extremes};
pub use ticks::round_step;
pub use words::joint_code;
