//! One printable HTML file with no script and nothing to fetch.

use glam::DVec2;

use super::html::{HEAD, list, table};
use super::options::ExportOptions;
use super::svg;
use super::xml::escape;
use crate::check::{Aspect, Cause, Place, Standing};
use crate::compare::Change;
use crate::format::{Format, capitalised, plural};
use crate::model::Layer;
use crate::view::{Fact, Focus, Grid, Lines, Section, View};

/// Beyond this many alignments the rest are listed but not drawn, so that the file can still be opened.
const MOST_DRAWN: usize = 200;
/// The first page has room for this many.
const MOST_CLOSE_UPS: usize = 3;
const CLOSE_UP: DVec2 = DVec2::new(460.0, 250.0);
/// The places that are named for one cause. The CSV of the findings lists them all.
const MOST_PLACES: usize = 6;
const MOST_ROWS: usize = 1000;

/// `warnings` are the geometry errors that its list of causes lacks, or that bear on its comparison.
pub fn write(view: View, options: &ExportOptions, warnings: &[String]) -> String {
    let name = escape(&options.file_name);
    let style = include_str!("report.css");
    let mut html = format!(
        "{HEAD}<style>\n{style}</style>\n<title>Alignment report: {name}</title>\n<h1>Alignment report: {name}</h1>\n"
    );
    html += &verdicts(&view, options);
    html += &list(terms(&view, options).into_iter().chain(view.file_summary()));
    let notices: String =
        warnings.iter().map(|warning| format!("<p class=\"verdict error\">{}</p>\n", escape(warning))).collect();
    html += &changes(&view, &notices).unwrap_or(notices);
    html += &causes(&view);
    html += &design(&view);
    html += &alignments(view);
    html + "<footer><p>A pass here is no buildingSMART certificate.</p></footer>\n</html>\n"
}

fn verdicts(view: &View, options: &ExportOptions) -> String {
    let mut html = String::new();
    if let Some((other_name, comparison)) = &options.comparison {
        let class = if comparison.same { "pass" } else { "warning" };
        let [summary, detail, name] = [&comparison.summary, &comparison.detail, other_name].map(|text| escape(text));
        html += &format!(
            "<p class=\"verdict {class}\"><strong>{summary}</strong> {detail} The second file is {name}.</p>\n"
        );
    }
    for statement in view.report.statements() {
        let class = match statement.standing {
            Standing::Pass => "pass",
            Standing::Warning => "warning",
            Standing::Error => "error",
            Standing::NotApplicable => "na",
        };
        let shows_detail = statement.standing == Standing::Pass || statement.aspect == Aspect::Design;
        let detail = if shows_detail { escape(&statement.detail) } else { String::new() };
        html += &format!("<p class=\"verdict {class}\"><strong>{}</strong> {detail}</p>\n", escape(&statement.summary));
    }
    html
}

/// What was checked, when and how strictly.
fn terms(view: &View, options: &ExportOptions) -> [Fact; 6] {
    let checked = &view.report.options;
    let ignored = view.report.ignored();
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

fn heading(section: Section) -> &'static str {
    match section {
        Section::Line => "The line",
        Section::Design => "The design",
        Section::File => "The file",
        Section::Notes => "Notes",
    }
}

/// A drawing of the first place of a cause, if it has one.
fn close_up(view: &View, index: usize, cause: &Cause) -> Option<String> {
    let place = cause.places.first().filter(|place| place.range.is_some())?;
    let layer = place.layer?;
    let scene = view.close_up(Focus::on(view.report, place.finding), CLOSE_UP)?;
    Some(svg::scene(&scene, &format!("The {} at cause {}", layer.name(), index + 1)))
}

fn causes(view: &View) -> String {
    let mut html = String::new();
    let mut previous_section = None;
    for (index, cause) in view.report.causes.iter().enumerate() {
        let section = Section::of(cause);
        if previous_section.replace(section) != Some(section) {
            html += &format!("<h2>{}</h2>\n", heading(section));
        }
        let is_drawn = index < MOST_CLOSE_UPS && section != Section::Notes;
        let picture = if is_drawn { close_up(view, index, cause) } else { None };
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
    let title = escape(&cause.title);
    let message = escape(&cause.message);
    let severity = cause.severity.name();
    let mut html = format!("<h3><b>{}. {}:</b> {title}</h3>\n<p>{message}</p>\n", index + 1, capitalised(severity));
    if let Some(comment) = &cause.comment {
        html += &format!("<p><strong>Accepted.</strong> {}</p>\n", escape(comment));
    }
    let place = |place: &Place| {
        let record =
            view.report.findings.get(place.finding).and_then(|finding| finding.entity).map(|id| format!(" (#{id})"));
        view.name_place(place) + &record.unwrap_or_default()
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

/// None without a comparison.
fn changes(view: &View, notices: &str) -> Option<String> {
    let comparison = view.compared()?;
    let item = |change: &Change| {
        let places =
            change.places.iter().take(MOST_PLACES).filter(|_| change.places.len() > 1).map(|place| place.name.as_str());
        let more = if change.places.len() > MOST_PLACES { "; …" } else { "" };
        format!(
            "<li>{}. <small>{}{more}</small></li>\n",
            escape(&change.title),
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
    let network = view.network;
    let mut state = view.state.clone();
    state.fit(network, Lines::All);
    let mut html = format!("<h2>Alignments</h2>\n{}", svg::drawing(&View { state: &state, ..view }, Layer::Plan, &[]));
    let has_several_plans = view.plans().nth(1).is_some();
    for (index, alignment) in network.alignments.iter().enumerate() {
        html += &format!("<section>\n<h2>{}</h2>\n{}", escape(&alignment.label()), list(view.summary(alignment)));
        if index < MOST_DRAWN {
            state.selected = index;
            state.fit(network, Lines::Selected);
            // A single plan is in the overview above, and a shared one is drawn with its parent.
            let shows_plan = has_several_plans && !alignment.reuses_plan;
            let layers = Layer::ALL.into_iter().filter(|layer| *layer != Layer::Plan || shows_plan);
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
