use std::path::PathBuf;
use std::process::Command;

use serde_json::{Value, json};

use crate::fixture::*;

const PROGRAM: &str = env!("CARGO_BIN_EXE_chainage");

/// A folder with a correct file, one with an error, one with a warning, and one that is not IFC.
fn folder(test: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(test);
    std::fs::create_dir_all(&folder).unwrap();
    let files = [
        ("sound.ifc", BASE.to_owned()),
        ("gap.ifc", edited(BASE, &format!("{LAYOUTS_ONLY} | #34: 0.) -> 0.03)"))),
        ("kink.ifc", edited(BASE, &format!("{LAYOUTS_ONLY} | #33: 0.14 -> 0.142"))),
        ("escape.ifc", edited(BASE, "#10: Main -> a\x1b[2J\\X\\9Bb | #13: #70,#20 -> #20")),
        ("comma.ifc", edited(BASE, "@start_point.DistanceAlong = IFCLENGTHMEASURE(10,5)")),
        ("text.ifc", "hello".to_owned()),
        ("points.csv", "Nr;Hochwert;Rechtswert\r\nP1;2,5;40\r\n".to_owned()),
        ("bare.csv", "30,20\n".to_owned()),
        ("line.ifc", railways::samples::sound()),
    ];
    files.into_iter().for_each(|(name, text)| std::fs::write(folder.join(name), text).unwrap());
    folder
}

fn run(test: &str, line: &str) -> (i32, String, String) {
    let output = Command::new(PROGRAM).args(line.split(' ')).current_dir(folder(test)).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn points_are_located_both_ways() {
    let answer = |line: &str| run("locate", &format!("locate sound.ifc --alignment Option {line}"));
    assert!(answer("--point 40,-2.5,51").1.contains(",100,40,1040,-2.5,40,-2.5,51,50.4,0.6"));
    assert!(answer("--station 1+040 --offset -2.5").1.contains(",100,40,1040,-2.5,40,-2.5,,50.4,,"));
    assert!(answer("--points points.csv").1.contains("P1,100,40,1040,2.5,40,2.5,"));
    let (code, printed, complaint) = answer("--points bare.csv");
    assert!(
        code == 2
            && printed.is_empty()
            && complaint.contains("bare.csv: The columns may be")
            && complaint.contains("--columns")
    );
    assert!(answer("--points bare.csv --columns n,e").1.contains(",20,1020,30,"));
    assert_eq!(answer("--point 40,5,2,5").0, 2);
}

#[test]
fn a_geometry_error_is_said_once_on_standard_error() {
    let commands = [
        "export FILE stakeout",
        "export FILE dxf --aspect file",
        "sample FILE --at 0",
        "locate FILE --point 40,2",
        "diff sound.ifc FILE",
    ];
    for command in commands {
        let (_, _, warned) = run("warnings", &command.replace("FILE", "gap.ifc"));
        let warnings: Vec<&str> = warned.lines().filter(|line| line.starts_with("warning: ")).collect();
        assert!(warnings.len() == 1 && warnings[0].contains("30 mm"), "{command}: {warned}");
        assert!(!run("warnings", &command.replace("FILE", "sound.ifc")).2.contains("warning"), "{command}");
    }
}

#[test]
fn exit_codes() {
    let cases = [
        ("check sound.ifc kink.ifc", 0),
        ("check kink.ifc --fail-on warning", 1),
        ("check sound.ifc gap.ifc", 1),
        ("check gap.ifc --tolerance 0.05", 0),
        ("check gap.ifc --ignore ALB015,plan-gap", 0),
        ("check text.ifc gap.ifc", 2),
        ("check absent.ifc", 2),
        ("check sound.ifc --ignore nonsense", 2),
        ("check sound.ifc --tolerance -1", 2),
        ("sample sound.ifc --step 0", 2),
        ("sample sound.ifc --at nan", 2),
        ("export sound.ifc report -o sound.ifc", 2),
        ("explain als016", 0),
        ("design line.ifc --standard tsi-inf", 1),
        ("design line.ifc --standard tsi-inf --speed 130", 0),
        ("design line.ifc --standard tsi-inf --alignment Tunnel", 0),
        ("design line.ifc --standard ebo --option line=branch --speed 100", 0),
        ("design line.ifc --standard ebo --fail-on warning", 1),
        ("design line.ifc", 2),
        ("design line.ifc --standard absent.json", 2),
        ("design line.ifc --standard tsi-inf --speed fast", 2),
        ("check line.ifc --standard tsi-inf", 1),
        ("check line.ifc --speed 100", 2),
        ("check line.ifc --option line=branch", 2),
        ("export line.ifc design", 2),
        ("standards nonsense", 2),
    ];
    assert_eq!(cases.map(|(line, _)| (line, run("exit_codes", line).0)), cases);
}

#[test]
fn a_standard_can_be_printed_edited_and_used() {
    std::fs::write(folder("standard").join("own.json"), run("standard", "standards tsi-inf").1.replace("153", "170"))
        .unwrap();
    let (code, text, _) = run("standard", "design line.ifc --standard own.json --json");
    let json: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(
        (code, &json["verdict"]["design"], &json["notLimited"][0]),
        (0, &json!("pass"), &json!("elementLength"))
    );
    assert_eq!(json["alignments"][1]["worst"]["cant"]["value"], json!(0.125));
    assert_eq!(run("standard", "export line.ifc design --standard own.json -o own.json").0, 2);
}

#[test]
fn findings_are_printed_as_a_compiler_does() {
    insta::assert_snapshot!("check", run("compiler", "check gap.ifc sound.ifc").1);
}

#[test]
fn an_aspect_alone_sets_the_exit_code_and_all_prints_each_finding() {
    assert_eq!(["line", "file"].map(|aspect| run("aspect", &format!("check gap.ifc --aspect {aspect}")).0), [1, 0]);
    let report: Value = serde_json::from_str(&run("all", "check gap.ifc --json").1).unwrap();
    let message = report["findings"][0]["message"].as_str().unwrap();
    assert!(message.contains("1+100.000"), "{message}");
    assert!(run("all", "check gap.ifc --all").1.starts_with(&format!("error[plan-gap]: {message}")));
}

#[test]
fn fix_never_overwrites_its_source_and_leaves_no_half_file() {
    let folder = folder("fix");
    std::fs::write(folder.join("short.ifc"), &BASE[..4000]).unwrap();
    let _ = std::fs::remove_file(folder.join("out.ifc"));
    let before = folder.read_dir().unwrap().count();
    for line in [
        "fix gap.ifc -o ./gap.ifc",
        "fix short.ifc -o out.ifc",
        "fix gap.ifc -o out.ifc --also gaps",
        "fix gap.ifc -o out.ifczip",
    ] {
        assert_eq!(run("fix", line).0, 2, "{line}");
    }
    assert_eq!((run("fix", "fix kink.ifc -o out.ifc --dry-run").0, folder.read_dir().unwrap().count()), (0, before));
    let (code, out, _) = run("fix", "fix gap.ifc -o out.ifc --json");
    let fixed: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((code, &fixed["changed"], &fixed["left"]["verdict"]["line"]), (1, &json!(true), &json!("error")));
    assert!(folder.join("out.ifc").is_file());
}

#[test]
fn fix_ends_with_the_same_counts_as_a_check_of_the_copy() {
    std::fs::write(folder("fix_counts").join("faults.ifc"), railways::samples::faulty()).unwrap();
    let (fix_code, repaired, _) = run("fix_counts", "fix faults.ifc -o copy.ifc");
    let (check_code, checked, _) = run("fix_counts", "check copy.ifc");
    let rows = |text: &str| text.lines().rev().take(4).map(str::to_owned).collect::<Vec<_>>();
    assert_eq!((fix_code, rows(&repaired)), (check_code, rows(&checked)));
    assert!(repaired.contains("Result after the repair: Failed."), "{repaired}");
}

/// The exit code, and the JSON that the command prints.
fn run_json(test: &str, line: &str) -> (i32, Value) {
    let (code, printed, complaint) = run(test, line);
    (code, serde_json::from_str(&printed).unwrap_or_else(|_| panic!("{line}: {complaint}")))
}

/// Writes review.json, in which a reviewer accepts every issue. `checked` is the file, with any flags of the check.
fn accept_all(test: &str, checked: &str) -> String {
    let (_, mut review) = run_json(test, &format!("export {checked} review"));
    for issue in review["issues"].as_array_mut().unwrap() {
        issue["accepted"] = json!("Agreed on site");
    }
    review["reviewer"] = json!({"name": "A. Name", "decision": "accepted", "date": "2026-01-31"});
    std::fs::write(folder(test).join("review.json"), review.to_string()).unwrap();
    review.to_string()
}

#[test]
fn the_exit_code_agrees_with_the_result() {
    let cases = [
        ("check sound.ifc", 0, "passed"),
        ("check kink.ifc", 0, "passed-with-warnings"),
        ("check kink.ifc --fail-on warning", 1, "failed"),
        ("check gap.ifc", 1, "failed"),
        ("design line.ifc --standard tsi-inf", 1, "failed"),
    ];
    for (line, expected_code, result) in cases {
        let (code, report) = run_json("result", &format!("{line} --json"));
        assert_eq!((code, &report["result"]), (expected_code, &json!(result)), "{line}");
        let counted: u64 = report["counts"].as_object().unwrap().values().filter_map(Value::as_u64).sum();
        assert_eq!(counted as usize, report["causes"].as_array().unwrap().len(), "{line}");
    }
}

#[test]
fn an_accepted_issue_no_longer_fails_the_file_and_the_verdict_stays() {
    accept_all("accepted", "gap.ifc");
    let (code, report) = run_json("accepted", "check gap.ifc --review review.json --json");
    assert_eq!((code, &report["result"], &report["verdict"]["line"]), (0, &json!("passed"), &json!("error")));
    assert_eq!(report["counts"], json!({"errors": 0, "warnings": 0, "notes": 0, "accepted": 1}));
    assert_eq!(report["causes"][0]["location"], "Main, 1+100");
    assert_eq!(run_json("accepted", "export gap.ifc findings-json --review review.json").1, report);

    let printed = run("accepted", "check gap.ifc --review review.json").1;
    for words in ["accepted[plan-gap]", "Agreed on site", "gap.ifc: Passed.", "Accepted by A. Name on 2026-01-31"] {
        assert!(printed.contains(words), "{printed}");
    }
    assert!(run("accepted", "check gap.ifc --review review.json --all").1.starts_with("accepted[plan-gap]"));
}

#[test]
fn a_later_revision_shows_what_was_resolved_and_what_has_grown() {
    accept_all("revision", "gap.ifc");
    let (code, printed, _) = run("revision", "check sound.ifc --review review.json");
    assert!(code == 0 && printed.contains("\n  resolved: "), "{printed}");
    let wider_gap = edited(BASE, &format!("{LAYOUTS_ONLY} | #34: 0.) -> 0.08)"));
    std::fs::write(folder("revision").join("wider.ifc"), wider_gap).unwrap();
    let (code, report) = run_json("revision", "check wider.ifc --review review.json --json");
    assert_eq!((code, &report["causes"][0]["status"]), (1, &json!("grown")));
}

#[test]
fn a_review_restores_its_settings_and_flags_override_them() {
    accept_all("settings", "line.ifc --standard tsi-inf --speed 100 --tolerance 0.02");
    let settings = |flags: &str| {
        run_json("settings", format!("export line.ifc review --review review.json {flags}").trim()).1["settings"].take()
    };
    let restored = settings("");
    assert_eq!([&restored["standard"], &restored["speed"]], ["tsi-inf", "100"]);
    assert_eq!([&restored["tolerance"], &settings("--tolerance 0.005")["tolerance"]], [0.02, 0.005]);
    assert_eq!(settings("--speed 130")["speed"], "130");
    assert_eq!(settings("--option slowSpeed=60")["standardOptions"], "slowSpeed=60");
    assert_eq!(settings("--standard tsi-inf")["speed"], "100");
    // This standard has its speeds in mph.
    assert_eq!(settings("--standard fra")["speed"], Value::Null);
}

#[test]
fn a_review_that_cannot_be_used_is_refused_with_the_reason() {
    let review = accept_all("bad_review", "gap.ifc");
    let folder = folder("bad_review");
    std::fs::write(folder.join("later.json"), review.replace("\"version\":1", "\"version\":99")).unwrap();
    std::fs::write(folder.join("misspelt.json"), review.replace("\"accepted\":", "\"acepted\":")).unwrap();
    std::fs::write(folder.join("short.json"), &review[..100]).unwrap();
    std::fs::write(folder.join("other.json"), "{}").unwrap();
    let cases = [
        ("gap.ifc", "later.json", "version 99"),
        ("gap.ifc", "misspelt.json", "acepted"),
        ("gap.ifc", "short.json", "short.json: The review cannot be used"),
        ("gap.ifc", "other.json", "not a review"),
        ("gap.ifc", "absent.json", "absent.json"),
        ("line.ifc", "review.json", "another project"),
    ];
    for (file, review, reason) in cases {
        for command in [format!("check {file}"), format!("export {file} report -o report.html")] {
            let (code, printed, complaint) = run("bad_review", &format!("{command} --review {review}"));
            assert!(code == 2 && printed.is_empty() && complaint.contains(reason), "{command} {review}: {complaint}");
        }
    }
    assert!(!folder.join("report.html").exists());
}

#[test]
fn an_export_overwrites_neither_its_input_nor_a_reviewers_work() {
    let review = accept_all("overwrite", "gap.ifc");
    let folder = folder("overwrite");
    let mut refused = vec![
        "export gap.ifc review -o gap.ifc",
        "export gap.ifc review -o review.json",
        "export gap.ifc review --review review.json -o ./review.json",
        "export gap.ifc report --review review.json -o review.json",
    ];
    if cfg!(unix) {
        let _ = std::fs::hard_link(folder.join("gap.ifc"), folder.join("link.ifc"));
        refused.push("export gap.ifc review -o link.ifc");
    }
    for line in refused {
        let (code, _, complaint) = run("overwrite", line);
        assert!(code == 2 && complaint.contains("Choose another name"), "{line}: {complaint}");
        assert!(std::fs::read_to_string(folder.join("gap.ifc")).unwrap().starts_with("ISO-10303-21;"));
    }
    assert_eq!(std::fs::read_to_string(folder.join("review.json")).unwrap(), review);
    // A review that nobody has filled in can be made again.
    for _ in 0..2 {
        assert_eq!(run("overwrite", "export gap.ifc review -o blank.json").0, 0);
    }
}

#[test]
fn bcf_has_a_topic_for_each_issue_or_for_each_finding() {
    let folder = folder("topics");
    std::fs::write(folder.join("faults.ifc"), railways::samples::faulty()).unwrap();
    let report = run_json("topics", "check faults.ifc --json").1;
    for (flags, counted) in [("", "findings"), (" --topics findings", "findings"), (" --topics issues", "causes")] {
        assert_eq!(run("topics", &format!("export faults.ifc bcf -o faults.bcf{flags}")).0, 0);
        let zip = std::fs::read(folder.join("faults.bcf")).unwrap();
        // A zip has each name twice: before the entry, and in its directory.
        let topics = String::from_utf8_lossy(&zip).matches("/markup.bcf").count() / 2;
        assert_eq!(topics, report[counted].as_array().unwrap().len(), "{flags}");
    }
}

#[test]
fn the_report_has_the_table_of_all_elements_only_on_request() {
    let rows = |flag: &str| {
        run("element_tables", &format!("export line.ifc report --standard tsi-inf{flag}")).1.matches("<tr").count()
    };
    assert!(run("element_tables", "export line.ifc report --element-tables").2.contains("--standard"));
    assert!(rows(" --element-tables") > rows(""));
}

#[test]
fn json_has_the_published_fields() {
    let lines: Vec<Value> = run("json", "check gap.ifc text.ifc --json")
        .1
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let mut finding = lines[0]["findings"][0].clone();
    assert!(finding["message"].take().is_string());
    let expected = json!({"rule": "plan-gap", "aspect": "line", "severity": "error", "message": null, "entity": 30, "line": 29, "alignment": 10,
        "from": 100.0, "to": 100.0, "measured": 0.03, "limit": 0.001});
    assert_eq!(finding, expected);
    assert_eq!(["ALB032", "plan-gap", "ALS017"].map(|rule| &lines[0]["rules"][rule]), ["pass", "fail", "na"]);
    assert_eq!(
        (&lines[0]["file"], &lines[1]["file"], lines[1]["error"].is_string()),
        (&json!("gap.ifc"), &json!("text.ifc"), true)
    );

    let info: Value = serde_json::from_str(&run("json", "info sound.ifc --json").1).unwrap();
    insta::assert_snapshot!("info", serde_json::to_string_pretty(&info).unwrap());
}

#[test]
fn samples_leave_undefined_cells_empty() {
    let expected = "distance,station,x,y,z,direction,curvature,gradient,cant_left,cant_right\n-5,995,,,,,,,,\n50,1050,50,0,,0,0,,,\n";
    assert_eq!(run("samples", "sample sound.ifc --alignment Main --at -5,50").1, expected);
    let stepped = run("samples", "sample sound.ifc --alignment #100 --step 80").1;
    assert_eq!(
        stepped.lines().skip(1).map(|line| line.split(',').next().unwrap()).collect::<Vec<_>>(),
        ["0", "80", "160", "200"]
    );
}

#[test]
fn a_terminal_escape_stays_text() {
    for line in [
        "info escape.ifc",
        "info escape.ifc --json",
        "check escape.ifc",
        "sample escape.ifc --at 0",
        "sample escape.ifc --alignment x --at 0",
    ] {
        let (_, out, error) = run("escape", line);
        assert!((out.clone() + &error).contains("[2J") && !(out + &error).contains(['\x1b', '\u{9b}']), "{line}");
    }
}

/// Each `$ chainage …` in the manual must succeed and print what stands under it, where `…` matches any lines.
#[test]
#[cfg(unix)]
fn the_manuals_examples_run() {
    let (manual, folder) = (std::fs::read_to_string("docs/command-line.md").unwrap(), folder("manual"));
    std::fs::write(folder.join("faults.ifc"), railways::samples::faulty()).unwrap();
    let blocks = manual.split("```console\n").skip(1).map(|block| block.split("```").next().unwrap());
    let examples: Vec<&str> = blocks.flat_map(|block| block.split("$ chainage ").skip(1)).collect();
    assert!(examples.len() >= 8);
    for example in examples {
        let (arguments, shown) = example.split_once('\n').unwrap();
        let output = Command::new("sh")
            .args(["-c", &format!("\"$0\" {arguments}"), PROGRAM])
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(
            output.status.code().unwrap() <= i32::from(arguments.contains("faults.ifc")),
            "{arguments}: {output:?}"
        );
        let mut printed = str::from_utf8(&output.stdout).unwrap();
        for part in shown.split('…') {
            printed = printed
                .split_once(part.trim_matches('\n'))
                .unwrap_or_else(|| panic!("{arguments} does not print:\n{part}"))
                .1;
        }
    }
}

#[test]
fn numbers_from_a_damaged_file_come_with_a_warning() {
    for line in ["sample comma.ifc --at 0", "export comma.ifc setting-out", "export comma.ifc plan-svg"] {
        let (_, _, warned) = run("damaged", line);
        assert!(warned.lines().any(|line| line.starts_with("warning: ") && line.contains("#73")), "{line}");
    }
    assert!(!run("damaged", "export sound.ifc setting-out").2.contains("warning"));
}
