//! One printable HTML file with no script and nothing to fetch.

use super::svg;
use super::xml::escape;
use crate::check::{Report, Rule};
use crate::model::{Layer, Network};
use crate::view::{Fact, State, View};

/// Beyond this many alignments the rest are listed but not drawn, so that the file can still be opened.
const MOST_DRAWN: usize = 200;

const HEAD: &str = r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 13px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 1100px; margin: 2em auto; padding: 0 1em }
h1, h2, h3 { break-after: avoid; overflow-wrap: anywhere }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: 3px 12px 3px 0; border-top: 1px solid #d9dee5; overflow-wrap: break-word }
dl { columns: 2 20em } dl div { display: flex; gap: 1em } dt { flex: 0 0 9em; color: #566171 } dd { margin: 0; overflow-wrap: anywhere }
tr, svg, dl { break-inside: avoid }
svg { display: block; width: 100%; height: auto; margin: 8px 0; border: 1px solid #d9dee5 }
.error { color: #c81e1e } .warning { color: #a85f00 } .note, footer { color: #566171 }
@page { margin: 14mm } @media print { body { margin: 0; font-size: 9pt } section { break-before: page } }
</style>
"#;

fn list(facts: Vec<Fact>) -> String {
    let stated = facts.into_iter().filter(|fact| !fact.value.is_empty());
    format!(
        "<dl>{}</dl>\n",
        stated
            .map(|fact| format!("<div><dt>{}</dt><dd>{}</dd></div>", fact.name, escape(&fact.value)))
            .collect::<String>()
    )
}

pub fn write(network: &Network, report: &Report, mut state: State, file_name: &str) -> String {
    let (findings, name) = (&report.findings[..], escape(file_name));
    let mut html = format!("{HEAD}<title>Alignment report: {name}</title>\n<h1>Alignment report: {name}</h1>\n");
    html += &format!("<p><strong>{}.</strong></p>\n", report.tally());
    state.fit(network, true);
    let view = View { network, findings, state: &state };
    html += &list(view.file_summary());
    html += &svg::drawing(&view, Layer::Plan);
    html += &write_findings(&view);
    let ignored: Vec<&str> =
        Rule::all().iter().map(|rule| rule.name).filter(|name| !report.rules.contains_key(name)).collect();
    if !ignored.is_empty() {
        html += &format!("<p>These rules were ignored: {}.</p>\n", ignored.join(", "));
    }
    let has_several_plans = view.plans().nth(1).is_some();
    for (index, alignment) in network.alignments.iter().enumerate() {
        html += &format!("<section>\n<h2>{}</h2>\n", escape(&alignment.label()));
        html += &list(View { network, findings, state: &state }.summary(alignment));
        if index < MOST_DRAWN {
            state.selected = index;
            state.fit(network, false);
            let layers = Layer::ALL.into_iter().skip(usize::from(!has_several_plans || alignment.reuses_plan));
            layers.for_each(|layer| html += &svg::drawing(&View { network, findings, state: &state }, layer));
        } else {
            html += &format!("<p>Only the first {MOST_DRAWN} alignments are drawn.</p>\n");
        }
        html += "</section>\n";
    }
    html + "<footer><p>Made with Chainage. A pass here is no buildingSMART certificate.</p></footer>\n</html>\n"
}

fn write_findings(view: &View) -> String {
    let mut html = format!("<h2>Findings</h2>\n{}", if view.findings.is_empty() { "<p>None.</p>\n" } else { "" });
    for group in view.findings.chunk_by(|a, b| a.rule == b.rule && a.severity == b.severity) {
        let Ok(Rule { name, title, why, mend, .. }) = Rule::named(group[0].rule) else { continue };
        let severity = group[0].severity.name();
        html += &format!(
            "<h3><span class=\"{severity}\">{}</span> {name}: {title}</h3>\n",
            crate::model::plural(group.len(), severity)
        );
        html += &format!(
            "<p>{why} {mend}</p>\n<table>\n<tr><th>Alignment</th><th>Record</th><th>Line</th><th>Finding</th></tr>\n"
        );
        for finding in group {
            let alignment = finding.alignment.and_then(|id| view.network.alignment(id)).map(|own| own.label());
            let cells = [
                alignment,
                finding.entity.map(|id| format!("#{id}")),
                finding.line.map(|line| line.to_string()),
                Some(finding.message.clone()),
            ];
            html += &format!(
                "<tr>{}</tr>\n",
                cells.map(|cell| format!("<td>{}</td>", escape(&cell.unwrap_or_default()))).concat()
            );
        }
        html += "</table>\n";
    }
    html
}
