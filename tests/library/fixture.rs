//! Small files, and changes to them.

use chainage::{CheckOptions, Finding, Model, Sample, SampleOptions, Source};
use proptest::test_runner::{Config, RngSeed};

pub const BASE: &str = include_str!("../fixtures/base.ifc");
pub const IFC4X1: &str = include_str!("../fixtures/ifc4x1.ifc");
pub const FREE_CURVES: &str = include_str!("../fixtures/free-curves.ifc");
pub const MAIN: u64 = 10;
pub const OPTION: u64 = 100;

/// Takes the geometry out of `BASE`, so that a layout can be changed alone.
pub const LAYOUTS_ONLY: &str = "#10: #11 -> $ | #100: #101 -> $";
/// Takes its layouts out.
pub const GEOMETRY_ONLY: &str = "#13: #70,#20 -> #70 | -#103";

/// Applies changes that stand between bars or on lines of their own:
///
/// - `#5=IFCX(…)` replaces or adds a record,
/// - `#5: old -> new` changes a record's attributes,
/// - `-#5` removes a record,
/// - `old => new` changes the file anywhere.
pub fn edited(file: &str, changes: &str) -> String {
    let mut lines: Vec<String> = file.lines().map(str::to_owned).collect();
    for change in changes.split(['|', '\n']).map(str::trim).filter(|change| !change.is_empty()) {
        let id = &change[..change.find(['=', ':']).unwrap_or(change.len())];
        let position = lines.iter().position(|line| line.starts_with(&format!("{}=", id.trim_start_matches('-'))));
        if let Some((old, new)) = change.split_once(" => ") {
            assert!(lines.iter().any(|line| line.contains(old)), "nothing matches `{change}`");
            lines.iter_mut().for_each(|line| *line = line.replace(old, new));
        } else if let Some((old, new)) = change[id.len()..].strip_prefix(": ").and_then(|rest| rest.split_once(" -> "))
        {
            let line = &mut lines[position.unwrap_or_else(|| panic!("no record for `{change}`"))];
            let at = line.rfind(old).unwrap_or_else(|| panic!("nothing matches `{change}`"));
            line.replace_range(at..at + old.len(), new);
        } else if change.starts_with('-') {
            lines.remove(position.unwrap());
        } else if let Some(position) = position {
            lines[position] = format!("{change};");
        } else {
            lines.insert(lines.len() - 2, format!("{change};"));
        }
    }
    lines.join("\n") + "\n"
}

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
