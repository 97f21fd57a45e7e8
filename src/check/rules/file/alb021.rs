use super::shapes::{base, nested_layouts, nests_missing};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Evidence, Kind};

pub static RULE: Rule = Rule {
    name: "ALB021",
    severity: Severity::Error,
    title: "The kind of geometry does not match the layouts",
    checks: "An alignment's own curve matches the layouts that it nests: a composite curve as Axis for a horizontal \
        alone, a gradient curve with a vertical, a segmented reference curve with a cant.",
    why: "Otherwise one description has a profile or a cant that the other lacks.",
    mend: "Add the missing layout, or make the Axis the curve that covers all layouts.",
    run: Run::File(run),
};

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for &alignment in file.all(Kind::Alignment) {
        let [horizontal, vertical, cant] = nested_layouts(file, alignment).1.map(|count| count > 0);
        if !(horizontal || vertical || cant) || nests_missing(file, alignment) {
            continue;
        }
        for shape in file.representations(alignment) {
            check.applies();
            for &item in &shape.items {
                let is_on_gradient = || base(file, item).is_some_and(|base| file.is(base, Kind::GradientCurve));
                let fault = match file.kind(item) {
                    Some(Kind::SegmentedReferenceCurve) if !cant => {
                        "no cant layout. Add one, or use the gradient curve"
                    }
                    Some(Kind::SegmentedReferenceCurve) if !vertical && is_on_gradient() => {
                        "no vertical layout. Add one"
                    }
                    Some(Kind::GradientCurve) if !vertical => "no vertical layout. Add one, or use the composite curve",
                    Some(Kind::GradientCurve) if cant => {
                        "a cant layout. Use an IfcSegmentedReferenceCurve in its place"
                    }
                    Some(Kind::CompositeCurve) if (vertical || cant) && shape.identifier.as_deref() == Some("Axis") => {
                        "more than a horizontal layout. Label this representation 'FootPrint', and make the 3D curve the Axis"
                    }
                    _ => continue,
                };
                let message = format!(
                    "{} is represented by {}, but nests {fault}.",
                    check.subject(alignment),
                    file.describe(item)
                );
                check.report_for(alignment, item, message);
            }
        }
    }
}
