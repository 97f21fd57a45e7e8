//! Draws what the ground adds to the views: cut and fill in the profile, the cross-section, and contours in the plan.

mod contours;
mod earthworks;
mod section;

pub use contours::{contour_legend, draw_contours, label_contours};
pub use earthworks::{DepthSample, depths, label_deepest, shade};
pub use section::ground_section;
