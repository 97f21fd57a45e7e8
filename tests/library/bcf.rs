//! The topics of a BCF file. The browser tests have an independent reader take one.

use chainage::{CheckOptions, Export, ExportOptions, Model};

use crate::fixture::*;

/// The name and the text of each entry.
fn entries(model: &Model) -> Vec<(String, String)> {
    let report = model.check(&CheckOptions::default()).unwrap();
    let bytes = model.export(Export::Bcf, &report, &ExportOptions::default()).unwrap();
    let archive = rawzip::ZipArchive::from_slice(&bytes).unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let entries = archive.entries().map(Result::unwrap);
    entries
        .map(|own| (text(own.file_path().as_ref()), text(archive.get_entry(own.wayfinder()).unwrap().data())))
        .collect()
}

fn with_gap(size: &str) -> Vec<(String, String)> {
    entries(&layouts_with(&format!("@straight_start.Coordinates = (0.,{size})")))
}

#[test]
fn each_topic_has_a_folder_whose_name_survives_another_message() {
    let names = |size| with_gap(size).into_iter().map(|(name, _)| name).collect::<Vec<_>>();
    let (first, second) = (names("0.03"), names("0.05"));
    assert_eq!(first, second);
    assert_eq!(first[2..], ["markup.bcf", "viewpoint.bcfv"].map(|file| format!("{}{file}", first[1])));
}

#[test]
fn the_camera_on_a_parent_stands_above_its_children() {
    let viewpoint = with_gap("0.03").pop().unwrap().1;
    let height = viewpoint.split(['<', '>']).skip_while(|word| *word != "Z").nth(1).unwrap().parse().ok();
    // The child's height is 51 m there, and the camera is 60 m away at 45°.
    assert_near([height], [51.0 + 60.0 / 2f64.sqrt()], 1e-9);
}

#[test]
fn unrelated_files_share_no_topic() {
    let topic = |name: &str, north: u32| {
        let model = read(&format!(
            r#"<LandXML><Units><Metric linearUnit="meter"/></Units><Alignments><Alignment name="{name}"><CoordGeom>
            <Line><Start>{north} 0</Start><End>{north} 100</End></Line>
            <Line><Start>{north} 101</Start><End>{north} 200</End></Line>
            </CoordGeom></Alignment></Alignments></LandXML>"#
        ));
        entries(&model).swap_remove(1).0
    };
    assert_eq!(topic("A", 0), topic("A", 0));
    assert_ne!(topic("A", 0), topic("B", 0));
    assert_ne!(topic("A", 0), topic("A", 5000));
}
