//! Looks up reference systems in the EPSG table.
//!
//! The table has a line for each system, by rising code, with the fields of [`System`] between tabs. A line is parsed
//! only when it is asked for, so a file that names one system pays for one.

use super::{Area, tables};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SystemKind {
    /// Eastings and northings.
    Projected,
    /// A horizontal system together with a vertical one.
    Compound,
    /// Heights.
    Vertical,
    /// Longitude and latitude, or coordinates from the centre of the Earth.
    Geodetic,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct System {
    pub code: u32,
    pub kind: SystemKind,
    /// EPSG has withdrawn the code, usually in favour of a corrected one.
    pub is_deprecated: bool,
    pub name: &'static str,
    /// Only projected and compound systems have an area.
    pub area: Option<Area>,
    pub area_name: &'static str,
    /// The unit of a projected system, in metres.
    pub unit: Option<f64>,
    /// The code of a compound system's horizontal part.
    horizontal: Option<u32>,
    /// The code of the datum for which this is the usual system, if it is for one.
    datum: Option<u32>,
    /// Metres by which the shift to WGS 84 may be off. None if no shift is known.
    pub accuracy: Option<f64>,
    /// A PROJ string for metres. It is empty if the projection is not supported.
    pub(super) definition: &'static str,
}

impl System {
    fn parse(line: &'static str) -> Option<Self> {
        let mut fields = line.split('\t');
        let mut field = || fields.next().unwrap_or_default();
        Some(Self {
            code: field().parse().ok()?,
            kind: match field() {
                "P" => SystemKind::Projected,
                "C" => SystemKind::Compound,
                "V" => SystemKind::Vertical,
                _ => SystemKind::Geodetic,
            },
            is_deprecated: !field().is_empty(),
            name: field(),
            area: parse_area(field()),
            area_name: field(),
            unit: field().parse().ok(),
            horizontal: field().parse().ok(),
            datum: field().parse().ok(),
            accuracy: field().parse().ok(),
            definition: field(),
        })
    }

    /// None if there is no such code, or if the table is not loaded.
    pub fn find(code: u32) -> Option<Self> {
        let mut lines = tables::systems()?;
        while !lines.is_empty() {
            let before_middle = &lines.as_bytes()[..lines.len() / 2];
            let (earlier, rest) = lines.split_at(memchr::memrchr(b'\n', before_middle).map_or(0, |end| end + 1));
            let (line, later) = rest.split_once('\n')?;
            let found: u32 = line.split('\t').next()?.parse().ok()?;
            if found == code {
                return Self::parse(line.trim_end_matches('\r'));
            }
            lines = if code < found { earlier } else { later };
        }
        None
    }

    pub fn all() -> impl Iterator<Item = Self> {
        tables::systems().into_iter().flat_map(str::lines).filter_map(Self::parse)
    }

    /// The system of that kind that stands for a datum. Files often give the datum's code where IFC wants the system's.
    pub fn of_datum(datum: u32, kind: SystemKind) -> Option<Self> {
        Self::all().find(|system| system.datum == Some(datum) && system.kind == kind)
    }

    /// The projected system that this is, or holds.
    pub fn grid(self) -> Option<Self> {
        let horizontal = self.horizontal.map_or(Some(self), Self::find)?;
        (horizontal.kind == SystemKind::Projected).then_some(horizontal)
    }

    pub fn has_heights(self) -> bool {
        matches!(self.kind, SystemKind::Compound | SystemKind::Vertical)
    }

    /// Of a compound system, such as "NN2000 height".
    pub fn name_of_heights(self) -> Option<&'static str> {
        self.name.split_once(" + ").map(|(_, heights)| heights)
    }

    /// Whether a place has the same easting and northing in both, apart from the shift between their datums.
    pub fn has_coordinates_of(self, other: Self) -> bool {
        let projection = |system: Self| system.grid().and_then(|grid| grid.definition.split(" +towgs84").next());
        projection(self) == projection(other)
    }

    /// Such as "EPSG:25832".
    pub fn identifier(self) -> String {
        format!("EPSG:{}", self.code)
    }

    /// Such as "EPSG:25832 (ETRS89 / UTM zone 32N)".
    pub fn label(self) -> String {
        format!("EPSG:{} ({})", self.code, self.name)
    }
}

fn parse_area(text: &str) -> Option<Area> {
    let mut bounds = text.split(',');
    let mut bound = || bounds.next()?.parse().ok();
    Some(Area { west: bound()?, south: bound()?, east: bound()?, north: bound()? })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_system_is_found_by_its_code_and_no_other_is() {
        assert!(System::all().count() > 7000);
        assert!(System::all().all(|system| System::find(system.code) == Some(system)));
        assert_eq!([0, 1098, 25_827_000, 99_999].map(System::find), [None; 4]);
    }

    #[test]
    fn a_compound_system_has_the_grid_of_its_horizontal_part() {
        let grid = |code| System::find(code).unwrap().grid().map(|grid| grid.code);
        assert_eq!([5972, 25832, 4258, 5941].map(grid), [Some(25832), Some(25832), None, None]);
    }
}
