//! Reads the points and faces of a Surface, from the events that the scanner passes over.

use std::hash::BuildHasher;

use glam::{DAffine3, DMat3, DVec2, DVec3};
use quick_xml::events::{BytesStart, Event};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::document::{Document, decoded};
use super::resolver::Resolver;
use crate::model::{Blocks, HOLE, MISSING, MOST_POINTS, MOST_TRIANGLES, Mesh, MeshPart, TerrainFile};
use crate::step::CodePage;

/// Bytes. No point or face has a longer text.
const LONGEST_TEXT: usize = 1024;
const MOST_SURFACES: usize = 200;

/// Finds a point by its id. Ids mostly run on, so they are kept in pages, which takes far less memory than a map.
#[derive(Default)]
struct PointIds(FxHashMap<u64, [u32; Self::PAGE as usize]>);

impl PointIds {
    const PAGE: u64 = 8;
    /// Beyond this, scattered ids would take more memory than the points do.
    const MOST_PAGES: usize = 3_000_000;

    /// The schema wants a number. Any other text is replaced by its hash.
    fn key(id: &str) -> u64 {
        id.parse().unwrap_or_else(|_| FxBuildHasher.hash_one(id))
    }

    fn insert(&mut self, key: u64, index: u32) {
        self.0.entry(key / Self::PAGE).or_insert([MISSING; Self::PAGE as usize])[(key % Self::PAGE) as usize] = index;
    }

    fn get(&self, id: &str) -> u32 {
        let key = Self::key(id);
        self.0.get(&(key / Self::PAGE)).map_or(MISSING, |page| page[(key % Self::PAGE) as usize])
    }
}

/// The element whose text is being collected.
#[derive(Clone, Copy)]
enum Element {
    Point { key: u64 },
    Face { is_hole: bool },
}

#[derive(Default)]
pub struct SurfaceReader {
    /// Without a name, the first surface that has faces is read.
    wanted: Option<String>,
    names: Vec<String>,
    /// The name of the open Surface, until its first face shows that it is worth listing.
    unlisted: Option<String>,
    is_reading: bool,
    element: Option<Element>,
    text: String,
    ids: PointIds,
    mesh: Mesh,
    point_count: usize,
    face_count: usize,
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let found =
        attributes.with_checks(false).map_while(Result::ok).find(|found| found.key.local_name().as_ref() == name);
    Some(found?.value.trim().to_owned())
}

impl SurfaceReader {
    pub fn new(wanted: Option<String>) -> Self {
        Self { wanted, ..Self::default() }
    }

    /// `encoding` is the one that the file declares.
    pub(super) fn take(&mut self, event: &Event, encoding: Option<&CodePage>) {
        match event {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "Surface" => self.open_surface(decoded(&attribute(tag, "name").unwrap_or_default(), encoding)),
                "P" if self.is_reading => {
                    self.open(attribute(tag, "id").map(|id| Element::Point { key: PointIds::key(&id) }))
                }
                "F" => {
                    self.list_surface();
                    let is_hole = || attribute(tag, "i").is_some_and(|flag| flag == "1" || flag == "true");
                    self.open(self.is_reading.then(|| Element::Face { is_hole: is_hole() }));
                }
                _ => {}
            },
            Event::Text(text) => self.add_text(text),
            Event::CData(text) => self.add_text(text),
            Event::End(tag) => match self.element.take() {
                Some(Element::Point { key }) => self.add_point(key),
                Some(Element::Face { is_hole }) => self.add_face(is_hole),
                None if tag.local_name().as_ref() == "Surface" => self.close_surface(),
                None => {}
            },
            _ => {}
        }
    }

    fn open_surface(&mut self, name: String) {
        let name = if name.is_empty() { format!("Surface {}", self.names.len() + 1) } else { name };
        // Two surfaces of one name may be two revisions, so each can be chosen.
        let numbered = (2..).map(|number| format!("{name} ({number})"));
        let unused = [name.clone()].into_iter().chain(numbered).find(|name| !self.names.contains(name));
        let name = unused.unwrap_or_default();
        self.is_reading = self.wanted.as_ref().or(self.names.first()).is_none_or(|wanted| *wanted == name);
        self.unlisted = Some(name);
        if self.is_reading {
            self.ids = PointIds::default();
            self.mesh.parts.push(MeshPart { point_list: self.mesh.point_lists.len(), ..MeshPart::default() });
            self.mesh.point_lists.push(Blocks::default());
        }
    }

    fn list_surface(&mut self) {
        let name = self.unlisted.take().filter(|_| self.names.len() < MOST_SURFACES);
        self.names.extend(name);
    }

    fn close_surface(&mut self) {
        // A surface without faces has only the data that it could be built from.
        if self.unlisted.take().is_some() && self.is_reading {
            self.mesh.parts.pop();
            self.point_count -= self.mesh.point_lists.pop().map_or(0, |points| points.len());
        }
        self.is_reading = false;
    }

    fn open(&mut self, element: Option<Element>) {
        self.element = element;
        self.text.clear();
    }

    fn add_text(&mut self, text: &str) {
        if self.element.is_some() && self.text.len() < LONGEST_TEXT {
            self.text += text;
        }
    }

    fn add_point(&mut self, key: u64) {
        self.mesh.is_too_large |= self.point_count >= MOST_POINTS || self.ids.0.len() > PointIds::MOST_PAGES;
        let Some(points) = self.mesh.point_lists.last_mut().filter(|_| !self.mesh.is_too_large) else { return };
        let mut words = self.text.split_ascii_whitespace();
        let point = DVec3::from([(); 3].map(|()| words.next().and_then(|word| word.parse().ok()).unwrap_or(f64::NAN)));
        self.ids.insert(key, points.len() as u32);
        points.push(if words.next().is_none() { point } else { DVec3::NAN });
        self.point_count += 1;
    }

    /// A face of a grid has four corners, and makes two triangles.
    fn add_face(&mut self, is_hole: bool) {
        self.mesh.is_too_large |= self.face_count >= MOST_TRIANGLES;
        let Some(part) = self.mesh.parts.last_mut().filter(|_| !self.mesh.is_too_large) else { return };
        let mut corners = self.text.split_ascii_whitespace().map(|id| self.ids.get(id));
        let [a, b, c] = [(); 3].map(|()| corners.next().unwrap_or(MISSING));
        for face in [Some([a, b, c]), corners.next().map(|d| [a, c, d])].into_iter().flatten() {
            part.faces.push(if is_hole { HOLE } else { face });
            self.face_count += 1;
        }
    }

    pub(super) fn finish(mut self, document: &Document) -> TerrainFile {
        let mut resolver = Resolver::new(document, None);
        // A file that writes the easting first in its alignments does so in its surfaces too.
        resolver.choose_axes();
        let [first, second] = DVec2::AXES.map(|axis| resolver.axes.point(axis).extend(0.0));
        let placement = DAffine3::from_mat3(DMat3::from_cols(first, second, DVec3::Z) * resolver.units.length.metres);
        self.mesh.parts.iter_mut().for_each(|part| part.placement = placement);
        let damage = document
            .damage
            .iter()
            .map(|damage| format!("{}. Nothing from line {} onwards could be read.", damage.reason, damage.line));
        let doubt = resolver.units.doubt.map(|doubt| format!("{} {}", doubt.found, doubt.advice));
        let remarks = damage.chain(doubt).collect();
        TerrainFile { network: super::resolve(document, None), names: self.names, mesh: self.mesh, remarks }
    }
}
