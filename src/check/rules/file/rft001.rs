//! RFT001: checks that a nested referent is nested in an alignment.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Fix, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "RFT001",
    severity: Severity::Error,
    title: "Referent is not nested directly in an alignment",
    checks: "An IfcReferent that is nested is nested in an IfcAlignment, and not in a layout or a segment.",
    why: "Programs look for the stations among the referents of the alignment itself, and miss this one.",
    mend: "Move the referent to an IfcRelNests of its alignment.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    check.merge_findings(|check| {
        for &referent in file.all(Kind::Referent) {
            for host in file.graph.nested_in.targets(referent).filter(|&host| file.kind(host).is_some()) {
                check.applies();
                if !file.is(host, Kind::Alignment) {
                    // The stations are read from these too, so moving the referent changes none.
                    let is_read = file.is(host, Kind::AlignmentHorizontal);
                    check.report_for(host, referent, Misnested { referent, host }).fix = is_read.then_some(Fix::Safe);
                }
            }
        }
    });
}

struct Misnested {
    referent: Id,
    host: Id,
}

impl Message for Misnested {
    fn write(&self, terms: &Terms) -> Text {
        Text::new(
            format!("{} is nested in {}.", terms.record(self.referent), terms.record(self.host)),
            "Nest it in the IfcAlignment instead.",
        )
    }
}
