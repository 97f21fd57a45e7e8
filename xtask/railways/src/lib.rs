//! Writes IFC files of made-up railways: the viewer's samples, and input for tests and benchmarks.
//!
//! Chainage writes them, but this integrates their curves by another method, so tests can hold one against the other.

pub mod railway;
pub mod samples;
pub mod terrain;
