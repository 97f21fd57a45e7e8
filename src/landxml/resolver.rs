//! What the reading of every part shares: units, points, ids and problems.

use std::cell::OnceCell;

use glam::DVec2;

use super::axes::Axes;
use super::document::{Document, Node, decoded, is_utf8, number};
use super::points::NamedPoints;
use super::units::Units;
use crate::format::{Format, printable};
use crate::model::{Consequence, Excerpt, Id, Problem, ProblemKind, Site, Topic};
use crate::step::CodePage;

pub const GUESSED: ProblemKind = Topic::Convention.kind(Consequence::Remark, "A convention had to be guessed");
/// Metres. Beyond any map grid.
const LARGEST: f64 = 1e9;

/// The error is the end of a sentence that names the element.
pub type Outcome<T> = Result<T, String>;

pub struct Resolver<'a> {
    pub document: &'a Document,
    pub encoding: Option<&'a CodePage>,
    pub named_points: OnceCell<NamedPoints<'a>>,
    pub axes: Axes,
    /// Metres. The step to which the coordinates of the plan that is being read were rounded.
    pub plan_step: f64,
    pub units: Units,
    pub format: Format,
    pub excerpts: Vec<Excerpt>,
    pub problems: Vec<Problem>,
    /// The one that is being read.
    pub alignment: Option<Id>,
    /// The first element whose text is in no encoding that the file declares.
    pub garbled: Option<Id>,
}

impl<'a> Resolver<'a> {
    pub fn new(document: &'a Document, encoding: Option<&'a CodePage>) -> Self {
        let units = Units::of(document.root.child("Units").and_then(|own| own.children.first()));
        let (format, excerpts, problems) = (Format::of_file(&units.length), Vec::new(), Vec::new());
        Self {
            document,
            encoding,
            named_points: OnceCell::new(),
            axes: Axes::NorthingFirst,
            plan_step: 0.0,
            units,
            format,
            excerpts,
            problems,
            alignment: None,
            garbled: None,
        }
    }

    /// A new id that leads to an element. One element may give several parts of the model.
    pub fn id(&mut self, node: &Node) -> Id {
        let outline = node.outline();
        self.excerpts.push(Excerpt { line: node.line, text: printable(&decoded(&outline, self.encoding)) });
        let id = self.excerpts.len() as Id;
        if node.get("name").is_some_and(|own| !is_utf8(own)) && self.encoding.is_none() {
            self.garbled.get_or_insert(id);
        }
        id
    }

    pub fn text(&self, node: &Node, name: &str) -> String {
        decoded(node.get(name).unwrap_or_default(), self.encoding)
    }

    pub fn report(&mut self, kind: ProblemKind, id: Id, message: String) -> &mut Problem {
        self.problems.push(Problem { alignment: self.alignment, ..Problem::new(kind, id, message) });
        let last = self.problems.len() - 1;
        &mut self.problems[last]
    }

    pub fn advise(&mut self, kind: ProblemKind, id: Id, found: String, advice: impl Into<String>) -> &mut Problem {
        let problem = self.report(kind, id, found);
        problem.advice = advice.into();
        problem
    }

    /// Says that an element is lost.
    pub fn refuse(&mut self, node: &Node, id: Id, why: &str, place: Option<Site>) {
        let message = format!("The {} on line {} cannot be read: {why}.", node.name, node.line);
        self.report(ProblemKind::UNEVALUABLE, id, message).place = place;
    }

    pub fn metres(&self, number: f64) -> Option<f64> {
        Some(number * self.units.length.metres).filter(|own| own.abs() < LARGEST)
    }

    /// In metres, and None if it is absent.
    pub fn length(&self, node: &Node, name: &str) -> Outcome<Option<f64>> {
        node.number(name)?
            .map(|own| self.metres(own).ok_or_else(|| format!("its {name} is beyond all measure")))
            .transpose()
    }

    /// The first two of two or three numbers, in metres.
    pub fn pair(&self, text: &str) -> Option<DVec2> {
        let mut words = text.split_ascii_whitespace();
        let mut next = || self.metres(number(words.next()?)?);
        let pair = DVec2::new(next()?, next()?);
        (words.count() < 2).then_some(pair)
    }
}
