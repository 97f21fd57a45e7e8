//! The design criteria: the limits that are not met, and the element that sets each alignment's permitted speed.

use super::MOST_ROWS;
use crate::check::{Aspect, Finding};
use crate::design::{Design, Element, LineDesign};
use crate::export::html::{list, table};
use crate::export::options::ExportOptions;
use crate::format::capitalised;
use crate::model::{Alignment, Form, Span};
use crate::view::{Cell, Grid, UnitPlace, View, design_quantity};

const MOST_FAILURES: usize = 100;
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

fn failures(view: &View) -> String {
    let with_issues = view.report.findings.iter().zip(view.report.cause_of_each());
    let mut failures: Vec<_> = with_issues
        .filter(|(finding, _)| finding.aspect == Aspect::Design)
        .filter_map(|(finding, issue_index)| Some((issue_index?, finding)))
        .collect();
    if failures.is_empty() {
        return "<p>The design meets every limit that was checked.</p>\n".to_owned();
    }
    failures.sort_by_key(|&(issue_index, _)| issue_index);
    let rows =
        failures.iter().take(MOST_FAILURES).map(|&(issue_index, finding)| failure_row(view, issue_index, finding));
    let grid = Grid::new("Limits that are not met", &["Issue", "Criterion", "Alignment", "Station", "Value"], rows);
    table(&Grid { count: failures.len(), ..grid })
}

fn failure_row(view: &View, issue_index: usize, finding: &Finding) -> Vec<Cell> {
    let is_accepted = view.report.causes[issue_index].is_accepted();
    let remark = if is_accepted { "accepted" } else { finding.severity.name() };
    let criterion =
        design_quantity(finding.rule_id).map_or(finding.rule_id.rule().title, |quantity| quantity.term(view.words()));
    let alignment = finding.alignment.and_then(|id| view.network.alignment(id));
    let stations = alignment.zip(finding.locations.first()).map(|(alignment, &span)| view.stations(alignment, span));
    vec![
        Cell { remark: remark.to_owned(), ..(issue_index + 1).to_string().into() },
        capitalised(criterion).into(),
        alignment.map(Alignment::label).unwrap_or_default().into(),
        stations.unwrap_or_default().into(),
        Cell { severity: Some(finding.severity), ..view.measured_value(finding).unwrap_or_default() },
    ]
}

/// It has no row for an alignment whose speed no element limits.
fn governing_elements(view: &View, design: &Design, alignments: &[&Alignment]) -> Grid {
    let level = design.speed_level();
    let row = |alignment: &&Alignment| {
        let element = slowest_element(design, design.line(alignment.id)?)?;
        let permitted = element.permitted[level];
        Some(vec![
            alignment.label().into(),
            design.write_permitted(permitted, UnitPlace::Cell).into(),
            capitalised(permitted.governed_by?.term(view.words())).into(),
            Cell { remark: format!("#{}", element.record), ..view.form_name(element.form).into() },
            view.stations(alignment, Span::new(element.from, element.to)).into(),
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
    let is_equal_arc =
        |element: &&Element| element.form == Form::Arc && speed(element) <= speed(slowest) * (1.0 + 1e-6);
    Some(line.all_elements().find(is_equal_arc).unwrap_or(slowest))
}
