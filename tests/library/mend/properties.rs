//! Whatever is attached to whichever curve, a safe repair moves and loses none of it.

use std::collections::BTreeMap;
use std::path::Path;

use chainage::{Export, ExportOptions, Model, Source};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use railways::railway::{Dialect, Fault, Railway, Random, write};

use super::mend;
use crate::fixture::*;

const TOLERANCE: f64 = 1e-3;
const CURVES: [&str; 3] = ["IFCCOMPOSITECURVE", "IFCGRADIENTCURVE", "IFCSEGMENTEDREFERENCECURVE"];

/// A file as its header, and its records from their names on.
#[derive(Clone)]
struct Records {
    header: String,
    texts: BTreeMap<u64, String>,
}

impl Records {
    fn of(file: &str) -> Self {
        let records = file.lines().filter_map(|line| line.strip_prefix('#')?.strip_suffix(';')?.split_once('='));
        let texts = records.map(|(id, text)| (id.parse().unwrap(), text.to_owned())).collect();
        Self { header: file[..file.find("\n#").unwrap()].to_owned(), texts }
    }

    fn file(&self) -> String {
        let records: String = self.texts.iter().map(|(id, text)| format!("#{id}={text};\n")).collect();
        format!("{}\n{records}ENDSEC;\nEND-ISO-10303-21;\n", self.header)
    }

    fn add(&mut self, text: String) -> u64 {
        let id = self.texts.keys().last().unwrap() + 1;
        self.texts.insert(id, text);
        id
    }

    fn all(&self, entity: &str) -> Vec<u64> {
        self.texts.iter().filter(|(_, text)| text.starts_with(&format!("{entity}("))).map(|(id, _)| *id).collect()
    }

    fn references(&self, id: u64) -> Vec<u64> {
        let number = |part: &str| part.split(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok();
        self.texts[&id].split('#').skip(1).filter_map(number).collect()
    }

    fn replace(&mut self, id: u64, old: &str, new: &str) {
        self.texts.insert(id, self.texts[&id].replace(old, new));
    }

    /// The segments of a curve.
    fn segments(&self, curve: u64) -> Vec<u64> {
        self.references(curve).into_iter().filter(|id| self.texts[id].starts_with("IFCCURVESEGMENT")).collect()
    }
}

/// A formal fault, which a safe repair should remove.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Flaw {
    EarlierSchema,
    NoClosingCurveSegments,
    ArcsTrimmedByAngle,
    LinesTrimmedByParameter,
    AxisWithEveryCurve,
}

impl Flaw {
    const ALL: [Self; 5] = [
        Self::EarlierSchema,
        Self::NoClosingCurveSegments,
        Self::ArcsTrimmedByAngle,
        Self::LinesTrimmedByParameter,
        Self::AxisWithEveryCurve,
    ];

    fn plant(self, records: &mut Records) {
        let plan = records.all(CURVES[0])[0];
        match self {
            Self::EarlierSchema => {
                records.header = records.header.replace("IFC4X3_ADD2", "IFC4X3");
                for segment in records.all("IFCCURVESEGMENT") {
                    records.replace(segment, "IFCLENGTHMEASURE(0.0)", "IFCNONNEGATIVELENGTHMEASURE(0.0)");
                }
            }
            Self::NoClosingCurveSegments => {
                for curve in CURVES.iter().flat_map(|entity| records.all(entity)).collect::<Vec<_>>() {
                    let closing = records.segments(curve).pop().unwrap();
                    records.replace(curve, &format!(",#{closing})"), ")");
                }
            }
            Self::ArcsTrimmedByAngle | Self::LinesTrimmedByParameter => {
                for segment in records.segments(plan) {
                    let parent = &records.texts[records.references(segment).last().unwrap()];
                    let radius = parent.strip_prefix("IFCCIRCLE").map(|circle| last_number(circle, ','));
                    let is_line = parent.starts_with("IFCLINE");
                    let unit = if self == Self::ArcsTrimmedByAngle { radius } else { is_line.then_some(1.0) };
                    let length = last_number(&records.texts[&segment], '(');
                    if let Some(unit) = unit {
                        let parameter = format!("IFCPARAMETERVALUE({:?}),#", length / unit);
                        records.replace(segment, &format!("IFCLENGTHMEASURE({length:?}),#"), &parameter);
                    }
                }
            }
            Self::AxisWithEveryCurve => {
                let cant = *records.all(CURVES[2]).last().unwrap();
                let profile = *records.references(cant).last().unwrap();
                for id in records.all("IFCSHAPEREPRESENTATION") {
                    records.replace(
                        id,
                        &format!("'Axis','Curve3D',(#{cant})"),
                        &format!("'Axis','Curve3D',(#{profile},#{cant})"),
                    );
                }
            }
        }
    }
}

/// The number between the last `opening` and the bracket that follows it.
fn last_number(text: &str, opening: char) -> f64 {
    text.rsplit(opening).next().unwrap().split(')').next().unwrap().parse().unwrap()
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Signal,
    SweepByLength,
    SweepByParameter,
    SectionedSolid,
    Representation,
    Layer,
}

/// Something that rests on one of the railway's curves, or on a chain of offset curves from it.
#[derive(Clone, Debug)]
struct Attachment {
    kind: Kind,
    curve: &'static str,
    offset_curves: Vec<f64>,
    share: f64,
    lateral: f64,
    vertical: f64,
}

impl Attachment {
    fn attach(&self, records: &mut Records, length: f64) {
        let Self { lateral, vertical, .. } = self;
        let root = *records.all(self.curve).last().unwrap();
        let mut curve = root;
        for offset in &self.offset_curves {
            let point =
                records.add(format!("IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(0.),{offset:?},$,$,#{curve})"));
            curve = records.add(format!("IFCOFFSETCURVEBYDISTANCES(#{curve},(#{point}),$)"));
        }
        let distance = self.share * length;
        let mut axes = || {
            let place = format!("IFCLENGTHMEASURE({distance:?}),{lateral:?},{vertical:?},$,#{curve}");
            let point = records.add(format!("IFCPOINTBYDISTANCEEXPRESSION({place})"));
            records.add(format!("IFCAXIS2PLACEMENTLINEAR(#{point},$,$)"))
        };
        let item = match self.kind {
            Kind::Signal => {
                let axes = axes();
                let placement = records.add(format!("IFCLINEARPLACEMENT($,#{axes},$)"));
                records.add(format!("IFCSIGNAL('{placement:022}',$,'Signal {placement}',$,$,#{placement},$,$,$)"));
                return;
            }
            Kind::Layer => {
                let segments = records.segments(root);
                let segment = segments[(self.share * (segments.len() - 1) as f64) as usize];
                records.add(format!("IFCPRESENTATIONLAYERASSIGNMENT('Track',$,(#{root},#{segment}),$)"));
                return;
            }
            Kind::SectionedSolid => format!("IFCSECTIONEDSOLIDHORIZONTAL(#{curve},(),(#{}))", axes()),
            Kind::SweepByLength => {
                format!(
                    "IFCFIXEDREFERENCESWEPTAREASOLID($,$,#{curve},IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE({distance:?}),$)"
                )
            }
            Kind::SweepByParameter => format!("IFCSWEPTDISKSOLID(#{curve},0.1,$,0.,{distance:?})"),
            Kind::Representation => format!("IFCGEOMETRICCURVESET((#{curve}))"),
        };
        // The item goes into one more representation of the last alignment.
        let is_bare_curve = self.kind == Kind::Representation && self.share < 0.5;
        let item = if is_bare_curve { curve } else { records.add(item) };
        let identifier = if self.kind == Kind::Representation { "Annotation" } else { "Body" };
        let context = records.all("IFCGEOMETRICREPRESENTATIONCONTEXT")[0];
        let representation =
            records.add(format!("IFCSHAPEREPRESENTATION(#{context},'{identifier}','Curve3D',(#{item}))"));
        let shape = *records.references(*records.all("IFCALIGNMENT").last().unwrap()).last().unwrap();
        records.replace(shape, "))", &format!(",#{representation}))"));
    }
}

fn attachments(kinds: &'static [Kind]) -> impl Strategy<Value = Vec<Attachment>> {
    let offset_curves = prop_oneof![Just(Vec::new()), prop::collection::vec(-8.0..8.0, 1..3)];
    let parts = (
        prop::sample::select(kinds),
        prop::sample::select(&CURVES[..]),
        offset_curves,
        0.01..0.99,
        -30.0..30.0,
        0.0..8.0,
    );
    let attachment = parts.prop_map(|(kind, curve, offset_curves, share, lateral, vertical)| Attachment {
        kind,
        curve,
        offset_curves,
        share,
        lateral,
        vertical,
    });
    prop::collection::vec(attachment, 4..10)
}

fn flaws() -> impl Strategy<Value = Vec<Flaw>> {
    prop::sample::subsequence(&Flaw::ALL[..], 1..=Flaw::ALL.len())
}

fn with_attachments(railway: &Railway, attachments: &[Attachment]) -> Records {
    let mut records = Records::of(&write("Test", std::slice::from_ref(railway), Dialect::PLAIN));
    attachments.iter().for_each(|attachment| attachment.attach(&mut records, railway.length()));
    records
}

fn with_flaws(sound: &Records, flaws: &[Flaw]) -> Records {
    let mut records = sound.clone();
    flaws.iter().for_each(|flaw| flaw.plant(&mut records));
    records
}

/// The coordinates of every placed object, and of the last alignment's geometry at many distances.
fn coordinates(model: &Model) -> Vec<f64> {
    let report = model.check(&Default::default()).unwrap();
    let objects = csv_rows(&model.export(Export::Objects, &report, &ExportOptions::default()).unwrap());
    let mut numbers: Vec<f64> =
        objects.iter().flat_map(|row| ["x", "y", "z"].map(|column| row[column].parse().unwrap_or(0.0))).collect();
    let alignment = model.info().alignments.pop().unwrap();
    for step in 0..300 {
        let sample =
            model.sample(alignment.id, alignment.length * f64::from(step) / 300.0, from(Source::Geometry)).unwrap();
        numbers.extend([sample.x, sample.y, sample.z, sample.cant_left, sample.cant_right].map(Option::unwrap));
    }
    numbers
}

/// Where a parameter leads if it counts the trims of the plan's segments, as some programs take it.
fn by_trims(records: &Records, parameter: f64) -> f64 {
    let mut remaining = parameter;
    let mut distance = 0.0;
    for segment in records.segments(records.all(CURVES[0])[0]) {
        let text = &records.texts[&segment];
        let trim = last_number(text, '(').abs();
        let circle = records.texts[records.references(segment).last().unwrap()].strip_prefix("IFCCIRCLE");
        let unit = circle.filter(|_| text.contains("PARAMETER")).map_or(1.0, |circle| last_number(circle, ','));
        if remaining <= trim {
            return distance + remaining * unit;
        }
        remaining -= trim;
        distance += trim * unit;
    }
    parameter
}

/// All that the alignments' shapes lead to.
fn shown(records: &Records) -> std::collections::BTreeSet<u64> {
    let mut found = std::collections::BTreeSet::new();
    let mut pending = records.all("IFCALIGNMENT");
    while let Some(id) = pending.pop() {
        pending.extend(records.references(id).into_iter().filter(|&target| found.insert(target)));
    }
    found
}

const EVERY_KIND: [Kind; 7] = [
    Kind::Signal,
    Kind::Signal,
    Kind::SweepByLength,
    Kind::SweepByParameter,
    Kind::SectionedSolid,
    Kind::Representation,
    Kind::Layer,
];

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn a_safe_repair_moves_and_loses_nothing(
        seed in any::<u64>(),
        attachments in attachments(&EVERY_KIND),
        flaws in flaws(),
        shift in prop_oneof![Just(0.0), 0.0002..0.002, 0.002..2.0],
    ) {
        let mut railway = Random(seed).railway("Line", 2, 1);
        railway.faults.push(Fault::GeometryShift { at: 1 + seed as usize % 6, size: shift });
        let source = with_flaws(&with_attachments(&railway, &attachments), &flaws);
        let (copy, mending) = mend(&source.file(), "");
        prop_assert!(mending.changed || !mending.remarks.is_empty());

        let [before, after] = [source.file(), copy.clone()].map(|file| coordinates(&read(&file)));
        prop_assert_eq!(before.len(), after.len());
        prop_assert!(before.iter().zip(&after).all(|(before, after)| (before - after).abs() <= TOLERANCE));

        let copy = Records::of(&copy);
        for sweep in source.all("IFCSWEPTDISKSOLID") {
            let end = last_number(&source.texts[&sweep], ',');
            prop_assert!((by_trims(&source, end) - by_trims(&copy, end)).abs() <= TOLERANCE);
        }
        let still_shown = shown(&copy);
        for id in source.all("IFCSHAPEREPRESENTATION") {
            prop_assert!(still_shown.contains(&id));
        }
        for layer in source.all("IFCPRESENTATIONLAYERASSIGNMENT") {
            prop_assert!(source.references(layer).iter().all(|item| still_shown.contains(item) || !shown(&source).contains(item)));
        }
        let kept = ["SOLID", "OFFSETCURVE", "'Body'", "'Annotation'", "POINTBYDISTANCE", "IFCSIGNAL", "LAYER"];
        for (id, text) in source.texts.iter().filter(|(_, text)| kept.iter().any(|part| text.contains(part))) {
            prop_assert_eq!(copy.texts.get(id), Some(text));
        }
    }
}

/// Also writes each sound file beside the repaired copy of its flawed version, for `tests/judges/placements.py`.
#[test]
fn signals_get_their_positions_whatever_the_flaws() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("repaired");
    std::fs::create_dir_all(&folder).unwrap();
    let mut runner = TestRunner::deterministic();
    for seed in 0..8 {
        let (attachments, flaws) = (attachments(&[Kind::Signal]), flaws()).new_tree(&mut runner).unwrap().current();
        let sound = with_attachments(&Random(seed).railway("Line", 2, 1), &attachments);
        let (copy, mending) = mend(&with_flaws(&sound, &flaws).file(), "");
        // Only the signals on an offset curve of a canted track stay without a position.
        assert!(mending.remarks.iter().all(|remark| remark.contains("tilt an offset curve")), "{:?}", mending.remarks);
        assert!(super::left(&mending).iter().all(|rule| *rule == "LIP002" && !mending.remarks.is_empty()), "{flaws:?}");
        std::fs::write(folder.join(format!("{seed}-sound.ifc")), sound.file()).unwrap();
        std::fs::write(folder.join(format!("{seed}-repaired.ifc")), copy).unwrap();
    }
}
