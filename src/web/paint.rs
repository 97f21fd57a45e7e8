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

/// `colours` are by ink. The context is already scaled to CSS pixels.
pub fn paint(context: &Context, scene: &Scene, colours: &[String], is_opaque: bool) -> Result<(), JsValue> {
    let colour = |ink: Ink| colours.get(ink.0).map_or(Ink::ALL[ink.0].1, String::as_str);
    context.set_global_alpha(1.0);
    context.clear_rect(0.0, 0.0, scene.size.x + 1.0, scene.size.y + 1.0);
    if is_opaque {
        context.set_fill_style_str(colour(Ink::BACKGROUND));
        context.fill_rect(0.0, 0.0, scene.size.x + 1.0, scene.size.y + 1.0);
    }
    context.set_line_join("round");
    context.set_text_align("center");
    let mut weight = None;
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
                if weight.replace(*is_bold) != Some(*is_bold) {
                    context.set_font(&format!(
                        "{}{}px {}",
                        if *is_bold { "bold " } else { "" },
                        Text::SIZE,
                        Text::FONT
                    ));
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
