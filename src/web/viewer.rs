//! The three views of one element: their state, and what the user does to them.

use std::rc::Rc;

use glam::DVec2;
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d;

use super::model::Core;
use super::{layer, paint};
use crate::check::Severity;
use crate::model::Layer;
use crate::view::{Camera, Hit, Ink, Scene, Shown, State, View};
use crate::{Model, Report};

#[wasm_bindgen]
pub struct Viewer {
    pub(super) model: Rc<Model>,
    report: Rc<Report>,
    pub(super) state: State,
    /// As last painted, for picking and for the cursor.
    pub(super) scenes: [Scene; 3],
    colours: Vec<String>,
    flight: Option<(Camera, Camera)>,
}

impl Viewer {
    pub(super) fn view(&self) -> View<'_> {
        View { network: &self.model.network, findings: &self.report.findings, state: &self.state }
    }

    fn look(&mut self, camera: Camera) {
        (self.state.camera, self.flight) = (camera, None);
    }

    fn aim(&mut self, goal: Camera) {
        self.flight = Some((self.state.camera, goal));
    }
}

/// Views are numbered plan, profile, cant. What aims at a place starts a flight, which `fly` carries out.
#[wasm_bindgen]
impl Viewer {
    #[wasm_bindgen(constructor)]
    pub fn new(core: &Core) -> Viewer {
        let mut state = State::default();
        state.selected = core.model.network.alignments.iter().position(|own| own.length() > 0.0).unwrap_or(0);
        let scenes = [(); 3].map(|()| Scene::new(DVec2::ZERO));
        let mut viewer =
            Self { model: core.model.clone(), report: Rc::default(), state, scenes, colours: Vec::new(), flight: None };
        viewer.take_findings(core);
        viewer
    }

    #[wasm_bindgen(js_name = takeFindings)]
    pub fn take_findings(&mut self, core: &Core) {
        self.report = core.report.clone();
        self.state.set_findings(&self.model.network, &self.report.findings);
    }

    /// The names of the colours, between spaces, in the order that `setColours` takes them.
    pub fn inks(&self) -> String {
        Ink::ALL.map(|(name, _)| name).join(" ")
    }

    /// Between semicolons.
    #[wasm_bindgen(js_name = setColours)]
    pub fn set_colours(&mut self, colours: &str) {
        self.colours = colours.split(';').map(str::to_owned).collect();
    }

    pub fn resize(&mut self, view: usize, width: f64, height: f64) {
        self.state.sizes[layer(view) as usize] = DVec2::new(width, height).clamp(DVec2::ONE, DVec2::splat(16384.0));
    }

    pub fn paint(&mut self, view: usize, context: &CanvasRenderingContext2d) -> Result<(), JsValue> {
        let layer = layer(view);
        self.scenes[layer as usize] = self.view().scene(layer);
        paint::paint(context, &self.scenes[layer as usize], &self.colours, true)
    }

    #[wasm_bindgen(js_name = paintCursor)]
    pub fn paint_cursor(&self, view: usize, context: &CanvasRenderingContext2d) -> Result<(), JsValue> {
        let layer = layer(view);
        paint::paint(context, &self.view().overlay(layer, &self.scenes[layer as usize]), &self.colours, false)
    }

    /// The view as it stands, as SVG; or with a `context`, painted on that.
    pub fn snapshot(&mut self, view: usize, context: Option<CanvasRenderingContext2d>) -> Result<String, JsValue> {
        self.state.settings.stands_alone = true;
        let outcome = match context {
            Some(context) => {
                paint::paint(&context, &self.view().scene(layer(view)), &self.colours, true).map(|()| String::new())
            }
            None => Ok(crate::export::drawing(&self.view(), layer(view))),
        };
        self.state.settings.stands_alone = false;
        outcome
    }

    #[wasm_bindgen(js_name = setDisplay)]
    pub fn set_display(
        &mut self,
        feet: Option<bool>,
        shown: &str,
        map: bool,
        per_mille: bool,
        exaggeration: Option<f64>,
    ) {
        let (settings, camera) = (&mut self.state.settings, &mut self.state.camera);
        if let Some(affine) = self.model.network.map.map(|own| own.affine()).filter(|_| map != settings.map) {
            *camera = camera
                .with_plan(if map { affine } else { affine.inverse() }.transform_point2(camera.centre), camera.scale);
        }
        let shown = match shown {
            "layout" => Shown::Layout,
            "geometry" => Shown::Geometry,
            "both" => Shown::Both,
            _ => Shown::Preferred,
        };
        self.state.segment = self.state.segment.filter(|_| shown == settings.shown);
        camera.lift = if exaggeration == settings.exaggeration { camera.lift } else { 0.0 };
        (settings.feet, settings.shown, settings.map, settings.per_mille) = (feet, shown, map, per_mille);
        settings.exaggeration = exaggeration.filter(|own| (1e-3..=1e5).contains(own));
    }

    /// In metres a second, and in metres.
    #[wasm_bindgen(js_name = setSpeed)]
    pub fn set_speed(&mut self, speed: Option<f64>, deficiency_limit: Option<f64>) {
        self.state.settings.speed = speed.filter(|own| (0.0..1e3).contains(own));
        self.state.settings.deficiency_limit = deficiency_limit.filter(|own| *own >= 0.0);
    }

    pub fn mute(&mut self, errors: bool, warnings: bool, notes: bool) {
        let muted = [(errors, Severity::Error), (warnings, Severity::Warning), (notes, Severity::Note)];
        self.state.settings.muted = muted.into_iter().filter_map(|(is_muted, own)| is_muted.then_some(own)).collect();
    }

    pub fn hide(&mut self, id: f64, is_hidden: bool) {
        let _ = if is_hidden { self.state.hidden.insert(id as u64) } else { self.state.hidden.remove(&(id as u64)) };
    }

    /// The id of the selected alignment.
    pub fn selected(&self) -> Option<f64> {
        self.view().selected().map(|own| own.id as f64)
    }

    /// Returns whether the new alignment has another plan, in which case profile and cant are fitted to it.
    pub fn select(&mut self, id: f64) -> bool {
        let plan = |viewer: &Self| viewer.view().selected().and_then(|own| Some(own.preferred.plan.as_ref()?.id));
        let before = plan(self);
        if let Some(&index) = self.model.network.index.get(&(id as u64)).filter(|&&index| index != self.state.selected)
        {
            (self.state.selected, self.state.segment) = (index, None);
            self.state.hidden.remove(&(id as u64));
        }
        let is_other = plan(self) != before;
        if is_other {
            self.look(self.view().fit_strips(self.state.camera));
        }
        is_other
    }

    #[wasm_bindgen(js_name = setCursor)]
    pub fn set_cursor(&mut self, distance: Option<f64>) {
        (self.state.cursor, self.state.pointer) = (distance, None);
    }

    /// Moves the cursor to what the pointer is at, and returns that distance.
    pub fn hover(&mut self, view: usize, x: f64, y: f64) -> Option<f64> {
        let pixel = DVec2::new(x, y);
        self.state.cursor = self.view().distance_at(layer(view), pixel);
        self.state.pointer = (layer(view) == Layer::Plan).then_some(pixel);
        self.state.cursor
    }

    /// Nothing; or 0 and the indices of findings; or 1, an alignment's id and a segment's index.
    pub fn hit(&self, view: usize, x: f64, y: f64) -> Vec<f64> {
        match self.view().hit(layer(view), DVec2::new(x, y), &self.scenes[layer(view) as usize]) {
            Hit::Findings(indices) => [0].into_iter().chain(indices).map(|index| index as f64).collect(),
            Hit::Segment(alignment, segment) => {
                vec![1.0, self.model.network.alignments[alignment].id as f64, segment as f64]
            }
            Hit::Nothing => Vec::new(),
        }
    }

    #[wasm_bindgen(js_name = isOnMarker)]
    pub fn is_on_marker(&self, view: usize, x: f64, y: f64) -> bool {
        self.scenes[layer(view) as usize].marker_at(DVec2::new(x, y)).is_some()
    }

    pub fn pan(&mut self, view: usize, x: f64, y: f64) {
        self.look(self.view().panned(layer(view), DVec2::new(x, y), self.scenes[layer(view) as usize].ordinate.1));
    }

    pub fn zoom(&mut self, view: usize, x: f64, y: f64, factor: f64) {
        self.look(self.view().zoomed(layer(view), DVec2::new(x, y), factor));
    }

    /// Zooms about the cursor if that is in view, else about the middle.
    #[wasm_bindgen(js_name = zoomAtCursor)]
    pub fn zoom_at_cursor(&mut self, view: usize, factor: f64) {
        self.look(self.view().zoomed(layer(view), self.view().focus(layer(view)), factor));
    }

    /// Aims the plan at every alignment or the selected one, and profile and cant at their whole length.
    pub fn fit(&mut self, plan: bool, strips: bool, is_all: bool) {
        let camera = if plan { self.view().fit_plan(is_all) } else { self.state.camera };
        self.aim(if strips { self.view().fit_strips(camera) } else { camera });
    }

    pub fn reveal(&mut self, distance: f64) {
        // A flight under way counts as flown, and one that would go nowhere is none.
        let was_flying = self.fly(1.0);
        let goal = self.view().reveal(distance);
        if was_flying || goal != self.state.camera {
            self.aim(goal);
        }
    }

    /// The distance so many pixels on from the cursor; or with `to_joint`, that of the next joint that way.
    pub fn step(&self, view: usize, pixels: f64, to_joint: bool) -> f64 {
        self.view().stepped(layer(view), pixels, to_joint)
    }

    /// Marks a finding of the selected alignment, and aims at it. Returns the distance of its place, if it has one.
    #[wasm_bindgen(js_name = showFinding)]
    pub fn show_finding(&mut self, index: Option<usize>) -> Option<f64> {
        let report = self.report.clone();
        self.state.finding = index;
        let finding = report.findings.get(index?)?;
        self.state.segment = None;
        self.aim(self.view().frame_finding(finding));
        finding.pin()
    }

    /// The view that shows the marked finding.
    #[wasm_bindgen(js_name = findingView)]
    pub fn finding_view(&self) -> Option<usize> {
        Some(self.report.findings.get(self.state.finding?)?.layer? as usize)
    }

    /// The index of the horizontal segment there.
    #[wasm_bindgen(js_name = segmentAtCursor)]
    pub fn segment_at_cursor(&self) -> Option<usize> {
        self.view().curves(self.view().selected()?).plan.as_ref()?.index_at(self.state.cursor?, false)
    }

    /// Marks a segment, and with `aims`, aims at it. Returns its start.
    #[wasm_bindgen(js_name = showSegment)]
    pub fn show_segment(&mut self, view: usize, index: Option<usize>, aims: bool) -> Option<f64> {
        self.state.segment = index.map(|index| (layer(view), index));
        let (from, to) = self.view().segment_range(layer(view), index?)?;
        if aims {
            self.aim(self.view().frame_stretch(from, to));
        }
        Some(from)
    }

    /// `t` runs from 0 to 1. Returns whether there is a flight.
    pub fn fly(&mut self, t: f64) -> bool {
        let Some((from, goal)) = self.flight else { return false };
        self.state.camera = from.towards(goal, t);
        self.flight = self.flight.filter(|_| t < 1.0);
        true
    }
}
