//! Puts each alignment together. One with several profiles becomes a parent, with a child for each.

use std::sync::Arc;

use super::counting::Baseline;
use super::document::{Damage, Document, Node};
use super::resolver::Resolver;
use crate::format::plural;
use crate::model::{Alignment, Consequence, Curves, Id, Network, Objects, Problem, ProblemKind, Topic};
use crate::step::CodePage;

const DOUBTFUL_UNIT: ProblemKind = Topic::Unit.kind(Consequence::DoubtfulLine, "Length unit was assumed");
const GARBLED: ProblemKind = Topic::Encoding.kind(Consequence::Remark, "Text encoding of the names was assumed");

/// `encoding` is for names that are neither UTF-8 nor in one that the file declares.
pub fn resolve(document: &Document, encoding: Option<&CodePage>) -> Network {
    let declared = document.encoding.as_ref().filter(|declared| CodePage::named("utf-8").as_ref() != Some(declared));
    let root = &document.root;
    let mut resolver = Resolver::new(document, declared.or(encoding));
    let nodes: Vec<&Node> = document.alignments().collect();
    // The alignments get their ids before anything else does, so that the first is #1 and the second #2.
    let ids: Vec<Id> = nodes.iter().map(|node| resolver.id(node)).collect();
    resolver.choose_axes();
    let alignments: Vec<Alignment> = nodes.iter().zip(ids).flat_map(|(node, id)| resolver.family(node, id)).collect();
    resolver.alignment = None;
    resolver.report_file(document, &alignments);
    let system = resolver.system_details(root);
    let text =
        |element: &str, name: &str| root.child(element).map(|node| resolver.text(node, name)).unwrap_or_default();
    Network {
        schema: format!("LandXML {}", resolver.text(root, "version")).trim_end().to_owned(),
        exporter: format!("{} {}", text("Application", "name"), text("Application", "version")).trim().to_owned(),
        project: text("Project", "name"),
        crs: resolver.system_name(root),
        system,
        map: None,
        may_have_terrain: document.has_faces,
        terrain: None,
        objects: Objects::new(Vec::new(), Vec::new(), None, &alignments),
        index: alignments.iter().map(|alignment| alignment.id).zip(0..).collect(),
        alignments,
        properties: Default::default(),
        length_unit: resolver.units.length,
        problems: resolver.problems,
        excerpts: resolver.excerpts,
    }
}

/// LandXML has only one description of a line, which serves as its layout.
fn with_curves(alignment: Alignment, curves: Curves) -> Alignment {
    Alignment { layout: curves.clone(), preferred: curves, ..alignment }
}

/// The elements of that name in all Profiles of an alignment.
fn in_profiles<'a>(alignment: &'a Node, name: &'a str) -> impl Iterator<Item = &'a Node> {
    alignment.all("Profile").flat_map(move |profile| profile.all(name))
}

impl Resolver<'_> {
    /// Reports the problems that belong to no alignment.
    fn report_file(&mut self, document: &Document, alignments: &[Alignment]) {
        if let Some(Damage { line, reason }) = &document.damage {
            let advice = format!("Export or download the file again. Nothing from line {line} onwards could be read.");
            let problem = Problem::new(ProblemKind::BROKEN, None, format!("{reason}.")).advising(advice);
            self.problems.push(Problem { line: Some(*line), ..problem });
        }
        if let Some(doubt) = self.units.doubt.take().filter(|_| !alignments.is_empty()) {
            let id = self.id(document.unit_system().unwrap_or(&document.root));
            self.advise(DOUBTFUL_UNIT, id, doubt.found, doubt.advice);
        }
        if document.declares_entities {
            let found = "The file declares XML entities.".to_owned();
            let advice = "They are not expanded, and no file that they refer to is loaded.";
            self.problems.push(Problem::new(ProblemKind::PASSED_OVER, None, found).advising(advice));
        }
        if document.plan_features > 0 {
            let features = plural(document.plan_features, "PlanFeature");
            let found = format!("The file has {features}, but only Alignment elements are read.");
            let advice = "To check a PlanFeature as a centre line, export it as an Alignment.";
            self.problems.push(Problem::new(ProblemKind::UNREAD_PLAN_FEATURES, None, found).advising(advice));
        }
        if document.buried_alignments > 0 {
            let buried = plural(document.buried_alignments, "Alignment");
            let found = format!("The file has {buried} inside other elements, where alignments are not read.");
            let advice = "Move each alignment into an Alignments element directly under the LandXML element.";
            self.problems.push(Problem::new(ProblemKind::UNREAD, None, found).advising(advice));
        }
        if let Some(id) = self.garbled {
            let found =
                "The names in the file are not in UTF-8 and no other encoding is declared, so Windows-1252 is assumed.";
            self.advise(GARBLED, id, found.to_owned(), "If the names look wrong, choose another encoding.");
        }
    }

    /// The alignment, followed by a child for each profile if it has several.
    fn family(&mut self, node: &Node, id: Id) -> Vec<Alignment> {
        self.alignment = Some(id);
        let start = self.start_station(node, id);
        let stated_total = self.stated_length(node).ok().flatten();
        let plan = node.child("CoordGeom").map(|geometry| Arc::new(self.plan(geometry, stated_total)));
        let stationing = Arc::new(self.stationing(node, start, plan.as_deref()));
        let baseline = Baseline { start, plan: plan.as_deref(), stationing: &stationing };
        let surfaces: Vec<&Node> = in_profiles(node, "ProfSurf").collect();
        let existing = surfaces.iter().find(|surface| surface.get("state") == Some("existing"));
        let ground = existing.or(surfaces.first()).map(|surface| Arc::new(self.ground(surface, &baseline)));
        let (cant, cant_counting) = match node.child("Cant").filter(|_| plan.is_some()) {
            Some(cant) => self.cant(cant, &baseline),
            None => (None, baseline.internal()),
        };
        let cant = cant.map(Arc::new);
        self.report_passed_over(node, id, surfaces.len());
        let speeds = Arc::new(self.speeds(node, id, &baseline, cant_counting));

        let mut parent = Alignment {
            name: self.text(node, "name"),
            stationing: stationing.clone(),
            speeds,
            ground: ground.clone(),
            stated_ground: ground,
            ..Alignment::empty(id)
        };
        let designs: Vec<&Node> = in_profiles(node, "ProfAlign").filter(|design| !design.children.is_empty()).collect();
        if designs.len() < 2 {
            let profile = designs.first().map(|design| Arc::new(self.profile(design, &baseline)));
            return vec![with_curves(parent, Curves { plan, profile, cant })];
        }
        let mut family = Vec::new();
        for design in designs {
            let child = Alignment {
                id: self.id(design),
                name: self.text(design, "name"),
                parent: Some(id),
                reuses_plan: true,
                ..parent.clone()
            };
            self.alignment = Some(child.id);
            let profile = Some(Arc::new(self.profile(design, &baseline)));
            family.push(with_curves(child, Curves { plan: plan.clone(), profile, cant: cant.clone() }));
        }
        parent.children = family.iter().map(|child| child.id).collect();
        family.insert(0, with_curves(parent, Curves { plan, ..Curves::default() }));
        family
    }

    fn start_station(&mut self, alignment: &Node, id: Id) -> f64 {
        match self.length(alignment, "staStart") {
            Ok(station) => station.unwrap_or(0.0),
            Err(why) => {
                let found = format!(
                    "The Alignment on line {} is assumed to start at station 0, because {}.",
                    alignment.line, why.reason
                );
                self.report(ProblemKind::BROKEN, id, found);
                0.0
            }
        }
    }

    fn report_passed_over(&mut self, alignment: &Node, id: Id, ground_lines: usize) {
        let count = |name: &str| alignment.all(name).count();
        let mut report = |kind: ProblemKind, what: &str| {
            self.report(kind, id, format!("The Alignment on line {} {what}.", alignment.line));
        };
        if count("CoordGeom") > 1 {
            report(ProblemKind::UNREAD, "has several CoordGeom elements, but only the first is read");
        }
        if count("Cant") > 1 {
            report(ProblemKind::UNREAD, "has several Cant elements, but only the first is read");
        }
        if count("CoordGeom") == 0 && count("AlignPIs") > 0 {
            report(ProblemKind::UNREAD, "is defined only by its PIs (AlignPIs), which are not read");
        }
        if count("Superelevation") > 0 {
            report(ProblemKind::UNREAD_SUPERELEVATION, "has a Superelevation element, which is not read");
        }
        if ground_lines > 1 {
            report(
                ProblemKind::PASSED_OVER,
                &format!("has {}, but only one is drawn", plural(ground_lines, "ground line")),
            );
        }
    }
}
