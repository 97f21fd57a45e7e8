//! Model and findings to a scene of paths, labels and markers. There is no DOM here, so it is tested natively.

mod callout;
mod camera;
mod cant;
mod context;
mod draw;
mod framing;
mod marks;
mod navigate;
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

pub use camera::Camera;
pub use context::View;
pub use marks::Section;
pub use pick::Hit;
pub use plan::joint_code;
pub use readout::{Comparison, Fact};
pub use scene::{Ink, Item, Scene, Text};
pub use state::{Focus, Settings, Shown, State};
