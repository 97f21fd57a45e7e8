//! Samples and draws the lines of the profile view: the alignments on the selected plan, the ground and a second file.
//!
//! A *member* is one of those alignments, and its `series` is the index that gives its colour. A `Strip` maps distances
//! to x, and a `Scale` heights to y. `Strip::plot` keeps labels off a line, and `Scene::stroke` does not.

use glam::DVec2;

use crate::format::printable;
use crate::model::{Alignment, Layer, Profile};
use crate::view::context::{Member, View};
use crate::view::draw::findings::figure_legend;
use crate::view::draw::ground::{DepthSample, depths, shade};
use crate::view::draw::strip::{Interval, Joints, SampledLine, Scale, Strip};
use crate::view::scene::{Ink, Pen, Scene, geometry_pen, ground_pen, second_file_pen, series_pen, shortened};
use crate::view::state::Shown;

/// All the lines of the profile view, as points of (distance, height).
pub struct ProfileLines<'a> {
    pub members: Vec<MemberLine<'a>>,
    /// The geometry, if it is drawn over the design parameters.
    geometry: Vec<Vec<DVec2>>,
    second_file: Vec<Vec<DVec2>>,
    ground: Option<Vec<DVec2>>,
    /// Each cut and each fill that is shaded.
    earthworks: Vec<Vec<DepthSample>>,
    /// The lines that show the selected error.
    of_error: Vec<SampledLine>,
    /// The member that is drawn bold, with its gradients and curves labelled.
    pub annotated: Option<Member<'a>>,
}

pub struct MemberLine<'a> {
    member: Member<'a>,
    samples: Vec<DVec2>,
}

pub fn profile_of<'a>(view: &View<'a>, member: &Member<'a>) -> Option<&'a Profile> {
    view.curves(member.alignment).profile.as_deref().filter(|profile| profile.extent().is_some())
}

impl<'a> ProfileLines<'a> {
    pub fn sample(view: &View<'a>, selected: &Alignment, strip: &Strip) -> Self {
        let heights = |alignment: &Alignment, profile: &Profile| {
            strip.sample(profile, Joints::Open, &|segment, distance| view.height_on(alignment, segment, distance))
        };
        let mut members = view.visible();
        members.retain(|member| profile_of(view, member).is_some());
        let line = |&member: &Member<'a>| {
            Some(MemberLine { member, samples: heights(member.alignment, profile_of(view, &member)?) })
        };
        let geometry = |member: &Member| Some(heights(member.alignment, member.alignment.geometry.profile.as_ref()?));
        let shows_geometry = view.state.settings.shown == Shown::Both;
        let ground = strip.sample_ground(view, selected);
        let depths_of_shaded = view
            .member_with_earthworks()
            .zip(ground.as_ref())
            .map(|(member, ground)| depths(view, member.alignment, ground));
        Self {
            members: members.iter().filter_map(line).collect(),
            geometry: members.iter().filter(|_| shows_geometry).filter_map(geometry).collect(),
            second_file: view.second_file_samples(strip),
            ground,
            earthworks: depths_of_shaded.unwrap_or_default(),
            of_error: strip.sample_figure(view),
            annotated: view.annotated_member(&members),
        }
    }

    fn is_annotated(&self, line: &MemberLine) -> bool {
        self.annotated.is_some_and(|annotated| annotated.series == line.member.series)
    }

    /// The heights that the view must hold. None if no line is in view.
    pub fn heights_to_fit(&self, view: &View, strip: &Strip) -> Option<Interval> {
        // Close to a finding only its line is fitted: a step of centimetres would be lost between lines metres apart.
        let figure = view.figure(Layer::Profile);
        let is_close = self.annotated.is_some() && figure.is_some_and(|figure| figure.fills(strip.distances()));
        let members = self.members.iter().filter(|line| !is_close || self.is_annotated(line)).map(|line| &line.samples);
        let ground = self.ground.iter().filter(|_| !is_close);
        let shape = figure.map(|figure| figure.points_within(strip.distances()));
        let of_error = self.of_error.iter().map(|line| &line.samples).chain(&shape);
        Interval::of(members.chain(&self.geometry).chain(&self.second_file).chain(ground).chain(of_error).flatten())
    }

    pub fn legend(&self, view: &View) -> Vec<(Pen, String)> {
        let mut legend: Vec<_> = self.of_error.iter().map(|line| (line.pen, line.name.clone())).collect();
        legend.extend(view.figure(Layer::Profile).and_then(|figure| figure_legend(view, figure)));
        if !self.geometry.is_empty() && legend.iter().all(|(pen, _)| *pen != geometry_pen()) {
            legend.push((geometry_pen(), "Geometry".to_owned()));
        }
        if !self.second_file.is_empty() {
            legend.push((second_file_pen(), view.second_file_name()));
        }
        if self.ground.is_some() {
            let surface = view
                .selected()
                .and_then(|line| view.network.terrain_under(line))
                .map(|terrain| shortened(&printable(&terrain.name), 24));
            legend.push((ground_pen(), surface.map_or("Existing ground".to_owned(), |name| format!("Ground: {name}"))));
        }
        if let Some(shaded) = view.member_with_earthworks().filter(|_| !self.earthworks.is_empty()) {
            let owner = format!(" ({})", shortened(&shaded.alignment.label(), 24));
            let owner = if self.members.len() > 1 { owner.as_str() } else { "" };
            let swatch = |ink: Ink| ink.pen(8.0).faded(0.3);
            legend.extend([(swatch(Ink::CUT), "Cut".to_owned()), (swatch(Ink::FILL), format!("Fill{owner}"))]);
        }
        // The page lists the alignments beside the drawing.
        if view.state.settings.is_for_export {
            for MemberLine { member, .. } in &self.members {
                legend.push((series_pen(member.series, 2.0), shortened(&member.alignment.label(), 30)));
            }
        }
        legend
    }

    pub fn draw(&self, strip: &Strip, vertical: &Scale, scene: &mut Scene) {
        shade(&self.earthworks, strip, vertical, scene);
        if let Some(ground) = &self.ground {
            scene.stroke(ground_pen(), strip.project(vertical, ground));
        }
        for line in self.members.iter().filter(|line| !self.is_annotated(line)) {
            if self.annotated.is_some() {
                // Labels of the annotated line may cover the others.
                scene.stroke(series_pen(line.member.series, 1.2), strip.project(vertical, &line.samples));
            } else {
                strip.plot(scene, vertical, series_pen(line.member.series, 1.8), &line.samples);
            }
        }
        for line in self.members.iter().filter(|line| self.is_annotated(line)) {
            strip.plot(scene, vertical, series_pen(line.member.series, 2.6), &line.samples);
        }
        for samples in &self.geometry {
            strip.plot(scene, vertical, geometry_pen(), samples);
        }
        for line in &self.of_error {
            strip.plot(scene, vertical, line.pen, &line.samples);
        }
        for samples in &self.second_file {
            strip.plot(scene, vertical, second_file_pen(), samples);
        }
    }
}
