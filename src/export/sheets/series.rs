//! Cuts a line into sheets, and chooses their scales.

use glam::DVec2;

use crate::error::Error;
use crate::export::options::ExportOptions;
use crate::model::{Alignment, INCH, Layer, Span};
use crate::view::{Banner, Camera, Interval, Joints, MARGINS, Outline, State, Strip, View, round_step};

/// CSS prints 96 pixels to the inch.
const PIXELS_A_METRE: f64 = 96.0 / INCH;
/// Millimetres, as in sheets.css.
const BORDER: f64 = 10.0;
const TITLE_BLOCK: f64 = 24.6;
/// Pixels of the line that a profile shows before and after its own stretch.
const OVERLAP: f64 = 20.0;
/// Pixels that the plan leaves free for its labels, across and up.
const LABEL_ROOM: DVec2 = DVec2::new(40.0, 90.0);
const MOST_SHEETS: usize = 500;
const METRIC_SCALES: [f64; 4] = [250.0, 500.0, 1000.0, 2000.0];
/// 1" = 20', 40', 50' and 100'.
const AMERICAN_SCALES: [f64; 4] = [240.0, 480.0, 600.0, 1200.0];

pub struct Sheet {
    /// The distances between its match lines.
    pub span: Span,
    camera: Camera,
}

/// The sheets of one alignment.
pub struct Series {
    /// The scale's denominator: 1000 is 1:1000.
    pub scale: f64,
    /// How many times larger the scale of the heights is.
    pub exaggeration: f64,
    /// Of the drawings and their bands together, in pixels.
    pub size: DVec2,
    pub sheets: Vec<Sheet>,
    state: State,
}

impl Series {
    /// Each sheet leaves room for a banner with the warnings, and `bands_height` pixels under the profile.
    pub fn new(
        view: View,
        alignment: &Alignment,
        options: &ExportOptions,
        warnings: &[String],
        bands_height: f64,
    ) -> Result<Self, Error> {
        let mut state = view.state.clone();
        state.selected = view.network.index[&alignment.id];
        state.hidden =
            view.family().iter().map(|member| member.alignment.id).filter(|id| *id != alignment.id).collect();
        state.sections.clear();
        let paper = options.paper.millimetres();
        let mut size = ((paper - 2.0 * BORDER - DVec2::Y * TITLE_BLOCK) * 1e-3 * PIXELS_A_METRE).floor();
        size.y -= Banner::new(warnings, size.x).height();
        let room = size - DVec2::Y * bands_height;
        let plan = DVec2::new(room.x, (0.45 * room.y).floor());
        state.sizes = enum_map::enum_map! {
            Layer::Plan => plan,
            Layer::Profile => room - DVec2::Y * plan.y,
            Layer::Cant => room,
        };

        let length = alignment.curves(view.source()).length();
        let usual @ [.., smallest] = if view.format().is_imperial() { AMERICAN_SCALES } else { METRIC_SCALES };
        let fits = |scale: &f64| length * PIXELS_A_METRE / scale < room.x - MARGINS - 2.0 * OVERLAP;
        let scale = options.scale.or(usual.into_iter().find(fits)).unwrap_or(smallest);
        if !(10.0..=1e6).contains(&scale) {
            return Err(Error::new(format!("The scale must be between 1:10 and 1:1000000, not 1:{scale}.")));
        }
        state.camera.scale = PIXELS_A_METRE / scale;
        let view = View { state: &state, ..view };
        let sheets = cut(&view, alignment)?;
        let exaggeration = exaggeration(&view, alignment, &sheets);
        state.settings.exaggeration = Some(exaggeration);
        Ok(Self { scale, exaggeration, size, sheets, state })
    }

    pub fn state(&self, sheet: &Sheet) -> State {
        State { camera: sheet.camera, sheet: Some(sheet.span), ..self.state.clone() }
    }
}

/// Each sheet ends on a round station, as far on as both its profile and its plan have room for.
fn cut(view: &View, alignment: &Alignment) -> Result<Vec<Sheet>, Error> {
    let plan = alignment.curves(view.source()).plan.as_deref().filter(|plan| plan.length() > 0.0);
    let plan = plan.ok_or_else(|| Error::new(format!("Alignment \"{}\" has no plan to draw.", alignment.label())))?;
    let camera = view.state.camera;
    let plan_size = view.state.sizes[Layer::Plan];
    let unit = view.format().metres;
    // These three are metres along the line: what a profile holds, the interval of round stations, and the overlap.
    let span = (plan_size.x - MARGINS) / camera.scale;
    let step = round_step(50.0 / camera.scale / unit) * unit;
    let overlap = OVERLAP / camera.scale;
    let mut sheets = Vec::new();
    let mut from = 0.0;
    while from < plan.length() {
        if sheets.len() == MOST_SHEETS {
            return Err(Error::new(format!(
                "This scale needs more than {MOST_SHEETS} sheets. Choose a smaller scale."
            )));
        }
        let mut most = from + span - 2.0 * overlap;
        // The sheet is shortened, one round station at a time, until its plan fits too.
        let sheet = loop {
            let stretch = alignment.stationing.spans(most, most).next().map(|(stretch, ..)| stretch);
            let round = stretch.map(|stretch| most - (stretch.station_at(most) * stretch.sense).rem_euclid(step));
            let to = if most >= plan.length() { plan.length() } else { round.unwrap_or(most) };
            let mut outline = Outline::default();
            outline.add_plan(plan, view.placement(alignment), Span::new(from, to));
            let right = outline.chord();
            let bounds = outline.bounds(right);
            let centre = bounds.as_ref().map_or(camera.centre, |bounds| bounds.centre);
            let fits = bounds.is_none_or(|bounds| (bounds.size * camera.scale).cmplt(plan_size - LABEL_ROOM).all());
            if fits || to - from < 2.5 * step {
                break Sheet {
                    span: Span::new(from, to),
                    camera: Camera { centre, right, range: (from - overlap, from - overlap + span), ..camera },
                };
            }
            most = to - step / 2.0;
        };
        from = sheet.span.to;
        sheets.push(sheet);
    }
    Ok(sheets)
}

/// The usual 10, or less if the heights of a sheet need that.
fn exaggeration(view: &View, alignment: &Alignment, sheets: &[Sheet]) -> f64 {
    let rise = |sheet: &Sheet| {
        let state = State { camera: sheet.camera, ..view.state.clone() };
        let strip = Strip::new(&View { state: &state, ..*view }, Layer::Profile);
        let of_profile = alignment.curves(view.source()).profile.as_ref().map(|profile| {
            strip.sample(profile, Joints::Joined, &|segment, at| {
                Some(segment.curve.as_ref()?.rise.at(at - segment.start).height)
            })
        });
        let of_ground = alignment
            .ground
            .as_ref()
            .map(|ground| strip.sample(ground, Joints::Joined, &|segment, at| segment.level(at)));
        Interval::of(of_profile.iter().chain(&of_ground).flatten())
            .map(|heights| heights.size() * strip.scale / (strip.area.height() - 50.0))
    };
    let most = sheets.iter().filter_map(rise).fold(0.0, f64::max);
    [10.0, 5.0, 4.0, 2.0, 1.0, 0.5, 0.2].into_iter().find(|factor| factor * most <= 1.0).unwrap_or(0.1)
}
