//! Puts each alignment together from its layouts, its geometry and what it inherits from its parent.

mod family;
mod layouts;
mod shapes;

use std::sync::Arc;

use glam::DAffine3;
use rustc_hash::FxHashMap;

use super::properties::Properties;
use super::resolver::{Explanation, Resolver};
use super::{File, Kind, LinearPlacement, Products, SystemRecord, Units, damage, terrain};
use crate::Error;
use crate::model::{Alignment, Chain, Curves, Form, Named, Network, Owner, ProblemKind, PropertySet, Segment, Span};
use crate::step::{Id, Store};

// Indices of the attributes of the header's FILE_NAME.
const PREPROCESSOR_VERSION: usize = 4;
const ORIGINATING_SYSTEM: usize = 5;

/// What the checks need beside the model.
pub struct Evidence {
    pub file: File,
    /// As they were read, which is not always as they are declared.
    pub units: Units,
    /// Every curve of an alignment's representations, by its id.
    pub curves: FxHashMap<Id, Curves>,
    /// The linear placements that are kept as records.
    pub linear_placements: Vec<LinearPlacement>,
    /// The other linear placements, which were only counted to save memory.
    pub bare_placements: Vec<BarePlacements>,
}

/// Linear placements on one curve, none of which has a Cartesian position.
#[derive(Clone, Copy)]
pub struct BarePlacements {
    /// The plan curve that they are placed along.
    pub plan: Option<Id>,
    pub count: usize,
    pub first: Id,
}

pub fn resolve(store: Store, products: Products) -> Result<(Network, Evidence), Error> {
    let mut problems = Vec::new();
    let file = File::new(store, &mut problems);
    let schema = schema(&file)?;
    let mut resolver = Resolver::new(&file, problems);
    let georeferencing = resolver.georeference();
    if file.all(Kind::Alignment).is_empty() {
        resolver.problems.clear();
    }

    let mut alignments = resolver.families();
    let index: FxHashMap<Id, usize> =
        alignments.iter().enumerate().map(|(index, alignment)| (alignment.id, index)).collect();
    let starts = resolver.read_layouts(&mut alignments, &index);
    resolver.read_placements(&mut alignments, &index);
    resolver.read_shapes(&mut alignments, &index);
    let owners: FxHashMap<Id, Id> = alignments
        .iter()
        .filter_map(|alignment| Some((alignment.geometry.plan.as_ref()?.id, alignment.parent.unwrap_or(alignment.id))))
        .collect();
    let mut properties = FxHashMap::default();
    for (position, start) in starts.into_iter().enumerate() {
        let (before, rest) = alignments.split_at_mut(position);
        let alignment = &mut rest[0];
        let parent = alignment.parent.map(|id| &before[index[&id]]);
        resolver.alignment = Some(alignment.id);
        alignment.stationing = resolver.stationing(alignment, parent, start, &owners);
        if let Some(parent) = parent {
            alignment.speeds = parent.speeds.clone();
        }
        resolver.read_context(alignment, &mut properties);
    }
    resolver.report_unnested(&alignments);
    resolver.alignment = None;
    let linear_placements = file.all(Kind::LinearPlacement).iter().map(|&id| resolver.linear_placement(id)).collect();

    // A record that is too long for the tap is in the store instead.
    let is_network =
        |&id: &Id| file.store.get(id).is_some_and(|record| record.name.eq_ignore_ascii_case(terrain::NETWORK));
    let may_have_terrain = products.has_seen_terrain || file.all(Kind::Other).iter().any(is_network);
    let counts = products.counts.clone();
    let objects = resolver.objects(products, &alignments);
    let plan_of = |curve: Id| Some(resolver.curves.get(&curve)?.plan.as_ref()?.id);
    let mut bare_placements: Vec<_> = counts
        .into_iter()
        .map(|(curve, placements)| BarePlacements {
            plan: plan_of(curve),
            count: placements.count,
            first: placements.first,
        })
        .collect();
    bare_placements.sort_by_key(|placements| placements.first);

    let Resolver { units, problems, curves, .. } = resolver;
    let project = file.all(Kind::Project).first().map(|&id| file.name(id));
    let stated = |index| file.header("FILE_NAME", index).filter(|text| text.chars().any(char::is_alphabetic));
    let network = Network {
        schema,
        exporter: stated(ORIGINATING_SYSTEM).or_else(|| stated(PREPROCESSOR_VERSION)).unwrap_or_default(),
        project: project.unwrap_or_default(),
        length_unit: units.length.clone(),
        crs: georeferencing.system.as_ref().and_then(SystemRecord::shown_name),
        map: georeferencing.map,
        system: georeferencing.details(&file),
        alignments,
        index,
        properties,
        problems: damage::merge(&file, problems),
        excerpts: Vec::new(),
        objects,
        may_have_terrain,
        terrain: None,
    };
    Ok((network, Evidence { file, units, curves, linear_placements, bare_placements }))
}

fn schema(file: &File) -> Result<String, Error> {
    let schema = file.schema();
    let has_ifc = !file.all(Kind::Project).is_empty() || !file.all(Kind::Alignment).is_empty();
    match schema.as_str() {
        _ if has_ifc || schema.starts_with("IFC") => Ok(schema),
        "" => Err(Error::new(
            "The file has no FILE_SCHEMA and no IFC records. It is incomplete, or it is not an IFC file.",
        )),
        _ => Err(Error::new(format!(
            "This is a STEP file with the schema {}, not an IFC file.",
            crate::format::printable(&schema)
        ))),
    }
}

impl Resolver<'_> {
    /// A child without a placement inherits its parent's. Parents come first, so theirs is known.
    fn read_placements(&mut self, alignments: &mut [Alignment], index: &FxHashMap<Id, usize>) {
        for position in 0..alignments.len() {
            let Alignment { id, parent, .. } = alignments[position];
            self.alignment = Some(id);
            let stated = self.object_placement(id);
            if stated.is_some_and(|placement| placement.matrix3.z_axis.truncate().length() > 1e-6) {
                let explanation = Explanation {
                    title: "Tilt of the alignment placement is not drawn",
                    what: "has a tilted placement",
                    advice: "Check that the tilt is intended. It is applied to calculated points, but not to the \
                        drawings.",
                };
                self.explain(ProblemKind::UNREAD, id, explanation);
            }
            let inherited = parent.map(|parent| alignments[index[&parent]].placement);
            alignments[position].placement = stated.or(inherited).unwrap_or(DAffine3::IDENTITY);
        }
    }

    /// Groups, spatial references, property sets and design speeds.
    fn read_context(&mut self, alignment: &mut Alignment, properties: &mut FxHashMap<Id, Vec<PropertySet>>) {
        let file = self.file;
        let id = alignment.id;
        let named = |id: Id| Named { id, name: file.name(id) };
        alignment.groups = file.graph.groups.targets(id).map(named).collect();
        let places = file.graph.referenced_in.targets(id).chain(file.graph.contained_in.targets(id));
        alignment.spatial = places.map(named).collect();

        let mut speeds = Vec::new();
        if alignment.parent.is_none()
            && let Some(speed) = self.facility_speed(id)
            && self.properties(id).design_speed.is_none()
        {
            speeds.push(Segment::new(id, Form::Unknown, 0.0, alignment.length(), Some(speed)));
        }
        // The objects that may have property sets, each with the distances that it covers.
        let mut owners = vec![Owner { id, span: Span::new(0.0, alignment.length()) }];
        let Curves { plan, profile, cant } = &alignment.layout;
        owners.extend(plan.iter().filter(|_| !alignment.reuses_plan).flat_map(|plan| plan.owners()));
        owners.extend(profile.iter().flat_map(|profile| profile.owners()));
        owners.extend(cant.iter().flat_map(|cant| cant.chain.owners()));
        for Owner { id: owner, span } in owners {
            if file.graph.property_sets.of(owner).is_empty() {
                continue;
            }
            let Properties { sets, design_speed } = self.properties(owner);
            properties.insert(owner, sets);
            if design_speed.is_some() && span.to > span.from {
                speeds.push(Segment::new(owner, Form::Unknown, span.from, span.length(), design_speed));
            }
        }
        if !speeds.is_empty() {
            // The parent's come first, so that the child's own count where they start together.
            speeds.splice(..0, alignment.speeds.segments.iter().cloned());
            alignment.speeds = Arc::new(Chain::new(id, speeds));
        }
    }
}
