//! Parts of sentences that several messages share.

use super::message::Terms;
use crate::format::{Format, trimmed};
use crate::model::Id;

/// Says where to find a record in the file: "#51" in IFC, and "on line 20" in LandXML, whose elements have no numbers.
pub fn record_reference(terms: &Terms, id: Id) -> String {
    match terms.network.excerpt(id).filter(|_| terms.network.is_landxml()) {
        Some(excerpt) => format!("on line {}", excerpt.line),
        None => format!("#{id}"),
    }
}

/// "Add 5.000 m to" or "Subtract 5.000 m from", to begin a sentence.
pub fn add_or_subtract(change: f64, format: Format) -> String {
    let amount = format.length(change.abs());
    if change > 0.0 { format!("Add {amount} to") } else { format!("Subtract {amount} from") }
}

/// Such as "6.46 m back from" or "25 m ahead of", for something that adding `correction` to its distances would put
/// right.
pub fn shift_in_words(correction: f64, format: Format) -> String {
    let format = format.for_drawing();
    let direction = if correction > 0.0 { "back from" } else { "ahead of" };
    format!("{} {} {direction}", trimmed(correction.abs() / format.metres, 2), format.symbol)
}

/// Such as "0.086°", without a sign.
pub fn degrees(radians: f64) -> String {
    format!("{}°", small_number(radians.abs().to_degrees()))
}

/// Such as "0.202 %", for a gradient or a change of gradient.
pub fn percent(gradient: f64) -> String {
    format!("{} %", small_number(100.0 * gradient))
}

/// With up to three decimals, or as many more as two significant digits need.
fn small_number(value: f64) -> String {
    const MOST_DECIMALS: f64 = 7.0;
    let decimals = (1.0 - value.abs().log10().floor()).clamp(3.0, MOST_DECIMALS);
    trimmed(value, decimals as usize)
}
