//! Positions and boxes in longitude and latitude.

use glam::DVec2;

/// In degrees on WGS 84.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LonLat {
    pub longitude: f64,
    pub latitude: f64,
}

impl LonLat {
    /// The length of a degree of latitude.
    pub const METRES_A_DEGREE: f64 = 111_200.0;

    /// The degrees east and north from `origin` to this, by the shorter way round the Earth.
    pub fn degrees_from(self, origin: Self) -> DVec2 {
        DVec2::new(within_half_turn(self.longitude - origin.longitude), self.latitude - origin.latitude)
    }

    /// What turns the degrees east and north of this into metres, nearby.
    pub fn metres_a_degree(self) -> DVec2 {
        DVec2::new(self.latitude.to_radians().cos(), 1.0) * Self::METRES_A_DEGREE
    }
}

pub fn within_half_turn(degrees: f64) -> f64 {
    (degrees + 180.0).rem_euclid(360.0) - 180.0
}

/// Where a system is meant to be used, in degrees. If it spans the 180th meridian, `east` is less than `west`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    pub west: f64,
    pub south: f64,
    pub east: f64,
    pub north: f64,
}

impl Area {
    /// Degrees. Countries use a zone some way beyond its edge, as Norway and Finland do by up to 0.7°.
    pub const MARGIN: f64 = 1.0;

    /// Whether a position is inside, or within the margin.
    pub fn holds(self, position: LonLat) -> bool {
        self.degrees_outside(position) <= Self::MARGIN
    }

    /// Its degrees of longitude and of latitude.
    pub fn size(self) -> DVec2 {
        let full_turn = if self.east < self.west { 360.0 } else { 0.0 };
        DVec2::new(self.east - self.west + full_turn, self.north - self.south)
    }

    pub fn middle(self) -> LonLat {
        let half = self.size() / 2.0;
        LonLat { longitude: within_half_turn(self.west + half.x), latitude: self.south + half.y }
    }

    /// By how many degrees of longitude or of latitude a position lies outside, whichever is more. It is 0 inside.
    pub fn degrees_outside(self, position: LonLat) -> f64 {
        (position.degrees_from(self.middle()).abs() - self.size() / 2.0).max_element().max(0.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_area_may_span_the_180th_meridian() {
        let fiji = Area { west: 176.0, south: -20.0, east: -178.0, north: -12.0 };
        let outside = |longitude, latitude| fiji.degrees_outside(LonLat { longitude, latitude });
        assert_eq!([outside(179.5, -15.0), outside(-179.0, -15.0)], [0.0, 0.0]);
        assert_eq!([outside(-176.0, -15.0), outside(175.0, -23.0)], [2.0, 3.0]);
    }
}
