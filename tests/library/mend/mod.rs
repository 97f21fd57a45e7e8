//! A repaired copy passes the check, has the same alignments, and keeps every other record.

mod direction;
mod proof;
mod properties;

use std::collections::BTreeSet;
use std::io::Cursor;

use chainage::{Fix, FixOptions, Mending, Model, Severity, Standing};

use crate::diagnoses as mistakes;
use crate::fixture::*;

const NO_CLOSING: &str =
    "@horizontal_nests: ,#25) -> ) | @plan_curve: ,#44) -> ) | -@plan_end_segment | -@plan_end_cut";
const EARLIER: &str = "IFC4X3_ADD2 => IFC4X3 | IFCLENGTHMEASURE(0.) => IFCNONNEGATIVELENGTHMEASURE(0.)";

pub fn mend_bytes(source: &[u8], also: &str) -> Result<(Vec<u8>, Mending), chainage::Error> {
    let mut options = FixOptions::default();
    options.also = also.split_whitespace().map(str::to_owned).collect();
    mend_with(source, &options)
}

fn mend_with(source: &[u8], options: &FixOptions) -> Result<(Vec<u8>, Mending), chainage::Error> {
    let mut copy = Cursor::new(Vec::new());
    let mending = Model::from_bytes(source)?.fix(Cursor::new(source), &mut copy, options)?;
    Ok((copy.into_inner(), mending))
}

/// The records that nothing refers to, short of relationships, and the references that lead nowhere.
fn loose_ends(text: &str) -> BTreeSet<String> {
    let refers_to_others =
        |record: &str| ["IFCREL", "IFCMAPCONVERSION", "IFCWELLKNOWNTEXT"].iter().any(|name| record.starts_with(name));
    let number = |part: &str| part.chars().take_while(char::is_ascii_digit).collect::<String>();
    let records = text.lines().filter_map(|line| line.strip_prefix('#')?.split_once('='));
    let used: BTreeSet<String> = records.clone().flat_map(|(_, rest)| rest.split('#').skip(1).map(number)).collect();
    let defined: BTreeSet<String> = records.clone().map(|(id, _)| id.to_owned()).collect();
    let unused =
        records.filter(|(id, rest)| !used.contains(*id) && !refers_to_others(rest)).map(|(id, _)| id.to_owned());
    unused.chain(used.difference(&defined).cloned()).collect()
}

/// Repairs the file, and asserts that the copy has no new loose ends and that a second repair changes nothing.
#[track_caller]
pub fn mend(source: &str, also: &str) -> (String, Mending) {
    let (copy, mending) = mend_bytes(source.as_bytes(), also).unwrap();
    let copy = String::from_utf8(copy).unwrap();
    assert!(loose_ends(&copy).is_subset(&loose_ends(source)), "{:?}", loose_ends(&copy));
    let (again, second) = mend_bytes(copy.as_bytes(), also).unwrap();
    assert!(again == copy.as_bytes() && !second.changed, "a second run does {:?}", second.repairs);
    (copy, mending)
}

fn left(mending: &Mending) -> Vec<&'static str> {
    mending
        .left
        .findings
        .iter()
        .filter(|finding| finding.severity != Severity::Note)
        .map(|finding| finding.rule)
        .collect()
}

fn line_of<'a>(text: &'a str, id: &str) -> &'a str {
    text.lines().find(|line| line.starts_with(&format!("{id}="))).unwrap()
}

#[test]
fn a_correct_file_is_copied_as_it_is() {
    assert_eq!(mend(BASE, "all").0, BASE);
}

#[test]
fn each_conformance_error_is_repaired_safely() {
    let site = "@site = IFCSITE('',$,'Site',$,$,$,$,$,$,$,$,$,$,$)";
    let faults = [
        NO_CLOSING,
        EARLIER,
        "@plan_end.StartPoint = @straight_start",
        "@profile_end.StartHeight = 0. | @cant_end.StartCantRight = 0.",
        "@profile_end.HorizontalLength = -0.0004",
        "@arc_cut.SegmentLength = IFCPARAMETERVALUE(0.08)",
        "@arc_cut.SegmentStart = $",
        "@straight_cut.Transition = .DISCONTINUOUS.",
        "@crest.Radius = 4000.",
        "@climb.Radius = 500.",
        "@climb.Type = .PARABOLICARC.",
        "@axis.Items = (@profile_curve)",
        "@axis.Items = (@profile_curve,@cant_curve)",
        "@footprint.Type = 'Curve3D'",
        "@child.ObjectPlacement = $ | @parent.ObjectPlacement = $",
        "@start_placement.CartesianPosition = $",
        "@parent_nests.RelatedObjects = (@horizontal,@start) | @child_nests.RelatedObjects = (@cant,@vertical)",
        &format!("-@project_parts | {site} | @holds = IFCRELCONTAINEDINSPATIALSTRUCTURE('',$,$,$,(@parent),@site)"),
        &format!("{site} | @holds = IFCRELCONTAINEDINSPATIALSTRUCTURE('',$,$,$,(@start,@parent),@site)"),
        &represented("@arc_segment", "'Axis','Curve2D'", "@arc_cut"),
        &represented("@vertical", "'Axis','Curve2D'", "@plan_curve"),
    ];
    for changes in faults {
        let source = edited(BASE, changes);
        let causes = read(&source).check(&Default::default()).unwrap().causes;
        assert!(
            !causes.is_empty() && causes.iter().all(|cause| cause.fix == Some(Fix::Safe)),
            "{changes}: {causes:#?}"
        );
        let (copy, mending) = mend(&source, "");
        assert_eq!((changes, left(&mending)), (changes, vec![]));
        assert_eq!(at(&read(&copy), OPTION, 170.0), at(&read(BASE), OPTION, 170.0), "{changes}");
    }
}

#[test]
fn layouts_alone_get_their_geometry() {
    let (copy, mending) = mend(&edited(BASE, LAYOUTS_ONLY), "");
    assert_eq!((read(&copy).info().alignments[1].geometry.len(), left(&mending)), (3, vec![]));
}

#[test]
fn only_what_is_repaired_changes() {
    let source = edited(BASE, "@crest.Radius = 4000. | @wall = IFCWALL( 'x' , /* #42 */ $ )").replace('\n', "\r\n");
    assert_eq!(mend(&source, "").0, source.replace("4000.,", "-4000.0,"));
}

#[test]
fn a_curve_keeps_its_number_and_a_part_that_others_use_stays() {
    let user = "@solid = IFCFIXEDREFERENCESWEPTAREASOLID($,$,@plan_curve,IFCPARAMETERVALUE(10.),IFCPARAMETERVALUE(190.),@arc_direction)";
    let source = edited(BASE, &format!("{user} | @arc_cut.SegmentLength = IFCPARAMETERVALUE(0.08)"));
    let (copy, _) = mend(&source, "");
    for id in ["#40", "#51", "#300"] {
        assert_eq!(line_of(&copy, id), line_of(&source, id));
    }
    assert!(!copy.contains("#52=") && line_of(&copy, "#43").contains("IFCLENGTHMEASURE(40.0)"));
}

#[test]
fn a_parameter_that_may_count_parameters_holds_its_curve() {
    let user = "@solid = IFCFIXEDREFERENCESWEPTAREASOLID($,$,@plan_curve,IFCPARAMETERVALUE(0.),IFCPARAMETERVALUE(160.04),@east)";
    let (copy, mending) =
        mend(&edited(BASE, &format!("{user} | @arc_cut.SegmentLength = IFCPARAMETERVALUE(0.08)")), "");
    assert!(line_of(&copy, "#43").contains("IFCPARAMETERVALUE") && mending.remarks[0].contains("by a parameter"));
}

#[test]
fn the_upgrade_respells_records_that_no_alignment_needs() {
    let records = [
        (
            "IFCTRIANGULATEDFACESET(#5,.T.,((0.,0.,1.)),((1,2,3)),$)",
            "IFCTRIANGULATEDFACESET(#5,((0.,0.,1.)),.T.,((1,2,3)),$)",
        ),
        ("IFCRAILWAYPART('',$,$,$,$,$,$,$,$,$,.TRACKSTRUCTURE.)", "IFCRAILWAYPART('',$,$,$,$,$,$,$,$,$,.TRACK.)"),
        ("IFCANNOTATION('',$,$,$,$,$,$,.ASSUMEDLINE.)", "IFCANNOTATION('',$,$,$,'ASSUMEDLINE',$,$,.USERDEFINED.)"),
        ("IFCINDEXEDPOLYCURVE(#5,$,.U.)", "IFCINDEXEDPOLYCURVE(#5,$,$)"),
        ("IFCMAPCONVERSION(#7,$,1.,2.,3.,$,$,1.,$,$)", "IFCMAPCONVERSION(#7,$,1.,2.,3.,$,$,1.)"),
        (
            "IFCMAPCONVERSION(#7,$,1.,2.,3.,$,$,1.,1.,1.001)",
            "IFCMAPCONVERSIONSCALED(#7,$,1.,2.,3.,$,$,1.,1.,1.0,1.001)",
        ),
    ];
    for (old, new) in records {
        let (copy, _) = mend(&edited(BASE, &format!("{EARLIER} | #300 = {old}")), "");
        assert_eq!(line_of(&copy, "#300"), format!("#300={new};"));
        assert!(copy.contains("IFC4X3_ADD2") && !copy.contains("NONNEGATIVE"));
    }
}

#[test]
fn what_stops_the_upgrade_is_named_and_the_rest_is_repaired() {
    let (copy, mending) =
        mend(&edited(BASE, &format!("{EARLIER} | {NO_CLOSING} | #300 = IFCKERB('',$,$,$,$,$,$,$,.T.)")), "");
    assert!(mending.remarks[0].contains("not upgraded from IFC4X3, because #300 (IFCKERB)"), "{:?}", mending.remarks);
    assert!(copy.contains("'IFC4X3'") && left(&mending).iter().all(|rule| *rule == "ALS012"), "{:?}", left(&mending));
}

#[test]
fn what_moves_something_is_repaired_only_if_asked() {
    let inverted = length_unit("@length_unit", "foot", "3.2808");
    let faults = [
        (mistakes::CANT_EARLY, "cant-out-of-step"),
        (mistakes::PROFILE_LATE, "layout-extent"),
        (mistakes::PERCENT, "profile-gap"),
        (mistakes::SWAPPED_AXES, "plan-gap"),
        (&mistakes::bearings(1.0), "plan-gap"),
        (&mistakes::directions([0.0, 0.06, 0.14].map(f64::to_degrees)), "unit-suspect"),
        (&inverted, "unit-suspect"),
        (&right_rail_at("90."), "cant-scale"),
        (&mistakes::post_at_100("900."), "station-mismatch"),
        ("@clothoid.EndRadius = -500.", "plan-gap"),
        ("@climb_cut_start.Coordinates = (0.,49.)", "geometry-mismatch"),
        ("@tilt.Ratios = (0.,-0.06,0.998198377077)", "cant-geometry-mismatch"),
    ];
    for (changes, rule) in faults {
        let source = edited(BASE, changes);
        let unasked = mend(&source, "").1;
        assert!(
            left(&unasked).contains(&rule) && unasked.moves.iter().any(|repair| repair.rule == rule && !repair.chosen),
            "{changes}"
        );
        let (copy, mending) = mend(&source, rule);
        assert_eq!((changes, left(&mending)), (changes, vec![]));
        let (found, expected) = (at(&read(&copy), OPTION, 170.0), at(&read(BASE), OPTION, 170.0));
        if changes != inverted {
            assert_near(
                [found.x, found.y, found.z, found.cant_right],
                [expected.x, expected.y, expected.z, expected.cant_right].map(Option::unwrap),
                1e-9,
            );
        }
    }
}

#[test]
fn a_move_says_how_far_it_moves_what() {
    let effects = |changes: &str| {
        mend(&edited(BASE, changes), "").1.moves.into_iter().map(|repair| repair.effect).collect::<String>()
    };
    assert!(effects(mistakes::CANT_EARLY).contains("rail by up to 45 mm"));
    assert!(effects("@climb_cut_start.Coordinates = (0.,49.)").contains("profile geometry by up to 1 m"));
}

#[test]
fn a_file_in_feet_gets_american_terms() {
    let in_feet = length_unit("@length_unit", "foot", "0.3048");
    let repaired = |changes: &str| mend(&edited(BASE, &format!("{in_feet} | {changes}")), "").1;
    let titles: Vec<String> = repaired(LAYOUTS_ONLY).repairs.into_iter().map(|repair| repair.title).collect();
    assert!(titles.iter().any(|title| title.contains("superelevation geometry")), "{titles:?}");
    let offered = repaired("@climb_cut_start.Coordinates = (0.,49.)").moves.remove(0);
    assert!(offered.directions[0].result.contains(" and elevation "), "{offered:?}");
}

#[test]
fn rounded_gradients_and_a_wrong_unit_are_repaired_in_one_run() {
    assert_eq!(
        mend(&edited(BASE, &format!("{LAYOUTS_ONLY} | {}", mistakes::ROUNDED)), "all").1.left.verdict.line,
        Standing::Pass
    );
    let unmapped: String = mistakes::millimetres_as_metres()
        .lines()
        .filter(|line| !line.contains("IFCMAPCONVERSION") && !line.contains("IFCPROJECTEDCRS"))
        .map(|line| format!("{line}\n"))
        .collect();
    let (copy, mending) = mend(&unmapped, "unit-suspect");
    assert_eq!((read(&copy).info().length_unit.metres, left(&mending)), (0.001, vec![]));
}

#[test]
fn a_gap_of_unknown_cause_stays_open() {
    let source = edited(BASE, &format!("{LAYOUTS_ONLY} | @straight_start.Coordinates = (0.,0.03)"));
    let (copy, mending) = mend(&source, "all");
    assert!(left(&mending).contains(&"plan-gap") && line_of(&copy, "#34") == line_of(&source, "#34"));
}

#[test]
fn a_zip_utf16_and_wrapped_lines_give_the_same_copy() {
    let source = edited(BASE, &format!("{EARLIER} | {NO_CLOSING}"));
    let copy = mend(&source, "").0;
    let wide: Vec<u8> = format!("\u{feff}{source}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [wide, crate::saved_forms::zip(&[("a.ifc", source.as_bytes())], rawzip::CompressionMethod::DEFLATE)] {
        assert_eq!(mend_bytes(&bytes, "").unwrap().0, copy.as_bytes());
    }
    assert_eq!(mend_bytes(format!("\u{feff}{source}").as_bytes(), "").unwrap().0, format!("\u{feff}{copy}").as_bytes());
    let (header, data) = source.split_at(source.find("#1=").unwrap());
    let wrapped: Vec<u8> = header
        .bytes()
        .chain(
            data.lines()
                .filter(|line| !line.starts_with("/*"))
                .collect::<String>()
                .as_bytes()
                .chunks(7)
                .flat_map(|chunk| [chunk, b"\n"].concat()),
        )
        .collect();
    let unwrapped =
        |text: &[u8]| String::from_utf8_lossy(text).lines().filter(|line| !line.starts_with("/*")).collect::<String>();
    assert_eq!(unwrapped(&mend_bytes(&wrapped, "").unwrap().0), unwrapped(copy.as_bytes()));
}

#[test]
fn a_file_that_is_cut_short_or_has_changed_is_refused() {
    assert!(mend_bytes(&BASE.as_bytes()[..4000], "").unwrap_err().to_string().contains("cut short"));
    let other = Cursor::new(BASE.replace("DATA;", "DATA; "));
    let error = read(BASE).fix(other, Cursor::new(Vec::new()), &FixOptions::default()).unwrap_err();
    assert!(error.to_string().contains("has changed since it was read"));
}
