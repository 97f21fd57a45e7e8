//! Reads a terrain from IFC.
//!
//! Its points and its faces are one record each, of up to hundreds of megabytes, in any order and before or after the
//! product that places them. So the file is read three times. The first pass finds the surfaces and where their records
//! stand, the second reads only the points of the chosen one, and the third only its faces.

mod lists;
mod mapping;
mod owners;

use std::ops::Range;

use glam::{DAffine3, DVec3};
use lists::ListPass;
pub(super) use owners::{NETWORK, marks_terrain};
use owners::{Occurrence, Owners, TERRAIN_RECORDS};
use rustc_hash::{FxHashMap, FxHashSet};

use super::resolver::Resolver;
use super::{Evidence, Kind, Products, resolve};
use crate::Error;
use crate::input::{Consumer, Step};
use crate::model::{Blocks, Id, Mesh, MeshPart, Network, TerrainFile};
use crate::step::{Reader, Store};

/// The index of Coordinates in a face set.
const COORDINATES: usize = 0;
/// How many of the latest bytes stay in memory during the first pass.
const WINDOW: usize = 2 << 20;

pub struct TerrainReader {
    wanted: Option<String>,
    finder: Step<Owners>,
    /// None during the first pass.
    found: Option<Result<Found, Error>>,
}

/// The surfaces of the file, while the chosen one is read.
struct Found {
    file: TerrainFile,
    /// The passes that are left, the next one last.
    passes: Vec<ListPass>,
    current: Option<ListPass>,
}

impl TerrainReader {
    /// Without a name, a surface is read only if it is the file's single one.
    pub fn new(wanted: Option<String>) -> Self {
        Self { wanted, finder: Step(Reader::new(TERRAIN_RECORDS, WINDOW), Owners::default()), found: None }
    }

    pub fn finish(self) -> Result<TerrainFile, Error> {
        let incomplete = || Error::new("The terrain was not read to its end.");
        self.found.ok_or_else(incomplete)?.map(|found| found.file)
    }

    /// The stretches that the first pass still needs. There are none once all surfaces are known.
    fn missing_records(&mut self) -> Vec<Range<u64>> {
        let Step(reader, owners) = &mut self.finder;
        loop {
            let ranges = reader.missing();
            if !ranges.is_empty() {
                return ranges;
            }
            let needed = owners.records_needed(reader.store());
            if !reader.seek_all(needed) {
                return Vec::new();
            }
        }
    }

    fn list_surfaces(&self) -> Result<Found, Error> {
        let Step(reader, owners) = &self.finder;
        let (network, evidence) = resolve(reader.store().clone(), Products::default())?;
        let mut resolver = Resolver::new(&evidence.file, Vec::new());
        resolver.report_world_systems();
        let name_of = |Occurrence { owner, face_set, .. }: &Occurrence| {
            let name = owner.map(|owner| evidence.file.name(owner)).filter(|name| !name.trim().is_empty());
            name.unwrap_or_else(|| format!("#{}", owner.unwrap_or(*face_set)))
        };
        let mut occurrences = owners.occurrences(reader.store());
        let mut seen = FxHashSet::default();
        let names: Vec<String> = occurrences.iter().map(name_of).filter(|name| seen.insert(name.clone())).collect();
        let chosen = self.wanted.as_ref().or(names.first().filter(|_| names.len() == 1));
        occurrences.retain(|occurrence| Some(&name_of(occurrence)) == chosen);

        let placed = |occurrence: &Occurrence| Ok((occurrence.face_set, placement(occurrence, &mut resolver)?));
        let face_sets = occurrences.iter().map(placed).collect::<Result<Vec<_>, Error>>()?;
        let remarks = remarks(&evidence, &resolver, &occurrences);
        Ok(Found::new(reader, network, names, &face_sets, remarks))
    }
}

/// From the numbers of a face set to project coordinates in metres.
fn placement(
    &Occurrence { owner, face_set, mapping }: &Occurrence,
    resolver: &mut Resolver,
) -> Result<DAffine3, Error> {
    let unreadable = || Error::new(format!("The mapped item that places the terrain #{face_set} cannot be read."));
    let mapped = mapping.map(|mapping| mapping.transform(resolver).ok_or_else(unreadable)).transpose()?;
    let of_owner = owner.and_then(|owner| resolver.object_placement(owner));
    Ok(of_owner.unwrap_or_default() * mapped.unwrap_or_default() * DAffine3::from_scale(DVec3::splat(resolver.scale())))
}

/// What may make the terrain's position wrong.
fn remarks(evidence: &Evidence, resolver: &Resolver, occurrences: &[Occurrence]) -> Vec<String> {
    const MOST_PROBLEMS: usize = 3;
    let problems = resolver.problems.iter().take(MOST_PROBLEMS);
    let mut remarks: Vec<String> =
        problems.map(|problem| format!("In the terrain's file: {}", problem.found)).collect();
    let owners: FxHashSet<Option<Id>> = occurrences.iter().map(|occurrence| occurrence.owner).collect();
    if owners.contains(&None) {
        remarks
            .push("No product was found that places the terrain, so its coordinates are used as they are.".to_owned());
    }
    if owners.len() > 1 {
        let count = owners.len();
        remarks.push(format!(
            "{count} products have this name, and form one surface. Where they overlap, the highest counts."
        ));
    }
    if evidence.file.store.is_cut_short() {
        remarks.push("The terrain's file is cut short, so a part of it may be missing.".to_owned());
    }
    remarks
}

/// The first reference in one attribute. It works on the beginning of a record too.
fn reference(store: &Store, id: Id, index: usize) -> Option<Id> {
    let mut found = None;
    crate::step::references(store.get(id)?.attributes, &mut |attribute, id| {
        found = found.or((attribute == index).then_some(id))
    });
    found
}

impl Found {
    fn new(
        reader: &Reader,
        network: Network,
        names: Vec<String>,
        face_sets: &[(Id, DAffine3)],
        mut remarks: Vec<String>,
    ) -> Self {
        let store = reader.store();
        let mut mesh = Mesh::default();
        let mut points = ListPass::of_points();
        let mut faces = ListPass::of_faces();
        let mut list_indices = FxHashMap::default();
        for &(face_set, placement) in face_sets {
            let is_point_list = |id: &Id| store.tag(*id) == Some(Kind::CartesianPointList3D.tag());
            let list = reference(store, face_set, COORDINATES).filter(is_point_list);
            let point_list = *list_indices.entry(list).or_insert_with(|| {
                points.add(list.and_then(|id| reader.bytes_of(id)), mesh.point_lists.len());
                mesh.point_lists.push(Blocks::default());
                mesh.point_lists.len() - 1
            });
            faces.add(reader.bytes_of(face_set), mesh.parts.len());
            mesh.parts.push(MeshPart { point_list, placement, ..MeshPart::default() });
        }
        if network.system.states_conversion && network.map.is_none() {
            remarks.push("The map conversion of the terrain's file cannot be applied.".to_owned());
        }
        Self { file: TerrainFile { network, names, mesh, remarks }, passes: vec![faces, points], current: None }
    }

    fn next_pass(&mut self) -> Vec<Range<u64>> {
        while let Some(pass) = self.passes.pop().filter(|_| !self.file.mesh.is_too_large) {
            let ranges = self.current.insert(pass).start();
            if !ranges.is_empty() {
                return ranges;
            }
        }
        Vec::new()
    }
}

impl Consumer for TerrainReader {
    fn open(&mut self, byte_order_mark: &[u8], line_end: &'static [u8]) {
        self.finder.open(byte_order_mark, line_end);
    }

    fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.finder.feed(bytes)
    }

    fn end(&mut self) -> Result<(), Error> {
        self.finder.end()
    }

    fn missing(&mut self) -> Vec<Range<u64>> {
        if self.found.is_none() {
            let ranges = self.missing_records();
            if !ranges.is_empty() {
                return ranges;
            }
            self.found = Some(self.list_surfaces());
        }
        match &mut self.found {
            Some(Ok(found)) => found.next_pass(),
            _ => Vec::new(),
        }
    }

    fn refeed(&mut self, offset: u64, bytes: &[u8]) {
        match &mut self.found {
            None => self.finder.refeed(offset, bytes),
            Some(Ok(Found { file, current: Some(pass), .. })) => pass.feed(offset, bytes, &mut file.mesh),
            Some(_) => {}
        }
    }
}
