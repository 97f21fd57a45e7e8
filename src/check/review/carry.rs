//! Carries a review over to a new check: which issues stay accepted, and which are resolved, remaining or new.

use super::matching::{Match, Matches};
use super::recheck::Recheck;
use super::stored::{Stored, StoredIssue};
use super::{EarlierIssue, IssueStatus, Revision};
use crate::check::Report;

/// `locations` has the match of each location of an issue.
fn status(locations: &[Option<Match>]) -> IssueStatus {
    if locations.iter().all(Option::is_none) {
        IssueStatus::New
    } else if locations.iter().all(|location| location.is_some_and(|found| !found.has_grown)) {
        IssueStatus::Remaining
    } else {
        IssueStatus::Grown
    }
}

/// An issue stays accepted only if it has not grown, and every location of it was part of an accepted issue.
fn reason_for_accepting(stored: &Stored, locations: &[Option<Match>]) -> Option<String> {
    if status(locations) != IssueStatus::Remaining {
        return None;
    }
    let mut reasons: Vec<&str> = Vec::new();
    for found in locations.iter().flatten() {
        let reason = stored.issues[found.issue].accepted.as_deref()?;
        if !reasons.contains(&reason) {
            reasons.push(reason);
        }
    }
    Some(reasons.join("; "))
}

/// Accepts or reopens each issue that the review knows. Any other stays as it is.
pub fn acceptances(stored: &Stored, matches: &Matches, report: &mut Report) {
    for (cause, locations) in report.causes.iter_mut().zip(&matches.of_cause) {
        if status(locations) != IssueStatus::New {
            cause.comment = reason_for_accepting(stored, locations);
        }
    }
}

fn in_words(issue: &StoredIssue) -> EarlierIssue {
    EarlierIssue { title: issue.title.clone(), location: issue.location.clone(), severity: issue.severity }
}

/// Gives each issue of the report its status, and lists the reviewed issues that are gone.
pub fn revision(stored: &Stored, recheck: &Recheck, matches: &Matches, report: &mut Report) -> Revision {
    for (cause, locations) in report.causes.iter_mut().zip(&matches.of_cause) {
        cause.status = Some(status(locations));
        cause.earlier = locations.iter().flatten().next().map(|found| in_words(&stored.issues[found.issue]));
    }
    let mut resolved = Vec::new();
    let mut not_checked = Vec::new();
    for (issue, _) in stored.issues.iter().zip(&matches.is_found_again).filter(|&(_, is_found)| !is_found) {
        // The first finding is the mistake itself. The rules of its consequences may no longer apply.
        let rule = issue.findings.first().map(|finding| &finding.rule);
        let mut leaders = issue.findings.iter().filter(|finding| Some(&finding.rule) == rule);
        if leaders.all(|finding| recheck.has_looked_for(finding, report)) {
            resolved.push(in_words(issue));
        } else {
            not_checked.push(in_words(issue));
        }
    }

    let count = |status: IssueStatus| report.causes.iter().filter(|cause| cause.status == Some(status)).count();
    let mut parts =
        vec![format!("{} resolved", resolved.len()), format!("{} remaining", count(IssueStatus::Remaining))];
    if count(IssueStatus::Grown) > 0 {
        parts.push(format!("{} grown", count(IssueStatus::Grown)));
    }
    parts.push(format!("{} new", count(IssueStatus::New)));
    if !not_checked.is_empty() {
        parts.push(format!("{} not checked again", not_checked.len()));
    }
    Revision {
        summary: format!("Issues since the review of {}: {}.", stored.file.name_in_words(), parts.join(", ")),
        earlier_file: stored.file.name.clone(),
        earlier_reviewer: stored.reviewer.clone(),
        resolved,
        not_checked,
    }
}
