//! The table of all issues on page one, and what has changed since the review of an earlier revision.

use crate::check::{Cause, EarlierIssue, IssueStatus, Report, Revision, Severity};
use crate::export::html::table;
use crate::export::xml::escape;
use crate::format::capitalised;
use crate::view::{Cell, Grid};

pub fn write(report: &Report) -> String {
    let mut html = "<h2>Issues</h2>\n".to_owned();
    if let Some(revision) = &report.revision {
        html += &format!("<p>{}</p>\n", escape(&revision.summary));
    }
    html += &if report.causes.is_empty() { "<p>No issues were found.</p>\n".to_owned() } else { all_issues(report) };
    html + &report.revision.as_ref().map(earlier_issues).unwrap_or_default()
}

/// The table is never cut, so that its rows add up to the result's total.
fn all_issues(report: &Report) -> String {
    let mut headings = vec!["No.", "Severity", "Issue", "Location", "Accepted"];
    headings.extend(report.revision.as_ref().map(|_| "Status"));
    let headings: String = headings.into_iter().map(|heading| format!("<th>{heading}</th>")).collect();
    let rows: String = report.causes.iter().zip(1..).map(|(issue, number)| row(report, issue, number)).collect();
    format!("<table class=\"issues\"><thead><tr>{headings}</tr></thead>\n{rows}</table>\n")
}

fn row(report: &Report, issue: &Cause, number: usize) -> String {
    let severity = issue.severity.name();
    // A note counts towards none of the result's three rows.
    let aspect = if issue.severity == Severity::Note {
        String::new()
    } else {
        format!(" <small>{}</small>", issue.aspect.title())
    };
    let is_accepted = issue.is_accepted();
    let status = issue.status.map_or("", IssueStatus::title);
    let status_cell = if report.revision.is_some() { format!("<td>{status}</td>") } else { String::new() };
    format!(
        "<tr data-severity=\"{severity}\" data-accepted=\"{is_accepted}\"><td>{number}</td>\
         <td class=\"{severity}\">{}</td><td>{}{aspect}</td><td>{}</td><td>{}</td>{status_cell}</tr>\n",
        capitalised(severity),
        escape(&issue.title),
        escape(&issue.location),
        if is_accepted { "Yes" } else { "No" }
    )
}

/// The issues of the earlier revision that this one does not show.
fn earlier_issues(revision: &Revision) -> String {
    let list = |caption: &str, issues: &[EarlierIssue]| {
        let row = |issue: &EarlierIssue| {
            [capitalised(issue.severity.name()), issue.title.clone(), issue.location.clone()].map(Cell::from).into()
        };
        table(&Grid::new(caption, &["Severity", "Issue", "Location"], issues.iter().map(row)))
    };
    list("Resolved issues", &revision.resolved) + &list("Issues that were not checked again", &revision.not_checked)
}
