//! Tests of the three views, their tables, and what the pointer does to them.

use glam::DVec2;
use railways::railway::{Dialect, Random, write};

use super::*;
use crate::model::{Layer, Span};
use crate::{CheckOptions, Model, Report, Severity};

struct Stage {
    model: Model,
    report: Report,
    state: State,
}

impl Stage {
    fn new(file: &str, selected: usize) -> Self {
        let model = Model::from_bytes(file.as_bytes()).unwrap();
        let report = model.check(&CheckOptions::default()).unwrap();
        let mut state = State::default();
        state.set_report(&model.network, &report);
        state.selected = selected;
        let mut stage = Self { model, report, state };
        stage.state.camera = stage.view().fit_strips(stage.view().fit_plan(Lines::All));
        stage
    }

    fn check(&mut self, options: CheckOptions) {
        self.report = self.model.check(&options).unwrap();
        self.state.set_report(&self.model.network, &self.report);
    }

    fn faulty(selected: usize) -> Self {
        Self::new(&railways::samples::faulty(), selected)
    }

    fn view(&self) -> View<'_> {
        View { network: &self.model.network, report: &self.report, state: &self.state }
    }

    fn texts(&self, layer: Layer) -> Vec<Text> {
        self.view()
            .scene(layer)
            .all()
            .filter_map(|item| if let Item::Text(text) = item { Some(text.clone()) } else { None })
            .collect()
    }

    #[track_caller]
    fn assert_says(&self, layer: Layer, wanted: &[&str]) {
        let all = self.texts(layer).into_iter().map(|text| text.text).collect::<Vec<_>>().join("|");
        assert!(wanted.iter().all(|phrase| all.contains(phrase)), "{wanted:?} are not all in {all}");
    }

    fn fly_to(&mut self, rule: &str) {
        let index = self.report.findings.iter().position(|finding| finding.rule == rule).unwrap();
        let finding = &self.report.findings[index];
        self.state.selected = self.model.network.index[&finding.alignment.unwrap()];
        self.show(index, None);
    }

    fn show(&mut self, finding: usize, location: Option<Span>) {
        self.state.set_focus(&self.model.network, &self.report, Some(Focus::at(&self.report, finding, location)));
        self.state.camera = self.view().frame_focus();
    }

    fn says(&self, layer: Layer, phrase: &str) -> bool {
        self.texts(layer).iter().any(|text| text.text.contains(phrase))
    }

    /// The ends of the selected error's dimension line, in pixels.
    fn dimension(&self, layer: Layer) -> Option<[DVec2; 2]> {
        let pen = self.state.figure.as_ref()?.ink.pen(2.0);
        self.view().scene(layer).items.iter().find_map(|item| match item {
            Item::Stroke(drawn, points) if *drawn == pen => points.last_chunk().copied(),
            _ => None,
        })
    }

    fn pixel(&self, distance: f64) -> DVec2 {
        let selected = self.view().selected().unwrap();
        self.view().projection(selected).point(selected.preferred.plan.as_ref().unwrap().pose(distance).unwrap().point)
    }

    fn fact(&self, name: &str) -> String {
        self.view().readout().into_iter().find(|fact| fact.name == name).unwrap().value
    }
}

#[test]
fn the_views_are_annotated_as_drawings_are() {
    let mut stage = Stage::new(&railways::samples::sound(), 2);
    stage.assert_says(Layer::Plan, &["R 900", "12+500", "14+800.000 = 15+000.000", "Cutting", "L 140", "N"]);
    stage.assert_says(Layer::Profile, &["exaggerated ×", "+0.800 %", "R 25000", "High 324.800", "Low"]);
    stage.assert_says(Layer::Profile, &["Station", "Height", "Gradient", "+0.800 %, L 1450", "R 1200, L"]);
    assert!(stage.texts(Layer::Cant).iter().all(|text| !text.text.contains("rail") && text.text != "Deficiency"));
    stage.state.settings.rails = true;
    stage.state.settings.balance = true;
    stage.assert_says(Layer::Cant, &["Left rail", "Right rail", "Applied", "Equilibrium", "Deficiency", "120 mm"]);
}

#[test]
fn an_empty_view_says_why() {
    let mut stage = Stage::new(&railways::samples::faulty(), 1);
    stage.assert_says(Layer::Cant, &["At grade has no cant"]);
    stage = Stage::new(
        &write("", &[Random(1).railway("Line", 2, 1)], Dialect { has_geometry: false, ..Dialect::PLAIN }),
        1,
    );
    stage.state.settings.shown = Shown::Geometry;
    stage.assert_says(Layer::Profile, &["The profile of Line 1 is given only in the design parameters."]);
}

#[test]
fn labels_never_overlap_at_any_size_or_zoom() {
    let mut stage = Stage::faulty(3);
    for size in [DVec2::new(360.0, 200.0), DVec2::new(1100.0, 300.0), DVec2::new(3400.0, 900.0)] {
        stage.state.sizes = enum_map::enum_map! { _ => size };
        for half in [1e6, 2e4, 2e3, 500.0, 100.0, 3.0, 1e-3] {
            stage.state.camera = stage.view().frame_stretch(2800.0, 2800.0).with_range(2800.0 - half, 2800.0 + half);
            stage.state.camera.scale = size.x / half / 2.0;
            for texts in Layer::ALL.map(|layer| stage.texts(layer)) {
                assert!(texts.len() > 2);
                for (index, text) in texts.iter().enumerate() {
                    let other = texts[..index].iter().find(|other| other.bounds.intersect(text.bounds).area() > 0.0);
                    assert_eq!(other, None, "{text:?} at {size} and {half}");
                }
            }
        }
    }
}

#[test]
fn a_curve_is_true_to_a_fraction_of_a_pixel_from_1000_km_to_1_mm() {
    let railway = railways::railway::Railway { origin: (2e7, -2e7), ..Random(3).railway("Line", 3, 1) };
    let mut stage = Stage::new(&write("", std::slice::from_ref(&railway), Dialect::PLAIN), 0);
    let place = railway.elements()[2].distance - 10.0;
    let centre = stage.model.network.alignments[0].layout.plan.as_ref().unwrap().pose(place).unwrap().point;
    for width in [1e6, 1e4, 100.0, 1.0, 1e-3] {
        stage.state.camera = stage.state.camera.with_plan(centre, 1100.0 / width);
        let view = stage.view();
        let selected = stage.view().selected().unwrap();
        let projection = view.projection(selected);
        let plan = selected.layout.plan.as_ref().unwrap();
        let points = projection.traced(plan, f64::MIN, f64::MAX);
        assert!((3..1000).contains(&points.len()), "{} points at {width} m", points.len());
        for pair in points.windows(2).filter(|pair| pair[0].is_finite() && pair[1].is_finite()) {
            let middle = projection.inverse(pair[0].midpoint(pair[1]));
            let (_, nearest) = plan.nearest(middle, f64::INFINITY).unwrap();
            assert!(nearest.point.distance(middle) * projection.camera.scale < 0.2);
            assert!(scene::holds(projection.area().inflate(0.01, 0.01), pair[1]));
        }
    }
}

#[test]
fn a_small_gap_is_marked_on_every_child_and_seen_when_flown_to() {
    let mut stage = Stage::faulty(1);
    let gap = stage.report.findings[0].clone();
    let scene = stage.view().scene(Layer::Plan);
    let cause = Focus::on(&stage.report, 0).cause.unwrap();
    let marker = scene.markers.iter().find(|marker| marker.causes == [cause]).unwrap();
    assert!(marker.foot.distance(stage.pixel(gap.from.unwrap())) < 0.1);
    assert_eq!(
        stage.view().hit(Layer::Plan, marker.centre, &scene),
        Hit::Places { places: stage.report.causes[cause].places.clone() }
    );
    assert_eq!(stage.view().tooltip(marker.centre, &scene).unwrap(), "3. Gap of 30 mm in plan (Valley line, 14+540)");
    assert!(stage.view().scene(Layer::Profile).markers.iter().all(|marker| marker.causes != [cause]));
    assert_eq!(stage.view().worst(), [Some(Severity::Error); 4]);

    for (rule, layer, label) in [
        ("plan-gap", Layer::Plan, "Gap 30 mm"),
        ("profile-gap", Layer::Profile, "Step 50 mm"),
        ("cant-jump", Layer::Cant, "Step 20 mm"),
    ] {
        assert!(!stage.says(layer, label));
        stage.fly_to(rule);
        assert_eq!(stage.texts(layer).iter().filter(|text| text.text == label).count(), 1);
        let [from, to] = stage.dimension(layer).unwrap();
        assert!(from.distance(to) > 30.0, "{label}");
    }
}

#[test]
fn a_kink_is_shown_with_its_angle() {
    let mut stage = Stage::new(&BASE.replace("-4000.,.P", "$,.P").replace("51.2,0.01,-0.01", "51.2,0.02,-0.02"), 1);
    stage.fly_to("profile-kink");
    stage.assert_says(Layer::Profile, &["Change of gradient 1 %", "Incoming gradient"]);
    stage = Stage::new(&BASE.replace("#36,0.06,", "#36,0.07,").replace("(#22,#23,#24,#25)", "(#22,#23,#24)"), 1);
    stage.fly_to("plan-kink");
    stage.assert_says(Layer::Plan, &["Angle point 0.573°", "Incoming direction", "100 mm in 10 m"]);
}

#[test]
fn only_a_drawing_that_stands_alone_numbers_its_issues() {
    let mut stage = Stage::faulty(1);
    let has_number = |stage: &Stage| stage.texts(Layer::Plan).iter().any(|text| text.is_bold && text.text == "3");
    assert!(!has_number(&stage));
    stage.state.settings.is_for_export = true;
    assert!(has_number(&stage));
}

#[test]
fn both_profiles_are_drawn_where_they_differ_and_the_dimension_follows_the_view() {
    let mut stage = Stage::new(&BASE.replace("($,$,0.,120.,50.,", "($,$,0.,120.,500.,"), 1);
    stage.fly_to("geometry-mismatch");
    stage.assert_says(Layer::Profile, &["Design parameters", "Geometry", "Difference 450 m"]);
    let [top, foot] = stage.dimension(Layer::Profile).unwrap();
    assert!(top.distance(foot) > 100.0);

    stage.state.camera = stage.view().panned(Layer::Profile, DVec2::new(40.0, 0.0), 1.0);
    assert!((stage.dimension(Layer::Profile).unwrap()[0].x - top.x - 40.0).abs() < 1e-6);
    stage.state.camera = stage.state.camera.with_range(150.0, 190.0);
    assert!(!stage.says(Layer::Profile, "Difference"));
}

#[test]
fn shifted_cant_is_drawn_beside_where_it_belongs_in_the_chosen_unit() {
    let moves = [
        ("0.,100.,0.,$", "0.,106.,0.,$"),
        ("100.,60.,0.,$", "106.,60.,0.,$"),
        ("160.,40.,0.,$", "166.,40.,0.,$"),
        ("200.,0.,0.,$", "206.,0.,0.,$"),
    ];
    let mut stage = Stage::new(&moves.iter().fold(BASE.to_owned(), |file, (old, new)| file.replace(old, new)), 1);
    stage.fly_to("cant-out-of-step");
    stage.assert_says(Layer::Cant, &["In the file", "Where it fits the curves", "Shift 6 m"]);
    let [from, to] = stage.dimension(Layer::Cant).unwrap();
    assert!((from.x - to.x - 6.0 * Strip::new(&stage.view(), Layer::Cant).scale).abs() < 1e-6);

    stage.state.settings.feet = Some(true);
    stage.state.refresh_figure(&stage.model.network, &stage.report);
    stage.assert_says(Layer::Cant, &["Shift 19.", " ft"]);
}

#[test]
fn the_cross_section_never_covers_the_selected_error() {
    let mut stage = Stage::new(&BASE.replace(",0.09,", ",-0.09,"), 1);
    let has_section = |stage: &mut Stage, width: f64| {
        stage.state.sizes[Layer::Cant] = DVec2::new(width, 200.0);
        stage.state.sizes[Layer::Profile] = DVec2::new(width, 200.0);
        stage.state.cursor = Some(170.0);
        let overlay = stage.view().overlay(Layer::Cant, &stage.view().scene(Layer::Cant));
        overlay.all().any(|item| matches!(item, Item::Text(text) if text.text.starts_with("L ")))
    };
    assert!(has_section(&mut stage, 390.0));
    let of_cant = stage.state.marks.iter().find(|mark| mark.layer == Layer::Cant).unwrap().place.finding;
    stage.show(of_cant, None);
    assert_eq!([390.0, 450.0, 1200.0].map(|width| has_section(&mut stage, width)), [false, false, true]);
}

#[test]
fn a_warning_is_marked_with_a_diamond() {
    let mut stage = Stage::faulty(1);
    stage.state.marks.iter_mut().for_each(|mark| mark.severity = Severity::Warning);
    let scene = stage.view().scene(Layer::Plan);
    let is_diamond = |item: &Item| match item {
        Item::Fill(ink, _, corners) if *ink == stage.view().ink_of(&stage.state.marks[0]) => {
            matches!(corners[..], [top, _, bottom, _] if (top.x - bottom.x).abs() < 1e-9 && top.y < bottom.y)
        }
        _ => false,
    };
    assert!(scene.foreground.iter().any(is_diamond));
}

#[test]
fn a_band_is_clicked_anywhere_along_it() {
    let stage = Stage::new(&BASE.replace(",0.09,", ",-0.09,"), 1);
    let is_issue =
        |layer, pixel| matches!(stage.view().hit(layer, pixel, &stage.view().scene(layer)), Hit::Places { .. });
    assert!(is_issue(Layer::Plan, stage.pixel(185.0)));
    assert!(!is_issue(Layer::Plan, stage.pixel(20.0)));
    let x = Strip::new(&stage.view(), Layer::Cant).x(185.0);
    assert!(is_issue(Layer::Cant, DVec2::new(x, 100.0)));
}

#[test]
fn joints_that_are_only_rounded_are_not_drawn_as_gaps() {
    let rounded = include_str!("../../tests/fixtures/base.ifc").replace("($,$,120.,80.", "($,$,119.9999,80.");
    assert!(
        Stage::new(&rounded, 1)
            .texts(Layer::Profile)
            .iter()
            .all(|text| !text.text.contains("Gap") && !text.text.contains("Step"))
    );
}

#[test]
fn pins_merge_when_they_crowd_and_obey_the_filter() {
    let mut stage = Stage::faulty(0);
    stage.state.settings.is_for_export = true;
    stage.state.camera.scale /= 100.0;
    let counts = |stage: &Stage| {
        stage
            .view()
            .scene(Layer::Plan)
            .markers
            .iter()
            .map(|marker| (marker.severity, marker.causes.len()))
            .collect::<Vec<_>>()
    };
    assert_eq!(counts(&stage), [(Severity::Error, 4)]);
    stage.state.sections = vec![Section::File];
    assert_eq!(counts(&stage), []);
}

#[test]
fn the_read_out_gives_cant_against_speed_in_either_unit() {
    let mut stage = Stage::new(&railways::samples::sound(), 2);
    stage.state.cursor = Some(800.0);
    // (140 / 3.6)² × 1.5 / (900 × 9.80665) = 257.0 mm.
    assert_eq!(
        ["Station", "Radius", "Cant", "Equilibrium", "Deficiency"].map(|name| stage.fact(name)),
        ["12+800.000", "900.000 m left", "120.0 mm", "257.0 mm", "137.0 mm"]
    );
    let is_marked =
        |stage: &Stage| stage.view().scene(Layer::Cant).all().any(|item| matches!(item, Item::Fill(Ink::LIMIT, ..)));
    stage.check(CheckOptions { deficiency_limit: Some(0.16), ..CheckOptions::default() });
    assert!(!is_marked(&stage));
    stage.check(CheckOptions { deficiency_limit: Some(0.13), ..CheckOptions::default() });
    assert!(is_marked(&stage));
    stage.state.settings.feet = Some(true);
    stage.state.settings.per_mille = true;
    assert_eq!(
        ["Station", "Grade", "Superelevation"].map(|name| stage.fact(name)),
        ["419+94.75", "+8.00 ‰", "4.72 in"]
    );
}

#[test]
fn a_typed_station_is_found_or_explained() {
    let stage = Stage::faulty(0);
    assert_eq!(stage.view().find_station("15+100"), Ok(vec![2900.0]));
    assert_eq!(
        stage.view().find_station("14+900").unwrap_err(),
        "Station 14+900.000 does not exist: at a station equation, the stations jump from 14+800.000 to 15+000.000."
    );
    assert!(stage.view().find_station("99").unwrap_err().contains("runs from 12+000.000 to 16+200.000"));
}

#[test]
fn zooming_keeps_the_point_under_the_pointer() {
    let mut stage = Stage::faulty(0);
    let pixel = stage.pixel(500.0);
    let across = DVec2::new(400.0, 90.0);
    let distance = stage.view().distance_at(Layer::Profile, across).unwrap();
    stage.state.camera = stage.view().zoomed(Layer::Plan, pixel, 7.0);
    stage.state.camera = stage.view().zoomed(Layer::Cant, across, 7.0);
    assert!(stage.pixel(500.0).distance(pixel) < 1e-6);
    assert!((stage.view().distance_at(Layer::Profile, across).unwrap() - distance).abs() < 1e-6);
}

const BASE: &str = include_str!("../../tests/fixtures/base.ifc");

#[test]
fn a_vertical_curve_is_labelled_with_its_stated_radius_where_that_agrees() {
    let stating =
        |radius: &str| Stage::new(&BASE.replace("-4000.,.PARABOLICARC.", &format!("{radius},.CIRCULARARC.")), 1);
    stating("-4001.").assert_says(Layer::Profile, &["R 4001"]);
    stating("-5000.").assert_says(Layer::Profile, &["R 4000"]);
}

#[test]
fn the_deficiency_does_not_take_the_gauge_for_the_distance_between_the_rails() {
    let mut stage = Stage::new(&BASE.replace("$,1.5);", "$,1.435);"), 1);
    stage.state.cursor = Some(180.0);
    stage.check(CheckOptions { speed: Some("100".to_owned()), ..CheckOptions::default() });
    // 11.8 × 100² / 500 − 90
    assert_eq!(stage.fact("Deficiency"), "146.0 mm");
}

#[test]
fn after_a_segments_own_speed_a_child_returns_to_its_own() {
    let speeds = [(10, 160), (100, 120), (152, 60)].map(|(owner, speed)| {
        let id = 1000 + 3 * owner;
        format!(
            "#{id}=IFCRELDEFINESBYPROPERTIES('',$,$,$,(#{owner}),#{0});#{0}=IFCPROPERTYSET('',$,'',$,(#{1}));\
             #{1}=IFCPROPERTYSINGLEVALUE('Speed',$,IFCREAL({speed}.),$);",
            id + 1,
            id + 2
        )
    });
    let mut stage = Stage::new(&BASE.replace("#182=", &(speeds.concat() + "#182=")), 1);
    for (distance, speed) in [(50.0, "60 km/h"), (150.0, "120 km/h")] {
        stage.state.cursor = Some(distance);
        assert_eq!(stage.fact("Speed"), speed);
    }
}

#[test]
fn the_plan_turns_to_fill_its_pane_unless_north_is_to_be_up() {
    let mut stage = Stage::new(BASE, 0);
    stage.state.sizes[Layer::Plan] = DVec2::new(300.0, 1200.0);
    stage.state.camera = stage.view().fit_plan(Lines::All);
    assert!((stage.pixel(0.0).y - stage.pixel(200.0).y).abs() > 700.0);
    assert!((stage.view().distance_at(Layer::Plan, stage.pixel(70.0)).unwrap() - 70.0).abs() < 1e-6);
    stage.state.settings.north_up = true;
    assert_eq!(stage.view().fit_plan(Lines::All).right, DVec2::X);
}

#[test]
fn the_figures_of_a_segment_stay_in_view_inside_it() {
    let mut stage = Stage::new(BASE, 1);
    stage.state.camera = stage.state.camera.with_range(125.0, 130.0);
    stage.state.settings.bands = vec![Band::Plan];
    stage.assert_says(Layer::Profile, &["R 4000, L 80", "A 173.21, L 60"]);
    stage.assert_says(Layer::Cant, &["0 to 90 mm, L 60, 1:667"]);
}

#[test]
fn a_drawing_in_feet_has_the_american_words() {
    let mut stage = Stage::new(BASE, 1);
    stage.state.settings.feet = Some(true);
    stage.assert_says(Layer::Profile, &["K 131.2", "PVC 36+74.54", "Elevation (ft)", "|Grade|", "Superelev."]);
    stage.assert_says(Layer::Plan, &["Tangent", "Spiral"]);
    stage.assert_says(Layer::Cant, &["Superelevation (in)"]);
    let view = stage.view();
    assert!(view.headings(Layer::Profile).contains(&"Start elevation (ft)".to_owned()));
    assert_eq!(view.cells(Layer::Plan, &view.row(view.selected().unwrap(), Layer::Plan, 0).unwrap())[1], "Tangent");
}

#[test]
fn the_tables_derive_a_designers_figures() {
    let stage = Stage::new(BASE, 1);
    let view = stage.view();
    let last = |layer, count| {
        let cells = view.cells(layer, &view.row(view.selected().unwrap(), layer, 1).unwrap());
        cells[cells.len() - count..].join("|")
    };
    assert_eq!(last(Layer::Plan, 2), "173.205|3.4377° left");
    assert_eq!(last(Layer::Profile, 3), "40.000|1+160.000|51.600");
    assert_eq!(last(Layer::Cant, 1), "1:667");
}

#[test]
fn the_largest_difference_is_what_a_search_of_every_decimetre_finds() {
    let mut stage = Stage::new(&railways::samples::sound(), 0);
    let [measured, base] = [2, 3].map(|index| stage.model.network.alignments[index].id);
    stage.state.settings.difference = Some([measured, base]);
    let height = |id, at| stage.model.sample(id, at, Default::default()).unwrap().z.unwrap();
    let sizes =
        (0..40_000).map(|step| f64::from(step) / 10.0).map(|at| (height(measured, at) - height(base, at)).abs());
    let largest = stage.view().largest_difference(Layer::Profile).unwrap();
    assert!((largest.y.abs() - sizes.fold(0.0, f64::max)).abs() < 1e-3);
    stage.assert_says(Layer::Profile, &["Height of Cutting minus Tunnel", "Largest"]);
}

#[test]
fn the_bands_of_the_design_give_speed_deficiency_and_sight() {
    let held_to = |name: &str| CheckOptions { standard: crate::Standard::named(name).ok(), ..CheckOptions::default() };
    let mut railway = Stage::new(&railways::samples::sound(), 1);
    assert!(railway.view().bands(Layer::Profile).iter().all(|band| !band.is_of_design()));
    railway.check(held_to("tsi-inf"));
    railway.state.cursor = Some(3200.0);
    // √((125 + 153) × 800 / 11.8) = 137.3
    railway.assert_says(Layer::Profile, &["design 140", "|137|", "max 153 mm", "|164|", "|Deficiency|rate|"]);
    assert_eq!(["Permitted", "Governed by"].map(|name| railway.fact(name)), ["137 km/h", "cant deficiency"]);

    let mut road = Stage::new(&railways::samples::road(), 1);
    road.check(held_to("aashto-us"));
    road.assert_says(Layer::Profile, &["design 55", "min 495 ft", "ahead", "back"]);
    assert!(!road.view().bands(Layer::Profile).contains(&Band::Deficiency));
}

#[test]
fn a_failed_limit_is_labelled_only_while_it_is_selected() {
    let mut stage = Stage::new(&railways::samples::sound(), 1);
    stage.check(CheckOptions { standard: crate::Standard::named("tsi-inf").ok(), ..CheckOptions::default() });
    let is_labelled = |stage: &Stage| Layer::ALL.into_iter().any(|layer| stage.says(layer, "164 mm, max 153 mm"));
    stage.fly_to("design-deficiency");
    assert!(is_labelled(&stage));
    assert!(stage.state.camera.distances().touches(Span::at(stage.view().distance_of_focus().unwrap())));
    stage.state.set_focus(&stage.model.network, &stage.report, None);
    assert!(!is_labelled(&stage));
}
