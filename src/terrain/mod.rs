//! Makes a terrain the ground of a file's alignments. A reader gives the surface as a `Mesh`. `Grounding` then places it
//! in the project's coordinates, keeps the triangles near the alignments, and *drapes* each plan on them to get its
//! ground line. It works in small steps, so that a page can stay responsive.

mod corridor;
mod cutting;
mod draping;
mod frame;
mod relief;
mod remarks;

use std::sync::Arc;

use corridor::Corridor;
use cutting::Cutting;
pub use draping::Draping;
use frame::Frame;
use relief::Resampling;
use serde::Serialize;

use crate::Error;
use crate::format::{listed, printable};
use crate::model::{MOST_POINTS, MOST_TRIANGLES, Network, TerrainFile};

/// What came of reading a terrain.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct GroundInfo {
    /// The name of the surface that was read.
    pub surface: String,
    /// The names of all surfaces in the file.
    pub surfaces: Vec<String>,
    /// How many triangles the surface has, holes included.
    pub triangles: usize,
    /// How many of them lie near the alignments, and are kept.
    pub kept: usize,
    /// How many were skipped, because they name a point that is missing.
    pub skipped: usize,
    /// Whether it gives ground to any alignment. If not, a remark says how far away it is.
    pub meets_line: bool,
    /// A sentence for each thing that was skipped or assumed.
    pub remarks: Vec<String>,
}

pub struct Grounding {
    file: TerrainFile,
    frame: Frame,
    corridor: Corridor,
    cutting: Cutting,
    resampling: Resampling,
    draping: Draping,
}

impl Grounding {
    /// `surface` is the name that was asked for. Without one, the file must have a single surface.
    pub fn new(network: &Network, file: TerrainFile, surface: Option<&str>) -> Result<Self, Error> {
        let name = chosen_name(&file, surface)?;
        if file.mesh.is_too_large {
            return Err(Error::new(format!(
                "The surface \"{}\" is too large. The limits are {} million triangles and {} million points. Export \
                 only the part along the alignment.",
                printable(&name),
                MOST_TRIANGLES / 1_000_000,
                MOST_POINTS / 1_000_000,
            )));
        }
        let corridor = Corridor::around(network);
        let frame = Frame::between(&file, network, &corridor);
        let cutting = Cutting::new(name);
        Ok(Self { file, frame, corridor, cutting, resampling: Resampling::default(), draping: Draping::default() })
    }

    /// Does a few milliseconds of the work. Returns whether there is more.
    pub fn advance(&mut self, network: &Network) -> bool {
        self.cutting.advance(&self.file.mesh, self.frame.to_project, &self.corridor)
            || self.resampling.advance(&mut self.cutting.terrain)
            || self.draping.advance(network, &self.cutting.terrain)
    }

    /// Whether any alignment gets ground. It is known once `advance` has returned false.
    pub fn meets_line(&self) -> bool {
        self.draping.has_found_ground()
    }

    /// Call it once `advance` has returned false.
    pub fn info(&self, network: &Network) -> GroundInfo {
        GroundInfo {
            surface: self.cutting.terrain.name.clone(),
            surfaces: self.file.names.clone(),
            triangles: self.file.mesh.face_count(),
            kept: self.cutting.terrain.triangle_count,
            skipped: self.cutting.skipped,
            meets_line: self.meets_line(),
            remarks: self.remarks(network),
        }
    }

    /// Gives the alignments their ground, in place of any that they had.
    pub fn apply_to(self, network: &mut Network) {
        self.draping.apply_to(network, Arc::new(self.cutting.terrain));
    }
}

fn chosen_name(file: &TerrainFile, wanted: Option<&str>) -> Result<String, Error> {
    const MOST_LISTED: usize = 20;
    let quoted = |name: &String| format!("\"{}\"", printable(name));
    let mut names: Vec<String> = file.names.iter().take(MOST_LISTED).map(quoted).collect();
    names.extend((file.names.len() > MOST_LISTED).then(|| "more".to_owned()));
    let all = listed(&names);
    match (&file.names[..], wanted) {
        ([], _) => {
            let advice = "Chainage reads a LandXML Surface with faces, an IfcTriangulatedIrregularNetwork, and the \
                triangulated face sets of an IfcSite or of an IfcGeographicElement of type TERRAIN.";
            let sentences = [&["The file contains no terrain.".to_owned()], &file.remarks[..], &[advice.to_owned()]];
            Err(Error::new(sentences.concat().join(" ")))
        }
        ([only], None) => Ok(only.clone()),
        (_, None) => Err(Error::new(format!("The file has several surfaces: {all}. Choose one, as with --surface."))),
        (names, Some(wanted)) if names.iter().any(|name| name == wanted) => Ok(wanted.to_owned()),
        (_, Some(wanted)) => {
            Err(Error::new(format!("There is no surface \"{}\". The file has {all}.", printable(wanted))))
        }
    }
}
