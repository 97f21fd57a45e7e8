//! Prints the result of a check: its headline, its three rows, and the review.

use std::io::Write;

use chainage::{EarlierIssue, Report, Reviewer, Revision, Summary};

use crate::Outcome;
use crate::terminal::safe;

/// `subject` names what was checked.
pub fn write_result(out: &mut impl Write, subject: &str, report: &Report) -> Outcome {
    if let Some(revision) = &report.revision {
        write_revision(out, revision)?;
    }
    let summary = report.summary();
    writeln!(out, "{}", format!("{subject}: {}. {}", summary.title, summary.detail).trim_end())?;
    write_rows(out, &summary)?;
    if let Some(decision) = report.reviewer.as_ref().and_then(decision_in_words) {
        writeln!(out, "Decision: {decision}")?;
    }
    Ok(())
}

/// A line each for geometry, IFC conformance and design criteria, and then the number of issues.
pub fn write_rows(out: &mut impl Write, summary: &Summary) -> Outcome {
    for row in &summary.rows {
        let detail = if row.detail.is_empty() { String::new() } else { format!(". {}", row.detail) };
        writeln!(out, "  {:17}{}{detail}", row.title, row.text)?;
    }
    Ok(writeln!(out, "  {}.", summary.total)?)
}

fn write_revision(out: &mut impl Write, revision: &Revision) -> Outcome {
    writeln!(out, "{}", revision.summary)?;
    for (status, issues) in [("resolved", &revision.resolved), ("not checked again", &revision.not_checked)] {
        for EarlierIssue { title, location, .. } in issues {
            writeln!(out, "  {status}: {title} ({location})")?;
        }
    }
    if let Some(decision) = decision_in_words(&revision.earlier_reviewer) {
        writeln!(out, "Decision on the earlier file: {decision}")?;
    }
    Ok(writeln!(out)?)
}

/// Such as "Rejected by A. Name on 2026-01-31. See issue 2." None until a decision is made.
fn decision_in_words(reviewer: &Reviewer) -> Option<String> {
    let mut text = reviewer.decision?.title().to_owned();
    if !reviewer.name.is_empty() {
        text += &format!(" by {}", reviewer.name);
    }
    if !reviewer.date.is_empty() {
        text += &format!(" on {}", reviewer.date);
    }
    Some(safe(format!("{text}. {}", reviewer.comment.replace('\n', " ")).trim_end()))
}
