//! The coordinates that are shown: those of the project, or those of the map.
//!
//! An alignment has coordinates of its own. Its *placement* takes them to the project's, and the file's map conversion
//! takes those to the map's. A `Projection` goes on from the coordinates that are shown to the pixels of the plan.

use glam::{DAffine2, DVec2};

use super::View;
use crate::format::{Format, printable};
use crate::model::{Alignment, Layer, MapConversion, Network, Segment, Vertical, shown_height};
use crate::request::SampleOptions;
use crate::view::scene::Projection;

impl Network {
    /// What coordinates refer to, if they are converted by `map` or else are the project's.
    pub fn reference_system(&self, map: Option<&MapConversion>) -> String {
        match (map, &self.crs) {
            (Some(_), Some(name)) => printable(name),
            (Some(_), None) => "Map coordinates of an unnamed system".to_owned(),
            (None, Some(name)) if self.is_drawn_on_map() => printable(name),
            // LandXML has no map conversion, and its coordinates are often those of a map.
            (None, None) if self.is_landxml() => "Project coordinates (system not named)".to_owned(),
            (None, _) => "Project coordinates (local)".to_owned(),
        }
    }
}

impl<'a> View<'a> {
    /// The conversion, if map coordinates are wanted.
    pub fn map(&self) -> Option<&'a MapConversion> {
        self.network.map.as_ref().filter(|_| self.state.settings.map)
    }

    /// The description and the coordinates that are shown.
    pub fn sample_options(&self) -> SampleOptions {
        SampleOptions { source: self.source(), map: self.map().is_some(), ..SampleOptions::default() }
    }

    pub fn coordinate_format(&self) -> Format {
        self.format().on_map(self.map())
    }

    /// What the coordinates refer to.
    pub fn reference_system(&self) -> String {
        self.network.reference_system(self.map())
    }

    /// In project coordinates, grid north is wherever the map conversion turns it.
    pub fn north(&self) -> DVec2 {
        let turned =
            self.network.map.filter(|_| self.map().is_none()).map(|map| map.affine().matrix2.inverse() * DVec2::Y);
        turned.unwrap_or(DVec2::Y).normalize_or(DVec2::Y)
    }

    /// A profile's height as it is shown: placed, and on the map if that is wanted.
    pub fn height(&self, alignment: &Alignment, height: f64) -> f64 {
        shown_height(self.map(), alignment.project_height(height))
    }

    /// The height of the ground under an alignment, as it is shown.
    pub fn ground_along(&self, alignment: &Alignment, distance: f64) -> Option<f64> {
        Some(shown_height(self.map(), self.network.ground_along(alignment, distance, self.source())?))
    }

    /// The height on one segment of a profile, as it is shown.
    pub fn height_on(&self, alignment: &Alignment, segment: &Segment<Vertical>, distance: f64) -> Option<f64> {
        Some(self.height(alignment, segment.curve.as_ref()?.rise.at(distance - segment.start).height))
    }

    /// From an alignment's own plan coordinates to those that are shown.
    pub fn placement(&self, alignment: &Alignment) -> DAffine2 {
        self.map().map_or(alignment.plan_placement(), |map| map.affine() * alignment.plan_placement())
    }

    pub fn projection(&self, alignment: &Alignment) -> Projection {
        let size = self.state.sizes[Layer::Plan];
        Projection { placement: self.placement(alignment), camera: self.state.camera, size }
    }

    /// From project coordinates.
    pub fn project_projection(&self) -> Projection {
        let placement = self.map().map_or(DAffine2::IDENTITY, |map| map.affine());
        Projection { placement, camera: self.state.camera, size: self.state.sizes[Layer::Plan] }
    }
}
