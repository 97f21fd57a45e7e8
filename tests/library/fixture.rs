//! Small files, and changes to them.

use chainage::{CheckOptions, Finding, Model, Sample, SampleOptions, Source};
use proptest::test_runner::{Config, RngSeed};

pub use crate::edits::edited;

pub const BASE: &str = include_str!("../fixtures/base.ifc");
pub const IFC4X1: &str = include_str!("../fixtures/ifc4x1.ifc");
pub const FREE_CURVES: &str = include_str!("../fixtures/free-curves.ifc");
pub const MAIN: u64 = 10;
pub const OPTION: u64 = 100;

/// Takes the geometry out of `BASE`, so that a layout can be changed alone.
pub const LAYOUTS_ONLY: &str = "@parent.Representation = $ | @child.Representation = $";
/// Takes its layouts out.
pub const GEOMETRY_ONLY: &str = "@parent_nests.RelatedObjects = (@start) | -@child_nests";

pub fn read(text: &str) -> Model {
    Model::from_bytes(text.as_bytes()).unwrap()
}

pub fn base_with(changes: &str) -> Model {
    read(&edited(BASE, changes))
}

pub fn findings(model: &Model) -> Vec<Finding> {
    model.check(&CheckOptions::default()).unwrap().findings
}

pub fn rules_raised(model: &Model) -> Vec<&'static str> {
    findings(model).iter().map(|finding| finding.rule).collect()
}

pub fn at(model: &Model, id: u64, distance: f64) -> Sample {
    model.sample(id, distance, SampleOptions::default()).unwrap()
}

pub fn from(source: Source) -> SampleOptions {
    let mut options = SampleOptions::default();
    options.source = source;
    options
}

#[track_caller]
pub fn assert_near<const N: usize>(found: [Option<f64>; N], expected: [f64; N], tolerance: f64) {
    let is_near = found
        .iter()
        .zip(expected)
        .all(|(found, expected)| found.is_some_and(|own| (own - expected).abs() <= tolerance));
    assert!(is_near, "{found:?} is not within {tolerance} of {expected:?}");
}

/// A second referent on `BASE`, with ids from `id` on, and its properties as `Station=1100. …`.
pub fn referent(id: u64, distance: f64, properties: &str) -> String {
    let [nest, placement, axes, point, relation, set] = [1, 2, 3, 4, 5, 6].map(|step| id + step);
    let (mut records, mut ids) = (String::new(), Vec::new());
    for ((name, value), own) in properties.split(' ').filter_map(|pair| pair.split_once('=')).zip(id + 7..) {
        let kind = if value.starts_with('.') { "IFCBOOLEAN" } else { "IFCLENGTHMEASURE" };
        records += &format!("#{own}=IFCPROPERTYSINGLEVALUE('{name}',$,{kind}({value}),$)\n");
        ids.push(format!("#{own}"));
    }
    format!(
        "#{id}=IFCREFERENT('',$,'Marker',$,$,#{placement},$,.STATION.)
        #{nest}=IFCRELNESTS('',$,$,$,#10,(#{id}))
        #{placement}=IFCLINEARPLACEMENT($,#{axes},$)
        #{axes}=IFCAXIS2PLACEMENTLINEAR(#{point},$,$)
        #{point}=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE({distance:?}),$,$,$,#40)
        #{relation}=IFCRELDEFINESBYPROPERTIES('',$,$,$,(#{id}),#{set})
        #{set}=IFCPROPERTYSET('',$,'Pset_Stationing',$,({}))
        {records}",
        ids.join(",")
    )
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// The base file without its geometry, so that a layout can be changed alone.
pub fn layouts_with(changes: &str) -> Model {
    base_with(&format!("{LAYOUTS_ONLY} | {changes}"))
}

pub fn verdicts(changes: &str) -> std::collections::BTreeMap<&'static str, chainage::Verdict> {
    base_with(changes).check(&CheckOptions::default()).unwrap().rules
}

/// The height of the right rail where the cant is full.
pub fn right_rail_at(height: &str) -> String {
    format!(
        "@ramp.EndCantRight = {height} | @full_cant.StartCantRight = {height} | @cant_end.StartCantRight = {height}"
    )
}

/// Gives a record a representation.
pub fn represented(owner: &str, labels: &str, items: &str) -> String {
    format!(
        "{owner}.Representation = @shape | @shape = IFCPRODUCTDEFINITIONSHAPE($,$,(@representation))
        @representation = IFCSHAPEREPRESENTATION(@context,{labels},({items}))"
    )
}

/// Two lines for each finding of the wanted rules: its fields, and its message.
pub fn messages(changes: &str, is_wanted: impl Fn(&str) -> bool) -> String {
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

/// Defines a record as a length unit with a name, and a size in metres.
pub fn length_unit(record: &str, name: &str, metres: &str) -> String {
    format!(
        "{record} = IFCCONVERSIONBASEDUNIT(*,.LENGTHUNIT.,'{name}',@factor)
        @factor = IFCMEASUREWITHUNIT(IFCREAL({metres}),@metre) | @metre = IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)"
    )
}

/// The rows of a CSV by their headings.
pub fn csv_rows(bytes: &[u8]) -> Vec<std::collections::HashMap<String, String>> {
    csv::Reader::from_reader(bytes).deserialize().map(Result::unwrap).collect()
}

/// The messages of one rule, as one text.
pub fn said(model: &Model, rule: &str) -> String {
    findings(model).into_iter().filter(|own| own.rule == rule).map(|own| own.message + "\n").collect()
}
