//! The three views of one element: what they show, and what is selected.

use std::rc::Rc;

use glam::DVec2;
use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::model::Core;
use super::requests::{Display, Units};
use super::values::{Outcome, to_js};
use crate::along::Entry;
use crate::model::Layer;
use crate::view::{Camera, Focus, Scene, Section, State, View};
use crate::{Model, Report};

#[wasm_bindgen]
pub struct Viewer {
    pub(super) model: Rc<Model>,
    report: Rc<Report>,
    pub(super) state: State,
    /// As last painted, for picking and for the cursor.
    pub(super) scenes: [Scene; 3],
    pub(super) painted_from: [Option<Camera>; 3],
    pub(super) colours: Vec<String>,
    pub(super) flight: Option<(Camera, Camera)>,
    /// The rows of the table of objects.
    pub(super) listed: Vec<Entry>,
}

impl Viewer {
    pub(super) fn view(&self) -> View<'_> {
        View { network: &self.model.network, report: &self.report, state: &self.state }
    }

    pub(super) fn look(&mut self, camera: Camera) {
        (self.state.camera, self.flight) = (camera, None);
    }

    pub(super) fn aim(&mut self, goal: Camera) {
        self.flight = Some((self.state.camera, goal));
    }
}

/// What aims at a place starts a flight, which `fly` carries out.
#[wasm_bindgen]
impl Viewer {
    #[wasm_bindgen(constructor)]
    pub fn new(core: &Core) -> Viewer {
        let selected = core.model.network.alignments.iter().position(|own| own.length() > 0.0).unwrap_or(0);
        let state = State { selected, ..State::default() };
        let scenes = [(); 3].map(|()| Scene::new(DVec2::ZERO));
        let mut viewer = Self {
            model: core.model.clone(),
            report: Rc::default(),
            state,
            scenes,
            painted_from: [None; 3],
            colours: Vec::new(),
            flight: None,
            listed: Vec::new(),
        };
        viewer.take_findings(core);
        viewer
    }

    /// The core may be that of a mended copy, which has the same alignments.
    #[wasm_bindgen(js_name = takeFindings)]
    pub fn take_findings(&mut self, core: &Core) {
        if !Rc::ptr_eq(&self.model, &core.model) {
            self.state.along.crossings.take();
        }
        (self.model, self.report) = (core.model.clone(), core.report.clone());
        self.state.set_report(&self.model.network, &self.report);
    }

    /// Learns which errors have been accepted, and keeps the finding that is shown. A repaired copy has its own.
    #[wasm_bindgen(js_name = takeComments)]
    pub fn take_comments(&mut self, core: &Core) {
        if Rc::ptr_eq(&self.model, &core.model) {
            self.report = core.report.clone();
        }
    }

    pub fn hide(&mut self, id: f64, is_hidden: bool) {
        let _ = if is_hidden { self.state.hidden.insert(id as u64) } else { self.state.hidden.remove(&(id as u64)) };
    }

    #[wasm_bindgen(js_name = setDisplay)]
    pub fn set_display(&mut self, display: Ts<Display>) -> Outcome {
        let display = display.to_rust()?;
        let Display { units, source, map, per_mille, exaggeration, .. } = display;
        let (settings, camera) = (&mut self.state.settings, &mut self.state.camera);
        if let Some(affine) = self.model.network.map.map(|own| own.affine()).filter(|_| map != settings.map) {
            *camera = camera.moved(if map { affine } else { affine.inverse() });
        }
        self.state.segment = self.state.segment.filter(|_| source == settings.shown);
        camera.lift = if exaggeration == settings.exaggeration { camera.lift } else { 0.0 };
        settings.feet = units.map(|units| units == Units::Feet);
        (settings.shown, settings.map, settings.per_mille) = (source, map, per_mille);
        (settings.angles, settings.north_up, settings.bands) = (display.angles, display.north_up, display.bands);
        (settings.rails, settings.balance) = (display.rails, display.balance);
        settings.difference = display.difference.try_into().ok();
        settings.exaggeration = exaggeration.filter(|own| (1e-3..=1e5).contains(own));
        Ok(())
    }

    /// Chooses the causes that are marked.
    pub fn mark(&mut self, sections: Vec<Ts<Section>>) -> Outcome {
        self.state.sections = sections.iter().map(Ts::to_rust).collect::<Result<_, _>>()?;
        Ok(())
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

    /// Marks a finding of the selected alignment, and aims at it. Returns the distance of its place, if it has one.
    #[wasm_bindgen(js_name = showFinding)]
    pub fn show_finding(&mut self, index: Option<usize>, from: Option<f64>, to: Option<f64>) -> Option<f64> {
        let report = self.report.clone();
        self.state.focus =
            index.map(|index| Focus::on(&report, index)).map(|own| Focus { spot: from.zip(to).or(own.spot), ..own });
        let (finding, spot) = (report.findings.get(index?)?, self.state.focus?.spot);
        self.state.segment = None;
        self.aim(self.view().frame_finding(finding, spot));
        spot.map(|own| finding.pin(own.into()))
    }

    /// The view that shows the marked finding.
    #[wasm_bindgen(js_name = findingView)]
    pub fn finding_view(&self) -> Outcome<Option<Ts<Layer>>> {
        let finding = self.state.focus.and_then(|own| self.report.findings.get(own.finding));
        finding.and_then(|own| own.layer.as_ref()).map(to_js).transpose()
    }

    /// Marks a segment, and with `aims`, aims at it. Returns its start.
    #[wasm_bindgen(js_name = showSegment)]
    pub fn show_segment(&mut self, layer: Ts<Layer>, index: Option<usize>, aims: bool) -> Outcome<Option<f64>> {
        let layer = layer.to_rust()?;
        self.state.segment = index.map(|index| (layer, index));
        let range = index.and_then(|index| self.view().segment_range(layer, index));
        if let Some((from, to)) = range.filter(|_| aims) {
            self.aim(self.view().frame_stretch(from, to));
        }
        Ok(range.map(|(from, _)| from))
    }

    /// Aims at a range of the selected alignment.
    #[wasm_bindgen(js_name = showRange)]
    pub fn show_range(&mut self, from: f64, to: f64) {
        self.aim(self.view().frame_stretch(from, to));
    }

    #[wasm_bindgen(js_name = segmentAtCursor)]
    pub fn segment_at_cursor(&self, layer: Ts<Layer>) -> Outcome<Option<usize>> {
        let (layer, view) = (layer.to_rust()?, self.view());
        let holds =
            |(from, to): (f64, f64)| self.state.cursor.is_some_and(|own| from < to && (from..=to).contains(&own));
        let ranges = (0..).map_while(|index| Some((index, view.segment_range(layer, index)?)));
        Ok(ranges.filter(|own| holds(own.1)).last().map(|own| own.0))
    }

    /// For a link: the distances that the profile spans, and the plan's middle, width and turn in project coordinates.
    #[wasm_bindgen(js_name = getZoom)]
    pub fn get_zoom(&self) -> Vec<f64> {
        let camera = self.flight.map_or(self.state.camera, |(_, goal)| goal);
        let Camera { centre, scale, right, range, .. } =
            self.view().map().map_or(camera, |map| camera.moved(map.affine().inverse()));
        vec![range.0, range.1, centre.x, centre.y, self.state.sizes[0].x / scale, right.to_angle()]
    }

    #[wasm_bindgen(js_name = setZoom)]
    pub fn set_zoom(&mut self, zoom: &[f64]) -> Outcome {
        let (true, &[from, to, x, y, width, turn]) = (zoom.iter().all(|own| own.is_finite()), zoom) else {
            return Err(JsError::new("A zoom is six numbers with commas between them."));
        };
        let camera = Camera { right: DVec2::from_angle(turn), ..self.state.camera.with_range(from, to) };
        let camera = camera.with_plan(DVec2::new(x, y), self.state.sizes[0].x / width);
        self.look(self.view().map().map_or(camera, |map| camera.moved(map.affine())));
        Ok(())
    }
}
