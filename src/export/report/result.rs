//! The top of page one: the result, the reviewer's decision, and what was checked.

use crate::check::{CheckResult, Decision, Report, Standing, SummaryRow};
use crate::export::html::list;
use crate::export::options::ExportOptions;
use crate::export::xml::escape;
use crate::format::trimmed;
use crate::view::{View, fact};

/// The result with its total, and a row for each of geometry, IFC conformance and design criteria.
pub fn headline(report: &Report) -> String {
    let summary = report.summary();
    let class = match summary.result {
        CheckResult::Passed => "pass",
        CheckResult::PassedWithWarnings => "warning",
        CheckResult::Failed => "error",
    };
    let rows: String = summary.rows.iter().map(aspect_row).collect();
    format!(
        "<div class=\"result {class}\">\n<h2 id=\"result\">{}</h2>\n<p id=\"total\">{}</p>\n<p>{}</p>\n\
         <table>\n{rows}</table>\n</div>\n",
        summary.title,
        escape(&summary.total),
        escape(&summary.detail)
    )
}

fn aspect_row(row: &SummaryRow) -> String {
    let class = match row.standing {
        Standing::Pass => "pass",
        Standing::Warning => "warning",
        Standing::Error => "error",
        Standing::NotApplicable => "unchecked",
    };
    let text = escape(&row.text);
    let detail = escape(&row.detail);
    format!("<tr><th>{}</th><td class=\"{class}\">{text} <small>{detail}</small></td></tr>\n", row.title)
}

/// Whatever the reviewer has not entered is a blank line, to be filled in by hand.
pub fn review(report: &Report) -> String {
    let reviewer = report.reviewer.clone().unwrap_or_default();
    let choices = [Decision::Accepted, Decision::AcceptedWithComments, Decision::Rejected];
    let decision = match reviewer.decision {
        Some(decision) => format!("<strong>{}</strong>", decision.title()),
        None => choices.map(|choice| format!("☐&nbsp;{}", choice.title())).join(" &emsp; "),
    };
    let comment = reviewer.comment.lines().map(escape).collect::<Vec<_>>().join("<br>");
    let fields = [
        field("Reviewer", &escape(reviewer.name.trim())),
        field("Date", &escape(reviewer.date.trim())),
        field("Decision", &decision),
        field("Signature", ""),
        field("Comment", comment.trim()),
    ];
    format!("<h2>Review</h2>\n<dl class=\"review\">{}</dl>\n", fields.concat())
}

fn field(name: &str, html: &str) -> String {
    let class = if html.is_empty() { " class=\"blank\"" } else { "" };
    format!("<div><dt>{name}</dt><dd{class}>{html}</dd></div>")
}

/// Which file was checked, when, and against what.
pub fn scope(view: &View, options: &ExportOptions) -> String {
    let checked = &view.report.options;
    let tolerances = format!(
        "{} in position, {} rad in direction, {} % in {}",
        view.format().fine(checked.tolerance),
        checked.angle_tolerance,
        trimmed(100.0 * checked.angle_tolerance, 12),
        view.words().gradient
    );
    let facts = [
        fact("File", options.file_name.clone()),
        fact("SHA-256", options.sha256.clone().unwrap_or_else(|| "Not computed".to_owned())),
        fact(
            "Checked",
            format!("{} {} UTC, with Chainage {}", options.date(), options.time_of_day(), env!("CARGO_PKG_VERSION")),
        ),
        fact("Tolerances", tolerances),
        fact("Rules switched off", view.report.ignored().join(", ")),
        fact("Design standard", standard(view)),
        fact("Design speed", design_speed(view)),
        fact("Deficiency limit", checked.deficiency_limit.map(|limit| view.format().small().fine(limit))),
    ];
    format!("<h2>What was checked</h2>\n<div class=\"wide\">{}</div>{}", list(facts), list(view.file_summary()))
}

/// Its title, and the options that were chosen in it.
fn standard(view: &View) -> String {
    let Some(standard) = &view.report.options.standard else { return "None".to_owned() };
    let rulebook = view.report.design.as_ref().map_or(&standard.rulebook, |design| &design.rulebook);
    let title = if rulebook.title.is_empty() { &rulebook.name } else { &rulebook.title };
    let settings = rulebook.settings();
    if settings.is_empty() { title.clone() } else { format!("{title} ({})", settings.join("; ")) }
}

/// The range of the speeds that the design was checked at, and where they come from. None if it was not checked.
fn design_speed(view: &View) -> Option<String> {
    let lines = &view.design()?.alignments;
    let speeds = || lines.iter().flat_map(|line| &line.speeds).map(|speed| speed.metres_per_second);
    let Some((lowest, highest)) = speeds().reduce(f64::min).zip(speeds().reduce(f64::max)) else {
        return Some("None given".to_owned());
    };
    let unit = view.speed_unit();
    let range = if lowest == highest {
        unit.write(lowest)
    } else {
        format!("{} to {}", unit.write(lowest), unit.write(highest))
    };
    Some(match &view.report.options.speed {
        Some(entered) if lowest != highest => format!("{range}, entered as {entered}"),
        Some(_) => format!("{range}, entered for this check"),
        None => format!("{range}, from the file"),
    })
}
