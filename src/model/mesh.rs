//! A triangulated surface as a file states it, before it is cut down to the part near the alignments.

use std::ops::{Index, IndexMut};

use glam::{DAffine3, DVec3};

use super::Network;

/// With these, a surface and the part of it that is kept both fit into the memory that a browser gives a page.
pub const MOST_TRIANGLES: usize = 10_000_000;
pub const MOST_POINTS: usize = 6_000_000;

/// A list that grows in blocks. A `Vec` of millions would be copied as it grows, and leave its old memory unused.
pub struct Blocks<T> {
    blocks: Vec<Vec<T>>,
    length: usize,
}

impl<T> Default for Blocks<T> {
    fn default() -> Self {
        Self { blocks: Vec::new(), length: 0 }
    }
}

impl<T> Blocks<T> {
    const SIZE: usize = 1 << 15;

    pub fn len(&self) -> usize {
        self.length
    }

    pub fn push(&mut self, item: T) {
        match self.blocks.last_mut().filter(|block| block.len() < Self::SIZE) {
            Some(block) => block.push(item),
            None => self.blocks.push(vec![item]),
        }
        self.length += 1;
    }

    pub fn get(&self, index: usize) -> Option<&T> {
        self.blocks.get(index / Self::SIZE)?.get(index % Self::SIZE)
    }
}

impl<T> Index<usize> for Blocks<T> {
    type Output = T;

    fn index(&self, index: usize) -> &T {
        &self.blocks[index / Self::SIZE][index % Self::SIZE]
    }
}

impl<T> IndexMut<usize> for Blocks<T> {
    fn index_mut(&mut self, index: usize) -> &mut T {
        &mut self.blocks[index / Self::SIZE][index % Self::SIZE]
    }
}

/// The indices of three points, counted from 0.
pub type Face = [u32; 3];

/// A corner that names no point of the file.
pub const MISSING: u32 = u32::MAX;
/// A face that the file marks as invisible.
pub const HOLE: Face = [MISSING - 1; 3];

/// Faces on one list of points.
#[derive(Default)]
pub struct MeshPart {
    /// An index into the mesh's lists of points.
    pub point_list: usize,
    /// From the numbers of the points to the project coordinates of their file, in metres.
    pub placement: DAffine3,
    pub faces: Blocks<Face>,
    /// If it is not empty, a face's corners are indices into this, which gives their points.
    pub point_indices: Blocks<u32>,
}

#[derive(Default)]
pub struct Mesh {
    /// A point that could not be read is not a number.
    pub point_lists: Vec<Blocks<DVec3>>,
    pub parts: Vec<MeshPart>,
    /// Reading stopped at one of the limits.
    pub is_too_large: bool,
}

impl Mesh {
    /// The indices of a face's points in the part's list. None if one of them is missing.
    pub fn corners(&self, part: &MeshPart, face: Face) -> Option<Face> {
        let point = |corner: u32| {
            let index = if part.point_indices.len() > 0 { *part.point_indices.get(corner as usize)? } else { corner };
            self.point_lists.get(part.point_list)?.get(index as usize)?.is_finite().then_some(index)
        };
        Some([point(face[0])?, point(face[1])?, point(face[2])?])
    }

    /// In the project coordinates of its file.
    pub fn point(&self, part: &MeshPart, index: u32) -> DVec3 {
        part.placement.transform_point3(self.point_lists[part.point_list][index as usize])
    }

    pub fn face_count(&self) -> usize {
        self.parts.iter().map(|part| part.faces.len()).sum()
    }
}

/// What a file holds of terrain.
pub struct TerrainFile {
    /// It gives the file's coordinate system and map conversion.
    pub network: Network,
    /// Of all its surfaces. Those with one name count as one.
    pub names: Vec<String>,
    /// The surface that was asked for, or else the first.
    pub mesh: Mesh,
    /// Sentences on what could not be read.
    pub remarks: Vec<String>,
}
