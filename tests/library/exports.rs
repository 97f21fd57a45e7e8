use chainage::{CheckOptions, Export, ExportOptions, Layer, Model};

use crate::fixture::*;

fn exported(model: &Model, what: Export, change: impl Fn(&mut ExportOptions)) -> String {
    let mut options = ExportOptions::default();
    options.alignment = Some(OPTION);
    change(&mut options);
    let bytes = model.export(what, &model.check(&CheckOptions::default()).unwrap(), &options).unwrap();
    String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').to_owned()
}

fn columns(csv: &str, wanted: &[usize]) -> Vec<String> {
    csv.lines()
        .map(|line| wanted.iter().map(|&index| line.split(',').nth(index).unwrap()).collect::<Vec<_>>().join("|"))
        .collect()
}

#[test]
fn a_setting_out_table_has_round_stations_and_every_tangent_point() {
    let model = base_with(&referent(200, 130.0, "IncomingStation=1130. Station=2010."));
    let csv = exported(&model, Export::SettingOut, |options| options.step = 50.0);
    let expected = [
        "point|label|distance",
        "start|1+000.000|0",
        "|1+050.000|50",
        "TS cant|1+100.000|100",
        "BVC|1+120.000|120",
        "equation|2+010.000|130",
        "SC cant|2+040.000|160",
        "|2+050.000|170",
        "end|2+080.000|200",
    ];
    assert_eq!(columns(&csv, &[1, 2, 4]), expected);
    assert_eq!(csv.lines().nth(2), Some("Option,,1+050.000,m,50,1050,50,0,50.5,0,0,0.01,0,0"));
}

#[test]
fn tables_can_be_in_feet() {
    let csv = exported(&read(BASE), Export::SettingOut, |options| (options.feet, options.step) = (Some(true), 100.0));
    assert_eq!(columns(&csv, &[2, 3])[2], "33+00.00|ft");
    assert_near([columns(&csv, &[6])[2].parse().ok()], [3300.0 - 1000.0 / 0.3048], 1e-9);
}

#[test]
fn segment_tables_list_each_layout() {
    let table = |layer| exported(&read(BASE), Export::Segments(layer), |_| {});
    assert_eq!(
        columns(&table(Layer::Plan), &[1, 2, 6, 7, 8])[..3],
        ["id|type|length|start_radius|end_radius", "30|Line|100||", "31|Clothoid|60||500"]
    );
    assert_eq!(columns(&table(Layer::Profile), &[4, 7, 11])[2], "1120|51.2|-4000");
    assert_eq!(columns(&table(Layer::Cant), &[2, 9, 10])[2], "Linear transition|0|0.09");
}

#[test]
fn a_name_stays_text_everywhere() {
    let named = |name: &str| base_with(&format!("#100: Option -> {name} | #103: #110,#150 -> #150,#110"));
    for what in [Export::SettingOut, Export::Segments(Layer::Plan), Export::Findings] {
        assert!(exported(&named("=1+1"), what, |_| {}).contains("'=1+1,"), "{what:?}");
        assert!(exported(&named("a\",b;@c"), what, |_| {}).contains("\"a\"\",b;'@c\","), "{what:?}");
    }
    let model = named(r"<img onerror=x>\X\1B[31m&");
    for what in [Export::Bcf, Export::Report, Export::Drawing(Layer::Plan), Export::Drawing(Layer::Profile)] {
        let text = exported(&model, what, |options| options.file_name = "<img src=x>.ifc".to_owned());
        assert!(text.contains("&lt;img onerror=x&gt;\u{fffd}[31m&amp;") && !text.contains("<img"), "{what:?}");
    }
}

#[test]
fn the_report_has_summary_drawings_and_findings_and_fetches_nothing() {
    let html = exported(&base_with("#161: 0.09 -> 0.07"), Export::Report, |_| {});
    for part in [
        "1 error, 0 warnings, 0 notes",
        "<dd>Test exporter</dd>",
        "the right rail steps up by 20 mm",
        "<title>The cant of Option</title>",
    ] {
        assert!(html.contains(part), "{part}");
    }
    assert!(["<script", "src=", "href=", "url("].iter().all(|part| !html.contains(part)));
}
