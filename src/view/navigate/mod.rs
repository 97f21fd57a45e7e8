//! What the pointer and the keys do: picking, panning, zooming, and bringing a place into view.

mod close_up;
mod framing;
mod gestures;
mod outline;
mod pick;

pub use outline::Outline;
pub use pick::Hit;

pub use framing::Lines;
