use chainage::{Severity, Standing};

use super::*;
use crate::fixture::assert_near;

fn rule(name: &'static str) -> &'static str {
    name
}

fn limiting(limits: &[(&str, &str, &str, f64)]) -> Standard {
    let limits = limits.iter().map(|(quantity, level, unit, value)| {
        format!(
            r#"{{"quantity": "{quantity}", "level": "{level}", "unit": "{unit}", "value": {value}, "clause": "§ 1"}}"#
        )
    });
    Standard::from_json(with_limits(&limits.collect::<Vec<_>>().join(",")).as_bytes()).unwrap()
}

#[test]
fn each_rule_gives_value_limit_clause_and_cure() {
    let level = Form::ConstantCant;
    let model = Draft::default()
        .plan(&[
            (Form::Line, 200.0, 0.0),
            (Form::Clothoid, 50.0, 500.0),
            (Form::Arc, 30.0, 500.0),
            (Form::Line, 720.0, 0.0),
        ])
        .cant(&[
            (level, 200.0, 0.0),
            (Form::Ramp, 50.0, 0.1),
            (level, 30.0, 0.1),
            (Form::Ramp, 100.0, 0.0),
            (level, 620.0, 0.0),
        ])
        .profile(&[
            (300.0, 0.02, 0.02),
            (100.0, 0.02, -0.02),
            (200.0, -0.02, -0.02),
            (100.0, -0.02, 0.0),
            (300.0, 0.002, 0.002),
        ])
        .model();
    let mut messages = String::new();
    for (name, quantity, unit, broken, kept) in [
        (rule("design-radius"), "radius", "m", 600.0, 500.0),
        (rule("design-element-length"), "elementLength", "s", 1.5, 1.0),
        (rule("design-cant"), "cant", "mm", 90.0, 100.0),
        (rule("design-deficiency"), "deficiency", "mm", 130.0, 136.0),
        (rule("design-cant-gradient"), "cantGradient", "1:n", 600.0, 500.0),
        (rule("design-cant-rate"), "cantRate", "mm/s", 50.0, 56.0),
        (rule("design-deficiency-rate"), "deficiencyRate", "mm/s", 55.0, 76.0),
        (rule("design-deficiency-jump"), "deficiencyJump", "mm", 100.0, 236.0),
        (rule("design-gradient"), "gradient", "‰", 12.5, 20.0),
        (rule("design-gradient-jump"), "gradientJump", "‰", 1.0, 2.0),
        (rule("design-crest"), "crestRadius", "m", 3000.0, 2500.0),
        (rule("design-sag"), "sagRadius", "m/%", 60.0, 50.0),
        (rule("design-sight-distance"), "sightDistance", "m", 185.0, 130.0),
    ] {
        // The profile's break of grade would be a sag of radius zero, unless the standard allows it.
        let allowance = (quantity == "sagRadius").then_some(("gradientJump", "limit", "‰", 2.0));
        let standard = |value| limiting(&[&[(quantity, "limit", unit, value)], allowance.as_slice()].concat());
        assert_eq!(judged(&model, standard(kept), 100).findings, [], "{name}");
        for finding in judged(&model, standard(broken), 100).findings {
            assert_eq!((finding.rule, finding.severity), (name, Severity::Error));
            messages += &format!("{:.1} to {:.1}: {}\n", finding.from.unwrap(), finding.to.unwrap(), finding.message);
        }
    }
    let [slow, fast] =
        [judged(&model, limiting(&[("excess", "limit", "mm", 70.0)]), 30), judged(&model, named("dmrb", ""), 130)];
    for (report, name) in [(slow, rule("design-excess")), (fast, rule("design-speed"))] {
        messages += &format!("{}\n", report.findings.iter().find(|finding| finding.rule == name).unwrap().message);
    }
    insta::assert_snapshot!(messages);
}

#[test]
fn a_curve_is_one_finding_whose_cures_both_work() {
    let report = judged(&curve(Form::Clothoid, 100.0, 1000.0, 0.14), named("tsi-inf", ""), 160);
    let [finding] = &report.findings[..] else { panic!("{:?}", report.findings) };
    assert_eq!(report.causes[0].title, "Cant deficiency of 162 mm exceeds the limit of 153 mm");
    let found = "The cant deficiency is 162 mm at 160 km/h, and the limit is 153 mm (TSI Infrastructure, 4.2.4.3).";
    assert_eq!(finding.message, format!("{found} Increase the cant to 150 mm, or reduce the speed to 157 km/h."));
    assert_near([finding.from, finding.to], [294.4, 405.6], 0.05);
    let passes = |cant: f64, speed: u32| {
        judged(&curve(Form::Clothoid, 100.0, 1000.0, cant), named("tsi-inf", ""), speed).findings.is_empty()
    };
    assert_eq!(
        [passes(0.14, 157), passes(0.14, 158), passes(0.15, 160), passes(0.149, 160)],
        [true, false, true, false]
    );
}

#[test]
fn the_graver_of_two_limits_speaks() {
    let standard = limiting(&[("radius", "desirable", "m", 1000.0), ("radius", "limit", "m", 500.0)]);
    let model = Draft::default().plan(&[(Form::Arc, 100.0, 400.0), (Form::Arc, 100.0, -800.0)]).model();
    let found: Vec<_> = judged(&model, standard, "")
        .findings
        .iter()
        .map(|finding| (finding.severity, finding.limit, finding.from))
        .collect();
    assert_eq!(found, [(Severity::Error, Some(500.0), Some(0.0)), (Severity::Warning, Some(1000.0), Some(100.0))]);
}

#[test]
fn a_sharp_crest_is_one_finding_and_a_warning_if_it_leaves_the_sight() {
    let found = |model: Model| -> Vec<_> {
        judged(&model, named("aashto-metric", ""), 100)
            .findings
            .iter()
            .map(|finding| (finding.rule, finding.severity))
            .collect()
    };
    assert_eq!(found(hill(200.0, 0.03, -0.03)), [("design-crest", Severity::Error)]);
    assert_eq!(found(hill(30.0, 0.005, -0.005)), [("design-crest", Severity::Warning)]);
    assert_eq!(found(hill(2.0, 0.0005, 0.0)), [("design-crest", Severity::Warning)]);
}

#[test]
fn without_a_speed_the_rest_is_checked_and_the_permitted_speed_given() {
    let report = judged(&curve(Form::Clothoid, 100.0, 1000.0, 0.17), named("tsi-inf", ""), "");
    assert_eq!(report.findings.iter().map(|finding| finding.rule).collect::<Vec<_>>(), ["design-cant"]);
    assert_near([line(&report).permitted_speed], [(323.0_f64 * 1000.0 / 11.8).sqrt() * KM_H], 0.005);
    assert_eq!(worst(&report, Quantity::Deficiency), None);
    let design = report.design.as_ref().unwrap();
    assert!(design.not_assessed[0].starts_with(
        "The cant deficiency and abrupt change of cant deficiency were not checked where there is no design speed"
    ));
    assert!(
        design.not_limited.contains(&Quantity::CantRate)
            && report.statements()[0].detail.contains("A design speed is missing")
    );
}

#[test]
fn speeds_hold_from_their_stations_on_and_the_files_before() {
    // The tight curve of the first option lies between 15+120 and 15+760, after an equation.
    let model = read(&railways::samples::sound());
    let count = |speed: &str| judged(&model, named("tsi-inf", ""), speed).findings.len();
    assert_eq!(
        ["", "130", "130,5", "80 mph", "14+500=130", "14+500=130,15+800=300", "15+800=130"].map(count),
        [1, 0, 0, 0, 0, 0, 1]
    );
    assert_eq!(count("12+000=130,5; 15+800=140"), 0);
    let beyond = judged(&model, named("tsi-inf", ""), "99+000=80").design.unwrap();
    assert!(beyond.assumed[0].contains("is not used"));
}

#[test]
fn each_child_has_its_own_cant_and_the_plan_is_reported_once() {
    let model = read(&railways::samples::sound());
    let ids = ["Valley line", "At grade", "Cutting", "Tunnel"].map(|name| model.find(name).ok());
    let mut options = options(limiting(&[("radius", "limit", "m", 850.0), ("deficiency", "limit", "mm", 148.0)]), "");
    let found = |options: &CheckOptions| -> Vec<_> {
        model.design(options).unwrap().findings.iter().map(|finding| (finding.rule, finding.alignment)).collect()
    };
    assert_eq!(
        found(&options),
        [("design-radius", ids[0]), ("design-deficiency", ids[1]), ("design-deficiency", ids[2])]
    );
    options.design_of = ids[3];
    assert_eq!(found(&options), [("design-radius", ids[3])]);
}

#[test]
fn it_says_when_the_figures_rest_on_a_faulty_line_or_on_no_cant() {
    let report = judged(&read(&railways::samples::faulty()), named("tsi-inf", ""), "");
    let assumed = report.design.as_ref().unwrap().assumed.join(" ");
    assert!(
        assumed.contains("has errors, so these results may be wrong") && assumed.contains("no cant on At grade"),
        "{assumed}"
    );
    assert!(
        report
            .findings
            .iter()
            .any(|finding| finding.message.ends_with("the geometry has an error here (cant-wrong-side)."))
    );
}

#[test]
fn a_typed_limit_gives_findings_and_a_typed_speed_alone_none() {
    let (model, mut options) = (curve(Form::Clothoid, 100.0, 1000.0, 0.14), CheckOptions::default());
    options.speed = Some("160".to_owned());
    assert_eq!(model.check(&options).unwrap().verdict.design, Standing::NotApplicable);
    options.deficiency_limit = Some(0.15);
    assert!(
        model.design(&options).unwrap().findings[0].message.starts_with(
            "The cant deficiency is 162 mm at 160 km/h, and the limit is 150 mm (value entered by the user)"
        )
    );
    (options.standard, options.deficiency_limit) = (Some(named("tsi-inf", "")), Some(0.17));
    assert_eq!(model.check(&options).unwrap().verdict.design, Standing::Pass);
}

#[test]
fn the_table_and_the_report_have_the_options_and_their_elements() {
    let model = read(&railways::samples::sound());
    let report = model.check(&options(named("tsi-inf", ""), "")).unwrap();
    let export =
        |what: Export| String::from_utf8(model.export(what, &report, &ExportOptions::default()).unwrap()).unwrap();
    let csv = export(Export::Design);
    let rows: Vec<Vec<&str>> = csv.lines().map(|line| line.split(',').collect()).collect();
    let cell = |row: &[&str], name: &str| row[rows[0].iter().position(|heading| *heading == name).unwrap()].to_owned();
    let wholes = rows[2..5].iter().map(|row| [row[0].to_owned(), cell(row, "type"), cell(row, "verdict")].join(" "));
    assert_eq!(
        wholes.collect::<Vec<_>>(),
        ["At grade Whole line error", "Cutting Whole line pass", "Tunnel Whole line pass"]
    );
    let arc = rows.iter().find(|row| cell(row, "type") == "Circular arc" && cell(row, "verdict") == "error").unwrap();
    let numbers =
        ["radius", "deficiency", "deficiency_limit", "permitted_speed"].map(|name| cell(arc, name).parse().ok());
    assert_near(numbers, [800.0, 0.1641, 0.153, 38.136], 0.002);
    let html = export(Export::Report);
    for wanted in [
        "<th>At grade</th><th>Cutting</th><th>Tunnel</th>",
        "Running time",
        "164 mm <small>max 153 mm",
        "No limit set",
        "not a certificate",
    ] {
        assert!(html.contains(wanted), "{wanted}");
    }
    assert!(model.export(Export::Design, &Report::default(), &ExportOptions::default()).is_err());
}

#[test]
fn another_gauge_does_not_pass() {
    let text = Draft::default().plan(&[(Form::Arc, 100.0, 3000.0)]).cant(&[(Form::ConstantCant, 100.0, 0.02)]).text();
    for name in ["tsi-inf", "ebo", "fra"] {
        let found =
            |width: &str| rules(&judged(&read(&text.replace(",1.5);", &format!(",{width});"))), named(name, ""), 50));
        for width in ["1.435", "1.5", "1.507"] {
            assert!(found(width).is_empty(), "{name} {width}");
        }
        for width in ["1.", "1.067", "1.52", "1.6", "1.668", "1.74"] {
            assert_eq!(found(width), [rule("design-gauge")], "{name} {width}");
        }
    }
}

#[test]
fn a_file_in_feet_gets_american_terms() {
    let in_feet = as_landxml(&hill(0.0, 0.03, 0.06)).replace("<Metric ", "<Imperial ").replace("\"meter\"", "\"foot\"");
    let standard = limiting(&[
        ("gradient", "limit", "%", 4.0),
        ("sagRadius", "limit", "ft/%", 60.0),
        ("cant", "limit", "in", 6.0),
    ]);
    let report = judged(&read(&in_feet), standard, 50);
    let mut titles: Vec<&str> = report.causes.iter().map(|cause| cause.title.as_str()).collect();
    titles.sort_unstable();
    assert_eq!(titles, ["Change of grade of 3 % without a vertical curve", "Grade of 6 % exceeds the limit of 4 %"]);
    assert!(report.design.as_ref().unwrap().assumed[0].contains("zero superelevation is assumed"));
}
