use chainage::{CheckOptions, CompareOptions, Export, ExportOptions, Severity};
use railways::railway::{Dialect, Random, write};

use super::*;
use crate::fixture::{BASE, FREE_CURVES, assert_near, at, findings};

fn exported(model: &Model, what: Export) -> (Model, String) {
    let report = model.check(&CheckOptions::default()).unwrap();
    let export = model.export_with_remarks(what, &report, &ExportOptions::default()).unwrap();
    (Model::from_bytes(&export.bytes).unwrap(), export.remarks.join(" "))
}

#[track_caller]
fn assert_same(first: &Model, second: &Model) {
    let mut options = CompareOptions::default();
    options.tolerance = 2e-4;
    let comparison = first.compare(second, &options).unwrap();
    assert!(comparison.same, "{:?}", comparison.changes);
}

#[test]
fn every_type_of_segment_comes_back_in_map_coordinates() {
    for (seed, length) in Dialect::LENGTHS.into_iter().enumerate() {
        let model =
            read(&write("Any", &[Random(seed as u64 + 1).railway("Line", 8, 2)], Dialect { length, ..Dialect::PLAIN }));
        let (copy, _) = exported(&model, Export::LandXml);
        assert_same(&model, &copy);
        assert!(at(&copy, 1, 0.0).y.unwrap() > 5e6 && copy.info().crs.as_deref() == Some("EPSG:25832"));
        assert!(findings(&copy).iter().all(|finding| finding.severity != Severity::Error), "{:?}", findings(&copy));
    }
}

#[test]
fn landxml_comes_back_whole_and_children_without_cant_share_an_alignment() {
    let (copy, remarks) = exported(&read(LINE), Export::LandXml);
    assert_same(&read(LINE), &copy);
    assert_eq!(
        (remarks.as_str(), &copy.info().alignments[0].design_speeds),
        ("", &read(LINE).info().alignments[0].design_speeds)
    );
    let (road, remarks) = exported(&read(&railways::samples::road()), Export::LandXml);
    assert_eq!((road.info().alignments.len(), road.info().length_unit.name.as_str()), (1, "foot"));
    assert!(remarks.contains("its design speed is left out"));
}

#[test]
fn what_landxml_cannot_hold_is_measured() {
    assert!(exported(&read(FREE_CURVES), Export::LandXml).1.contains("its station differs by up to"));
    assert!(!exported(&read(BASE), Export::LandXml).1.contains("differs"));
}

#[test]
fn ifc_is_written_from_landxml_with_its_map_and_says_what_it_leaves() {
    let model = with(&[("<PVI>1000 50</PVI>", "<PVI>950 49</PVI>")]);
    let (copy, remarks) = exported(&model, Export::Ifc);
    assert_same(&model, &copy);
    assert!(
        findings(&copy).iter().all(|finding| finding.severity != Severity::Error) && copy.info().has_map_conversion
    );
    for words in ["extends 50 m beyond the plan", "ground line", "speeds"] {
        assert!(remarks.contains(words), "{remarks}");
    }
}

#[test]
fn a_graph_becomes_clothoids_in_ifc_and_stays_in_landxml() {
    for model in graphs() {
        let (copy, remarks) = exported(&model, Export::Ifc);
        let original = at(&model, 1, 100.0);
        let copied = at(&copy, copy.find("Bare").unwrap(), 100.0);
        assert_near([copied.x, copied.y], [original.x.unwrap(), original.y.unwrap()], 1e-5);
        assert_same(&model, &copy);
        assert!(remarks.contains("replaced by a series of clothoids, within 0.0"), "{remarks}");
        assert_eq!(exported(&model, Export::LandXml).1, "");
    }
}
