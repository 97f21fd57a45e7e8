//! For every rule: a change to the base file that raises it, a near miss that does not, and a snapshot of the message.

mod file;
mod georeferencing;
mod line;
mod official;

use chainage::{CheckOptions, Rule, Severity, Verdict};

use crate::fixture::*;

const SITE: &str = "@site = IFCSITE('',$,'Site',$,$,$,$,$,$,$,$,$,$,$)";
/// One alignment with all three layouts, in place of a parent and a child.
const SINGLE: &str = "-@children | -@child | -@child_nests
    @parent_nests.RelatedObjects = (@start,@horizontal,@vertical,@cant)
    @parent_shape.Representations = (@footprint,@axis)";

/// A rule, and the changes that both its cases start from.
struct Case {
    rule: &'static str,
    given: String,
}

fn rule(name: &'static str) -> Case {
    Case { rule: name, given: String::new() }
}

impl Case {
    fn given(self, changes: &str) -> Self {
        Self { given: format!("{} | {changes}", self.given), ..self }
    }

    fn verdict(&self, changes: &str) -> (Verdict, String) {
        let changes = format!("{} | {changes}", self.given);
        (verdicts(&changes)[self.rule], messages(&changes, |rule| rule == self.rule))
    }

    #[track_caller]
    fn raised_by(self, changes: &str) -> Self {
        let (verdict, messages) = self.verdict(changes);
        assert_eq!(verdict, Verdict::Fail);
        insta::with_settings!({prepend_module_to_snapshot => false, omit_expression => true}, {
            insta::assert_snapshot!(self.rule, messages);
        });
        self
    }

    #[track_caller]
    fn but_not_by(self, changes: &str) {
        let (verdict, messages) = self.verdict(changes);
        assert_ne!(verdict, Verdict::Fail, "{messages}");
    }
}

#[test]
fn the_base_file_is_sound() {
    assert_eq!(findings(&read(BASE)), []);
}

#[test]
fn every_rule_has_its_case() {
    let tests = [include_str!("line.rs"), include_str!("file.rs"), include_str!("official.rs")].concat();
    let tests = tests + include_str!("georeferencing.rs");
    let tests = tests + include_str!("../design/findings.rs") + include_str!("../landxml/findings.rs");
    let untested =
        Rule::all().iter().map(|rule| rule.name).filter(|name| !tests.contains(&format!("rule(\"{name}\")")));
    // These need files of their own, and are tested with the other terrains, roundings and encodings.
    assert_eq!(untested.collect::<Vec<_>>(), ["ground-distance", "rounding", "text-encoding"]);
    assert_eq!(Rule::all().iter().filter(|rule| rule.is_official()).count(), 32);
}

#[test]
fn rules_that_meet_nothing_do_not_apply() {
    assert_eq!([verdicts("")["ALS017"], verdicts(LAYOUTS_ONLY)["ALS017"]], [Verdict::Pass, Verdict::NotApplicable]);
    let draft = verdicts("IFC4X3_ADD2 => IFC4X3_RC4");
    assert_eq!([draft["ALB015"], draft["plan-gap"]], [Verdict::NotApplicable, Verdict::Pass]);
}

#[test]
fn tolerances_can_be_set_and_rules_ignored() {
    let model = layouts_with("@straight_start.Coordinates = (0.,0.03) | @plan_end.StartDirection = 0.142");
    let mut options = CheckOptions::default();
    let counts = |options: &CheckOptions| {
        [Severity::Error, Severity::Warning].map(|severity| model.check(options).unwrap().count(severity))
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
