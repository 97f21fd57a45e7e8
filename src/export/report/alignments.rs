//! The last part of the report: a plan of the whole file, and the facts and drawings of each alignment.

use crate::export::html::list;
use crate::export::svg;
use crate::export::xml::escape;
use crate::model::Layer;
use crate::view::{Lines, View};

/// Further alignments are listed but not drawn, so that the file can still be opened.
const MOST_DRAWN: usize = 200;

pub fn write(view: View) -> String {
    let network = view.network;
    if network.alignments.is_empty() {
        return String::new();
    }
    let mut state = view.state.clone();
    state.fit(network, Lines::All);
    let overview = svg::drawing(&View { state: &state, ..view }, Layer::Plan, &[]);
    let mut html = format!("<h2 class=\"part\">Alignments</h2>\n{overview}");
    let has_several_plans = view.plans().nth(1).is_some();
    for (index, alignment) in network.alignments.iter().enumerate() {
        html += &format!("<section>\n<h3>{}</h3>\n{}", escape(&alignment.label()), list(view.summary(alignment)));
        if index < MOST_DRAWN {
            state.selected = index;
            state.fit(network, Lines::Selected);
            // A single plan is in the overview, and a shared one is drawn with its parent.
            let shows_plan = has_several_plans && !alignment.reuses_plan;
            let layers = Layer::ALL.into_iter().filter(|layer| *layer != Layer::Plan || shows_plan);
            html.extend(layers.map(|layer| drawing_or_reason(&View { state: &state, ..view }, layer)));
        } else {
            html += &format!("<p>Only the first {MOST_DRAWN} alignments are drawn.</p>\n");
        }
        html += "</section>\n";
    }
    html
}

fn drawing_or_reason(view: &View, layer: Layer) -> String {
    match view.why_empty(layer) {
        Some(reason) => format!("<p>{}</p>\n", escape(&reason)),
        None => svg::drawing(view, layer, &[]),
    }
}
