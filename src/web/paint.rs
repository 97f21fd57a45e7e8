//! Paints a scene on a canvas.

use glam::DVec2;
use js_sys::Array;
use wasm_bindgen::JsValue;
use web_sys::CanvasRenderingContext2d as Context;

use crate::view::{Ink, Item, Scene, Text};

fn trace(context: &Context, points: &[DVec2]) {
    context.begin_path();
    for run in points.split(|point| !point.is_finite()) {
        if let [first, rest @ ..] = run {
            context.move_to(first.x, first.y);
            rest.iter().for_each(|point| context.line_to(point.x, point.y));
        }
    }
}

/// What lies behind a scene.
#[derive(Clone, Copy, PartialEq)]
pub enum Backdrop {
    Opaque,
    /// For a canvas that lies over another.
    Transparent,
}

/// `colours` are in the order of [`Ink::ALL`]; without them, the colours on paper are used. The context is already scaled to CSS pixels.
pub fn paint(context: &Context, scene: &Scene, colours: &[String], backdrop: Backdrop) -> Result<(), JsValue> {
    let colour = |Ink(index): Ink| {
        let (_, on_paper) = Ink::ALL[index];
        colours.get(index).map_or(on_paper, String::as_str)
    };
    context.set_global_alpha(1.0);
    context.clear_rect(0.0, 0.0, scene.size.x + 1.0, scene.size.y + 1.0);
    if backdrop == Backdrop::Opaque {
        context.set_fill_style_str(colour(Ink::BACKGROUND));
        context.fill_rect(0.0, 0.0, scene.size.x + 1.0, scene.size.y + 1.0);
    }
    context.set_line_join("round");
    context.set_text_align("center");
    // Setting the font is slow, so it is set only when the weight changes.
    let mut font_is_bold = None;
    for item in scene.all() {
        match item {
            Item::Stroke(pen, points) => {
                context.set_global_alpha(pen.alpha);
                context.set_stroke_style_str(colour(pen.ink));
                context.set_line_width(pen.width);
                context.set_line_dash(&pen.dash.iter().copied().map(JsValue::from).collect::<Array>())?;
                trace(context, points);
                context.stroke();
            }
            Item::Fill(ink, alpha, points) => {
                context.set_global_alpha(*alpha);
                context.set_fill_style_str(colour(*ink));
                trace(context, points);
                context.fill();
            }
            Item::Text(Text { text, bounds, ink, is_bold }) => {
                if font_is_bold.replace(*is_bold) != Some(*is_bold) {
                    let weight = if *is_bold { "bold " } else { "" };
                    context.set_font(&format!("{weight}{}px {}", Text::SIZE, Text::FONT));
                }
                context.set_global_alpha(1.0);
                context.set_fill_style_str(colour(*ink));
                let centre = bounds.center();
                context.fill_text_with_max_width(text, centre.x, centre.y + Text::BASELINE, bounds.width())?;
            }
        }
    }
    Ok(())
}
