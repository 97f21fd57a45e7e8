//! How a line is written does not change its verdict, and rounding hides no error that is clearly larger than itself.

use chainage::{CheckOptions, Export, ExportOptions, Finding, Report, Severity, Standard, Standing};
use proptest::prelude::*;
use railways::railway::{Dialect, Fault, Railway, Random, Transition, write_on};

use crate::fixture::*;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    Ifc,
    LandXml,
}

#[derive(Clone, Copy, Debug)]
struct Writing {
    format: Format,
    unit: (&'static str, f64),
    /// None writes every digit.
    decimals: Option<usize>,
}

impl Writing {
    fn text(self, line: &Railway) -> String {
        // Without a system, the map coordinates are in the unit of the file.
        let map = ("Unknown", (540_000.0, 5_410_000.0));
        let ifc = write_on(map, "Test", std::slice::from_ref(line), Dialect { length: self.unit, ..Dialect::PLAIN });
        match (self.format, self.decimals) {
            (Format::Ifc, None) => ifc,
            (Format::Ifc, Some(decimals)) => {
                ifc.lines().map(|record| rounded_record(record, decimals) + "\n").collect()
            }
            (Format::LandXml, decimals) => {
                let bytes = read(&ifc).export(Export::LandXml, &Report::default(), &ExportOptions::default()).unwrap();
                let xml = String::from_utf8(bytes).unwrap();
                let (head, body) = xml.split_at(xml.find("<Alignments").unwrap());
                head.to_owned() + &rounded(body, |_| decimals)
            }
        }
    }

    fn check(self, line: &Railway, options: &CheckOptions) -> Report {
        read(&self.text(line)).check(options).unwrap()
    }
}

/// Rounds each number that has a decimal point. `decimals` is given the number of commas before it.
fn rounded(text: &str, decimals: impl Fn(usize) -> Option<usize>) -> String {
    let is_separator = |letter: char| !letter.is_ascii_alphanumeric() && !".-".contains(letter);
    let mut commas = 0;
    let mut result = String::new();
    for piece in text.split_inclusive(is_separator) {
        let word = piece.trim_end_matches(is_separator);
        match (word.parse::<f64>(), decimals(commas)) {
            (Ok(number), Some(decimals)) if word.contains('.') => {
                result += &format!("{number:.decimals$}{}", &piece[word.len()..])
            }
            _ => result += piece,
        }
        commas += usize::from(piece.ends_with(','));
    }
    result
}

/// Angles and gradients get three more decimals than lengths, as exporters give them. Other ratios stay as they are.
fn rounded_record(record: &str, decimals: usize) -> String {
    let entity = record.split(['=', '(']).nth(1).unwrap_or_default();
    let ratios = [
        "IFCDIRECTION",
        "IFCPOLYNOMIALCURVE",
        "IFCMEASUREWITHUNIT",
        "IFCMAPCONVERSION",
        "IFCGEOMETRICREPRESENTATIONCONTEXT",
    ];
    if !record.starts_with('#') || ratios.contains(&entity) {
        return record.to_owned();
    }
    rounded(record, |attribute| match (entity, attribute) {
        ("IFCALIGNMENTHORIZONTALSEGMENT", 3) | ("IFCALIGNMENTVERTICALSEGMENT", 5 | 6) => Some(decimals + 3),
        _ => Some(decimals),
    })
}

fn rounded_writings() -> impl Strategy<Value = Writing> {
    let [metre, _, foot, survey_foot, _] = Dialect::LENGTHS;
    let unit_and_decimals = prop_oneof![
        2 => Just((metre, 3)),
        2 => (prop::sample::select(vec![foot, survey_foot]), Just(2)),
        1 => (prop::sample::select(vec![metre, foot]), 3..=6_usize),
    ];
    (prop::sample::select(vec![Format::Ifc, Format::LandXml]), unit_and_decimals)
        .prop_map(|(format, (unit, decimals))| Writing { format, unit, decimals: Some(decimals) })
}

/// Railways, and roads with short spirals, tight curves and no cant. LandXML has no Viennese bend.
fn lines() -> impl Strategy<Value = Railway> {
    (any::<u64>(), 2..6_usize, any::<bool>()).prop_map(|(seed, bends, is_road)| {
        let mut line = Random(seed).railway("Line", bends, 1);
        line.marker_interval = Some(500.0);
        for bend in &mut line.bends {
            if is_road || bend.transition == Transition::Viennese {
                bend.transition = Transition::Clothoid;
            }
            if is_road {
                let shortening = 0.75 * (2.0 * bend.ramp + bend.arc);
                bend.straight += shortening;
                bend.radius /= 4.0;
                bend.ramp /= 4.0;
                bend.arc /= 4.0;
            }
        }
        if is_road {
            line.variants[0].cant = None;
        }
        line
    })
}

fn with_standard(line: &Railway) -> CheckOptions {
    let mut options = CheckOptions::default();
    let is_railway = line.variants[0].cant.is_some();
    options.standard = Some(Standard::named(if is_railway { "tsi-inf" } else { "aashto-metric" }).unwrap());
    options.speed = Some(if is_railway { "110" } else { "60" }.to_owned());
    options
}

fn on_the_line(report: &Report) -> Vec<&Finding> {
    report
        .findings
        .iter()
        .filter(|finding| finding.aspect == chainage::Aspect::Line && finding.severity != Severity::Note)
        .collect()
}

fn faults() -> impl Strategy<Value = Vec<Fault>> {
    let faults = [
        Fault::PlanGap { at: 3, size: 0.1 },
        Fault::PlanKink { at: 4, size: 0.01 },
        Fault::CantSwapped { bend: 1 },
        Fault::WrongStation { size: 2.0 },
    ];
    prop::sample::subsequence(faults.to_vec(), 0..2)
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn an_exact_line_passes_however_it_is_rounded(line in lines(), writing in rounded_writings()) {
        let options = with_standard(&line);
        let report = writing.check(&line, &options);
        prop_assert_eq!(on_the_line(&report), Vec::<&Finding>::new());
        prop_assert!(report.findings.iter().filter(|finding| finding.rule == "rounding").count() <= 1);
        let exact = Writing { decimals: None, ..writing }.check(&line, &options);
        prop_assert_eq!((report.verdict.line, report.verdict.design), (Standing::Pass, exact.verdict.design));
        // Only the official rules, which hold an IFC file to the precision that it declares, may notice the rounding.
        let notices = |finding: &&Finding| finding.aspect == chainage::Aspect::File && finding.severity != Severity::Note;
        let official = |finding: &Finding| chainage::Rule::named(finding.rule).unwrap().is_official();
        prop_assert_eq!(report.findings.iter().filter(notices).find(|finding| !official(finding)), None);
    }

    #[test]
    fn moving_turning_another_unit_and_another_start_keep_every_verdict(
        mut line in lines(),
        faults in faults(),
        writing in rounded_writings(),
        origin in (-2e5..2e5, -2e5..2e5),
        turn in -3.2..3.2,
        start in -2e3..2e5,
    ) {
        line.faults = faults;
        let options = with_standard(&line);
        let before = Writing { unit: Dialect::LENGTHS[0], decimals: None, ..writing }.check(&line, &options);
        line.origin = origin;
        line.direction += turn;
        line.start_station = start;
        let moved = Writing { decimals: None, ..writing }.check(&line, &options);
        prop_assert_eq!(moved.verdict, before.verdict, "{:?}", on_the_line(&moved));
        let rounded = writing.check(&line, &options);
        prop_assert_eq!(rounded.verdict.line, before.verdict.line, "{:?}", on_the_line(&rounded));
    }

    #[test]
    fn a_fault_three_times_the_allowance_is_found(mut line in lines(), writing in rounded_writings(), kind in 0..4, pick in 0..100_usize) {
        let joint = 1 + pick % (line.elements().len() - 2);
        let arc = 4 * (pick % line.bends.len()) + 2;
        // LandXML cannot state a step in its profile or its cant.
        let kind = if writing.format == Format::LandXml || line.variants[0].cant.is_none() && kind == 3 { kind % 2 } else { kind };
        let (rule, plain_size, planted): (_, _, &dyn Fn(f64) -> Fault) = match kind {
            0 => ("plan-gap", 0.5, &|size| Fault::PlanGap { at: joint, size }),
            1 => ("plan-kink", 0.02, &|size| Fault::PlanKink { at: joint, size }),
            2 => ("profile-gap", 0.5, &|size| Fault::ProfileGap { at: 2, size }),
            _ => ("cant-jump", 0.02, &|size| Fault::CantJump { at: arc, size }),
        };
        let mut found_with = |size: f64| {
            line.faults = vec![planted(size)];
            writing.check(&line, &CheckOptions::default()).findings.into_iter().find(|finding| finding.rule == rule)
        };
        let plain = found_with(plain_size).unwrap();
        let allowance = plain.limit.unwrap();
        prop_assert!(allowance < if rule == "plan-kink" { 3e-3 } else { 0.025 }, "{allowance}");
        let found = found_with(3.0 * allowance);
        prop_assert!(found.is_some_and(|found| (found.from.unwrap() - plain.from.unwrap()).abs() < 0.1), "{writing:?}: {plain:?}");
    }
}

fn landxml_of_lines(corners: &[&str]) -> String {
    let lines: String = corners
        .windows(2)
        .map(|pair| format!("<Line><Start>{}</Start><End>{}</End></Line>", pair[0], pair[1]))
        .collect();
    format!(
        r#"<LandXML version="1.2"><Units><Metric linearUnit="meter"/></Units><Alignments>
        <Alignment name="A" staStart="0"><CoordGeom>{lines}</CoordGeom></Alignment></Alignments></LandXML>"#
    )
}

#[test]
fn a_short_line_has_an_uncertain_direction_but_hides_no_corner() {
    let straight = ["0.123 0.000", "60.123 80.000", "60.424 80.399", "120.424 160.399"];
    assert_eq!(rules_raised(&read(&landxml_of_lines(&straight))), ["rounding"]);
    // Each joint turns by less than the short line's rounding allows, but the two long lines differ by 4 mrad.
    let cornered = ["0.123 0.000", "60.123 80.000", "60.424 80.399", "120.744 160.159"];
    assert!(rules_raised(&read(&landxml_of_lines(&cornered))).contains(&"plan-kink"));
}

#[test]
fn round_numbers_of_a_designer_are_exact() {
    let model = layouts_with("@crest.StartHeight = 51.21 | @profile_end.StartHeight = 51.21");
    assert_eq!(rules_raised(&model).into_iter().filter(|rule| *rule == "profile-gap").count(), 1);
}

#[test]
fn a_designers_exact_gradients_excuse_no_gap() {
    let mut line = Random(1).railway("Line", 4, 1);
    line.variants[0].gradient = 0.0125;
    for (change, gradient) in line.variants[0].breaks.iter_mut().zip([-0.0085, 0.0215, -0.0035, 0.0115]) {
        change.gradient = gradient;
    }
    line.faults.push(Fault::ProfileGap { at: 3, size: 0.004 });
    let writing = Writing { format: Format::Ifc, unit: Dialect::LENGTHS[0], decimals: Some(3) };
    assert_eq!(on_the_line(&writing.check(&line, &CheckOptions::default()))[0].rule, "profile-gap");
}

#[test]
fn an_end_and_the_next_start_must_be_one_point() {
    let lines = landxml_of_lines(&["100.25 200.75", "130.25 240.75", "160.25 280.75", "190.25 320.75"]);
    assert_eq!(rules_raised(&read(&lines)), [""; 0]);
    let opened = lines.replace("<Start>130.25 240.75", "<Start>130.26 240.76");
    assert!(rules_raised(&read(&opened)).contains(&"plan-gap"));
}

#[test]
fn a_single_rounded_arc_in_feet_passes() {
    let arc = r#"<LandXML version="1.2"><Units><Imperial linearUnit="foot"/></Units><Alignments>
        <Alignment name="A" staStart="0"><CoordGeom><Curve rot="ccw" radius="500" length="123.46">
        <Start>1000 2000</Start><Center>1500 2000</Center><End>1015.16 2122.20</End></Curve>
        </CoordGeom></Alignment></Alignments></LandXML>"#;
    assert_eq!(rules_raised(&read(arc)), [""; 0]);
}

#[test]
fn a_designers_exact_directions_excuse_no_gap() {
    // The straight is turned by exactly 0.0001 rad, and so misses the clothoid by 10 mm.
    let raised = rules_raised(&layouts_with("@straight.StartDirection = 0.0001"));
    assert!(raised.contains(&"plan-gap"), "{raised:?}");
}
