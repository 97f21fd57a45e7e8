//! Draws the PVIs and bearings of a sheet, and leaves none out.
//!
//! Each subject has a *band*: a row under the profile, on the same stations. Figures that crowd are moved apart, and a
//! leader ties each to its place. If they do not fit side by side, they go on *list pages* after the sheet. Sizes are in
//! pixels with y down.

use glam::DVec2;

use super::figures::{Figure, Subject};
use crate::model::{Alignment, Layer, Span};
use crate::view::{Ink, Item, Scene, Strip, Text, View};

const LINE_HEIGHT: f64 = 12.0;
/// From the top of a band to its figures.
const LEADER_HEIGHT: f64 = 13.0;
/// The upright part of a leader.
const TICK_HEIGHT: f64 = 4.0;
/// Under the figures of a band.
const FOOT_HEIGHT: f64 = 4.0;
/// Between two figures of a band.
const SPACING: f64 = 6.0;
/// Left of a band's title.
const TITLE_INSET: f64 = 2.0;
/// A shorter straight has its bearing in the band only, and not in the plan.
const SHORTEST_IN_PLAN: f64 = 60.0;
/// The distances from the line at which a bearing is tried in the plan.
const GAPS_IN_PLAN: [f64; 3] = [9.0, 25.0, 29.0];
/// Around a list, and between its columns.
const LIST_MARGIN: f64 = 24.0;
const LIST_LINE_HEIGHT: f64 = 15.0;

pub fn height(subject: Subject) -> f64 {
    let lines = if subject == Subject::Pvis { 2.0 } else { 1.0 };
    LEADER_HEIGHT + lines * LINE_HEIGHT + FOOT_HEIGHT
}

/// The figures of one subject on one sheet.
pub struct Band<'a> {
    view: &'a View<'a>,
    subject: Subject,
    figures: Vec<&'a Figure>,
    strip: Strip,
}

impl<'a> Band<'a> {
    /// `view` shows the sheet.
    pub fn new(view: &'a View<'a>, subject: Subject, figures: Vec<&'a Figure>) -> Self {
        Self { view, subject, figures, strip: Strip::new(view, Layer::Profile) }
    }

    pub fn heading(&self) -> String {
        self.subject.heading(self.view)
    }

    fn lines(&self, figure: &Figure) -> Vec<Text> {
        let place = (self.subject == Subject::Pvis).then_some(&figure.place);
        place.into_iter().chain([&figure.value]).map(|line| Text::new(line.clone(), Ink::TEXT)).collect()
    }

    /// The width that each figure gets.
    fn pitch(&self) -> f64 {
        widest(self.figures.iter().flat_map(|figure| self.lines(figure))) + SPACING
    }

    fn has_room(&self) -> bool {
        self.figures.len() as f64 * self.pitch() <= self.strip.area.width()
    }

    /// The part of a figure's span that the strip shows, or the nearest end of the strip.
    fn shown(&self, figure: &Figure) -> Span {
        let [from, to] = [figure.span.from, figure.span.to].map(|end| end.clamp(self.strip.from, self.strip.to));
        Span::new(from, to)
    }

    pub fn scene(&self) -> Scene {
        let area = self.strip.area;
        let mut scene = Scene::new(DVec2::new(self.view.state.sizes[Layer::Profile].x, height(self.subject)));
        let bottom = scene.size.y - 0.5;
        let last_line = scene.size.y - FOOT_HEIGHT - LINE_HEIGHT / 2.0;
        scene.line(Ink::OTHER.pen(1.0).faded(0.6), DVec2::new(4.0, bottom), DVec2::new(area.x1, bottom));
        let title = self.subject.band_title(self.view).into_iter().filter(|line| !line.is_empty());
        for (line, row) in title.rev().zip(0..) {
            let start = DVec2::new(TITLE_INSET, last_line - LINE_HEIGHT * f64::from(row));
            write_from(&mut scene, Text::new(line, Ink::MUTED), start);
        }
        if self.has_room() {
            self.draw_figures(&mut scene);
        } else {
            let note = format!("{}: all {} are listed after this sheet.", self.heading(), self.figures.len());
            write_from(&mut scene, Text::new(note, Ink::TEXT), DVec2::new(area.x0 + SPACING, last_line));
        }
        scene
    }

    fn draw_figures(&self, scene: &mut Scene) {
        let strip = &self.strip;
        let places: Vec<f64> = self.figures.iter().map(|figure| strip.x(self.shown(figure).middle())).collect();
        let centres = spread(&places, self.pitch(), strip.area.x0, strip.area.x1);
        let pen = Ink::MUTED.pen(1.0);
        for ((figure, place), centre) in self.figures.iter().zip(places).zip(centres) {
            let Span { from, to } = self.shown(figure);
            // A PVI beyond the end of the plan may lie off the sheet, where no leader can point.
            if figure.span.touches(Span::new(strip.from, strip.to)) {
                let [left, right] = [from, to].map(|distance| strip.x(distance));
                let bracket = [(left, 0.0), (left, TICK_HEIGHT), (right, TICK_HEIGHT), (right, 0.0)];
                scene.stroke(pen, bracket.map(DVec2::from).into());
                scene.line(pen, DVec2::new(place, TICK_HEIGHT), DVec2::new(centre, LEADER_HEIGHT - 1.0));
            }
            for (text, row) in self.lines(figure).into_iter().zip(0..) {
                let y = LEADER_HEIGHT + LINE_HEIGHT * (f64::from(row) + 0.5);
                scene.foreground.push(Item::Text(text.centred(DVec2::new(centre, y))));
            }
        }
    }

    /// Repeats the bearings beside their straights, where the plan has room.
    pub fn label_plan(&self, alignment: &Alignment, scene: &mut Scene) {
        let plan = alignment.curves(self.view.source()).plan.as_ref();
        let Some(plan) = plan.filter(|_| self.subject == Subject::Straights) else { return };
        let projection = self.view.projection(alignment);
        for figure in &self.figures {
            // The middle of the part between the match lines keeps the label off them.
            let sheet = self.view.state.sheet.unwrap_or(figure.span);
            let span = Span::new(figure.span.from.max(sheet.from), figure.span.to.min(sheet.to));
            let is_long_enough = span.length() * self.strip.scale > SHORTEST_IN_PLAN;
            let Some(pose) = plan.pose(span.middle()).filter(|_| is_long_enough) else { continue };
            let point = projection.point(pose.point);
            let left = -projection.direction(pose.tangent()).perp();
            let text = Text::new(figure.value.clone(), Ink::TEXT);
            let area = scene.bounds();
            let _ = [left, -left].into_iter().any(|side| {
                GAPS_IN_PLAN.into_iter().any(|gap| scene.label_beside(text.clone(), point, &[side], gap, area))
            });
        }
    }

    /// The figures in columns, on as many pages of this size as they need. There are none if the band holds them.
    pub fn list_pages(&self, size: DVec2) -> Vec<Scene> {
        if self.has_room() {
            return Vec::new();
        }
        let place = |figure: &&Figure| Text::new(figure.place.clone(), Ink::TEXT);
        let value = |figure: &&Figure| Text::new(figure.value.clone(), Ink::TEXT).bold();
        let value_offset = widest(self.figures.iter().map(place)) + SPACING;
        let column_width = value_offset + widest(self.figures.iter().map(value)) + LIST_MARGIN;
        let first_line = DVec2::new(LIST_MARGIN, 2.0 * LIST_MARGIN);
        let columns = (((size.x - first_line.x) / column_width) as usize).max(1);
        let rows = (((size.y - first_line.y) / LIST_LINE_HEIGHT) as usize).max(1);
        let page = |figures: &[&Figure]| {
            let mut scene = Scene::new(size);
            write_from(&mut scene, Text::new(self.heading(), Ink::TEXT).bold(), DVec2::splat(LIST_MARGIN));
            for (index, figure) in figures.iter().enumerate() {
                let cell = DVec2::new((index / rows) as f64, (index % rows) as f64);
                let start = first_line + cell * DVec2::new(column_width, LIST_LINE_HEIGHT);
                write_from(&mut scene, place(figure), start);
                write_from(&mut scene, value(figure), start + DVec2::X * value_offset);
            }
            scene
        };
        self.figures.chunks(columns * rows).map(page).collect()
    }
}

fn widest(texts: impl Iterator<Item = Text>) -> f64 {
    texts.map(|text| text.size().x).fold(0.0, f64::max)
}

/// `start` is the middle of the text's left edge.
fn write_from(scene: &mut Scene, text: Text, start: DVec2) {
    let centre = start + DVec2::X * text.size().x / 2.0;
    scene.foreground.push(Item::Text(text.centred(centre)));
}

/// Centres for labels that are `pitch` wide, as near to their rising `places` as they can be without overlapping.
/// Labels that touch form a run, which is centred on the mean of its places.
fn spread(places: &[f64], pitch: f64, left: f64, right: f64) -> Vec<f64> {
    struct Run {
        count: usize,
        sum_of_places: f64,
    }
    let width = |run: &Run| run.count as f64 * pitch;
    let start = |run: &Run| (run.sum_of_places / run.count as f64 - width(run) / 2.0).min(right - width(run)).max(left);
    let mut runs: Vec<Run> = Vec::new();
    for &place in places {
        let mut run = Run { count: 1, sum_of_places: place };
        while let Some(before) = runs.pop_if(|before| start(before) + width(before) > start(&run)) {
            run.count += before.count;
            run.sum_of_places += before.sum_of_places;
        }
        runs.push(run);
    }
    runs.iter().flat_map(|run| (0..run.count).map(move |index| start(run) + (index as f64 + 0.5) * pitch)).collect()
}
