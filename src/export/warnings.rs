//! Which parts of a file each export is made from, and so which geometry errors it must warn of.

use super::options::{Export, ExportOptions};
use crate::check::{Caveats, Scope};
use crate::compare::file_warnings;
use crate::model::{Alignment, Id, Layer, Network, Source};
use crate::request::SampleOptions;
use crate::view::{Band, View};

/// The warnings of an export. With a comparison they cover both files, and name them.
pub fn of_export(view: &View, caveats: &Caveats, what: Export, options: &ExportOptions) -> Vec<String> {
    let shows_comparison = matches!(what, Export::Differences | Export::Report | Export::Drawing(_));
    let comparison = options.comparison.as_ref().filter(|_| shows_comparison);
    // These are lists of the errors themselves.
    if matches!(what, Export::Findings | Export::Bcf | Export::Review) {
        return Vec::new();
    }
    let errors = caveats.of(&scope(view, what, options.alignment));
    match comparison {
        Some((other_name, comparison)) => {
            file_warnings([&options.file_name, other_name], [&errors, &comparison.second_file_errors])
        }
        None => errors,
    }
}

/// `chosen` is the alignment that the user has named, if any.
pub fn scope<'a>(view: &View<'a>, what: Export, chosen: Option<Id>) -> Scope<'a> {
    let network = view.network;
    let shown = view.sample_options();
    let without_map = SampleOptions { map: false, ..shown };
    let whole = Scope::whole(network);
    match what {
        Export::SettingOut => {
            Scope { alignments: Vec::from_iter(view.alignment_in_table(Layer::Profile)), sample: shown, ..whole }
        }
        Export::Stakeout => Scope { alignments: view.subjects(), sample: shown, ..whole },
        Export::Segments(layer) => Scope {
            alignments: Vec::from_iter(view.alignment_in_table(layer)),
            layers: vec![layer],
            sample: if layer == Layer::Cant { without_map } else { shown },
            ..whole
        },
        // The other plans are drawn too, but only as the background of one that is chosen.
        Export::Drawing(Layer::Plan) => Scope {
            alignments: if chosen.is_some() { Vec::from_iter(view.selected()) } else { whole.alignments },
            layers: vec![Layer::Plan],
            sample: shown,
            ..whole
        },
        Export::Drawing(Layer::Profile) => {
            Scope { alignments: drawn_profiles(view), layers: layers_of_profile_view(view), sample: shown, ..whole }
        }
        // The cant diagram shows the plan's joints and curves too.
        Export::Drawing(Layer::Cant) => {
            Scope { alignments: view.subjects(), layers: vec![Layer::Plan, Layer::Cant], sample: without_map, ..whole }
        }
        Export::Sheets => {
            let layers = [vec![Layer::Plan], layers_of_profile_view(view)].concat();
            Scope { alignments: view.subjects(), layers, sample: shown, ..whole }
        }
        Export::Dxf => Scope {
            alignments: if chosen.is_some() { view.subjects() } else { whole.alignments },
            layers: vec![Layer::Plan, Layer::Profile],
            sample: shown,
            ..whole
        },
        // An object may stand on the canted track of any alignment on the plan. Its place follows no chosen description.
        Export::Objects => Scope {
            alignments: if chosen.is_some() { with_family(view) } else { whole.alignments },
            sample: SampleOptions { source: Source::Auto, ..shown },
            ..whole
        },
        Export::Design => {
            Scope { alignments: with_children(network, chosen), sample: SampleOptions::default(), ..whole }
        }
        Export::GeoJson | Export::Kml => Scope {
            alignments: with_children(network, chosen),
            layers: vec![Layer::Plan],
            sample: SampleOptions { map: true, ..shown },
            ..whole
        },
        Export::LandXml => Scope::of_new_file(with_children(network, chosen), shown.source),
        Export::Ifc => Scope::of_new_file(whole.alignments, shown.source),
        Export::Differences | Export::Report | Export::Findings | Export::Bcf | Export::Review => whole,
    }
}

/// Points are measured from the plan of an alignment, and above its profile or that of its only child.
pub fn scope_of_points<'a>(network: &'a Network, alignment: Id, sample: SampleOptions) -> Scope<'a> {
    let with_profile = |alignment: &'a Alignment| [alignment, network.with_profile(alignment)];
    let alignments = network.alignment(alignment).into_iter().flat_map(with_profile).collect();
    Scope { alignments, layers: vec![Layer::Plan, Layer::Profile], sample, ..Scope::on_map(Vec::new()) }
}

/// All alignments if none is chosen.
fn with_children(network: &Network, chosen: Option<Id>) -> Vec<&Alignment> {
    let is_wanted = |alignment: &&Alignment| chosen.is_none_or(|id| id == alignment.id || Some(id) == alignment.parent);
    network.alignments.iter().filter(is_wanted).collect()
}

fn with_family<'a>(view: &View<'a>) -> Vec<&'a Alignment> {
    view.family().into_iter().map(|member| member.alignment).chain(view.selected()).collect()
}

fn drawn_profiles<'a>(view: &View<'a>) -> Vec<&'a Alignment> {
    view.visible().into_iter().map(|member| member.alignment).chain(view.selected()).collect()
}

/// The bands under a profile show values of the other layers.
fn layers_of_profile_view(view: &View) -> Vec<Layer> {
    let has_band = |wanted: Band| {
        view.state.settings.bands.iter().any(|&band| band == wanted || band.is_of_design() && view.design().is_some())
    };
    let mut layers = vec![Layer::Profile];
    layers.extend(has_band(Band::Plan).then_some(Layer::Plan));
    layers.extend(has_band(Band::Cant).then_some(Layer::Cant));
    layers
}
