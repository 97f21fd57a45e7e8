//! What to draw, in CSS pixels with y down. The canvas painter and the SVG writer both take this.

mod ink;
mod items;
mod labels;
mod occupancy;
mod shapes;
mod text;
mod trace;

pub use ink::{Ink, Pen};
pub use items::{Item, Marker, Scene};
pub use shapes::{corners, crisp, holds, polygon};
pub use text::{Text, shortened, text_width, wrapped};
pub use trace::{Part, Projection, Tracer};
