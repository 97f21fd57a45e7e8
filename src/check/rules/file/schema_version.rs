//! Notes a schema other than the published IFC 4.3, and says whether the official rules were applied.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, is_final};

pub static RULE: Rule = Rule {
    name: "schema-version",
    severity: Severity::Note,
    title: "Schema is not IFC4X3_ADD2",
    checks: "FILE_SCHEMA is IFC4X3_ADD2, the published IFC 4.3.",
    why: "buildingSMART's validation service accepts alignments only in this schema. Chainage applies buildingSMART's \
        rules only to IFC4X3, IFC4X3_ADD1 and IFC4X3_ADD2.",
    mend: "Export as IFC4X3_ADD2. It is not enough to change the name in the header, because the entities differ \
        between the schemas.",
    run: Run::File(run),
};

fn run(check: &mut Check, _: &Evidence) {
    check.applies();
    if check.network.schema != "IFC4X3_ADD2" {
        check.report(None, OtherSchema);
    }
}

struct OtherSchema;

impl Message for OtherSchema {
    fn write(&self, terms: &Terms) -> Text {
        let schema = &terms.network.schema;
        let name = if schema.is_empty() { "not stated" } else { schema };
        let consequence = if is_final(schema) {
            "buildingSMART's rules were still checked."
        } else {
            "buildingSMART's rules do not apply to this schema, so they were not checked."
        };
        Text::new(format!("The schema is {name}."), format!("{consequence} Export as IFC4X3_ADD2 if possible."))
    }
}
