//! Text that is ready to show beside the drawings, on the page and in the report alike.

mod along;
mod comparison;
#[cfg(any(feature = "web", test))]
mod curves;
mod design;
#[cfg(any(feature = "web", test))]
mod design_overview;
mod design_text;
mod findings;
mod grid;
mod legend;
#[cfg(feature = "web")]
mod locator;
mod readout;
pub mod segments;
mod summary;

pub use along::FeaturePlace;
#[cfg(feature = "web")]
pub use curves::HorizontalCurve;
#[cfg(feature = "web")]
pub use design_overview::DesignOverview;
pub use design_text::UnitPlace;
pub use grid::{Cell, Fact, Grid, GridRow, fact};
pub use legend::LegendLine;
#[cfg(feature = "web")]
pub use locator::Whereabouts;
