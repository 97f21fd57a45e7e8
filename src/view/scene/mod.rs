//! What to draw, in CSS pixels with y down. The canvas painter and the SVG writer both take this.

mod banner;
mod camera;
mod ink;
mod items;
mod labels;
mod occupancy;
mod pens;
mod projection;
mod shapes;
mod symbols;
mod text;
mod ticks;
mod trace;

pub use banner::Banner;
pub use camera::Camera;
pub use ink::{Ink, Pen};
pub use items::{DrawnName, Feature, Item, Marker, Ordinate, Scene, Target};
pub use pens::{geometry_pen, ground_pen, second_file_pen, series_pen};
pub use projection::{Part, Projection};
pub use shapes::{corners, crisp, holds, polygon};
pub use symbols::{Symbol, ring};
pub use text::{Text, shortened, text_width, wrapped};
pub use ticks::{decade, decimals, multiples, round_step};
pub use trace::Tracer;
