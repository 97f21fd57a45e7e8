//! The commands, their flags and exit codes, and the fields of their JSON and CSV.

use std::process::{Command, Output};

use serde_json::Value;

use super::{BASE, LANDXML, RAIL_STANDARD, REPAIRABLE};

/// Runs a command line in which the names of the fixtures' constants stand for their paths.
fn run(line: &str) -> Output {
    let arguments = line.split(' ').map(|word| match word {
        "BASE" => BASE,
        "LANDXML" => LANDXML,
        "REPAIRABLE" => REPAIRABLE,
        "RAIL_STANDARD" => RAIL_STANDARD,
        other => other,
    });
    Command::new(env!("CARGO_BIN_EXE_chainage")).args(arguments).output().unwrap()
}

fn json(line: &str) -> Value {
    serde_json::from_slice(&run(line).stdout).unwrap()
}

#[track_caller]
fn assert_fields(object: &Value, names: &str) {
    for name in names.split(' ') {
        assert!(object.get(name).is_some(), "{name} is missing from {object}");
    }
}

#[test]
fn flags_and_exit_codes() {
    let passing = [
        "info LANDXML --encoding shift_jis",
        "check BASE --all --aspect line,file,design",
        "check BASE --standard ebo --speed 60 --option line=branch",
        "design BASE --standard ebo --speed 1+000=60,1+100=50 --option line=main --alignment Option --all --fail-on error",
        "standards",
        "standards ebo",
        "diff BASE BASE --tolerance 0.01 --match Main=Main --overlay",
        "fix BASE --dry-run --also geometry-mismatch --tolerance 0.01 --angle-tolerance 0.01 --ignore ALS016 --aspect line",
        "locate BASE --point 50,3,51 --alignment Option --source layout --units feet",
        "locate BASE --station 1+050 --offset -2",
        "export BASE stakeout --offsets -2,2 --decimal-comma --angles gon --per-mille",
        "export BASE stakeout --angles dms",
        "export BASE stakeout --angles degrees",
        "export BASE sheets --paper a4 --scale 500",
        "export BASE sheets --paper a3",
        "export BASE ifc --horizontal shared",
        "export BASE ifc --horizontal separate",
        "export BASE dxf",
        "export BASE landxml",
        "export BASE report --compare BASE --match Main=Main --overlay --standard ebo --speed 60 --option line=main",
    ];
    for line in passing {
        let output = run(line);
        assert!(output.status.success() && !output.stdout.is_empty(), "{line}");
    }
    for line in ["diff BASE LANDXML", "design BASE --standard RAIL_STANDARD"] {
        assert_eq!(run(line).status.code(), Some(1), "{line}");
    }
}

#[test]
fn flags_that_name_files() {
    let folder = tempfile::tempdir().unwrap();
    let run_on = |line: &str, path: &std::path::Path| {
        Command::new(env!("CARGO_BIN_EXE_chainage")).args(line.split(' ')).arg(path).output().unwrap()
    };
    for flag in ["-o", "--output"] {
        let copy = folder.path().join(format!("copy{flag}.ifc"));
        assert!(run_on(&format!("fix {BASE} {flag}"), &copy).status.success() && copy.is_file());
    }
    let points = folder.path().join("points.csv");
    std::fs::write(&points, "P1,3,50\n").unwrap();
    let located = run_on(&format!("locate {BASE} --columns name,northing,easting --points"), &points);
    assert!(String::from_utf8(located.stdout).unwrap().contains("P1,10,50,1050,3,"));
}

#[test]
fn json_of_check() {
    let report = json("check REPAIRABLE --json --standard RAIL_STANDARD");
    assert_fields(&report["verdict"], "line file design");
    assert_fields(&report["findings"][0], "aspect");
    assert_fields(&report["causes"][0], "title message aspect severity findings fix places comment");
    assert_fields(&report["causes"][0]["places"][0], "finding alignment range");
    assert_fields(&report["design"], "standard notLimited notAssessed assumed alignments");
}

#[test]
fn json_of_design() {
    let design = json("design BASE --json --standard RAIL_STANDARD --speed 100");
    assert_fields(&design, "file verdict causes findings standard notLimited notAssessed assumed alignments");
    let alignment = &design["alignments"][0];
    assert_fields(alignment, "id permittedSpeed desirableSpeed runningTime worst speeds");
    assert_fields(&alignment["worst"]["radius"], "value distance");
    assert_fields(&alignment["speeds"][0], "from to metresPerSecond");
}

#[test]
fn json_of_diff() {
    let comparison = json("diff pkg/samples/railway.ifc pkg/samples/railway-with-faults.ifc --json");
    assert_fields(&comparison, "same summary detail tolerance onlyA onlyB pairs changes shift appliedShift");
    let pair = &comparison["pairs"][0];
    assert_fields(pair, "a b matchedBy plan height cant station ranges");
    assert_fields(&pair["plan"], "max distance");
    assert_fields(&pair["ranges"][0], "quantity from to max distance");
    assert_fields(&comparison["changes"][0], "title isNote places");
    assert_fields(&comparison["changes"][0]["places"][0], "name a b quantity range");
}

#[test]
fn json_of_fix() {
    let repaired = json("fix REPAIRABLE --dry-run --json --also all");
    assert_fields(&repaired, "file output changed repairs moves remarks left");
    assert_fields(&repaired["repairs"][0], "title count");
    assert_fields(&repaired["moves"][0], "cause rule title effect chosen");
    assert_fields(&repaired["left"], "verdict causes rules findings");
}

#[test]
fn csv_columns() {
    let headings = [
        ("locate BASE --point 50,3", "name,alignment,distance,station,offset,x,y,z,profile_z,above_profile,note"),
        ("export BASE objects", "id,type,kind,name,alignment,alignment_name,distance,station,offset,x,y,z"),
        (
            "export BASE differences --compare BASE",
            "kind,a,b,name_a,name_b,quantity,from,to,from_station,to_station,max,distance,text",
        ),
        (
            "export BASE design --standard ebo",
            "alignment,id,layout,type,label,from,to,speed,permitted_speed,governed_by,desirable_speed,running_time,\
             verdict,radius,radius_limit,element_length,element_length_limit,cant,cant_limit,deficiency,\
             deficiency_limit,excess,excess_limit,cant_gradient,cant_gradient_limit,cant_rate,cant_rate_limit,\
             deficiency_rate,deficiency_rate_limit,deficiency_jump,deficiency_jump_limit,gradient,gradient_limit,\
             gradient_jump,gradient_jump_limit,crest_radius,crest_radius_limit,sag_radius,sag_radius_limit,\
             sight_distance,sight_distance_limit",
        ),
    ];
    for (line, heading) in headings {
        let table = String::from_utf8(run(line).stdout).unwrap();
        assert!(table.starts_with(&format!("\u{feff}{heading}")), "{line}");
    }
}
