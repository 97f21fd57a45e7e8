//! Paints the views on their canvases, and as pictures to hand on.

use glam::DVec2;
use rustc_hash::FxHashMap;
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d;

use super::paint::{Backdrop, paint};
use super::values::Outcome;
use super::viewer::Viewer;
use crate::Export;
use crate::compare::file_warnings;
use crate::model::Layer;
use crate::view::{Banner, Focus, Ink, View};

/// A CSS colour for each ink's name.
#[derive(Deserialize, Tsify)]
#[tsify(type = "Record<string, string>")]
pub struct Colours(FxHashMap<String, String>);

impl Viewer {
    /// Draws with the legends that the page would otherwise supply.
    fn for_export<T>(&mut self, draw: impl FnOnce(View) -> T) -> T {
        self.state.settings.is_for_export = true;
        let drawn = draw(self.view());
        self.state.settings.is_for_export = false;
        drawn
    }

    /// The open geometry errors that affect a view as it stands. It may show any plan of the file.
    fn warnings(&self, layer: Layer) -> Outcome<Vec<String>> {
        let view = self.view();
        let errors = self.model.caveats(view.report)?.of(&crate::export::scope(&view, Export::Drawing(layer), None));
        Ok(match view.compared() {
            Some(comparison) => file_warnings(
                comparison.file_names.each_ref().map(String::as_str),
                [&errors, &comparison.second_file_errors],
            ),
            None => errors,
        })
    }

    fn banner(&self, layer: Layer) -> Outcome<Banner> {
        Ok(Banner::new(&self.warnings(layer)?, self.state.sizes[layer].x))
    }
}

#[wasm_bindgen]
impl Viewer {
    /// The names of the colours.
    pub fn inks(&self) -> Vec<String> {
        Ink::ALL.map(|(name, _)| name.to_owned()).into()
    }

    #[wasm_bindgen(js_name = setColours)]
    pub fn set_colours(&mut self, colours: Ts<Colours>) -> Outcome {
        let Colours(mut colours) = colours.to_rust()?;
        self.colours = Ink::ALL.map(|(name, usual)| colours.remove(name).unwrap_or_else(|| usual.to_owned())).into();
        Ok(())
    }

    /// A view that is hidden keeps its last size.
    pub fn resize(&mut self, layer: Ts<Layer>, width: f64, height: f64) -> Outcome {
        let layer = layer.to_rust()?;
        let size = DVec2::new(width, height);
        let is_shown = size.min_element() > 0.0;
        if is_shown {
            self.state.sizes[layer] = size.clamp(DVec2::ONE, DVec2::splat(16384.0));
        }
        if layer == Layer::Profile {
            self.state.shows_profile = is_shown;
        }
        Ok(())
    }

    /// Its width and height, as last shown.
    pub fn size(&self, layer: Ts<Layer>) -> Outcome<Vec<f64>> {
        Ok(self.state.sizes[layer.to_rust()?].to_array().into())
    }

    /// With `has_only_moved`, nothing but the camera has changed. Profile and cant are then not painted again if only
    /// the plan has moved.
    pub fn paint(
        &mut self,
        layer: Ts<Layer>,
        context: &CanvasRenderingContext2d,
        has_only_moved: bool,
    ) -> Result<(), JsValue> {
        let layer = layer.to_rust().map_err(JsError::from)?;
        let camera = self.state.camera;
        let before = self.painted_from[layer].replace(camera);
        let strips_stand_still =
            before.is_some_and(|before| before.range == camera.range && before.lift == camera.lift);
        if has_only_moved && layer != Layer::Plan && strips_stand_still {
            return Ok(());
        }
        self.scenes[layer] = self.view().scene(layer);
        let backdrop = if self.has_basemap && layer == Layer::Plan { Backdrop::Transparent } else { Backdrop::Opaque };
        paint(context, &self.scenes[layer], &self.colours, backdrop)
    }

    #[wasm_bindgen(js_name = paintCursor)]
    pub fn paint_cursor(&self, layer: Ts<Layer>, context: &CanvasRenderingContext2d) -> Result<(), JsValue> {
        let layer = layer.to_rust().map_err(JsError::from)?;
        paint(context, &self.view().overlay(layer, &self.scenes[layer]), &self.colours, Backdrop::Transparent)
    }

    /// The width and height of what `paintAlone` paints.
    #[wasm_bindgen(js_name = pictureSize)]
    pub fn picture_size(&self, layer: Ts<Layer>) -> Outcome<Vec<f64>> {
        let layer = layer.to_rust()?;
        let size = self.state.sizes[layer];
        Ok(vec![size.x, size.y + self.banner(layer)?.height()])
    }

    /// Paints the view as it stands below its warnings, for a picture.
    #[wasm_bindgen(js_name = paintAlone)]
    pub fn paint_alone(&mut self, layer: Ts<Layer>, context: &CanvasRenderingContext2d) -> Result<(), JsValue> {
        let layer = layer.to_rust().map_err(JsError::from)?;
        let scene = self.for_export(|view| view.scene(layer));
        paint(context, &self.banner(layer)?.above(scene), &self.colours, Backdrop::Opaque)
    }

    /// Paints the place of a finding, whatever the views show. Returns false if it has none.
    #[wasm_bindgen(js_name = paintFinding)]
    pub fn paint_finding(
        &self,
        index: usize,
        context: &CanvasRenderingContext2d,
        width: f64,
        height: f64,
    ) -> Result<bool, JsValue> {
        let view = self.view();
        let Some(scene) = view.close_up(Focus::on(view.report, index), DVec2::new(width, height)) else {
            return Ok(false);
        };
        paint(context, &scene, &[], Backdrop::Opaque).map(|()| true)
    }

    /// The view as it stands.
    pub fn svg(&mut self, layer: Ts<Layer>) -> Outcome<String> {
        let layer = layer.to_rust()?;
        let warnings = self.warnings(layer)?;
        Ok(self.for_export(|view| crate::export::drawing(&view, layer, &warnings)))
    }
}
