//! Copies the triangles in the corridor from a mesh to the terrain.

use glam::DAffine3;

use super::corridor::Corridor;
use crate::model::{HOLE, MISSING, Mesh, MeshPart, Terrain, Triangle};

const FACES_A_STEP: usize = 10_000;
/// Metres. A point beyond this is on no map, and counts as missing.
const FURTHEST: f64 = 1e9;

pub struct Cutting {
    pub terrain: Terrain,
    /// The faces that name a missing point.
    pub skipped: usize,
    next_part: usize,
    next_face: usize,
    /// For each point of the current part, its index in the terrain, or `MISSING` if it has not been needed.
    copied: Vec<u32>,
}

impl Cutting {
    pub fn new(name: String) -> Self {
        Self { terrain: Terrain::named(name), skipped: 0, next_part: 0, next_face: 0, copied: Vec::new() }
    }

    /// Returns false if there was nothing left to do.
    pub fn advance(&mut self, mesh: &Mesh, to_project: DAffine3, corridor: &Corridor) -> bool {
        let Some(part) = mesh.parts.get(self.next_part) else { return false };
        if self.next_face == 0 && !self.follows_same_points(mesh, part) {
            self.copied = vec![MISSING; mesh.point_lists.get(part.point_list).map_or(0, |points| points.len())];
        }
        let end = part.faces.len().min(self.next_face + FACES_A_STEP);
        for face in (self.next_face..end).map(|index| part.faces[index]).filter(|face| *face != HOLE) {
            let placed = |corners: [u32; 3]| {
                Triangle(corners.map(|corner| to_project.transform_point3(mesh.point(part, corner))))
            };
            let is_on_earth = |triangle: &Triangle| {
                triangle.0.iter().all(|point| point.abs().cmplt(glam::DVec3::splat(FURTHEST)).all())
            };
            let corners = mesh.corners(part, face);
            match corners.zip(corners.map(placed).filter(is_on_earth)) {
                None => self.skipped += 1,
                Some((corners, triangle)) if corridor.meets(triangle.bounds()) => self.keep(corners, triangle),
                Some(_) => {}
            }
        }
        self.next_face = end;
        if end == part.faces.len() {
            self.next_part += 1;
            self.next_face = 0;
        }
        true
    }

    /// Whether the part before had the same points in the same place.
    fn follows_same_points(&self, mesh: &Mesh, part: &MeshPart) -> bool {
        let before = self.next_part.checked_sub(1).map(|index| &mesh.parts[index]);
        before.is_some_and(|before| before.point_list == part.point_list && before.placement == part.placement)
    }

    fn keep(&mut self, corners: [u32; 3], Triangle(points): Triangle) {
        let face = [0, 1, 2].map(|corner| {
            let copy = &mut self.copied[corners[corner] as usize];
            if *copy == MISSING {
                *copy = self.terrain.add_point(points[corner]);
            }
            *copy
        });
        self.terrain.add_face(face);
    }
}
