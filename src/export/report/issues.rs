//! Each issue in detail: its text, a close-up of its worst location, and a table of its locations.

use glam::DVec2;

use crate::check::{Cause, Finding, Place};
use crate::export::html::table;
use crate::export::svg;
use crate::export::xml::escape;
use crate::format::{capitalised, plural};
use crate::model::Span;
use crate::view::{Cell, Focus, Grid, View};

/// These limits keep the report of a file with hundreds of issues short enough to open and to print.
const MOST_DESCRIBED: usize = 200;
const MOST_CLOSE_UPS: usize = 40;
const MOST_LOCATIONS: usize = 5;
/// In pixels. It is as wide as the text on an A4 page, and low enough for two issues to fit on one.
const CLOSE_UP_SIZE: DVec2 = DVec2::new(686.0, 205.0);

pub fn write(view: &View) -> String {
    let issues = &view.report.causes;
    if issues.is_empty() {
        return String::new();
    }
    let mut articles = String::new();
    let mut close_up_count = 0;
    let mut lacks_close_ups = false;
    // An accepted issue is always described, so that its reason is on record.
    let described = issues.iter().zip(1..).filter(|&(issue, number)| number <= MOST_DESCRIBED || issue.is_accepted());
    for (issue, number) in described {
        let picture = if lacks_close_ups { None } else { close_up(view, issue, number) };
        close_up_count += usize::from(picture.is_some());
        lacks_close_ups = close_up_count > MOST_CLOSE_UPS;
        let picture = picture.filter(|_| !lacks_close_ups).unwrap_or_default();
        articles += &article(view, issue, number, &picture);
    }

    let mut html = "<h2 class=\"part\" id=\"details\">Issues in detail</h2>\n".to_owned();
    if issues.len() > MOST_DESCRIBED {
        html += &format!("<p>Only the first {MOST_DESCRIBED} issues and the accepted ones are described here.</p>\n");
    }
    if lacks_close_ups {
        html += &format!("<p>Only the first {MOST_CLOSE_UPS} close-ups are included. The viewer shows them all.</p>\n");
    }
    html + &articles
}

fn article(view: &View, issue: &Cause, number: usize, picture: &str) -> String {
    let severity = issue.severity.name();
    let title = escape(&issue.title);
    let mut html = format!("<article class=\"{severity}\">\n");
    html += &format!("<h3><b>{number}. {}:</b> {title}</h3>\n", capitalised(severity));
    html += &format!("<p class=\"location\">{}</p>\n<p>{}</p>\n", escape(&issue.location), escape(&issue.message));
    if let Some(reason) = &issue.comment {
        html += &format!("<p class=\"notice\"><strong>Accepted.</strong> {}</p>\n", escape(reason));
    }
    html += picture;
    html += &table(&locations(view, issue));

    let mut remarks = Vec::new();
    if issue.places.len() > MOST_LOCATIONS {
        let others = plural(issue.places.len() - MOST_LOCATIONS, "more location");
        remarks.push(format!("This issue has {others}. The viewer lists them all."));
    }
    let rules = issue.rules(view.report);
    remarks.push(format!("{}: {}.", if rules.len() == 1 { "Rule" } else { "Rules" }, rules.join(", ")));
    html + &format!("<p><small>{}</small></p>\n</article>\n", remarks.join(" "))
}

/// The worst location that can be drawn.
fn worst_place(issue: &Cause) -> Option<&Place> {
    issue.places.iter().find(|place| place.range.is_some() && place.layer.is_some())
}

/// The index of the location in the close-up. For a shifted cant that is the steepest ramp, wherever it lies.
fn drawn_place(view: &View, issue: &Cause) -> Option<usize> {
    let worst = worst_place(issue)?;
    let middle = view.middle_of_close_up(Focus::on(view.report, worst.finding))?;
    let away =
        |place: &Place| place.range.map_or(f64::INFINITY, |(from, to)| (from - middle).max(middle - to).max(0.0));
    let candidates = issue.places.iter().enumerate().filter(|(_, place)| place.finding == worst.finding);
    candidates.min_by(|(_, a), (_, b)| away(a).total_cmp(&away(b))).map(|(index, _)| index)
}

/// None if no drawing would show what is wrong.
fn close_up(view: &View, issue: &Cause, number: usize) -> Option<String> {
    let place = worst_place(issue)?;
    let focus = Focus::on(view.report, place.finding);
    let scene = view.close_up(focus, CLOSE_UP_SIZE).filter(|_| view.is_visible_in_close_up(focus))?;
    let title = format!("Close-up of issue {number}");
    let alignment = view.network.alignment(place.alignment?)?.label();
    Some(format!(
        "<figure>{}<figcaption>{title}: {}</figcaption></figure>\n",
        svg::scene(&scene, &title),
        escape(&alignment)
    ))
}

/// The location in the close-up comes first. It has no rows if the issue concerns the whole file and no record in it.
fn locations(view: &View, issue: &Cause) -> Grid {
    let with_finding = |place: &Place| Some(location_row(view, place, view.report.findings.get(place.finding)?));
    let says_something = |row: &Vec<Cell>| row.iter().any(|cell| !cell.text.is_empty());
    let mut places: Vec<&Place> = issue.places.iter().collect();
    if let Some(drawn) = drawn_place(view, issue) {
        places[..=drawn].rotate_right(1);
    }
    let rows = places.into_iter().take(MOST_LOCATIONS).filter_map(with_finding).filter(says_something);
    Grid::new("", &["Alignment", "Station", "Value", "Record"], rows).without_empty_columns()
}

fn location_row(view: &View, place: &Place, finding: &Finding) -> Vec<Cell> {
    let alignment = place.alignment.and_then(|id| view.network.alignment(id));
    let span = place.range.map(Span::from);
    let stations = alignment.zip(span).map(|(alignment, span)| view.stations(alignment, span));

    // A finding with several locations keeps only its largest value, and only the record at its first location.
    let mut value = view.measured_value(finding).unwrap_or_default();
    if finding.locations.len() > 1 && !value.text.is_empty() {
        value.text = format!("up to {}", value.text);
    }
    let is_first_location = finding.locations.first().is_none_or(|&first| Some(first) == span);
    let record = finding.entity.filter(|_| is_first_location).map(|id| Cell {
        remark: finding.line.map(|line| format!("line {line}")).unwrap_or_default(),
        ..format!("#{id}").into()
    });
    vec![
        alignment.map(|alignment| alignment.label()).unwrap_or_default().into(),
        stations.unwrap_or_default().into(),
        value,
        record.unwrap_or_default(),
    ]
}
