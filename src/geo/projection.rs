//! Converts between a system's grid and longitude and latitude.

use glam::DVec2;
use proj4rs::Proj;
use proj4rs::adaptors::transform_vertex_2d;

use super::{LonLat, System};

/// Metres. Far from its area a projection gives positions that do not lead back to the point, and these are refused.
const ROUND_TRIP: f64 = 1000.0;

/// Grid coordinates are the easting and the northing in metres, whatever the system's own unit and order of axes.
pub struct MapProjection {
    grid: Proj,
    wgs84: Proj,
}

impl MapProjection {
    /// None if the system has no grid, or if its projection is not supported.
    pub fn of(system: System) -> Option<Self> {
        let grid = Proj::from_proj_string(system.grid()?.definition).ok()?;
        Some(Self { grid, wgs84: Proj::from_proj_string("+proj=longlat +datum=WGS84").ok()? })
    }

    /// None if no place on Earth has these coordinates.
    pub fn position(&self, point: DVec2) -> Option<LonLat> {
        let (longitude, latitude) = transform_vertex_2d(&self.grid, &self.wgs84, point.into()).ok()?;
        let position = LonLat { longitude: longitude.to_degrees(), latitude: latitude.to_degrees() };
        (self.point(position)?.distance(point) < ROUND_TRIP).then_some(position)
    }

    pub fn point(&self, position: LonLat) -> Option<DVec2> {
        let radians = (position.longitude.to_radians(), position.latitude.to_radians());
        transform_vertex_2d(&self.wgs84, &self.grid, radians).ok().map(DVec2::from).filter(|point| point.is_finite())
    }
}
