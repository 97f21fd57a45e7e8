//! Places a terrain in the project coordinates of the alignments.

use glam::DAffine3;

use super::corridor::Corridor;
use crate::model::{Mesh, Network, TerrainFile, Triangle};

/// So many triangles stand for a surface when it is placed, and when its distance is measured.
const MOST_SAMPLED: usize = 1500;

pub struct Frame {
    /// From the project coordinates of the terrain's file to those of the alignments.
    pub to_project: DAffine3,
    /// Only one of the files has a map conversion, and the two meet only without it.
    pub ignores_conversion: bool,
}

impl Frame {
    /// Two files meet on the map. A file without a map conversion is taken to be in map coordinates.
    pub fn between(file: &TerrainFile, network: &Network, corridor: &Corridor) -> Self {
        let to_map = |network: &Network| network.map.map_or(DAffine3::IDENTITY, |map| map.spatial());
        let on_map = to_map(network).inverse() * to_map(&file.network);
        let meets = |to_project: DAffine3| {
            let boxes = sampled(&file.mesh, to_project).map(|triangle| triangle.bounds());
            let whole = boxes.reduce(|[low, high], [next_low, next_high]| [low.min(next_low), high.max(next_high)]);
            whole.is_some_and(|bounds| corridor.meets(bounds))
        };
        let has_one_conversion = file.network.map.is_some() != network.map.is_some();
        let ignores_conversion = has_one_conversion && !meets(on_map) && meets(DAffine3::IDENTITY);
        Self { to_project: if ignores_conversion { DAffine3::IDENTITY } else { on_map }, ignores_conversion }
    }
}

/// Triangles from all over a mesh. Of a small one, these are all.
pub fn sampled(mesh: &Mesh, to_project: DAffine3) -> impl Iterator<Item = Triangle> {
    let step = mesh.face_count().div_ceil(MOST_SAMPLED).max(1);
    mesh.parts.iter().flat_map(move |part| {
        let faces = (0..part.faces.len()).step_by(step).filter_map(move |index| mesh.corners(part, part.faces[index]));
        faces.map(move |face| Triangle(face.map(|corner| to_project.transform_point3(mesh.point(part, corner)))))
    })
}
