//! The three views of one element: what they show, and what is selected.

use std::rc::Rc;

use enum_map::EnumMap;
use glam::DVec2;
use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::model::Core;
use super::requests::{Display, Units};
use super::values::{Outcome, to_js};
use crate::along::Entry;
use crate::export::StakeoutTable;
use crate::model::{Layer, Span};
use crate::view::{Camera, Focus, Scene, Section, State, Task, View};
use crate::{Model, Report};

/// An animated move of the camera.
#[derive(Clone, Copy)]
pub(super) struct Flight {
    pub start: Camera,
    pub goal: Camera,
}

#[wasm_bindgen]
pub struct Viewer {
    pub(super) model: Rc<Model>,
    report: Rc<Report>,
    pub(super) state: State,
    /// As last painted, for picking and for the cursor.
    pub(super) scenes: EnumMap<Layer, Scene>,
    /// The camera with which each view was last painted.
    pub(super) painted_from: EnumMap<Layer, Option<Camera>>,
    pub(super) colours: Vec<String>,
    pub(super) has_basemap: bool,
    pub(super) flight: Option<Flight>,
    /// The rows of the table of objects.
    pub(super) listed: Vec<Entry>,
    /// The stakeout table that was last asked for.
    pub(super) stakeout: Option<StakeoutTable>,
}

impl Viewer {
    pub(super) fn view(&self) -> View<'_> {
        View { network: &self.model.network, report: &self.report, state: &self.state }
    }

    /// Moves the camera at once.
    pub(super) fn look(&mut self, camera: Camera) {
        self.state.camera = camera;
        self.flight = None;
    }

    /// Starts a flight to another camera.
    pub(super) fn aim(&mut self, goal: Camera) {
        self.flight = Some(Flight { start: self.state.camera, goal });
    }
}

/// A method that aims at a place starts a flight. The page then calls `fly` for each frame.
#[wasm_bindgen]
impl Viewer {
    #[wasm_bindgen(constructor)]
    pub fn new(core: &Core) -> Viewer {
        let selected = core.model.network.alignments.iter().position(|alignment| alignment.length() > 0.0).unwrap_or(0);
        let state = State { selected, ..State::default() };
        let scenes = EnumMap::from_fn(|_| Scene::new(DVec2::ZERO));
        let mut viewer = Self {
            model: core.model.clone(),
            report: Rc::default(),
            state,
            scenes,
            painted_from: EnumMap::default(),
            colours: Vec::new(),
            has_basemap: false,
            flight: None,
            listed: Vec::new(),
            stakeout: None,
        };
        viewer.state.camera.right = viewer.view().east();
        viewer.take_findings(core);
        viewer
    }

    /// The core may be that of a mended copy, which has the same alignments.
    #[wasm_bindgen(js_name = takeFindings)]
    pub fn take_findings(&mut self, core: &Core) {
        if !Rc::ptr_eq(&self.model, &core.model) {
            self.state.along.crossings.take();
            self.stakeout = None;
        }
        self.model = core.model.clone();
        self.report = core.report.clone();
        self.state.set_report(&self.model.network, &self.report);
    }

    /// Learns which errors have been accepted, and keeps the finding that is shown. A repaired copy has its own.
    #[wasm_bindgen(js_name = takeComments)]
    pub fn take_comments(&mut self, core: &Core) {
        if Rc::ptr_eq(&self.model, &core.model) {
            self.report = core.report.clone();
            self.state.refresh_figure(&self.model.network, &self.report);
        }
    }

    /// Hides or shows an alignment and its children. The selected one stays in view until another is selected.
    pub fn hide(&mut self, id: f64, is_hidden: bool) {
        if is_hidden {
            self.state.hide(&self.model.network, id as u64);
        } else {
            self.state.show(&self.model.network, id as u64);
        }
        self.painted_from.clear();
    }

    /// It is false for the selected alignment.
    #[wasm_bindgen(js_name = isHidden)]
    pub fn is_hidden(&self, id: f64) -> bool {
        self.model.network.alignment(id as u64).is_some_and(|alignment| self.view().is_hidden(alignment))
    }

    /// Leaves out of the views and the read-out what only other tasks need.
    #[wasm_bindgen(js_name = setTask)]
    pub fn set_task(&mut self, task: Ts<Task>) -> Outcome {
        self.state.settings.task = Some(task.to_rust()?);
        self.painted_from.clear();
        Ok(())
    }

    #[wasm_bindgen(js_name = setDisplay)]
    pub fn set_display(&mut self, display: Ts<Display>) -> Outcome {
        let display = display.to_rust()?;
        let Display { units, source, map, per_mille, exaggeration, .. } = display;
        let settings = &mut self.state.settings;
        let camera = &mut self.state.camera;
        if let Some(affine) =
            self.model.network.map.map(|conversion| conversion.affine()).filter(|_| map != settings.map)
        {
            *camera = camera.moved(if map { affine } else { affine.inverse() });
        }
        if source != settings.shown {
            self.state.segment = None;
        }
        if exaggeration != settings.exaggeration {
            camera.lift = 0.0;
        }
        settings.feet = units.map(|units| units == Units::Feet);
        settings.shown = source;
        settings.map = map;
        settings.per_mille = per_mille;
        settings.angles = display.angles;
        settings.north_up = display.north_up;
        settings.hides_contours = !display.contours;
        settings.bands = display.bands;
        settings.rails = display.rails;
        settings.balance = display.balance;
        settings.difference = display.difference.try_into().ok();
        settings.exaggeration = exaggeration.filter(|factor| (1e-3..=1e5).contains(factor));
        self.state.refresh_figure(&self.model.network, &self.report);
        Ok(())
    }

    /// Chooses the causes that are marked.
    pub fn mark(&mut self, sections: Vec<Ts<Section>>) -> Outcome {
        self.state.sections = sections.iter().map(Ts::to_rust).collect::<Result<_, _>>()?;
        Ok(())
    }

    /// The id of the selected alignment.
    pub fn selected(&self) -> Option<f64> {
        self.view().selected().map(|selected| selected.id as f64)
    }

    /// Returns whether the new alignment has another plan, in which case profile and cant are fitted to it.
    pub fn select(&mut self, id: f64) -> bool {
        let plan =
            |viewer: &Self| viewer.view().selected().and_then(|selected| Some(selected.preferred.plan.as_ref()?.id));
        let before = plan(self);
        if let Some(&index) = self.model.network.index.get(&(id as u64)).filter(|&&index| index != self.state.selected)
        {
            self.state.selected = index;
            self.state.segment = None;
            if self.state.hidden.contains(&(id as u64)) {
                self.state.show(&self.model.network, id as u64);
            }
        }
        let has_other_plan = plan(self) != before;
        if has_other_plan {
            self.look(self.view().fit_strips(self.state.camera));
        }
        has_other_plan
    }

    #[wasm_bindgen(js_name = setCursor)]
    pub fn set_cursor(&mut self, distance: Option<f64>) {
        self.state.cursor = distance;
        self.state.pointer = None;
        self.state.hovered = None;
    }

    /// Marks a finding of the selected alignment, and aims at it. Returns the distance of its place, if it has one.
    #[wasm_bindgen(js_name = showFinding)]
    pub fn show_finding(&mut self, index: Option<usize>, from: Option<f64>, to: Option<f64>) -> Option<f64> {
        let report = self.report.clone();
        let asked_location = from.zip(to).map(Span::from);
        let focus = index.map(|index| Focus::at(&report, index, asked_location));
        self.state.set_focus(&self.model.network, &report, focus);
        report.findings.get(index?)?;
        self.state.segment = None;
        self.aim(self.view().frame_focus());
        self.view().distance_of_focus()
    }

    /// The view that shows the marked finding.
    #[wasm_bindgen(js_name = findingView)]
    pub fn finding_view(&self) -> Outcome<Option<Ts<Layer>>> {
        let finding = self.state.focus.and_then(|focus| self.report.findings.get(focus.finding));
        finding.and_then(|finding| finding.layer.as_ref()).map(to_js).transpose()
    }

    /// Marks a segment, and with `aims`, aims at it. Returns its start.
    #[wasm_bindgen(js_name = showSegment)]
    pub fn show_segment(&mut self, layer: Ts<Layer>, index: Option<usize>, aims: bool) -> Outcome<Option<f64>> {
        let layer = layer.to_rust()?;
        self.state.segment = index.map(|index| (layer, index));
        let range = index.and_then(|index| self.view().segment_range(layer, index));
        if let Some(Span { from, to }) = range.filter(|_| aims) {
            self.aim(self.view().frame_stretch(from, to));
        }
        Ok(range.map(|range| range.from))
    }

    /// Aims at a range of the selected alignment.
    #[wasm_bindgen(js_name = showRange)]
    pub fn show_range(&mut self, from: f64, to: f64) {
        self.aim(self.view().frame_stretch(from, to));
    }

    #[wasm_bindgen(js_name = segmentAtCursor)]
    pub fn segment_at_cursor(&self, layer: Ts<Layer>) -> Outcome<Option<usize>> {
        let layer = layer.to_rust()?;
        let view = self.view();
        let Some(cursor) = self.state.cursor else { return Ok(None) };
        let ranges = (0..).map_while(|index| view.segment_range(layer, index)).enumerate();
        let at_cursor = ranges.filter(|(_, range)| range.from < range.to && (range.from..=range.to).contains(&cursor));
        Ok(at_cursor.last().map(|(index, _)| index))
    }

    /// For a link: the distances that the profile spans, and the plan's middle, width and turn in project coordinates.
    #[wasm_bindgen(js_name = getZoom)]
    pub fn get_zoom(&self) -> Vec<f64> {
        let camera = self.flight.map_or(self.state.camera, |flight| flight.goal);
        let Camera { centre, scale, right, range: (from, to), .. } =
            self.view().map().map_or(camera, |map| camera.moved(map.affine().inverse()));
        vec![from, to, centre.x, centre.y, self.state.sizes[Layer::Plan].x / scale, right.to_angle()]
    }

    #[wasm_bindgen(js_name = setZoom)]
    pub fn set_zoom(&mut self, zoom: &[f64]) -> Outcome {
        let invalid = || JsError::new("The zoom must be six numbers, separated by commas.");
        let &[from, to, x, y, width, turn] = zoom else { return Err(invalid()) };
        if !zoom.iter().all(|number| number.is_finite()) {
            return Err(invalid());
        }
        let camera = Camera { right: DVec2::from_angle(turn), ..self.state.camera.with_range(from, to) };
        let camera = camera.with_plan(DVec2::new(x, y), self.state.sizes[Layer::Plan].x / width);
        self.look(self.view().map().map_or(camera, |map| camera.moved(map.affine())));
        Ok(())
    }
}
