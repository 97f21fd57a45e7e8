//! The wasm-bindgen surface and the canvas painter. Only `www/` calls these; they are no public API.

mod along;
mod canvas;
mod compare;
mod design;
mod digest;
mod earth;
mod gestures;
mod ground;
mod loader;
mod mender;
mod model;
mod paint;
mod panels;
mod requests;
mod review;
mod values;
mod viewer;
