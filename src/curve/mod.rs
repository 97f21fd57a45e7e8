//! The mathematics of curves: the point, direction and curvature at a distance. Nothing here depends on a file format.

mod blend;
mod cubic;
mod numeric;
mod offset;
mod parametric;
mod piece;
mod rise;
mod spiral;

pub use blend::Blend;
pub use cubic::Cubic;
pub use numeric::{integrate, root, wrap};
pub use offset::Offset;
pub use parametric::{Bearing, Parametric, Path};
pub use piece::{Piece, Pose, Shape};
pub use rise::{Grade, Rise};
pub use spiral::{Law, Spiral};

/// Why a curve cannot be built, as the end of a sentence.
pub type Impossible = &'static str;
