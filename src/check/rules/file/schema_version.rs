use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, is_final};

pub static RULE: Rule = Rule {
    name: "schema-version",
    severity: Severity::Note,
    title: "The schema is not IFC4X3_ADD2",
    checks: "FILE_SCHEMA is IFC4X3_ADD2, the published IFC 4.3.",
    why: "buildingSMART's service accepts no other schema for alignments. Its rules are applied here to IFC4X3, \
        IFC4X3_ADD1 and IFC4X3_ADD2 only.",
    mend: "Export as IFC4X3_ADD2. Changing the label alone is not enough, since entities differ between the \
        schemas.",
    run: Run::File(run),
};

fn run(check: &mut Check, _: &Evidence) {
    check.applies();
    let schema = &check.network.schema;
    if schema != "IFC4X3_ADD2" {
        let rules = if is_final(schema) {
            "are applied all the same"
        } else {
            "do not apply to it, so only Chainage's own were run"
        };
        let name = if schema.is_empty() { "not stated" } else { schema };
        check.report(
            None,
            format!("The schema is {name}. The official rules {rules}. Export as IFC4X3_ADD2 if you can."),
        );
    }
}
