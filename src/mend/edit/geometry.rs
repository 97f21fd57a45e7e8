//! Writes curves anew from their layouts. A curve and its segments keep their numbers, so all that rests on them stays.

use rustc_hash::FxHashMap;

use super::Mender;
use crate::curve::wrap;
use crate::ifc::{File, Kind, Representation, is_final};
use crate::model::{Alignment, Curves, Id, Layer, Origin, Plan};
use crate::write::{Ref, closing, curve_record, tidied};

/// An alignment's curves, once they are mended. All is by layer.
#[derive(Clone, Default)]
pub struct Drawn {
    pub curves: [Option<Id>; 3],
    /// Written from the layout.
    pub is_written: [bool; 3],
    /// For each segment of the layout, the curve segments that stand for it, if the two lists match.
    pub segments: [Vec<Vec<Id>>; 3],
}

/// One layer of one alignment.
struct Task<'a> {
    alignment: &'a Alignment,
    layer: Layer,
    tidy: &'a Curves,
    /// The user has asked for geometry that lies elsewhere.
    may_move: bool,
    /// The curve beneath.
    base: Option<Id>,
}

impl Mender<'_> {
    pub(super) fn mend_geometry(
        &mut self,
        alignment: &Alignment,
        tidy: &Curves,
        corrected: [bool; 3],
        lent: Option<&Drawn>,
    ) -> Drawn {
        let mut drawn = Drawn::default();
        if !is_final(&self.network.schema) {
            return drawn;
        }
        for layer in Layer::ALL {
            let rules = ["geometry-mismatch", "cant-geometry-mismatch", "foreign-base-curve"];
            let may_move =
                corrected[layer as usize] || rules.iter().any(|rule| self.choice.has(rule, alignment, layer));
            let base = drawn.curves[..layer as usize].iter().rev().find_map(|own| *own);
            let task = Task { alignment, layer, tidy, may_move, base };
            let is_curve = |own: &&Curves| own.origin(layer) == Some(Origin::Curve);
            // A parent may hold its children's curves.
            let others = alignment.shapes.iter().filter(|_| alignment.layout.has(layer)).filter(is_curve);
            for (rank, curves) in others.chain([&alignment.geometry].into_iter().filter(is_curve)).enumerate() {
                let own = curves.id(layer).filter(|_| rank == 0 || curves.id(layer) == alignment.geometry.id(layer));
                let (is_written, segments) = self.mend_curve(&task, curves);
                if own.is_some() {
                    (drawn.curves[layer as usize], drawn.segments[layer as usize]) = (own, segments);
                }
                drawn.is_written[layer as usize] |= is_written;
            }
            if layer == Layer::Plan && drawn.curves[0].is_none() {
                drawn.curves[0] = lent.and_then(|own| own.curves[0]);
            }
            if drawn.curves[layer as usize].is_none() && self.may_add(&task, &drawn) {
                let id = self.patch.writer.add(String::new()).0;
                let cuts = self.patch.writer.cuts(tidy, layer);
                drawn.segments[layer as usize] = self.write_curve(&task, id, tidy, cuts);
                (drawn.curves[layer as usize], drawn.is_written[layer as usize]) = (Some(id), true);
                self.count(&format!("Added {} geometry from its layout", layer.name()), true);
            }
        }
        drawn
    }

    /// A fault of a layout is not to be handed on to programs that would not have read it.
    fn may_add(&self, task: &Task, drawn: &Drawn) -> bool {
        let Task { alignment, layer, .. } = *task;
        let is_implausible = layer == Layer::Cant && !task.may_move && self.has("cant-scale", alignment, None);
        let has_base = (layer as usize).checked_sub(1).is_none_or(|below| drawn.curves[below].is_some());
        let is_free = alignment.shapes.iter().any(|own| own.origin(Layer::Plan) == Some(Origin::Free));
        let is_foreign =
            |own: &Representation| own.identifier.as_deref() == Some("Axis") && self.layers_of(own).is_none();
        let has_other_axis = is_free || self.file.representations(alignment.id).iter().any(is_foreign);
        self.may_write_geometry
            && !has_other_axis
            && task.tidy.has(layer)
            && has_base
            && !is_implausible
            && !self.choice.doubted.contains(&(alignment.id, layer))
    }

    /// Returns whether it was written from the layout, and its segments by those of the layout.
    fn mend_curve(&mut self, task: &Task, curves: &Curves) -> (bool, Vec<Vec<Id>>) {
        let Task { alignment, layer, tidy, may_move, .. } = *task;
        // A layout's own curve is in that layout's placement, and not in the alignment's.
        let is_in_place = |id: &Id| {
            self.evidence.curves.get(id).is_some_and(|own| layer == Layer::Cant || own.apart(curves, layer) == 0.0)
        };
        let Some(id) = curves.id(layer).filter(is_in_place) else { return Default::default() };
        let is_off = ["geometry-mismatch", "cant-geometry-mismatch", "cant-scale"]
            .iter()
            .any(|rule| self.has(rule, alignment, Some(layer)));
        // Exporters agree on cant geometry only at its joints, which its rule has compared.
        let follows_layout = tidy.has(layer)
            && (may_move || !is_off && (layer == Layer::Cant || tidy.apart(curves, layer) <= self.tolerance));
        let source = if follows_layout { tidy.clone() } else { tidied(curves) };
        let cuts = self.patch.writer.cuts(&source, layer);
        let counts: Vec<usize> = cuts.iter().map(Vec::len).collect();
        let mut is_written = false;
        if !self.written.contains_key(&id)
            && (!self.may_write_geometry || !source.has(layer) || self.is_held(task, id, curves))
        {
            self.close_curve(id, curves, layer);
        } else if !self.written.contains_key(&id) && self.is_due(task, id, curves, &cuts) {
            self.write_curve(task, id, &source, cuts);
            self.moved.extend(may_move.then_some(id));
            self.count("Wrote a curve anew, in the form that other programs read", !may_move);
            is_written = follows_layout;
        }
        let mut segments = self.patch.references(id, 0).into_iter();
        let matches = follows_layout && segments.len() == counts.iter().sum::<usize>();
        (
            is_written,
            counts.into_iter().filter(|_| matches).map(|count| segments.by_ref().take(count).collect()).collect(),
        )
    }

    fn is_held(&mut self, task: &Task, id: Id, curves: &Curves) -> bool {
        let is_held = task.layer == Layer::Plan && self.has_doubtful_parameters(id, curves.length());
        if is_held {
            self.remark(format!("The curve #{id} is not written anew: something refers to it by a parameter, which would then mean another place."));
        }
        is_held
    }

    fn is_due(&self, task: &Task, id: Id, curves: &Curves, cuts: &[Vec<String>]) -> bool {
        let (cuts, segments): (Vec<&String>, _) = (cuts.iter().flatten().collect(), self.file.references(id, 0));
        let is_raised =
            ["ALB023", "ALS016", "ALS017"].iter().any(|rule| self.has(rule, task.alignment, Some(task.layer)));
        // ALS016 judges a plan curve only once it has its FootPrint.
        let is_rough = |plan: &Plan| {
            plan.joints().any(|[(own, a), (_, b)]| {
                a.piece.end.point.distance(b.piece.start.point)
                    + wrap(b.piece.start.direction - a.piece.end.direction).abs() * own.length
                    > 1e-5
            })
        };
        let is_raised = is_raised
            || task.layer == Layer::Plan
                && self.has("footprint-missing", task.alignment, None)
                && curves.plan.as_deref().is_some_and(is_rough);
        let is_same = |(id, cut): (&Id, &&String)| {
            self.patch.text(*id).is_some_and(|own| self.patch.is_same(&own, format!("{cut};").as_bytes()))
        };
        let is_wanted =
            task.may_move || is_raised || !curves.is_whole(task.layer) || !self.is_well_formed(id, task.layer, &cuts);
        is_wanted && !(segments.len() == cuts.len() && segments.iter().zip(&cuts).all(is_same))
    }

    fn write_curve(&mut self, task: &Task, id: Id, source: &Curves, cuts: Vec<Vec<String>>) -> Vec<Vec<Id>> {
        let layer = task.layer;
        let mut old = self.file.references(id, 0).into_iter();
        let mut place = |cut: String| {
            // Curves may share a segment, and one curve may list it twice.
            match old.next().filter(|own| self.file.is(*own, Kind::CurveSegment) && self.listings.get(own) == Some(&1))
            {
                Some(own) => {
                    self.patch.replace(own, format!("{cut};").into_bytes());
                    own
                }
                None => self.patch.writer.add(cut).0,
            }
        };
        let segments: Vec<Vec<Id>> = cuts.into_iter().map(|own| own.into_iter().map(&mut place).collect()).collect();
        let is_fit_base = |own: &Id| {
            layer == Layer::Profile
                && self.file.kind(*own).is_some_and(|kind| kind == Kind::CompositeCurve || kind.is_free_curve())
        };
        let base = self.file.reference(id, 2).filter(is_fit_base).or(task.base).or(self.file.reference(id, 2));
        let members: Vec<Ref> = segments.iter().flatten().copied().map(Ref).collect();
        self.patch.replace(
            id,
            format!("{};", curve_record(layer, &members, base.filter(|_| layer != Layer::Plan).map(Ref))).into_bytes(),
        );
        self.written.insert(id, source.clone());
        segments
    }

    /// For a curve that cannot be written anew.
    fn close_curve(&mut self, id: Id, curves: &Curves, layer: Layer) {
        let mut segments = self.patch.references(id, 0);
        let Some(last) =
            segments.last().and_then(|&own| self.file.entity(own)).filter(|own| own.kind == Kind::CurveSegment)
        else {
            return;
        };
        let mut is_done = false;
        if last.get(3).number().is_some_and(|own| own != 0.0) {
            let Some(cut) = self.patch.writer.cuts(&closing(curves), layer).concat().pop() else { return };
            let cut = if self.may_write_geometry { cut } else { cut.replace("IFCLENGTH", "IFCNONNEGATIVELENGTH") };
            segments.push(self.patch.writer.add(cut).0);
            is_done = self.patch.set_references(id, 0, &segments);
        }
        for (index, &segment) in segments.iter().enumerate() {
            let is_last = index + 1 == segments.len();
            if self.file.is(segment, Kind::CurveSegment)
                && (self.file.transition(segment) == "DISCONTINUOUS") != is_last
            {
                is_done |= self.patch.set(segment, 0, if is_last { ".DISCONTINUOUS." } else { ".CONTINUOUS." });
            }
        }
        self.count("Closed a curve with a segment of zero length", is_done);
    }
}

/// How often each segment is listed in a curve.
pub fn listings(file: &File) -> FxHashMap<Id, usize> {
    let mut counts = FxHashMap::default();
    let curves = Layer::ALL.into_iter().flat_map(|layer| file.all(Kind::curve(layer)));
    curves.flat_map(|&curve| file.references(curve, 0)).for_each(|segment| *counts.entry(segment).or_default() += 1);
    counts
}
