//! Where layout and geometry disagree, the evidence or the user chooses which one is kept.

use chainage::{CheckOptions, Export, ExportOptions, FixOptions, Mending, Model, SampleOptions, Source, Trust};

use super::{left, line_of, mend, mend_with};
use crate::fixture::*;

const CONVERSION: &str = "@conversion = IFCMAPCONVERSION(@context,@system,1000.,2000.,450.,$,$,$)
    @system = IFCPROJECTEDCRS('EPSG:6676',$,$,$,$,$,$)";

fn layout_raised_by(height: f64) -> String {
    let [start, crest] = [50.0 + height, 51.2 + height];
    format!("@climb.StartHeight = {start:?} | @crest.StartHeight = {crest:?} | @profile_end.StartHeight = {crest:?}")
}

fn geometry_raised_by(height: f64) -> String {
    let [start, crest] = [50.0 + height, 51.2 + height];
    format!(
        "@climb_cut_start.Coordinates = (0.,{start:?}) | @crest_cut_start.Coordinates = (120.,{crest:?})
        @profile_end_cut_start.Coordinates = (200.,{crest:?})"
    )
}

fn first_title(source: &str) -> String {
    read(source).check(&CheckOptions::default()).unwrap().causes.remove(0).title
}

fn trusting(source: &str, trust: Trust) -> (Model, Mending) {
    let mut options = FixOptions::default();
    options.trust = Some(trust);
    let (copy, mending) = mend_with(source.as_bytes(), &options).unwrap();
    (Model::from_bytes(&copy).unwrap(), mending)
}

/// Holds both descriptions of the copy to one description of another model, all along the line.
#[track_caller]
fn assert_follows(copy: &Model, model: &Model, kept: Source) {
    for distance in (0..20).map(|step| 5.0 + 10.0 * f64::from(step)) {
        let sample = |model: &Model, options: SampleOptions| model.sample(OPTION, distance, options).unwrap();
        let expected = sample(model, from(kept));
        for found in [Source::Layout, Source::Geometry].map(|source| sample(copy, from(source))) {
            let expected = [expected.x, expected.y, expected.z, expected.cant_right].map(Option::unwrap);
            assert_near([found.x, found.y, found.z, found.cant_right], expected, 1e-6);
        }
    }
}

#[test]
fn the_side_that_includes_the_map_height_is_named_and_repaired() {
    for (wrong, side) in [(layout_raised_by(450.0), "design parameters"), (geometry_raised_by(450.0), "geometry")] {
        let source = edited(BASE, &format!("{CONVERSION} | {wrong}"));
        assert!(
            first_title(&source)
                .contains(&format!("450 m too high in the {side}: the map conversion is applied twice")),
            "{}",
            first_title(&source)
        );
        let (copy, mending) = mend(&source, "all");
        assert_follows(&read(&copy), &read(BASE), Source::Layout);
        assert_eq!((left(&mending), mending.moves[0].made, mending.moves[0].directions.len()), (vec![], true, 1));
    }
}

#[test]
fn a_horizontal_layout_in_map_coordinates_is_named_and_repaired() {
    let on_map =
        "@straight.StartPoint = @a | @clothoid.StartPoint = @b | @arc.StartPoint = @c | @plan_end.StartPoint = @d
        @a = IFCCARTESIANPOINT((1000.,2000.)) | @b = IFCCARTESIANPOINT((1100.,2000.))
        @c = IFCCARTESIANPOINT((1159.978403599701,2001.199691463915))
        @d = IFCCARTESIANPOINT((1199.767957682097,2005.191963325198))";
    let source = edited(BASE, &format!("{CONVERSION} | {on_map}"));
    assert!(first_title(&source).contains("twice to the design parameters in plan"), "{}", first_title(&source));
    let (copy, mending) = mend(&source, "all");
    assert_follows(&read(&copy), &read(BASE), Source::Layout);
    assert_eq!((left(&mending), line_of(&copy, "#43")), (vec![], line_of(&source, "#43")));
}

#[test]
fn the_user_may_overrule_the_evidence_and_is_told() {
    let source = edited(BASE, &format!("{CONVERSION} | {}", layout_raised_by(450.0)));
    let (copy, mending) = trusting(&source, Trust::Layout);
    assert_follows(&copy, &read(&source), Source::Layout);
    assert!(mending.remarks[0].contains("the file shows that they are wrong"));
}

#[test]
fn without_evidence_both_directions_are_offered_with_a_point_to_check() {
    let source = edited(BASE, &format!("{CONVERSION} | {}", layout_raised_by(0.5)));
    let offered = mend(&source, "").1.moves.remove(0);
    assert_eq!(offered.trust, Some(Trust::Layout));
    let [layout, geometry] = &offered.directions[..] else { panic!("{:?}", offered.directions) };
    assert_near(
        [layout.point.x, layout.point.y, layout.point.z, geometry.point.z],
        [1001.2, 2000.0, 500.512, 500.012],
        1e-9,
    );
    assert_eq!(
        geometry.result,
        "After the repair, station 1+001.200 of \"Option\" is at easting 1001.200 m, northing 2000.000 m and height \
         500.012 m."
    );
}

#[test]
fn either_description_can_be_kept_in_every_layer() {
    let longer_straight =
        "@straight.SegmentLength = 200. | @horizontal_nests.RelatedObjects = (@straight_segment,@plan_end_segment)
        @plan_end.StartPoint = @far | @plan_end.StartDirection = 0. | @far = IFCCARTESIANPOINT((200.,0.))"
            .to_owned();
    for changes in [layout_raised_by(0.5), "@ramp.Type = .SINECURVE.".to_owned(), right_rail_at("0.1"), longer_straight]
    {
        let source = edited(BASE, &changes);
        for (trust, kept) in [(Trust::Layout, Source::Layout), (Trust::Geometry, Source::Geometry)] {
            let (copy, mending) = trusting(&source, trust);
            assert!(mending.moves.iter().any(|repair| repair.made), "{changes}: {:?}", mending.remarks);
            assert_follows(&copy, &read(&source), kept);
        }
    }
}

#[test]
fn closed_geometry_under_a_layout_with_a_gap_is_kept_by_default() {
    let (copy, mending) = mend(&edited(BASE, "@crest.StartHeight = 51.5 | @profile_end.StartHeight = 51.5"), "all");
    assert_follows(&read(&copy), &read(BASE), Source::Layout);
    assert_eq!((mending.moves[0].trust, left(&mending)), (Some(Trust::Geometry), vec![]));
}

#[test]
fn geometry_that_no_layout_can_state_leaves_both_as_they_are() {
    let cubic = "@parabola = IFCPOLYNOMIALCURVE(@straight_axes,(0.,1.),(0.,0.01,-0.0002,0.000001),$)";
    let source = edited(BASE, cubic);
    let (copy, mending) = trusting(&source, Trust::Geometry);
    assert!(mending.remarks.iter().any(|remark| remark.contains("cannot be described by design parameters")));
    assert!(mending.moves.iter().all(|repair| !repair.made));
    for description in [Source::Layout, Source::Geometry] {
        let height = |model: &Model| model.sample(OPTION, 170.0, from(description)).unwrap().z;
        assert_eq!(height(&copy), height(&read(&source)));
    }
}

#[test]
fn correcting_a_layout_leaves_geometry_that_differs_for_another_reason() {
    let source = edited(BASE, &format!("{CONVERSION} | {} | {}", layout_raised_by(450.0), crate::diagnoses::PERCENT));
    let mut options = FixOptions::default();
    options.also = vec!["all".to_owned()];
    let (copy, mending) = mend_with(source.as_bytes(), &options).unwrap();
    let copy = String::from_utf8(copy).unwrap();
    assert_eq!(line_of(&copy, "#131"), line_of(&source, "#131"));
    assert!(mending.remarks[0].contains("still differ from the geometry by up to 450 m"), "{:?}", mending.remarks);
    assert_follows(&read(&mend(&copy, "all").0), &read(BASE), Source::Layout);
}

#[test]
fn another_error_or_a_scale_does_not_hide_the_map_height() {
    let raised_crest = "@crest_cut_start.Coordinates = (120.,53.2) | @profile_end_cut_start.Coordinates = (200.,53.2)";
    let source = edited(BASE, &format!("{CONVERSION} | {} | {raised_crest}", layout_raised_by(450.0)));
    assert!(first_title(&source).contains("450 m too high in the design parameters"), "{}", first_title(&source));

    let scaled = CONVERSION.replace("450.,$,$,$", "450.,$,$,0.9996");
    let (copy, mending) = mend(&edited(BASE, &format!("{scaled} | {}", layout_raised_by(450.0))), "all");
    assert_follows(&read(&copy), &read(BASE), Source::Layout);
    assert_eq!(left(&mending), ["GRF005"]);
}

#[test]
fn a_new_file_is_written_from_the_right_description() {
    for wrong in [layout_raised_by(450.0), geometry_raised_by(450.0)] {
        let model = base_with(&format!("{CONVERSION} | {wrong}"));
        let export = |what: Export, source: Source| {
            let mut options = ExportOptions::default();
            options.sample = from(source);
            model.export_with_remarks(what, &Default::default(), &options).unwrap()
        };
        let height = |bytes: &[u8]| {
            let written = Model::from_bytes(bytes).unwrap();
            at(&written, written.info().alignments.last().unwrap().id, 100.0).z
        };
        let [ifc, landxml] = [Export::Ifc, Export::LandXml].map(|what| export(what, Source::Auto));
        assert_near([height(&ifc.bytes), height(&landxml.bytes)], [51.0, 501.0], 1e-6);
        assert!(ifc.warnings.is_empty() && !String::from_utf8_lossy(&landxml.bytes).contains("Geometry error"));
        let of_geometry = model.sample(OPTION, 100.0, from(Source::Geometry)).unwrap().z;
        assert_near([height(&export(Export::Ifc, Source::Geometry).bytes)], [of_geometry.unwrap()], 1e-6);
        assert!(export(Export::Objects, Source::Geometry).warnings[0].contains("450 m"));
    }
}
