//! Puts each alignment together. One with several profiles becomes a parent, with a child for each.

use std::sync::Arc;

use super::counting::Baseline;
use super::document::{Document, Node};
use super::resolver::Resolver;
use crate::format::plural;
use crate::model::{Alignment, Consequence, Curves, Id, Network, Objects, Problem, ProblemKind, Topic};
use crate::step::CodePage;

const DOUBTFUL_UNIT: ProblemKind = Topic::Unit.kind(Consequence::DoubtfulLine, "A unit had to be assumed");
const GARBLED: ProblemKind = Topic::Encoding.kind(Consequence::Remark, "The encoding of the names had to be guessed");

/// `encoding` is for names that are neither UTF-8 nor in one that the file declares.
pub fn resolve(document: &Document, encoding: Option<&CodePage>) -> Network {
    let declared = document.encoding.as_ref().filter(|own| CodePage::named("utf-8").as_ref() != Some(own));
    let (root, mut resolver) = (&document.root, Resolver::new(document, declared.or(encoding)));
    let nodes: Vec<&Node> = document.alignments().collect();
    // So that the first alignment is #1, and the second #2.
    let ids: Vec<Id> = nodes.iter().map(|own| resolver.id(own)).collect();
    resolver.choose_axes();
    let alignments: Vec<Alignment> = nodes.iter().zip(ids).flat_map(|(node, id)| resolver.family(node, id)).collect();
    resolver.alignment = None;
    resolver.report_file(document, !alignments.is_empty());
    let text = |element: &str, name: &str| root.child(element).map(|own| resolver.text(own, name)).unwrap_or_default();
    let code = Some(text("CoordinateSystem", "epsgCode")).filter(|own| !own.is_empty());
    let names = [&["horizontalDatum", "horizontalCoordinateSystemName"][..], &["name"], &["desc"]];
    let named =
        names.iter().map(|all| all.iter().map(|own| text("CoordinateSystem", own)).collect::<Vec<_>>().join(" "));
    Network {
        schema: format!("LandXML {}", resolver.text(root, "version")).trim_end().to_owned(),
        exporter: format!("{} {}", text("Application", "name"), text("Application", "version")).trim().to_owned(),
        project: text("Project", "name"),
        crs: code
            .map(|own| format!("EPSG:{}", own.trim_start_matches("EPSG:")))
            .or(named.map(|own| own.trim().to_owned()).find(|own| !own.is_empty())),
        map: None,
        objects: Objects::new(Vec::new(), Vec::new(), None, &alignments),
        index: alignments.iter().map(|own| own.id).zip(0..).collect(),
        alignments,
        properties: Default::default(),
        length_unit: resolver.units.length,
        problems: resolver.problems,
        excerpts: resolver.excerpts,
    }
}

impl Resolver<'_> {
    fn report_file(&mut self, document: &Document, has_alignments: bool) {
        if let Some((line, why)) = &document.damage {
            let message = format!("{why}. Nothing is read from line {line} on: export or download it again.");
            self.problems.push(Problem { line: Some(*line), ..Problem::new(ProblemKind::BROKEN, None, message) });
        }
        if let Some(doubt) = self.units.doubt.take().filter(|_| has_alignments) {
            let id =
                self.id(document.root.child("Units").and_then(|own| own.children.first()).unwrap_or(&document.root));
            self.report(DOUBTFUL_UNIT, id, doubt);
        }
        if document.declares_entities {
            let message = "The file declares entities. They are not expanded, and nothing that they name is fetched.";
            self.problems.push(Problem::new(ProblemKind::PASSED_OVER, None, message.to_owned()));
        }
        if document.plan_features > 0 {
            let message = format!(
                "The file has {}, and only Alignments are read. To check a PlanFeature as a centre line, export it as an Alignment.",
                plural(document.plan_features, "PlanFeature")
            );
            self.problems.push(Problem::new(ProblemKind::PASSED_OVER, None, message));
        }
        if document.buried_alignments > 0 {
            let message = format!(
                "The file has {} within other elements, where none is read. Move each into an Alignments element directly under LandXML.",
                plural(document.buried_alignments, "Alignment")
            );
            self.problems.push(Problem::new(ProblemKind::UNREAD, None, message));
        }
        if let Some(id) = self.garbled {
            let message = "The file's names are not UTF-8, and it declares no other encoding, so Windows-1252 is assumed. If they are garbled, choose another.";
            self.report(GARBLED, id, message.to_owned());
        }
    }

    fn family(&mut self, node: &Node, id: Id) -> Vec<Alignment> {
        self.alignment = Some(id);
        let start = self.length(node, "staStart").unwrap_or_else(|why| {
            self.report(
                ProblemKind::BROKEN,
                id,
                format!("The Alignment on line {} starts at station 0, since {why}.", node.line),
            );
            None
        });
        let start = start.unwrap_or(0.0);
        let stated_total = self.stated_length(node).ok().flatten();
        let plan = node.child("CoordGeom").map(|geometry| Arc::new(self.plan(geometry, stated_total)));
        let stationing = Arc::new(self.stationing(node, start, plan.as_deref()));
        let parts = |name: &'static str| node.all("Profile").flat_map(move |own| own.all(name));
        let existing = parts("ProfSurf").find(|own| own.get("state") == Some("existing"));
        let baseline = Baseline { start, plan: plan.as_deref(), stationing: &stationing };
        let ground = existing.or(parts("ProfSurf").next()).map(|surface| Arc::new(self.ground(surface, &baseline)));
        let (cant, cant_counting) = match node.child("Cant").filter(|_| plan.is_some()) {
            Some(cant) => self.cant(cant, &baseline),
            None => (None, baseline.internal()),
        };
        self.report_passed_over(node, id, parts("ProfSurf").count());
        let speeds = Arc::new(self.speeds(node, id, &baseline, cant_counting));

        let mut head = Alignment {
            name: self.text(node, "name"),
            stationing: stationing.clone(),
            speeds,
            ground,
            ..Alignment::empty(id)
        };
        let (designs, cant): (Vec<&Node>, _) =
            (parts("ProfAlign").filter(|own| !own.children.is_empty()).collect(), cant.map(Arc::new));
        let with = |own: Alignment, curves: Curves| Alignment { layout: curves.clone(), preferred: curves, ..own };
        if designs.len() < 2 {
            let profile = designs.first().map(|design| Arc::new(self.profile(design, &baseline)));
            return vec![with(head, Curves { plan, profile, cant })];
        }
        let mut family = Vec::new();
        for design in designs {
            let child = Alignment {
                id: self.id(design),
                name: self.text(design, "name"),
                parent: Some(id),
                reuses_plan: true,
                ..head.clone()
            };
            self.alignment = Some(child.id);
            let profile = Some(Arc::new(self.profile(design, &baseline)));
            family.push(with(child, Curves { plan: plan.clone(), profile, cant: cant.clone() }));
        }
        head.children = family.iter().map(|own| own.id).collect();
        family.insert(0, with(head, Curves { plan, ..Curves::default() }));
        family
    }

    fn report_passed_over(&mut self, node: &Node, id: Id, grounds: usize) {
        let has = |name: &str| node.all(name).count();
        let remarks = [
            (has("CoordGeom") > 1, ProblemKind::UNREAD, "has several CoordGeom, and only the first is read".to_owned()),
            (has("Cant") > 1, ProblemKind::UNREAD, "has several Cant, and only the first is read".to_owned()),
            (
                has("CoordGeom") == 0 && has("AlignPIs") > 0,
                ProblemKind::UNREAD,
                "is given only by AlignPIs, which are not read".to_owned(),
            ),
            (has("Superelevation") > 0, ProblemKind::PASSED_OVER, "has a Superelevation, which is not read".to_owned()),
            (
                grounds > 1,
                ProblemKind::PASSED_OVER,
                format!("has {}, of which one is drawn", plural(grounds, "ground line")),
            ),
        ];
        for (_, kind, what) in remarks.into_iter().filter(|own| own.0) {
            self.report(kind, id, format!("The Alignment on line {} {what}.", node.line));
        }
    }
}
