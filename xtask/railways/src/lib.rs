//! Writes IFC files of made-up railways: the viewer's samples, and input for tests and benchmarks.
//!
//! It shares no code with Chainage and integrates its curves by another method, so tests can hold one against the other.

pub mod railway;
pub mod samples;
