//! Draws findings: the pins of issues, and the size of the selected error at a joint.

mod callout;
mod pins;

pub use callout::draw_callout;
pub use pins::draw_pins;
