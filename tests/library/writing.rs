//! What is written reads back as the same line.

use chainage::{CheckOptions, Export, ExportOptions, Horizontals, Model, Severity, Source};
use proptest::prelude::*;
use railways::railway::{Dialect, Fault, Random, write};

use crate::fixture::*;
use crate::mend::mend;

fn exported(model: &Model, horizontal: Horizontals) -> (Model, Vec<String>) {
    let mut options = ExportOptions::default();
    options.horizontal = horizontal;
    let written =
        model.export_with_remarks(Export::Ifc, &model.check(&CheckOptions::default()).unwrap(), &options).unwrap();
    (Model::from_bytes(&written.bytes).unwrap(), written.remarks)
}

fn faults(model: &Model) -> Vec<&'static str> {
    findings(model).iter().filter(|finding| finding.severity != Severity::Note).map(|finding| finding.rule).collect()
}

fn parents(model: &Model) -> Vec<bool> {
    model.info().alignments.iter().map(|alignment| alignment.parent.is_some()).collect()
}

/// Each alignment of `before` is in `after` under its name, and lies there alike in the description `source`.
#[track_caller]
fn assert_same_lines(before: &Model, after: &Model, source: Source) {
    for alignment in before.info().alignments {
        let id = after.find(&alignment.name).unwrap();
        for distance in (0..40).map(|step| alignment.length * (f64::from(step) + 0.37) / 40.0) {
            let samples =
                [before.sample(alignment.id, distance, from(Source::Auto)), after.sample(id, distance, from(source))];
            let [old, new] = samples
                .map(Result::unwrap)
                .map(|point| [point.x, point.y, point.z, point.cant_left, point.cant_right, Some(point.station)]);
            assert_eq!(
                old.map(|value| value.is_some()),
                new.map(|value| value.is_some()),
                "{} at {distance}",
                alignment.name
            );
            assert_near(new.map(|value| value.or(Some(0.0))), old.map(Option::unwrap_or_default), 1e-6);
        }
    }
}

#[test]
fn every_type_that_the_generator_lacks_reads_back() {
    let end = "@horizontal_nests.RelatedObjects = (@straight_segment,@clothoid_segment) | @vertical_nests.RelatedObjects = (@climb_segment,@crest_segment)";
    let types = [
        "#31: CLOTHOID -> CUBIC",
        "#31: 0.,500.,60.,$,.CLOTHOID. -> -300.,0.,60.,$,.CUBIC.",
        "#31: 0.,500. -> -900.,500.",
        "#31: $,.CLOTHOID. -> 1.8,.VIENNESEBEND.",
        "#121: PARABOLICARC -> CLOTHOID",
        "#121: -0.01,-4000.,.PARABOLICARC. -> 0.03,$,.CIRCULARARC.",
        "@ramp.EndCantLeft = -0.09",
    ];
    for changes in types {
        let model = layouts_with(&format!("{end} | {changes}"));
        let (written, _) = exported(&model, Horizontals::Shared);
        assert_same_lines(&model, &written, Source::Layout);
        // A jump after a ramp cannot be told from the geometry.
        if !changes.starts_with("@ramp") {
            assert_same_lines(&model, &written, Source::Geometry);
        }
        assert!(
            faults(&written).iter().all(|rule| rule.starts_with(char::is_lowercase)),
            "{changes}: {:?}",
            faults(&written)
        );
    }
}

#[test]
fn an_earlier_schema_and_bare_geometry_become_layouts() {
    let legacy = read(IFC4X1);
    assert_same_lines(&legacy, &exported(&legacy, Horizontals::Shared).0, Source::Geometry);
    let (written, remarks) = exported(&base_with(GEOMETRY_ONLY), Horizontals::Shared);
    assert_same_lines(&base_with(GEOMETRY_ONLY), &written, Source::Layout);
    assert_eq!(
        (faults(&written), remarks),
        (
            vec![],
            vec![
                "The cant of \"Option\" is left out, because it exists only as geometry that cannot be converted to \
            design parameters."
                    .to_owned()
            ]
        )
    );
}

#[test]
fn identity_properties_placement_and_map_are_carried_over() {
    let changes = "@placement.RelativePlacement = @turned | @turned = IFCAXIS2PLACEMENT3D(@there,$,@arc_direction) | @there = IFCCARTESIANPOINT((5.,6.,7.))
        @crs = IFCPROJECTEDCRS('EPSG:2269',$,'NAD83',$,$,$,@foot) | @conversion = IFCMAPCONVERSION(@context,@crs,900.,800.,10.,0.6,0.8,3.280839895)
        @link = IFCRELDEFINESBYPROPERTIES('',$,$,$,(@child),@set) | @set = IFCPROPERTYSET('',$,'Dé',$,(@speed,@other))
        @speed = IFCPROPERTYSINGLEVALUE('Speed',$,IFCREAL(120.),$) | @other = IFCPROPERTYREFERENCEVALUE('Who',$,$,@project)";
    let model = base_with(&format!("{changes} | {}", length_unit("@foot", "foot", "0.3048")));
    let (written, remarks) = exported(&model, Horizontals::Separate);
    assert_same_lines(&model, &written, Source::Geometry);
    let [old, new] = [&model, &written].map(|version| version.info().alignments.swap_remove(1));
    assert_eq!(
        (&new.global_id, &new.property_sets[0].name, &new.design_speeds),
        (&old.global_id, &"Dé".to_owned(), &old.design_speeds)
    );
    assert!(remarks.len() == 2 && remarks[0].contains("\"Dé\" is left out"), "{remarks:?}");
    assert!(remarks[1].starts_with("The positions may be wrong: Coordinates are local"), "{remarks:?}");
    let mut on_map = from(Source::Auto);
    on_map.map = true;
    let (old, new) = (model.sample(old.id, 50.0, on_map).unwrap(), written.sample(new.id, 50.0, on_map).unwrap());
    assert_near([new.x, new.y, new.z], [old.x, old.y, old.z].map(Option::unwrap), 1e-6);
}

#[test]
fn children_are_parted_from_their_parent_and_find_it_again() {
    let railway = Random(5).railway("Line", 3, 2);
    let separate = exported(&read(&write("", &[railway], Dialect::PLAIN)), Horizontals::Separate).0;
    assert_eq!(parents(&separate), [false; 3]);
    assert_eq!(parents(&exported(&separate, Horizontals::Shared).0), [false, true, true]);
}

#[test]
fn tracks_on_one_plan_get_a_parent_unless_their_stations_differ() {
    let second = "@twin = IFCALIGNMENT('',$,'Twin',$,$,@placement,$,$) | @twin_nests = IFCRELNESTS('',$,$,$,@twin,(@start,@horizontal,@vertical))";
    let single = format!(
        "-@children | -@child | -@child_nests | @parent_nests.RelatedObjects = (@start,@horizontal,@vertical,@cant) | {second}"
    );
    let source = base_with(&format!("@parent.Representation = $ | {single}"));
    let (written, _) = exported(&source, Horizontals::Shared);
    assert_eq!((parents(&written), faults(&written)), (vec![false, true, true], vec![]));
    assert_same_lines(&source, &written, Source::Geometry);
    let restationed = base_with(&format!("@parent.Representation = $ | {single} | @twin_nests: (#70, -> ("));
    assert_eq!(parents(&exported(&restationed, Horizontals::Shared).0), [false, false]);
}

/// What exporters do, as changes to a generated file.
const HABITS: [(&str, &str); 5] = [
    ("IFC4X3_ADD2", "IFC4X3_ADD1"),
    (",IFCLENGTHMEASURE(0.0),IFCL", ",IFCNONNEGATIVELENGTHMEASURE(0.0),IFCL"),
    (".CONTSAMEGRADIENT.", ".DISCONTINUOUS."),
    ("'FootPrint','Curve2D'", "'FootPrint','Curve3D'"),
    ("'Axis','Curve3D'", "'Axis','Curve2D'"),
];

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn a_safe_repair_moves_nothing_and_a_new_file_is_the_same_line(
        seed in any::<u64>(),
        length in prop::sample::select(&Dialect::LENGTHS),
        angle in prop::sample::select(&Dialect::ANGLES),
        habits in prop::sample::subsequence(&HABITS, 1..=5),
        has_geometry in any::<bool>(),
        fault in 0..5_usize,
    ) {
        let mut railway = Random(seed).railway("Line", 3, 2);
        let planted = [Fault::PlanGap { at: 4, size: 0.03 }, Fault::ProfileGap { at: 2, size: 0.2 }, Fault::CantSwapped { bend: 1 }, Fault::WrongStation { size: 2.0 }];
        railway.faults.extend(planted.get(fault));
        let text = write("", &[railway], Dialect { length, angle, has_layouts: true, has_geometry });
        let text = habits.iter().fold(text, |text, (old, new)| text.replace(old, new));
        let (source, (copy, mending)) = (read(&text), mend(&text, ""));
        prop_assert!(mending.left.findings.iter().all(|finding| finding.severity != Severity::Error || finding.aspect == chainage::Aspect::Line));
        prop_assert_eq!(mending.left.verdict.line, source.check(&CheckOptions::default()).unwrap().verdict.line);
        for written in [read(&copy), exported(&source, Horizontals::Shared).0, exported(&source, Horizontals::Separate).0] {
            assert_same_lines(&source, &written, Source::Layout);
            assert_same_lines(&source, &written, Source::Geometry);
        }
    }
}
