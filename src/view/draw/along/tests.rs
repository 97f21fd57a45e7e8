//! Tests of the objects and crossings along a line.

use glam::DVec2;

use crate::along::{Column, listing};
use crate::model::Layer;
use crate::view::{Feature, Hit, Item, State, View};
use crate::{Model, Report};

/// Straight lines by their names, ends and level heights, and an arc of 100 m about the origin.
fn lines(all: &[(&str, [f64; 4], f64)]) -> Model {
    let line = |(name, [x0, y0, x1, y1], height): &(&str, [f64; 4], f64)| {
        let length = (x1 - x0).hypot(y1 - y0);
        format!(
            "<Alignment name='{name}' staStart='0'><CoordGeom><Line><Start>{y0} {x0}</Start><End>{y1} {x1}</End></Line></CoordGeom>
            <Profile><ProfAlign><PVI>0 {height}</PVI><PVI>{length} {height}</PVI></ProfAlign></Profile></Alignment>"
        )
    };
    let arc = "<Alignment name='Ring' staStart='0'><CoordGeom><Curve rot='ccw' radius='100'><Start>-100 0</Start><Center>0 0</Center><End>100 0</End></Curve></CoordGeom></Alignment>";
    let body: String = all.iter().map(line).collect();
    Model::from_bytes(
        format!("<LandXML><Units><Metric linearUnit='meter'/></Units><Alignments>{body}{arc}</Alignments></LandXML>")
            .as_bytes(),
    )
    .unwrap()
}

fn fitted(model: &Model) -> State {
    let mut state = State::default();
    state.fit(&model.network, crate::view::Lines::Selected);
    state
}

#[test]
fn other_lines_cross_and_join() {
    let model = lines(&[
        ("Main", [0.0, 0.0, 400.0, 0.0], 10.0),
        ("Road", [150.0, -50.0, 250.0, 50.0], 16.5),
        ("Spur", [300.0, 0.01, 390.0, 10.01], 10.0),
        ("Beside", [150.0, -0.2, 160.0, -0.2], 10.0),
    ]);
    let view = View { network: &model.network, report: &Report::default(), state: &fitted(&model) };
    let row = |index| {
        Some(Vec::from_iter(view.describe(Feature::Crossings(index))?.into_iter().map(|fact| fact.value)).join("|"))
    };
    let wanted = [
        "Ring|Crossing|0+100.000|0+157.080|90.0000°|",
        "Road|Crossing|0+200.000|0+070.711|45.0000°|6.500 m above",
        "Spur|Junction|0+300.000|0+000.000|6.3402°|same level",
    ];
    assert_eq!(Vec::from_iter((0..).map_while(row)), wanted);
    let says =
        |layer, text: &str| view.scene(layer).all().any(|item| matches!(item, Item::Text(label) if label.text == text));
    assert!(says(Layer::Plan, "Road crosses"));
    assert!(says(Layer::Profile, "Road crosses at 0+200.000 = 0+070.711, 45.0000°, 6.500 m above"));
}

#[test]
fn a_copy_of_a_line_meets_it_at_its_ends_alone() {
    let model = lines(&[("Main", [200.0, 0.0, 600.0, 70.0], 10.0), ("Copy", [200.0, 0.0, 600.0, 70.0], 10.0)]);
    let view = View { network: &model.network, report: &Report::default(), state: &fitted(&model) };
    assert_eq!(Vec::from_iter(view.crossings().iter().map(|crossing| crossing.is_join)), [true, true]);
}

fn track() -> Model {
    let sleeper = |rank: u64| {
        let [point, axes, placement, element] = [0, 1, 2, 3].map(|step| 1000 + 4 * rank + step);
        format!(
            "#{point}=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE({:?}),$,$,$,#130);#{axes}=IFCAXIS2PLACEMENTLINEAR(#{point},$,$);
            #{placement}=IFCLINEARPLACEMENT($,#{axes},$);#{element}=IFCTRACKELEMENT('',$,'S {rank}',$,$,#{placement},$,$,.SLEEPER.);",
            rank as f64 / 20.0
        )
    };
    let (head, tail) = include_str!("../../../../tests/fixtures/base.ifc").rsplit_once("ENDSEC;").unwrap();
    Model::from_bytes(format!("{head}{}ENDSEC;{tail}", (0..4000).map(sleeper).collect::<String>()).as_bytes()).unwrap()
}

#[test]
fn a_crowd_is_thinned_and_comes_back_with_the_zoom() {
    let model = track();
    let report = &Report::default();
    let mut state = fitted(&model);
    let count = |state: &State, layer| View { network: &model.network, report, state }.scene(layer).features.len();
    assert!([Layer::Plan, Layer::Profile].iter().all(|layer| (60..160).contains(&count(&state, *layer))));
    state.camera = state.camera.with_plan(DVec2::new(50.0, 0.0), 550.0).with_range(49.01, 51.01);
    assert_eq!([count(&state, Layer::Plan), count(&state, Layer::Profile)], [41, 40]);

    let view = View { network: &model.network, report, state: &state };
    let Hit::Feature { feature } = view.hit(Layer::Plan, state.sizes[Layer::Plan] / 2.0, &view.scene(Layer::Plan))
    else {
        panic!("no object is hit")
    };
    let facts = Vec::from_iter(view.describe(feature).unwrap().into_iter().map(|fact| fact.value));
    assert_eq!(facts, ["S 1000", "Sleeper", "Option", "1+050.000", "0.000 m", "50.500 m", "#5003"]);
    state.along.hidden_kinds.insert("Sleeper".to_owned());
    assert_eq!(count(&state, Layer::Plan), 0);
}

#[test]
fn the_list_is_searched_and_sorted_as_people_count() {
    let network = &track().network;
    let names = |search, order| {
        Vec::from_iter(
            listing(network, search, order)
                .iter()
                .filter_map(|entry| entry.parts(network))
                .map(|(group, object)| network.object_name(group, object)),
        )
    };
    assert_eq!(names("SLEEPER 999", None), ["S 999", "S 1999", "S 2999", "S 3999"]);
    assert_eq!(names("#5003", None), ["S 1000"]);
    assert_eq!(names("", Some(Column::Name))[9..11], ["S 9", "S 10"]);
    assert_eq!(names("sleeper", Some(Column::Height)).last().unwrap(), "S 3200");
}
