//! Tests of a plan with many alignments, and of what each task shows.

use glam::DVec2;

use super::state::Task;
use super::*;
use crate::model::{Id, Layer};
use crate::{CheckOptions, CompareOptions, Model, Report, Standard};

/// Straights by their names and ends: a main line, two tracks close beside it, and a road that crosses far away.
const YARD: [(&str, [f64; 4]); 4] = [
    ("Main", [0.0, 0.0, 1000.0, 0.0]),
    ("Loop", [200.0, 9.0, 600.0, 9.0]),
    ("Siding", [250.0, 18.0, 550.0, 18.0]),
    ("Road", [800.0, -450.0, 900.0, 450.0]),
];

struct Stage {
    model: Model,
    report: Report,
    state: State,
}

impl Stage {
    fn new(file: &str) -> Self {
        let model = Model::from_bytes(file.as_bytes()).unwrap();
        let report = model.check(&CheckOptions::default()).unwrap();
        let mut state = State::default();
        state.set_report(&model.network, &report);
        state.fit(&model.network, Lines::All);
        Self { model, report, state }
    }

    fn of_straights(straights: &[(&str, [f64; 4])]) -> Self {
        let alignment = |(name, [x0, y0, x1, y1]): &(&str, [f64; 4])| {
            let line = format!("<Line><Start>{y0} {x0}</Start><End>{y1} {x1}</End></Line>");
            format!("<Alignment name='{name}' staStart='0'><CoordGeom>{line}</CoordGeom></Alignment>")
        };
        let body: String = straights.iter().map(alignment).collect();
        Self::new(&format!(
            "<LandXML><Units><Metric linearUnit='meter'/></Units><Alignments>{body}</Alignments></LandXML>"
        ))
    }

    fn view(&self) -> View<'_> {
        View { network: &self.model.network, report: &self.report, state: &self.state }
    }

    fn id(&self, index: usize) -> Id {
        self.model.network.alignments[index].id
    }

    fn plan(&self) -> Scene {
        self.view().scene(Layer::Plan)
    }

    fn overlay_texts(&self) -> Vec<String> {
        texts(&self.view().overlay(Layer::Plan, &self.plan()))
    }

    fn pixel(&self, x: f64, y: f64) -> DVec2 {
        self.view().project_projection().point(DVec2::new(x, y))
    }
}

fn texts(scene: &Scene) -> Vec<String> {
    scene.all().filter_map(|item| if let Item::Text(text) = item { Some(text.text.clone()) } else { None }).collect()
}

#[test]
fn a_click_anywhere_on_a_name_picks_its_alignment() {
    let stage = Stage::of_straights(&YARD);
    let scene = stage.plan();
    for (index, (name, _)) in YARD.into_iter().enumerate() {
        let label = scene.all().find_map(|item| match item {
            Item::Text(text) if text.text == name => Some(text.bounds),
            _ => None,
        });
        for corner in scene::corners(label.expect(name).inflate(-1.0, -1.0)) {
            assert_eq!(
                stage.view().hit(Layer::Plan, corner, &scene),
                Hit::Segment { alignment: stage.id(index), segment: 0 }
            );
        }
    }
}

#[test]
fn a_track_is_named_when_its_middle_is_out_of_view() {
    let mut stage = Stage::of_straights(&YARD);
    stage.state.camera = stage.state.camera.with_plan(DVec2::new(220.0, 5.0), 10.0);
    assert!(texts(&stage.plan()).contains(&"Loop".to_owned()));
}

#[test]
fn the_overlay_names_the_track_under_the_pointer_or_of_a_row() {
    let mut stage = Stage::of_straights(&YARD);
    assert!(stage.overlay_texts().is_empty());
    stage.state.hovered = stage.view().alignment_at(stage.pixel(400.0, 18.0), &stage.plan());
    assert_eq!(stage.overlay_texts(), ["Siding"]);
    stage.state.hovered = None;
    stage.state.highlighted = Some(stage.id(3));
    assert_eq!(stage.overlay_texts(), ["Road"]);
    stage.state.camera = stage.state.camera.with_plan(DVec2::ZERO, 10.0);
    assert_eq!(stage.overlay_texts(), ["Road (out of view)"]);
}

#[test]
fn a_hidden_alignment_is_not_drawn_picked_or_fitted() {
    let mut stage = Stage::of_straights(&YARD);
    let road = stage.id(3);
    let on_road = stage.pixel(880.0, 270.0);
    let mentions = |stage: &Stage| texts(&stage.plan()).iter().filter(|text| text.contains("Road")).count();
    assert_eq!((mentions(&stage), stage.view().alignment_at(on_road, &stage.plan())), (2, Some(road)));
    stage.state.hide(&stage.model.network, road);
    assert_eq!((mentions(&stage), stage.view().alignment_at(on_road, &stage.plan())), (0, None));
    assert!(stage.view().fit_plan(Lines::All).scale > 1.3 * stage.state.camera.scale);
    stage.state.selected = 3;
    assert_eq!(stage.view().alignment_at(on_road, &stage.plan()), Some(road));
}

#[test]
fn hiding_a_parent_hides_its_children_and_their_marks() {
    let mut stage = Stage::new(&railways::samples::faulty());
    stage.state.selected = 1;
    let parent = stage.id(0);
    let hidden =
        |stage: &Stage| Vec::from_iter(stage.model.network.alignments.iter().map(|line| stage.view().is_hidden(line)));
    let all_marks = stage.view().marks().count();
    stage.state.hide(&stage.model.network, parent);
    assert_eq!(hidden(&stage), [true, false, true, true]);
    assert!(stage.view().marks().all(|(_, mark)| mark.alignment < 2));
    // The selected child still runs on its parent's plan, which has a gap.
    assert!(stage.view().marks().any(|(_, mark)| mark.alignment == 0));
    assert!(stage.view().marks().count() < all_marks);
    stage.state.show(&stage.model.network, parent);
    assert_eq!(hidden(&stage), [false; 4]);
}

#[test]
fn a_fit_keeps_a_turn_that_is_nearly_the_best_or_that_it_is_given() {
    let mut stage = Stage::of_straights(&[("Main", [0.0, 0.0, 100.0, 1000.0])]);
    let right = stage.state.camera.right;
    for height in [300.0, 450.0, 600.0] {
        stage.state.sizes[Layer::Plan].y = height;
        assert_eq!(stage.view().fit_plan(Lines::All).right, right);
    }
    stage.state.sizes[Layer::Plan] = DVec2::new(400.0, 1200.0);
    assert_ne!(stage.view().fit_plan(Lines::All).right, right);
    stage.state.camera = stage.view().fit_plan_at_turn(Lines::All, right);
    assert_eq!(stage.state.camera.right, right);
    assert!(stage.pixel(0.0, 0.0).x > 0.0 && stage.pixel(100.0, 1000.0).x < 400.0);
}

#[test]
fn the_stations_of_the_longest_line_increase_to_the_right() {
    let stage = Stage::of_straights(&[("Spur", [0.0, 20.0, 50.0, 20.0]), ("Westbound", [1000.0, 0.0, 0.0, 0.0])]);
    assert!(stage.pixel(1000.0, 0.0).x + 800.0 < stage.pixel(0.0, 0.0).x);
}

/// The tasks in which something is shown. It must also be shown without a task, and in an export.
fn tasks_showing(mut stage: Stage, is_shown: impl Fn(&Stage) -> bool) -> Vec<Task> {
    assert!(is_shown(&stage));
    let mut tasks = vec![Task::Check, Task::Design, Task::Compare, Task::Survey, Task::Repair];
    tasks.retain(|&task| {
        stage.state.settings.task = Some(task);
        is_shown(&stage)
    });
    stage.state.settings.is_for_export = true;
    assert!(is_shown(&stage));
    tasks
}

#[test]
fn crossings_belong_to_the_survey() {
    assert_eq!(tasks_showing(Stage::of_straights(&YARD), |stage| !stage.plan().features.is_empty()), [Task::Survey]);
}

#[test]
fn the_permitted_speed_belongs_to_the_design() {
    let mut stage = Stage::new(&railways::samples::sound());
    let options = CheckOptions { standard: Standard::named("tsi-inf").ok(), ..CheckOptions::default() };
    stage.report = stage.model.check(&options).unwrap();
    let has_speed = |stage: &Stage| stage.view().readout().iter().any(|fact| fact.name == "Permitted");
    assert_eq!(tasks_showing(stage, has_speed), [Task::Design]);
}

#[test]
fn the_second_file_belongs_to_the_comparison() {
    let compared = || {
        let mut stage = Stage::of_straights(&YARD[..1]);
        let second = Stage::of_straights(&[("Main", [0.0, 0.0, 1000.0, 0.5])]);
        stage.state.comparison = Some(stage.model.compare(&second.model, &CompareOptions::default()).unwrap().into());
        stage
    };
    let has_line =
        |stage: &Stage| stage.plan().all().any(|item| matches!(item, Item::Stroke(pen, _) if pen.ink == Ink::GEOMETRY));
    let has_band = |stage: &Stage| stage.view().bands(Layer::Profile).contains(&Band::OffsetDifference);
    assert_eq!(tasks_showing(compared(), has_line), [Task::Compare]);
    assert_eq!(tasks_showing(compared(), has_band), [Task::Compare]);
}
