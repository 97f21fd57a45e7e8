//! What the pointer and the keys do: picking, panning, zooming, and bringing a place into view.

mod close_up;
mod framing;
mod gestures;
mod pick;

pub use framing::Outline;
pub use pick::Hit;
