//! What the pointer and the keys do to a viewer. Places are in CSS pixels of one view.

use glam::DVec2;
use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::requests::Fit;
use super::values::{Outcome, to_js};
use super::viewer::{Flight, Viewer};
use crate::model::Layer;
use crate::view::{Camera, Hit};

#[wasm_bindgen]
impl Viewer {
    /// Moves the cursor to what the pointer is at, and returns that distance. In the plan, it also highlights the
    /// alignment under the pointer.
    pub fn hover(&mut self, layer: Ts<Layer>, x: f64, y: f64) -> Outcome<Option<f64>> {
        let layer = layer.to_rust()?;
        let pixel = DVec2::new(x, y);
        self.state.cursor = self.view().distance_at(layer, pixel);
        self.state.pointer = (layer == Layer::Plan).then_some(pixel);
        self.state.hovered =
            self.state.pointer.and_then(|pixel| self.view().alignment_at(pixel, &self.scenes[Layer::Plan]));
        Ok(self.state.cursor)
    }

    /// Highlights and names an alignment in the plan, or none. Only the cursor needs to be painted again.
    pub fn highlight(&mut self, id: Option<f64>) {
        self.state.highlighted = id.map(|id| id as u64);
    }

    pub fn hit(&self, layer: Ts<Layer>, x: f64, y: f64) -> Outcome<Ts<Hit>> {
        let layer = layer.to_rust()?;
        to_js(&self.view().hit(layer, DVec2::new(x, y), &self.scenes[layer]))
    }

    /// What the pin at that pixel stands for, if there is one.
    pub fn tooltip(&self, layer: Ts<Layer>, x: f64, y: f64) -> Outcome<Option<String>> {
        Ok(self.view().tooltip(DVec2::new(x, y), &self.scenes[layer.to_rust()?]))
    }

    pub fn pan(&mut self, layer: Ts<Layer>, x: f64, y: f64) -> Outcome {
        let layer = layer.to_rust()?;
        self.look(self.view().panned(layer, DVec2::new(x, y), self.scenes[layer].ordinate.value_per_pixel));
        Ok(())
    }

    pub fn zoom(&mut self, layer: Ts<Layer>, x: f64, y: f64, factor: f64) -> Outcome {
        self.look(self.view().zoomed(layer.to_rust()?, DVec2::new(x, y), factor));
        Ok(())
    }

    /// Zooms about the cursor if that is in view, else about the middle.
    #[wasm_bindgen(js_name = zoomAtCursor)]
    pub fn zoom_at_cursor(&mut self, layer: Ts<Layer>, factor: f64) -> Outcome {
        let layer = layer.to_rust()?;
        self.look(self.view().zoomed(layer, self.view().focus(layer), factor));
        Ok(())
    }

    pub fn fit(&mut self, fit: Ts<Fit>) -> Outcome {
        let Fit { plan, strips, keeps_turn } = fit.to_rust()?;
        // A flight that is under way would otherwise be left half turned.
        let Camera { right, .. } = self.flight.map_or(self.state.camera, |flight| flight.goal);
        let camera = match plan {
            Some(lines) if keeps_turn => self.view().fit_plan_at_turn(lines, right),
            Some(lines) => self.view().fit_plan(lines),
            None => self.state.camera,
        };
        self.aim(if strips { self.view().fit_strips(camera) } else { camera });
        Ok(())
    }

    #[wasm_bindgen(js_name = faceNorth)]
    pub fn face_north(&mut self) {
        self.aim(Camera { right: self.view().east(), ..self.state.camera });
    }

    /// Brings a distance into every view.
    pub fn reveal(&mut self, distance: f64) {
        // Finish any flight first, and start a new one only if the camera has to move.
        let was_flying = self.fly(1.0);
        let goal = self.view().reveal(distance);
        if was_flying || goal != self.state.camera {
            self.aim(goal);
        }
    }

    /// The distance so many pixels on from the cursor; or with `to_joint`, that of the next joint that way.
    pub fn step(&self, layer: Ts<Layer>, pixels: f64, to_joint: bool) -> Outcome<f64> {
        let layer = layer.to_rust()?;
        let view = self.view();
        Ok(if to_joint { view.next_joint(layer, pixels) } else { view.stepped(layer, pixels) })
    }

    /// `t` runs from 0 to 1. Returns whether there is a flight.
    pub fn fly(&mut self, t: f64) -> bool {
        let Some(Flight { start, goal }) = self.flight else { return false };
        self.state.camera = start.towards(goal, t);
        self.flight = self.flight.filter(|_| t < 1.0);
        true
    }
}
