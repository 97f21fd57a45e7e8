//! Builds an alignment's stationing from its referents: the start station and the station equations.

mod crossfall;
mod posts;
mod referent;

use std::sync::Arc;

use referent::{Marker, Place};
use rustc_hash::FxHashMap;

use super::resolver::{Explanation, Resolver};
use super::{Kind, attribute};
use crate::model::{Alignment, Consequence, Id, Layer, ProblemKind, Referent, Stationing, Topic};

const MISPLACED: ProblemKind =
    Topic::Referent.kind(Consequence::DoubtfulLine, "Start station or station equation is not clearly located");
const STRAY_MARKER: ProblemKind =
    Topic::Referent.kind(Consequence::IrregularFile, "Referent is not located on its alignment");
const AS_READ: ProblemKind = Topic::Referent.kind(Consequence::Remark, "Assumptions were made about the stationing");

/// Metres. A referent this little beyond an end is still at that end.
const OVERHANG: f64 = 0.01;

impl Resolver<'_> {
    /// `start` is the station that its horizontal states, and `owners` gives the top-level alignment of each plan
    /// curve.
    pub fn stationing(
        &mut self,
        alignment: &Alignment,
        parent: Option<&Alignment>,
        start: Option<f64>,
        owners: &FxHashMap<Id, Id>,
    ) -> Arc<Stationing> {
        let file = self.file;
        let hosts = [alignment.id].into_iter().chain(file.layouts(alignment.id, Layer::Plan));
        let ids = hosts.flat_map(|host| file.graph.nested.targets(host)).filter(|&id| file.is(id, Kind::Referent));
        let drawn_plan = alignment.geometry.plan.as_ref().map(|plan| plan.id);
        let family = alignment.parent.unwrap_or(alignment.id);
        let is_foreign = |plan: Id| Some(plan) != drawn_plan && owners.get(&plan).is_some_and(|&owner| owner != family);
        let mut markers = Vec::new();
        for id in ids {
            let marker = self.entity(id).and_then(|record| self.marker(&record, alignment, &is_foreign));
            markers.extend(self.ok(marker));
        }
        let inherited = parent.filter(|_| alignment.plan_parent().is_some()).map(|parent| &parent.stationing);
        if let Some(inherited) = inherited.filter(|_| markers.is_empty()) {
            return inherited.clone();
        }
        self.place_start(&mut markers, alignment);
        self.make_absolute(&mut markers, alignment);
        let mut referents = Vec::new();
        let mut unplaced = Vec::new();
        let start_id = markers.iter().find(|marker| marker.referent.station.is_some()).map(|marker| marker.referent.id);
        for marker in markers {
            match marker.place {
                Place::Known => {
                    self.report_overhang(&marker.referent, start_id, alignment);
                    referents.push(marker.referent);
                }
                Place::Unstated | Place::TooFar(_) => unplaced.push(marker),
            }
        }
        let build = |referents: &[Referent]| match inherited.and_then(|inherited| inherited.joined_by(referents)) {
            Some(joined) => joined,
            None => Stationing::new(referents.to_vec(), start.unwrap_or(0.0)),
        };
        let mut stationing = build(&referents);
        for marker in unplaced {
            let placed = self.place_by_station(marker, &stationing, alignment);
            let moves_stations = placed.as_ref().is_some_and(Referent::is_equation);
            referents.extend(placed);
            if moves_stations {
                stationing = build(&referents);
            }
        }
        let stationing = build(&referents);
        self.report_implied_reversals(&stationing, &referents);
        if inherited.is_some_and(|inherited| inherited.stretches.len() > 1 && inherited.joined_by(&referents).is_none())
        {
            self.explain(
                AS_READ,
                alignment.id,
                Explanation {
                    title: "Child alignment does not use its parent's station equations",
                    what: "has its own stationing, so its parent's equations do not apply to it",
                    advice: "If it should use its parent's stations, remove its own referents.",
                },
            );
        }
        Arc::new(stationing)
    }

    /// The first nested referent that gives a station marks the start, if its placement does not say otherwise.
    fn place_start(&mut self, markers: &mut [Marker], alignment: &Alignment) {
        let first = markers.iter().position(|marker| marker.referent.station.is_some()).unwrap_or(0);
        let Some(Marker { referent, place, fallback, .. }) = markers.get_mut(first) else { return };
        let is_beyond =
            alignment.length() > 0.0 && !(-OVERHANG..=alignment.length() + OVERHANG).contains(&referent.distance);
        let holds_station = referent.station.is_some_and(|station| (station - referent.distance).abs() < OVERHANG);
        let doubt = match *place {
            // An equation's incoming station says that it is not the start.
            Place::Unstated if referent.is_equation() && alignment.plan_parent().is_some() => return,
            Place::Unstated => None,
            Place::TooFar(offset) => Some(format!("is {} away from its alignment", self.format.fine(offset))),
            Place::Known
                if is_beyond && (holds_station || fallback.is_some_and(|distance| distance.abs() < OVERHANG)) =>
            {
                Some(format!(
                    "is at a distance of {}, which is outside its alignment",
                    self.format.length(referent.distance)
                ))
            }
            Place::Known => return,
        };
        referent.distance = 0.0;
        referent.position = None;
        *place = Place::Known;
        if let Some(doubt) = doubt {
            let kind = if referent.station.is_some() { MISPLACED } else { STRAY_MARKER };
            let advice = "Place it at distance 0. It is the first referent, so it is assumed to mark the start.";
            self.advise(kind, referent.id, &doubt, advice);
        }
    }

    /// Reports a referent beyond either end of its alignment. `start_id` is the referent that gives the start station.
    fn report_overhang(&mut self, referent: &Referent, start_id: Option<Id>, alignment: &Alignment) {
        let length = alignment.length();
        let distance = referent.distance;
        let beyond = (-distance).max(distance - length);
        if beyond > OVERHANG
            && alignment.preferred.plan.as_ref().is_some_and(|plan| plan.is_measurable() && length > 0.0)
        {
            let side = if distance < 0.0 { "before the start" } else { "beyond the end" };
            let what = format!("is {} {side} of its alignment", self.format.fine(beyond));
            let advice =
                "Check that its DistanceAlong is a distance, not a station. The stationing is extended to reach it.";
            // Other referents do not change the stationing, and another rule compares their stations with it.
            let sets_stations = start_id == Some(referent.id) || referent.is_equation();
            self.advise(if sets_stations { MISPLACED } else { STRAY_MARKER }, referent.id, &what, advice);
        }
    }

    /// Places a referent that has no usable placement where its incoming station, or else its station, lies.
    fn place_by_station(&mut self, marker: Marker, stationing: &Stationing, alignment: &Alignment) -> Option<Referent> {
        let Marker { referent, place, .. } = marker;
        let found = referent
            .incoming
            .or(referent.station)
            .map(|station| stationing.distances(station, 0.0, alignment.length()));
        let distance = found.and_then(|found| found.last().copied());
        let doubt = match place {
            Place::TooFar(offset) => format!("is {} away from its alignment", self.format.fine(offset)),
            _ => "has no placement that locates it on its alignment".to_owned(),
        };
        let outcome = match distance {
            Some(distance) => {
                format!("It is located by its station, at a distance of {}", self.format.length(distance))
            }
            None if referent.is_equation() => {
                "Its equation is not applied, so the stations after it may be wrong".to_owned()
            }
            None => "It is ignored".to_owned(),
        };
        let kind = if referent.is_equation() { MISPLACED } else { STRAY_MARKER };
        self.advise(kind, referent.id, &doubt, &format!("Give it a linear placement. {outcome}."));
        Some(Referent { distance: distance?, position: None, ..referent })
    }

    /// Reports an equation where the stations turn from counting down to counting up only by default.
    fn report_implied_reversals(&mut self, stationing: &Stationing, referents: &[Referent]) {
        let turns = stationing.stretches.windows(2).filter(|pair| pair[0].sense < pair[1].sense);
        for pair in turns {
            let omits_direction = |referent: &&Referent| {
                referent.distance == pair[1].distance && referent.is_equation() && referent.is_increasing.is_none()
            };
            if let Some(equation) = referents.iter().find(omits_direction) {
                let explanation = Explanation {
                    title: "Stationing changes direction at an equation",
                    what: "has no HasIncreasingStation, so the stations increase after it, although they decrease \
                        before it",
                    advice: "If they should continue to decrease, set HasIncreasingStation to false.",
                };
                self.explain(AS_READ, equation.id, explanation);
            }
        }
    }

    /// A referent that no alignment nests gives no station, whatever it states.
    pub fn report_unnested(&mut self, alignments: &[Alignment]) {
        let file = self.file;
        let by_plan: FxHashMap<Id, &Alignment> = alignments
            .iter()
            .rev()
            .filter_map(|alignment| Some((alignment.geometry.plan.as_ref()?.id, alignment)))
            .collect();
        if file.has_lost_links {
            return;
        }
        for &id in file.all(Kind::Referent).iter().filter(|&&id| file.graph.nested_in.of(id).is_empty()) {
            let placement =
                file.reference(id, attribute::OBJECT_PLACEMENT).filter(|&id| file.is(id, Kind::LinearPlacement));
            let plan = placement.and_then(|id| self.silently(|resolver| resolver.linear_placement(id)).plan);
            let host = plan.and_then(|plan| by_plan.get(&plan));
            let stated = host.and_then(|_| self.silently(|resolver| resolver.stated_stations(id)).ok());
            let Some((host, stated)) = host.zip(stated) else { continue };
            let has_stations = host.stationing.referents.iter().any(|referent| referent.station.is_some());
            if stated.is_equation() || stated.station.is_some_and(|station| station != 0.0) && !has_stations {
                self.alignment = Some(host.id);
                self.explain(
                    MISPLACED,
                    id,
                    Explanation {
                        title: "Referent is not nested in an alignment, so its station is not used",
                        what: "states a station, but no alignment nests it, so it is not applied",
                        advice: "Add it to an IfcRelNests of its alignment.",
                    },
                );
            }
        }
    }
}
