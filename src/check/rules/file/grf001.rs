//! GRF001: checks that all representation contexts lead to the map in the same way.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Fix, Rule, Run, Severity};
use crate::ifc::operation_attribute::SOURCE_CRS;
use crate::ifc::{Evidence, File, Kind};
use crate::model::Id;
use crate::step::Value;

pub static RULE: Rule = Rule {
    name: "GRF001",
    severity: Severity::Error,
    title: "Representation contexts have different map conversions",
    checks: "If the file has several representation contexts, all have the same coordinate operation, or none has \
        one. Subcontexts do not count.",
    why: "Programs take the conversion from different contexts, and then place the model differently.",
    mend: "Give every IfcGeometricRepresentationContext a map conversion with the same values and the same system.",
    run: Run::File(run),
};

/// A system refers to a unit, and that to its factor and its base unit. Deeper references can only be a cycle.
const MAX_DEPTH: u32 = 6;

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    let contexts = file.all(Kind::GeometricRepresentationContext);
    let operations: Vec<Id> = contexts.iter().filter_map(|&context| file.operation_of(context)).collect();
    let Some(&first) = operations.first().filter(|_| contexts.len() > 1) else { return };
    check.applies();
    let different: Vec<Id> = operations.into_iter().filter(|&other| !are_equal(file, [first, other], 0)).collect();
    for &other in &different {
        check.report(other, Difference::Values { first, other });
    }
    for &context in contexts.iter().filter(|&&context| file.operation_of(context).is_none()) {
        check.report(context, Difference::Missing { first, context }).fix = different.is_empty().then_some(Fix::Safe);
    }
}

/// Whether two records, and all that they refer to, have the same values. At depth 0 the source is left out.
fn are_equal(file: &File, ids: [Id; 2], depth: u32) -> bool {
    let [Some(first), Some(second)] = ids.map(|id| file.entity(id)) else { return false };
    let is_equal = |index: usize| match (first.get(index), second.get(index)) {
        _ if depth == 0 && index == SOURCE_CRS => true,
        (&Value::Reference(a), &Value::Reference(b)) if a != b => {
            depth < MAX_DEPTH && are_equal(file, [a, b], depth + 1)
        }
        (a, b) => a == b,
    };
    first.kind == second.kind && (0..first.values.len().max(second.values.len())).all(is_equal)
}

enum Difference {
    Values { first: Id, other: Id },
    Missing { first: Id, context: Id },
}

impl Message for Difference {
    fn write(&self, terms: &Terms) -> Text {
        match *self {
            Self::Values { first, other } => Text::new(
                format!("{} has other values than {} of another context.", terms.record(other), terms.record(first)),
                "Give both the correct values.",
            ),
            Self::Missing { first, context } => Text::new(
                format!("{} has no map conversion, but another context has #{first}.", terms.record(context)),
                "Give it a map conversion with the same values.",
            )
            .titled("Representation context lacks the map conversion"),
        }
    }
}
