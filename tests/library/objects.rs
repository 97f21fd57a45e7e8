use std::collections::HashMap;

use chainage::{CheckOptions, Export, ExportOptions, FixOptions, Model};

use crate::fixture::*;

/// A product with its placement, in four records from `id` on.
fn placed(id: u64, product: &str, place: &str, curve: u64) -> [String; 4] {
    let [axes, placement, own] = [1, 2, 3].map(|step| id + step);
    [
        format!("#{id}=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE{place},#{curve});\n"),
        format!("#{axes}=IFCAXIS2PLACEMENTLINEAR(#{id},$,$);\n"),
        format!("#{placement}=IFCLINEARPLACEMENT($,#{axes},$);\n"),
        format!("#{own}={};\n", product.replace("PLACE", &format!("#{placement}"))),
    ]
}

fn with(records: &str) -> String {
    let end = BASE.rfind("ENDSEC;").unwrap();
    format!("{}{records}{}", &BASE[..end], &BASE[end..])
}

fn objects(model: &Model) -> Vec<HashMap<String, String>> {
    let report = model.check(&CheckOptions::default()).unwrap();
    csv_rows(&model.export(Export::Objects, &report, &ExportOptions::default()).unwrap())
}

fn figures(row: &HashMap<String, String>) -> [Option<f64>; 6] {
    ["distance", "station", "offset", "x", "y", "z"].map(|column| row[column].parse().ok())
}

const SIGNAL: &str = "IFCSIGNAL('1Signal000000000000001',$,'=S\\X\\FCd ''1''',$,$,PLACE,$,$,.VISUAL.)";

/// More than are kept as records.
fn sleepers(order: [usize; 4]) -> String {
    let one = |rank: u64| {
        let product = format!("IFCTRACKELEMENT('2Sleeper{rank:014}',$,'S {rank}',$,$,PLACE,$,$,.SLEEPER.)");
        let records = placed(1000 + 4 * rank, &product, &format!("({:?}),0.5,-0.25,$", rank as f64 / 16.0), 130);
        order.map(|index| records[index].clone()).concat()
    };
    with(&(0..1500).map(one).collect::<String>())
}

#[test]
fn a_product_and_a_referent_are_listed_where_they_stand() {
    let rows = objects(&read(&with(&placed(1000, SIGNAL, "(40.),-3.,2.5,$", 130).concat())));
    let words =
        |row: &HashMap<String, String>| ["id", "type", "name", "alignment"].map(|column| row[column].clone()).join(" ");
    assert_eq!(Vec::from_iter(rows.iter().map(words)), ["70 IFCREFERENT Start 10", "1003 IFCSIGNAL '=Süd '1' 100"]);
    assert_near(figures(&rows[1]), [40.0, 1040.0, -3.0, 40.0, -3.0, 52.9], 1e-9);
}

#[test]
fn on_a_plan_alone_an_object_has_no_height() {
    let rows = objects(&read(&with(&placed(1000, SIGNAL, "(40.),$,$,$", 40).concat())));
    assert_eq!([&rows[1]["alignment"], &rows[1]["x"], &rows[1]["z"]], ["10", "40", ""]);
}

#[test]
fn a_crowd_is_read_whole_in_any_order_of_its_records() {
    for order in [[0, 1, 2, 3], [3, 2, 1, 0], [3, 0, 1, 2], [0, 2, 1, 3]] {
        let model = read(&sleepers(order));
        let rows = objects(&model);
        assert_eq!((rows.len(), rows[1441]["name"].as_str()), (1501, "S 1440"), "{order:?}");
        assert_near(figures(&rows[1441]), [90.0, 1090.0, 0.5, 90.0, 0.5, 50.65], 1e-9);
        assert!(model.record(1003 + 4 * 1440).unwrap().contains("'S 1440'"));
        assert_eq!(objects(&model.with_encoding("gbk").unwrap()), rows);
    }
}

#[test]
fn a_crowd_is_mended_whole() {
    let (text, mut copy) = (sleepers([0, 1, 2, 3]), std::io::Cursor::new(Vec::new()));
    let model = read(&text);
    assert!(said(&model, "LIP002").contains("1499 more"));
    model.fix(std::io::Cursor::new(text.as_bytes()), &mut copy, &FixOptions::default()).unwrap();
    let mended = Model::from_bytes(copy.get_ref()).unwrap();
    assert_eq!((objects(&mended), said(&mended, "LIP002")), (objects(&model), String::new()));
}
