//! The coordinate system of a file, and what follows from it: where on Earth the project's coordinates lie.

use glam::{DAffine2, DVec2};

use super::{Alignment, Id, Network, Source};
use crate::geo::{Clues, LonLat, MapProjection, System, names, tables};

/// The share by which the foot and the US survey foot differ is far below this.
const SAME_UNIT: f64 = 1e-5;

/// What a file says of its system beside the one name in `Network::crs`. A text is empty where it is not stated.
#[derive(Clone, Debug, Default)]
pub struct SystemDetails {
    /// The record or the element that states it.
    pub id: Option<Id>,
    /// A name in words, which may stand beside an EPSG code.
    pub name: String,
    /// The definition in the OGC's well-known text.
    pub well_known_text: String,
    /// The name or the code of what the heights refer to.
    pub vertical_datum: String,
    /// The file has a map conversion, even if that could not be applied.
    pub states_conversion: bool,
    /// Set if the user has chosen the system. `Network::crs` then has its code.
    pub choice: Option<SystemChoice>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SystemChoice {
    pub system: System,
    /// What the file itself names.
    pub replaced: Option<String>,
}

/// Why a file's coordinates cannot be placed on the Earth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unplaced {
    NoSystem,
    OnlyName,
    /// The text has no EPSG code.
    OnlyWellKnownText,
    /// The page could not load the EPSG table.
    TableMissing,
    UnknownCode(u32),
    /// The code and the well-known text are of different grids.
    Contradiction {
        named: u32,
        in_text: u32,
    },
    /// The code is of a system without eastings and northings.
    NoGrid(u32),
    UnsupportedProjection(u32),
    UnusableConversion,
}

/// Converts between project coordinates and longitude and latitude.
pub struct Georeference {
    pub system: System,
    pub projection: MapProjection,
    /// From project coordinates to the system's grid, both in metres.
    pub to_grid: DAffine2,
}

impl Georeference {
    /// None if no place on Earth has the point's coordinates.
    pub fn position(&self, in_project: DVec2) -> Option<LonLat> {
        self.projection.position(self.to_grid.transform_point2(in_project))
    }

    pub fn position_along(&self, alignment: &Alignment, distance: f64, source: Source) -> Option<LonLat> {
        let sample = alignment.sample(distance, source, None);
        self.position(DVec2::new(sample.x?, sample.y?))
    }

    #[cfg(any(test, feature = "web"))]
    pub fn in_project(&self, position: LonLat) -> Option<DVec2> {
        Some(self.to_grid.inverse().transform_point2(self.projection.point(position)?))
    }
}

impl Alignment {
    /// Where its plan starts, in project coordinates.
    pub fn start_point(&self) -> Option<DVec2> {
        let (_, piece) = self.preferred.plan.as_ref()?.pieces().next()?;
        Some(self.plan_placement().transform_point2(piece.start.point))
    }
}

impl Network {
    /// Whether the project's own coordinates are those of the map. They are in LandXML, and in a file without a map
    /// conversion for which the user has named the system.
    pub fn is_drawn_on_map(&self) -> bool {
        self.is_landxml() || self.system.choice.is_some() && !self.system.states_conversion
    }

    pub fn has_map_coordinates(&self) -> bool {
        self.map.is_some() || self.is_drawn_on_map()
    }

    /// The unit of the map coordinates as the file writes them, in metres.
    pub fn map_unit(&self) -> f64 {
        self.map.map_or(self.length_unit.metres, |map| map.unit)
    }

    /// Where the first plan starts, in project coordinates.
    pub fn start_point(&self) -> Option<DVec2> {
        self.alignments.iter().find_map(Alignment::start_point)
    }

    /// Replaces the file's system. No coordinate changes.
    pub fn choose_system(&mut self, system: System) {
        let in_file = self.crs.replace(system.identifier());
        let replaced = self.system.choice.take().map_or(in_file, |earlier| earlier.replaced);
        self.system.choice = Some(SystemChoice { system, replaced });
    }

    /// Goes back to the system that the file names.
    #[cfg(feature = "web")]
    pub fn forget_chosen_system(&mut self) {
        if let Some(choice) = self.system.choice.take() {
            self.crs = choice.replaced;
        }
    }

    /// The system with a grid that the user has chosen, or whose code the file states.
    pub fn known_system(&self) -> Result<System, Unplaced> {
        if let Some(choice) = &self.system.choice {
            return Ok(choice.system);
        }
        let name = self.crs.as_deref().unwrap_or_default();
        let text = &self.system.well_known_text;
        let horizontal_part = names::wkt_part(text, &["PROJCS", "PROJCRS"]);
        let codes = [names::stated_code(name), names::wkt_code(text), names::wkt_code(horizontal_part)];
        let mut systems = codes.into_iter().flatten().filter_map(System::find).filter(|system| system.grid().is_some());
        if let Some(system) = systems.next() {
            return match systems.find(|other| !system.has_coordinates_of(*other)) {
                Some(other) => Err(Unplaced::Contradiction { named: system.code, in_text: other.code }),
                None => Ok(system),
            };
        }
        Err(match codes.into_iter().flatten().next() {
            Some(_) if !tables::are_loaded() => Unplaced::TableMissing,
            Some(code) => match System::find(code) {
                None => Unplaced::UnknownCode(code),
                Some(_) if names::is_projected_wkt(text) => Unplaced::OnlyWellKnownText,
                Some(_) => Unplaced::NoGrid(code),
            },
            None if names::is_placeholder(name) && !names::is_projected_wkt(text) => Unplaced::NoSystem,
            None if !text.is_empty() => Unplaced::OnlyWellKnownText,
            None => Unplaced::OnlyName,
        })
    }

    /// The system of heights that the file names as a part of its own system: by a second code, or by its name.
    pub fn heights_within_system(&self) -> Option<String> {
        let in_file = self.system.choice.as_ref().map_or(&self.crs, |choice| &choice.replaced);
        let name = in_file.as_deref().unwrap_or_default();
        let text = &self.system.well_known_text;
        let vertical_part = names::wkt_part(text, &["VERT_CS", "VERTCRS", "VERTCS"]);
        let second_code = || name.split_once('+').and_then(|(_, second)| names::code(second));
        let vertical = second_code().or(names::wkt_code(vertical_part)).and_then(System::find);
        let by_code = vertical.filter(|system| system.has_heights()).map(System::identifier);
        let in_compound = || names::stated_code(name).and_then(System::find)?.name_of_heights();
        by_code.or_else(|| names::wkt_name(vertical_part).or_else(in_compound).map(str::to_owned))
    }

    /// What to write as the vertical datum beside `system`, so that the file's system of heights is not lost.
    pub fn vertical_datum_beside(&self, system: System) -> String {
        let stated = Some(self.system.vertical_datum.clone()).filter(|datum| !datum.is_empty());
        stated.or_else(|| self.heights_within_system().filter(|_| !system.has_heights())).unwrap_or_default()
    }

    pub fn georeference(&self) -> Result<Georeference, Unplaced> {
        let system = self.known_system()?;
        let projection = MapProjection::of(system).ok_or(Unplaced::UnsupportedProjection(system.code))?;
        if self.system.states_conversion && self.map.is_none() {
            return Err(Unplaced::UnusableConversion);
        }
        // Many programs say "foot" for either foot. The numbers are then those of the system's own.
        let unit_ratio = system.grid().and_then(|grid| grid.unit).unwrap_or(1.0) / self.map_unit();
        let scale = if (unit_ratio - 1.0).abs() < SAME_UNIT { unit_ratio } else { 1.0 };
        let to_grid = DAffine2::from_scale(DVec2::splat(scale)) * self.to_map();
        Ok(Georeference { system, projection, to_grid })
    }

    /// From project coordinates to those of the map. Without a conversion they are taken to be the same.
    pub fn to_map(&self) -> DAffine2 {
        self.map.map_or(DAffine2::IDENTITY, |map| map.affine())
    }

    /// What the file itself tells of its system, for suggesting one.
    pub fn system_clues(&self) -> Clues {
        let in_file = self.system.choice.as_ref().map_or(&self.crs, |choice| &choice.replaced);
        let text = &self.system.well_known_text;
        let in_text = names::wkt_name(text);
        let datum = names::wkt_name(names::wkt_part(text, &["GEOGCS", "BASEGEOGCRS"]));
        let with_datum = datum.zip(in_text).map(|(datum, name)| format!("{datum} {name}"));
        let texts = [in_file.as_deref(), in_text, with_datum.as_deref(), Some(&self.system.name)].into_iter().flatten();
        Clues {
            names: texts.filter(|name| !names::is_placeholder(name)).map(str::to_owned).collect(),
            point: self.start_point().map(|point| self.to_map().transform_point2(point)),
        }
    }
}
