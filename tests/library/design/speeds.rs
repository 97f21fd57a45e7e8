//! Speeds for single alignments.

use chainage::Review;

use super::*;

/// A parent with the children At grade, Cutting and Tunnel. The file states 140 km/h.
fn valley() -> String {
    railways::samples::sound()
}

/// For each alignment, in km/h.
fn speeds_in(report: &Report) -> Vec<Vec<f64>> {
    let of_line =
        |line: &LineDesign| line.speeds.iter().map(|speed| (speed.metres_per_second / KM_H).round()).collect();
    report.design.as_ref().unwrap().alignments.iter().map(of_line).collect()
}

fn speeds(text: &str) -> Vec<Vec<f64>> {
    speeds_in(&judged(&read(&valley()), named("tsi-inf", ""), text))
}

fn refusal(file: &str, text: &str) -> String {
    read(file).design(&options(named("tsi-inf", ""), text)).unwrap_err().to_string()
}

#[test]
fn an_alignment_takes_its_own_speed_then_its_parents_then_the_default() {
    assert_eq!(speeds("160 | Cutting: 40"), [[160.0], [160.0], [40.0], [160.0]]);
    assert_eq!(speeds("Cutting: 40"), [[140.0], [140.0], [40.0], [140.0]]);
    assert_eq!(speeds("\"Tunnel\": 60 | 160 | Valley line: 100"), [[100.0], [100.0], [100.0], [60.0]]);
    assert_eq!(speeds("160 | Tunnel: 12+500=60, 13+000=80")[3], [160.0, 60.0, 80.0]);
    let tunnel = &read(&valley()).info().alignments[3];
    assert_eq!(speeds(&format!("#{}: 50 mph", tunnel.id))[3], [80.0]);
    assert_eq!(speeds(&format!("{}: 50", tunnel.global_id))[3], [50.0]);
}

#[test]
fn a_wrong_part_is_named() {
    let file = valley();
    let id = read(&file).info().alignments[3].id;
    for (text, wanted) in [
        ("160 | Bridge: 40", "There is no alignment \"Bridge\""),
        (&format!("{id}: 40"), "For an id, write #"),
        (&format!("Tunnel: 40 | #{id}: 50"), "\"Tunnel\" is given a speed twice"),
        ("160 | 120", "two speeds without an alignment"),
        ("Tunnel: fast", "The speed for \"Tunnel\" cannot be used. \"fast\" is not a valid speed"),
        ("Tunnel:", "The speed for \"Tunnel\" is missing"),
        (": 40", "needs the name of an alignment"),
        ("\"Tunnel: 40", "There is no alignment"),
    ] {
        assert!(refusal(&file, text).contains(wanted), "{}", refusal(&file, text));
    }
    let twins = file.replace("'Cutting'", "'Tunnel'");
    assert!(refusal(&twins, "Tunnel: 40").contains("Several alignments are called \"Tunnel\""));
}

#[test]
fn a_review_outlives_an_alignment_that_it_gives_a_speed() {
    let model = read(&valley());
    let report = model.check(&options(named("tsi-inf", ""), "120 | Cutting: 60 | Tunnel: 80")).unwrap();
    let mut export = ExportOptions::default();
    export.sha256 = Some(chainage::sha256(valley().as_bytes()).unwrap());
    let review = Review::from_json(&model.export(Export::Review, &report, &export).unwrap()).unwrap();

    let revision = read(&valley().replace("'Tunnel'", "'Bridge'"));
    let mut saved = review.options().unwrap();
    let report = revision.check(&saved).unwrap();
    assert_eq!(speeds_in(&report), [[120.0], [120.0], [60.0], [120.0]]);
    assert!(report.design.unwrap().assumed.join(" ").contains("The review's speed for \"Tunnel\" is not used"));

    saved.speed = Some("Tunnel: 70".to_owned());
    assert!(revision.check(&saved).is_err());
}

#[test]
fn a_station_beyond_the_end_of_its_alignment_is_noted() {
    let report = judged(&read(&valley()), named("tsi-inf", ""), "Tunnel: 99+000=60");
    assert!(report.design.unwrap().assumed.join(" ").contains("beyond the end of Tunnel"));
}
