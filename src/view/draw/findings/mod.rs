//! Draws findings: quiet marks on the screen, numbered pins on drawings that stand alone, and the selected error.

mod figure;
mod marks;
mod pins;

pub use figure::{draw_dimension, draw_figure, figure_legend};
pub use marks::{Emphasis, Markers, draw_joint_mark};
pub use pins::draw_pins;
