//! One printable HTML file with no script and nothing to fetch.

use glam::DVec2;

use super::options::ExportOptions;
use super::svg;
use super::xml::escape;
use crate::check::{Aspect, Cause, Place, Standing};
use crate::compare::Change;
use crate::format::{Format, capitalised, plural};
use crate::model::Layer;
use crate::view::{Fact, Focus, Grid, Section, View};

/// Beyond this many alignments the rest are listed but not drawn, so that the file can still be opened.
const MOST_DRAWN: usize = 200;
/// As many as the first page holds.
const MOST_CLOSE_UPS: usize = 3;
const CLOSE_UP: DVec2 = DVec2::new(460.0, 250.0);
/// The findings as CSV list them all.
const MOST_PLACES: usize = 6;
const MOST_ROWS: usize = 1000;

pub const HEAD: &str = r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
"#;

pub fn list(facts: impl IntoIterator<Item = Fact>) -> String {
    let stated = facts.into_iter().filter(|fact| !fact.value.is_empty());
    let rows: String =
        stated.map(|fact| format!("<div><dt>{}</dt><dd>{}</dd></div>", fact.name, escape(&fact.value))).collect();
    format!("<dl>{rows}</dl>\n")
}

/// `warnings` are the geometry errors that its list of causes lacks, or that bear on its comparison.
pub fn write(view: View, options: &ExportOptions, warnings: &[String]) -> String {
    let (name, style) = (escape(&options.file_name), include_str!("report.css"));
    let mut html = format!(
        "{HEAD}<style>\n{style}</style>\n<title>Alignment report: {name}</title>\n<h1>Alignment report: {name}</h1>\n"
    );
    if let Some((other, own)) = &options.comparison {
        let (class, words) =
            (if own.same { "pass" } else { "warning" }, [&own.summary, &own.detail, other].map(|own| escape(own)));
        html += &format!(
            "<p class=\"verdict {class}\"><strong>{}</strong> {} The second file is {}.</p>\n",
            words[0], words[1], words[2]
        );
    }
    for own in view.report.statements() {
        let class = ["pass", "warning", "error", "na"][own.standing as usize];
        let is_told = own.standing == Standing::Pass || own.aspect == Aspect::Design;
        let detail = if is_told { escape(&own.detail) } else { String::new() };
        html += &format!("<p class=\"verdict {class}\"><strong>{}</strong> {detail}</p>\n", escape(&own.summary));
    }
    html += &list(terms(&view, options).into_iter().chain(view.file_summary()));
    let notices: String =
        warnings.iter().map(|warning| format!("<p class=\"verdict error\">{}</p>\n", escape(warning))).collect();
    html += &changes(&view, &notices).unwrap_or(notices);
    html += &causes(&view);
    html += &design(&view);
    html += &alignments(view);
    html + "<footer><p>A pass here is no buildingSMART certificate.</p></footer>\n</html>\n"
}

/// What was checked, when and how strictly.
fn terms(view: &View, options: &ExportOptions) -> [Fact; 6] {
    let (checked, ignored) = (&view.report.options, view.report.ignored());
    let tolerances = format!(
        "{} in position, {} in direction (rad) and gradient",
        Format::METRES.fine(checked.tolerance),
        checked.angle_tolerance
    );
    [
        ("Checked", format!("{} UTC", options.timestamp()[..16].replace('T', " "))),
        ("With", concat!("Chainage ", env!("CARGO_PKG_VERSION")).to_owned()),
        ("SHA-256", options.sha256.clone().unwrap_or_else(|| "not computed".to_owned())),
        ("Tolerances", tolerances),
        ("Rules left out", if ignored.is_empty() { "none".to_owned() } else { ignored.join(", ") }),
        ("Findings", view.report.tally()),
    ]
    .map(|(name, value)| Fact { name: name.to_owned(), value })
}

fn causes(view: &View) -> String {
    let (mut html, mut section) = (String::new(), None);
    for (index, cause) in view.report.causes.iter().enumerate() {
        let own = Section::of(cause);
        if section.replace(own) != Some(own) {
            html += &format!("<h2>{}</h2>\n", ["The line", "The design", "The file", "Notes"][own as usize]);
        }
        let first = cause.places.first().filter(|own| own.range.is_some());
        let is_shown = index < MOST_CLOSE_UPS && own != Section::Notes;
        let close_up = first
            .filter(|_| is_shown)
            .and_then(|own| Some((own.layer?, view.close_up(Focus::on(view.report, own.finding), CLOSE_UP)?)));
        let picture =
            close_up.map(|(layer, scene)| svg::scene(&scene, &format!("The {} at cause {}", layer.name(), index + 1)));
        html += &format!(
            "<article class=\"{}\"><div>\n{}</div>{}</article>\n",
            cause.severity.name(),
            describe(view, index, cause),
            picture.unwrap_or_default()
        );
    }
    html
}

fn describe(view: &View, index: usize, cause: &Cause) -> String {
    let (title, message, severity) = (escape(&cause.title), escape(&cause.message), cause.severity.name());
    let mut html = format!("<h3><b>{}. {}:</b> {title}</h3>\n<p>{message}</p>\n", index + 1, capitalised(severity));
    if let Some(comment) = &cause.comment {
        html += &format!("<p><strong>Accepted.</strong> {}</p>\n", escape(comment));
    }
    let place = |own: &Place| {
        let record = view.report.findings.get(own.finding).and_then(|own| own.entity).map(|id| format!(" (#{id})"));
        view.name_place(own) + &record.unwrap_or_default()
    };
    let mut places: Vec<String> = cause.places.iter().take(MOST_PLACES).map(place).collect();
    places.extend(
        (cause.places.len() > MOST_PLACES)
            .then(|| format!("and {}", plural(cause.places.len() - MOST_PLACES, "more place"))),
    );
    html + &format!(
        "<p><small>{}. Rules: {}.</small></p>\n",
        escape(&places.join("; ")),
        cause.rules(view.report).join(", ")
    )
}

fn table(grid: &Grid) -> String {
    if grid.rows.is_empty() {
        return String::new();
    }
    let headings: String = grid.headings.iter().map(|own| format!("<th>{}</th>", escape(own))).collect();
    let mut html = format!("<table><caption>{}</caption><thead><tr>{headings}</tr></thead>\n", escape(&grid.caption));
    for row in &grid.rows {
        html += "<tr>";
        for cell in &row.cells {
            let class = cell.severity.map(|own| format!(" class=\"{}\"", own.name())).unwrap_or_default();
            html += &format!("<td{class}>{} <small>{}</small></td>", escape(&cell.text), escape(&cell.remark));
        }
        html += "</tr>\n";
    }
    let rest = (grid.count > grid.rows.len())
        .then(|| format!("<p>These are the first {} rows. The CSV has all.</p>\n", grid.rows.len()));
    html + "</table>\n" + &rest.unwrap_or_default()
}

/// None without a comparison.
fn changes(view: &View, notices: &str) -> Option<String> {
    let comparison = view.compared()?;
    let item = |own: &Change| {
        let places = own.places.iter().take(MOST_PLACES).filter(|_| own.places.len() > 1).map(|own| own.name.as_str());
        let more = if own.places.len() > MOST_PLACES { "; …" } else { "" };
        format!(
            "<li>{}. <small>{}{more}</small></li>\n",
            escape(&own.title),
            escape(&places.collect::<Vec<_>>().join("; "))
        )
    };
    let items: String = comparison.changes.iter().take(MOST_ROWS).map(item).collect();
    let skipped = comparison.not_compared_text().map(|text| format!("<p>{}</p>\n", escape(&text))).unwrap_or_default();
    Some(format!(
        "<h2>The comparison</h2>\n{notices}<ol>{items}</ol>\n{skipped}{}",
        table(&view.comparison_table(0, MOST_ROWS))
    ))
}

/// The terms, and the options on each plan side by side.
fn design(view: &View) -> String {
    let Some(design) = view.design() else { return String::new() };
    let mut html = format!("<h2>The figures of the design</h2>\n<div class=\"terms\">{}</div>", list(design.terms()));
    let mut state = view.state.clone();
    for (index, ..) in view.plans().take(MOST_DRAWN) {
        state.selected = index;
        html += &table(&view.design_comparison(&View { state: &state, ..*view }.options()));
    }
    html
}

fn alignments(view: View) -> String {
    let (network, mut state) = (view.network, view.state.clone());
    state.fit(network, true);
    let mut html = format!("<h2>Alignments</h2>\n{}", svg::drawing(&View { state: &state, ..view }, Layer::Plan, &[]));
    let has_several_plans = view.plans().nth(1).is_some();
    for (index, alignment) in network.alignments.iter().enumerate() {
        html += &format!("<section>\n<h2>{}</h2>\n{}", escape(&alignment.label()), list(view.summary(alignment)));
        if index < MOST_DRAWN {
            state.selected = index;
            state.fit(network, false);
            let layers = Layer::ALL.into_iter().skip(usize::from(!has_several_plans || alignment.reuses_plan));
            let view = View { state: &state, ..view };
            for layer in layers {
                html += &view
                    .emptiness(layer)
                    .map_or_else(|| svg::drawing(&view, layer, &[]), |why| format!("<p>{}</p>\n", escape(&why)));
            }
            if alignment.children.is_empty() || alignment.preferred.profile.is_some() {
                html += &table(&Grid { caption: String::new(), ..view.design_table(alignment, 0, MOST_ROWS) });
            }
        } else {
            html += &format!("<p>Only the first {MOST_DRAWN} alignments are drawn.</p>\n");
        }
        html += "</section>\n";
    }
    html
}
