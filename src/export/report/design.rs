//! The design criteria: the limits that are not met, and the element that sets each alignment's permitted speed.

use std::collections::{BTreeMap, BTreeSet};

use super::MOST_ROWS;
use crate::check::{Aspect, Finding};
use crate::design::{Design, Element, LineDesign};
use crate::export::html::{list, table};
use crate::export::options::ExportOptions;
use crate::format::capitalised;
use crate::model::{Alignment, Form, Span};
use crate::view::{Cell, Grid, UnitPlace, View, design_quantity};

const MOST_ISSUE_NUMBERS: usize = 3;
const MOST_ALIGNMENTS: usize = 200;
/// So many alignments fit side by side on a page.
const COLUMNS: usize = 4;

pub fn write(view: &View, options: &ExportOptions) -> String {
    let Some(design) = view.design() else { return String::new() };
    if !is_asked_for(view) {
        return String::new();
    }
    let checked = checked_alignments(view, design);
    let shown = &checked[..checked.len().min(MOST_ALIGNMENTS)];

    let mut html = "<h2 class=\"part\">Design criteria</h2>\n".to_owned();
    html += &failures(view);
    html += &table(&governing_elements(view, design, shown));
    for alignments in shown.chunks(COLUMNS) {
        html += &format!("<div class=\"worst\">{}</div>", table(&view.design_comparison(alignments)));
    }
    if shown.len() < checked.len() {
        html += &format!("<p>Only the first {MOST_ALIGNMENTS} alignments are listed.</p>\n");
    }
    html += &format!("<h3>Basis of the check</h3>\n<div class=\"wide\">{}</div>", list(design.terms()));
    if options.element_tables {
        html += "<h2 class=\"part\">Design values of all elements</h2>\n<div class=\"elements\">\n";
        html.extend(shown.iter().map(|alignment| table(&view.design_table(alignment, 0, MOST_ROWS))));
        html += "</div>\n";
    }
    html
}

/// A check may be limited to other aspects, and then knows of no failures.
fn is_asked_for(view: &View) -> bool {
    let aspects = &view.report.options.aspects;
    aspects.is_empty() || aspects.contains(&Aspect::Design)
}

/// A parent that has only a plan is left out, since each of its children includes that plan.
fn checked_alignments<'a>(view: &View<'a>, design: &Design) -> Vec<&'a Alignment> {
    let is_checked = |id: &u64| design.line(*id).is_some();
    let is_covered_by_children =
        |alignment: &Alignment| alignment.preferred.profile.is_none() && alignment.children.iter().any(is_checked);
    let alignments = design.alignments.iter().filter_map(|line| view.network.alignment(line.id));
    alignments.filter(|alignment| !is_covered_by_children(alignment)).collect()
}

/// A finding of the design criteria, with the index of its issue.
#[derive(Clone, Copy)]
struct Failure<'a> {
    issue: usize,
    finding: &'a Finding,
}

/// A row for each alignment and criterion. Accepted failures get their own row, so that they hide no open ones.
fn failures(view: &View) -> String {
    let mut by_alignment: BTreeMap<_, BTreeMap<_, Vec<Failure>>> = BTreeMap::new();
    for (finding, issue) in view.report.findings.iter().zip(view.report.cause_of_each()) {
        let Some(issue) = issue.filter(|_| finding.aspect == Aspect::Design) else { continue };
        let position = finding.alignment.and_then(|id| view.network.index.get(&id));
        let criterion = (design_quantity(finding.rule_id), finding.rule, view.report.causes[issue].is_accepted());
        by_alignment.entry(position).or_default().entry(criterion).or_default().push(Failure { issue, finding });
    }
    if by_alignment.is_empty() {
        return "<p>The design meets every limit that was checked.</p>\n".to_owned();
    }
    let groups = by_alignment.values().take(MOST_ALIGNMENTS).flat_map(BTreeMap::values);
    let headings = ["Alignment", "Criterion", "Worst value", "Station", "Locations", "Issue"];
    table(&Grid::new("Limits that are not met", &headings, groups.filter_map(|group| failure_row(view, group))))
}

fn failure_row(view: &View, failures: &[Failure]) -> Option<Vec<Cell>> {
    let &Failure { issue, finding } = failures.iter().min_by(|a, b| {
        let by_value = utilisation(b.finding).total_cmp(&utilisation(a.finding));
        a.finding.severity.cmp(&b.finding.severity).then(by_value)
    })?;
    let remark = if view.report.causes[issue].is_accepted() { "accepted" } else { finding.severity.name() };
    let numbers: BTreeSet<usize> = failures.iter().map(|failure| failure.issue + 1).collect();
    let more = if numbers.len() > MOST_ISSUE_NUMBERS { ", …" } else { "" };
    let numbers: Vec<String> = numbers.iter().take(MOST_ISSUE_NUMBERS).map(usize::to_string).collect();
    let criterion =
        design_quantity(finding.rule_id).map_or(finding.rule_id.rule().title, |quantity| quantity.term(view.words()));
    let alignment = finding.alignment.and_then(|id| view.network.alignment(id));
    let stations = alignment.zip(finding.locations.first()).map(|(alignment, &span)| view.stations(alignment, span));
    Some(vec![
        alignment.map(Alignment::label).unwrap_or_default().into(),
        capitalised(criterion).into(),
        Cell { severity: Some(finding.severity), ..view.measured_value(finding).unwrap_or_default() },
        stations.unwrap_or_default().into(),
        failures.len().to_string().into(),
        Cell { remark: remark.to_owned(), ..format!("No. {}{more}", numbers.join(", ")).into() },
    ])
}

/// By what factor a value misses its limit. A finding without a value is at a corner, where the value is infinite.
fn utilisation(finding: &Finding) -> f64 {
    let Some((value, limit)) = finding.measured.zip(finding.limit) else { return f64::INFINITY };
    let has_minimum = design_quantity(finding.rule_id).is_some_and(|quantity| quantity.has_minimum());
    if has_minimum { limit / value } else { value / limit.max(1e-9) }
}

/// It has no row for an alignment whose speed no element limits.
fn governing_elements(view: &View, design: &Design, alignments: &[&Alignment]) -> Grid {
    let level = design.speed_level();
    let row = |alignment: &&Alignment| {
        let element = slowest_element(design, design.line(alignment.id)?)?;
        let permitted = Some(element.permitted[level]).filter(|permitted| permitted.governed_by.is_some())?;
        let speed = view.why_no_speed(alignment, permitted);
        let speed = speed.unwrap_or_else(|| design.write_permitted(permitted, UnitPlace::Cell));
        let span =
            permitted.obstacle.map_or(Span::new(element.from, element.to), |at| Span::new(at.distance, at.distance));
        Some(vec![
            alignment.label().into(),
            speed.into(),
            capitalised(&design.governing_criterion(permitted)).into(),
            Cell { remark: format!("#{}", element.record), ..view.form_name(element.form).into() },
            view.stations(alignment, span).into(),
        ])
    };
    let headings = ["Alignment", "Permitted speed", "Governed by", "Element", "Station"];
    Grid::new("Elements that govern the speed", &headings, alignments.iter().filter_map(row))
}

/// A transition ends at the speed of its arc. The arc is then named, since it is the element to change.
fn slowest_element<'a>(design: &Design, line: &'a LineDesign) -> Option<&'a Element> {
    let level = design.speed_level();
    let speed = |element: &Element| element.permitted[level].speed;
    let slowest = line.all_elements().min_by(|a, b| speed(a).total_cmp(&speed(b)))?;
    if slowest.permitted[level].obstacle.is_some() {
        return Some(slowest);
    }
    let is_equal_arc =
        |element: &&Element| element.form == Form::Arc && speed(element) <= speed(slowest) * (1.0 + 1e-6);
    Some(line.all_elements().find(is_equal_arc).unwrap_or(slowest))
}
