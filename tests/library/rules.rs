//! For every rule: a change to the base file that raises it, a near miss that does not, and the message.

use chainage::{CheckOptions, Rule, Severity, Verdict};

use crate::fixture::*;

const DEGREES: &str = "#3=IFCCONVERSIONBASEDUNIT(*,.PLANEANGLEUNIT.,'degree',#200)
    #200=IFCMEASUREWITHUNIT(IFCREAL(0.0174532925199433),#201) | #201=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)";
const SITE: &str = "#200=IFCSITE('',$,'Site',$,$,$,$,$,$,$,$,$,$,$)";
/// The child's layouts and geometry, moved onto the parent.
const SINGLE: &str = "-#14 | -#100 | -#103 | #13: #20 -> #20,#110,#150 | #11: #12 -> #12,#102";

/// Gives a record a representation.
fn shape(owner: &str, labels: &str, items: &str) -> String {
    let attributes = if owner == "#22" {
        "$,#30 -> #200,#30"
    } else if owner == "#150" {
        "$,1.5 -> #200,1.5"
    } else {
        "$) -> #200)"
    };
    format!(
        "{owner}: {attributes} | #200=IFCPRODUCTDEFINITIONSHAPE($,$,(#201)) | #201=IFCSHAPEREPRESENTATION(#7,{labels},({items}))"
    )
}

/// A copy of the plan curve under the gradient curve, with its first segment moved.
fn base_copy(y: &str) -> String {
    format!(
        "#130: #40 -> #200 | #200=IFCCOMPOSITECURVE((#201,#42,#43,#44),.F.) | #202=IFCAXIS2PLACEMENT2D(#203,$)
        #201=IFCCURVESEGMENT(.CONTINUOUS.,#202,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(100.),#55) | #203=IFCCARTESIANPOINT((0.,{y}))"
    )
}

/// The rule, the changes that raise it, and those that come close.
#[rustfmt::skip]
fn cases() -> Vec<(&'static str, String, String)> {
    let plain = |rule, raises: &str, misses: &str| (rule, raises.to_owned(), misses.to_owned());
    let with = |rule, shared: &str, raises: &str, misses: &str| (rule, format!("{shared} | {raises}"), format!("{shared} | {misses}"));
    let layout = |rule, raises: &str, misses: &str| with(rule, LAYOUTS_ONLY, raises, misses);
    vec![
        plain("broken-record", "-#35", "#200=IFCWALL('',$,$,$,$,#999,$,$,$)"),
        with("unit-suspect", DEGREES, "", "#32: 0.06 -> 3.437746770785 | #33: 0.14 -> 8.021409131832"),
        layout("plan-gap", "#34: 0.) -> 0.03)", "#34: 0.) -> 0.0009)"),
        layout("profile-gap", "#120: 50. -> 50.05", "#120: 50. -> 50.0009"),
        layout("cant-jump", "#161: 0.09 -> 0.07", "#161: 0.09 -> 0.0891"),
        plain("geometry-mismatch", "#137: 50. -> 500. | #138: 51.2 -> 501.2 | #139: 51.2 -> 501.2", "#137: 50. -> 50.0009"),
        ("foreign-base-curve", base_copy("0.5"), base_copy("0.0009")),
        layout("segment-parameters", "#30: 0.,0.,100. -> 800.,800.,100.", "#30: 0.,0.,100. -> 1.E20,1.E20,100."),
        layout("plan-kink", "#33: 0.14 -> 0.142", "#33: 0.14 -> 0.14009"),
        layout("profile-kink", "#120: 50.,0.01,0.01 -> 51.2,0.,0.", "#120: 50.,0.01,0.01 -> 50.0108,0.00991,0.00991"),
        layout("cant-wrong-side", "0.09 => -0.09", "#161: 0.,$,0.,0.09 -> 0.,-0.045,0.,0.045 | 0.,$,0.09,$ => -0.045,$,0.045,$"),
        layout("cant-scale", "0.09 => 90.", "0.09 => 0.29"),
        layout("layout-extent", "#162: 40. -> 35. | #163: 200. -> 195.", "#162: 40. -> 39.991 | #163: 200. -> 199.991"),
        plain("cant-geometry-mismatch", "#181: 0.06 -> -0.06", "#179: 0.045 -> 0.0459"),
        ("station-mismatch", referent(200, 50.0, "Station=1062."), referent(200, 50.0, "IncomingStation=1050.0009 Station=2000.")),
        with("spatial-containment", SITE, "#201=IFCRELCONTAINEDINSPATIALSTRUCTURE('',$,$,$,(#10),#200)", "#201=IFCRELREFERENCEDINSPATIALSTRUCTURE('',$,$,$,(#10),#200)"),
        plain("layout-order", "#103: #110,#150 -> #150,#110", "#13: #70,#20 -> #20 | #200=IFCRELNESTS('',$,$,$,#10,(#70))"),
        layout("curvature-jump", "#32: 500.,500. -> 400.,400.", "#32: 500.,500. -> 500.1,500.1"),
        with("footprint-missing", SINGLE, "#11: #12,#102 -> #102", ""),
        plain("schema-version", "IFC4X3_ADD2 => IFC4X3_RC4", "IFC4X3_ADD2 => ifc4x3_add2"),
        plain("ALB002", "#14: #100 -> #100,#70", "#200=IFCRELAGGREGATES('',$,$,$,#1,(#70))"),
        with("ALB003", SITE, "#13: #20 -> #20,#200", "#201=IFCRELNESTS('',$,$,$,#200,(#10))"),
        with("ALB004", SITE, "#9: #1, -> #200,", "#9: #1, -> #200, | #201=IFCRELAGGREGATES('',$,$,$,#1,(#200))"),
        plain("ALB010", "#13: #70,#20 -> #20", "#13: #70,#20 -> #20 | #200=IFCRELNESTS('',$,$,$,#10,(#70))"),
        plain("ALB012", "#121: -4000. -> -4000.002", "#121: -4000. -> -4000.0009"),
        layout("ALB015", "#21: #24,#25 -> #24", "#33: 0.,$ -> 1.E-13,$"),
        plain("ALB021", "#102: #170 -> #130", "#102: #170 -> #130 | #103: #110,#150 -> #110"),
        plain("ALB022", "#21: #24,#25 -> #24", "#21: #24,#25 -> #24 | #40: #43,#44 -> #43"),
        plain("ALB023", "#31: CLOTHOID -> BLOSSCURVE", "#41: #55 -> #200 | #200=IFCPOLYLINE((#34,#35))"),
        plain("ALB030", "#10: #8 -> #71", "#10: #8 -> $"),
        with("ALB031", SINGLE, "#13: #110,#150 -> #150", "#13: #20,#110,#150 -> #20 | #200=IFCRELNESTS('',$,$,$,#10,(#110))"),
        plain("ALB032", "#103: #110,#150 -> #150", "#103: #110,#150 -> #110"),
        ("ALS004", shape("#22", "'Axis','Curve2D'", "#41"), shape("#22", "'Axis','Segment'", "#41")),
        plain("ALS005", "#12: FootPrint -> Footprint", "#12: #40 -> #200 | #200=IFCINDEXEDPOLYCURVE(#201,$,$) | #201=IFCCARTESIANPOINTLIST2D(((0.,0.),(9.,0.)),$)"),
        ("ALS006", shape("#20", "'axis','Curve2D'", "#40"), shape("#20", "'Axis','Curve2D'", "#40")),
        ("ALS007", shape("#110", "'Axis','Curve3D'", "#40"), shape("#110", "'axis',$", "#130")),
        ("ALS008", shape("#150", "'Axis','Curve2D'", "#170"), shape("#150", "'AXIS','Curve3D'", "#170")),
        ("ALS010", shape("#22", "'Axis','Segment'", "#41,#42"), shape("#22", "'Axis','Segment'", "#41")),
        with("ALS011", "#41=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#200) | #200=IFCPOLYLINE((#34,#35))", "", "#40: #41,#42,#43,#44 -> #41"),
        plain("ALS012", "#41: IFCLENGTHMEASURE -> IFCNONNEGATIVELENGTHMEASURE", "#41: IFCLENGTHMEASURE -> IfcLengthMeasure"),
        plain("ALS015", "#44: DISCONTINUOUS -> CONTINUOUS", "#44: (0.) -> (1.E-13)"),
        plain("ALS016", "#49: 0.) -> 0.00002)", "#49: 0.) -> 0.000009)"),
        plain("ALS017", "#141: -0.01 -> 0.01", "#141: -0.01 -> 0.01 | #132: CONTSAMEGRADIENT -> CONTINUOUS"),
        plain("LIP002", "#73: $,$,$ -> 0.0002,$,$", "#73: $,$,$ -> 0.00009,$,$"),
    ]
}

fn messages(changes: &str, is_wanted: impl Fn(&str) -> bool) -> String {
    let number =
        |value: Option<f64>| value.map_or("-".to_owned(), |own| format!("{own:.5}").trim_end_matches('0').to_owned());
    let mut text = String::new();
    for own in findings(&base_with(changes)).iter().filter(|own| is_wanted(own.rule)) {
        let [entity, line, alignment] = [own.entity, own.line.map(u64::from), own.alignment]
            .map(|id| id.map_or("-".to_owned(), |id| id.to_string()));
        let [from, to, measured, limit] = [own.from, own.to, own.measured, own.limit].map(number);
        let (rule, severity) = (own.rule, own.severity.name());
        text += &format!(
            "{rule} {severity}: #{entity}, line {line}, on #{alignment} from {from} to {to}, {measured} against {limit}\n    {}\n",
            own.message
        );
    }
    text
}

#[test]
fn the_base_file_is_sound() {
    assert_eq!(findings(&read(BASE)), []);
}

#[test]
fn every_rule_is_raised_by_its_case_and_passes_its_near_miss() {
    let names: Vec<&str> = Rule::all().iter().map(|rule| rule.name).collect();
    assert_eq!(cases().iter().map(|case| case.0).collect::<Vec<_>>(), names);
    assert_eq!(Rule::all().iter().filter(|rule| rule.is_official()).count(), 24);
    let mut snapshot = String::new();
    for (rule, raises, misses) in cases() {
        let verdict = |changes: &str| base_with(changes).check(&CheckOptions::default()).unwrap().rules[rule];
        assert_eq!(verdict(&raises), Verdict::Fail, "{rule}");
        assert_ne!(verdict(&misses), Verdict::Fail, "{}", messages(&misses, |own| own == rule));
        snapshot += &messages(&raises, |own| own == rule);
    }
    insta::assert_snapshot!("messages", snapshot);
}

#[test]
fn one_cause_gives_one_finding_that_names_it() {
    let causes = [
        "#32: 500.,500. -> -500.,-500. | #103: #110,#150 -> #110",
        "#32: 500.,500. -> 450.,450.",
        "#32: 0.06 -> 0.07",
        "#35: 0.) -> 0.03)",
        "#30: 100. -> 99.995",
        "#37=IFCCARTESIANPOINT((0.,0.))",
        "#33: #37 -> $",
        "#31: 60. -> -60.",
        "#121: 51.2 -> 51.25",
        "#121: -4000. -> 4000.",
        "#121: -4000. -> -5000.",
        "#120: 0.01,0.01 -> 1.,1.",
        "#120: 0.01,0.01 -> 0.012,0.012 | #120: 50. -> 49.76",
        "#120: 0.,120. -> 1000.,120. | #121: 120. -> 1120. | #122: 200. -> 1200.",
        "#162: 0.09 -> 0.11",
        "#162: 160.,40. -> 165.,35.",
        "0.09 => 0.00009",
        "#2=IFCCONVERSIONBASEDUNIT(*,.LENGTHUNIT.,'foot',#200) | #200=IFCMEASUREWITHUNIT(IFCREAL(3.2808),#201) | #201=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)",
        "#4: #2,#3 -> #3",
        "#32: 500.,500. -> -500.,-500.",
        "#30: 0.,0.,0.,100. -> 0.01,0.,0.,100.",
        "#31: 500.,60. -> 500.,65.",
        "#31: 500. -> 550.",
        "#121: 0.01,-0.01,-4000. -> 0.012,-0.01,$",
        "#161: 100.,60. -> -100.,60.",
        "0.09 => 90. | #150: 1.5 -> 1500.",
    ];
    let mut snapshot = String::new();
    for changes in causes {
        let is_own = |rule: &str| !Rule::named(rule).unwrap().is_official() && rule != "curvature-jump";
        let text = messages(&format!("{LAYOUTS_ONLY} | {changes}"), is_own);
        assert_eq!(text.lines().count(), 2, "{changes}\n{text}");
        snapshot += &text;
    }
    insta::assert_snapshot!("causes", snapshot);
}

#[test]
fn geometry_that_lies_on_the_layout_but_leaves_a_part_out_is_a_mismatch() {
    let cases = [
        ("#41: (100.) -> (70.)", "30 m too short"),
        ("#40: #42,#43 -> #43", "60 m too short"),
        ("#130: #131,#132,#133 -> #131", "80 m too short"),
    ];
    for (changes, expected) in cases {
        let text = messages(changes, |rule| rule == "geometry-mismatch");
        assert!(text.lines().count() == 2 && text.contains(expected), "{changes}: {text}");
    }
}

#[test]
fn sound_geometry_is_not_blamed_for_a_layout_that_does_not_close() {
    for changes in ["#32: 500.,500. -> -500.,-500.", "#121: 0.01,-0.01,-4000. -> 0.012,-0.01,$"] {
        let text = messages(changes, |rule| rule == "geometry-mismatch");
        assert!(text.contains("does not meet the next one"), "{changes}: {text}");
    }
}

#[test]
fn a_child_that_is_placed_elsewhere_is_off_its_parents_plan() {
    let moved = "#100: $,#101 -> #200,#101 | #200=IFCLOCALPLACEMENT($,#175)";
    assert_eq!(rules_raised(&base_with(moved)), ["foreign-base-curve"]);
}

#[test]
fn a_habit_gives_one_finding_and_the_largest_fault_comes_first() {
    assert_eq!(
        messages("#31: 500. -> -500. | #32: 500.,500. -> -500.,-500.", |rule| rule == "plan-gap").lines().count(),
        2
    );
    let found =
        findings(&base_with(&format!("{LAYOUTS_ONLY} | #34: 0.) -> 0.01) | #31: 500. -> 550. | #33: #37 -> #34")));
    assert_eq!(found[..3].iter().map(|own| own.from.unwrap()).collect::<Vec<_>>(), [160.0, 100.0, 200.0]);
}

#[test]
fn a_shift_by_the_map_height_is_named() {
    let changes = "#200=IFCMAPCONVERSION(#7,$,0.,0.,450.,$,$,$) | #137: 50. -> -400. | 51.2)) => -398.8))";
    let text = messages(changes, |_| true);
    assert!(text.contains("lies 450 m below the layout") && text.contains("map conversion's height"), "{text}");
}

#[test]
fn a_cant_that_is_off_by_the_start_station_is_named() {
    let changes = "#76: 1000. -> 60. | #30: 0.,0.,100.,$,.LINE. -> -500.,-500.,100.,$,.CIRCULARARC.
        #160: 0.,100.,0. -> 60.,100.,0.09 | #161: 100. -> 160. | #162: 160. -> 220. | #163: 200. -> 260.";
    let text = messages(changes, |rule| rule == "cant-wrong-side");
    assert!(text.contains("off by the start station"), "{text}");
}

#[test]
fn a_fault_of_the_shared_plan_is_reported_once_on_the_parent() {
    let found = findings(&base_with(&format!("{LAYOUTS_ONLY} | #34: 0.) -> 0.03)")));
    assert_eq!(found.iter().map(|own| (own.rule, own.alignment)).collect::<Vec<_>>(), [("plan-gap", Some(MAIN))]);
}

#[test]
fn the_official_engines_bugs_are_not_repeated() {
    // An exempt joint does not hide a later gap.
    assert!(rules_raised(&base_with("#41: CONTSAMEGRADIENT -> DISCONTINUOUS | #48: #37 -> #36")).contains(&"ALS016"));
    // A context without a precision has the schema's, not 1.
    assert!(rules_raised(&base_with("#7: 1.E-05 -> $ | #49: 0.) -> 0.0005)")).contains(&"ALS016"));
    // A kink after a right-hand arc, whose length is negative.
    let right = "#40: #41,#42,#43,#44 -> #43,#44 | #43: (40.) -> (-40.) | #47=IFCAXIS2PLACEMENT2D(#49,$)
        #37=IFCCARTESIANPOINT((39.957346984586,-1.599146848690))";
    assert!(messages(right, |rule| rule == "ALS016").contains("differ in direction"));
    assert_eq!(
        messages(&format!("{right} | #52=IFCDIRECTION((0.996801706303,-0.079914693969))"), |rule| rule == "ALS016"),
        ""
    );
}

#[test]
fn rules_that_meet_nothing_do_not_apply() {
    let verdicts = |changes: &str| base_with(changes).check(&CheckOptions::default()).unwrap().rules;
    assert_eq!([verdicts("")["ALS017"], verdicts(LAYOUTS_ONLY)["ALS017"]], [Verdict::Pass, Verdict::NotApplicable]);
    let draft = verdicts("IFC4X3_ADD2 => IFC4X3_RC4");
    assert_eq!([draft["ALB015"], draft["plan-gap"]], [Verdict::NotApplicable, Verdict::Pass]);
}

#[test]
fn tolerances_can_be_set_and_rules_ignored() {
    let model = base_with(&format!("{LAYOUTS_ONLY} | #34: 0.) -> 0.03) | #33: 0.14 -> 0.142"));
    let mut options = CheckOptions::default();
    let counts = |options: &CheckOptions| {
        [Severity::Error, Severity::Warning].map(|own| model.check(options).unwrap().count(own))
    };
    assert_eq!(counts(&options), [1, 1]);
    options.tolerance = 0.05;
    assert_eq!(counts(&options), [0, 1]);
    options.angle_tolerance = 0.01;
    assert_eq!(counts(&options), [0, 0]);
    options = CheckOptions::default();
    options.ignore = vec!["Plan-Gap".to_owned()];
    assert_eq!(counts(&options), [0, 1]);
    options.ignore = vec!["plan-gaps".to_owned()];
    assert!(model.check(&options).unwrap_err().to_string().starts_with("There is no rule \"plan-gaps\"."));
}
