//! The state that is shared while a LandXML document is turned into the model: its units, its named points, the ids
//! given out so far and the problems found. The other files of this module add methods to `Resolver`, one file for each
//! kind of element.

use std::cell::OnceCell;

use glam::DVec2;

use super::axes::Axes;
use super::document::{Document, Node, decoded, is_utf8, number};
use super::points::NamedPoints;
use super::units::Units;
use super::unreadable::{Outcome, Unreadable};
use crate::format::{Format, printable};
use crate::model::{Consequence, Excerpt, Id, Problem, ProblemKind, Site, Topic};
use crate::step::CodePage;

pub const GUESSED: ProblemKind = Topic::Convention.kind(Consequence::Remark, "Assumption made in reading LandXML");
/// Metres. Beyond any map grid.
const LARGEST: f64 = 1e9;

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
    /// The alignment that is being read.
    pub alignment: Option<Id>,
    /// The first element whose text is in no encoding that the file declares.
    pub garbled: Option<Id>,
}

impl<'a> Resolver<'a> {
    pub fn new(document: &'a Document, encoding: Option<&'a CodePage>) -> Self {
        let units = Units::of(document.unit_system());
        Self {
            document,
            encoding,
            named_points: OnceCell::new(),
            axes: Axes::NorthingFirst,
            plan_step: 0.0,
            format: Format::of_file(&units.length),
            units,
            excerpts: Vec::new(),
            problems: Vec::new(),
            alignment: None,
            garbled: None,
        }
    }

    /// A new id, by which a finding can show the element's text. An element gets one for each part of the model that it
    /// gives.
    pub fn id(&mut self, node: &Node) -> Id {
        let outline = node.outline();
        self.excerpts.push(Excerpt { line: node.line, text: printable(&decoded(&outline, self.encoding)) });
        let id = self.excerpts.len() as Id;
        if node.get("name").is_some_and(|name| !is_utf8(name)) && self.encoding.is_none() {
            self.garbled.get_or_insert(id);
        }
        id
    }

    pub fn text(&self, node: &Node, name: &str) -> String {
        decoded(node.get(name).unwrap_or_default(), self.encoding)
    }

    /// `found` is one sentence.
    pub fn report(&mut self, kind: ProblemKind, id: Id, found: String) -> &mut Problem {
        self.problems.push(Problem { alignment: self.alignment, ..Problem::new(kind, id, found) });
        let last = self.problems.len() - 1;
        &mut self.problems[last]
    }

    /// As `report`, with further sentences on what was done, or on what the user should do.
    pub fn advise(&mut self, kind: ProblemKind, id: Id, found: String, advice: impl Into<String>) -> &mut Problem {
        let problem = self.report(kind, id, found);
        problem.advice = advice.into();
        problem
    }

    /// Reports that an element cannot be read.
    pub fn refuse(&mut self, node: &Node, id: Id, why: impl Into<Unreadable>, place: Option<Site>) {
        let Unreadable { reason, advice } = why.into();
        let found = format!("The {} on line {} cannot be read: {reason}.", node.name, node.line);
        self.advise(ProblemKind::UNEVALUABLE, id, found, advice.join(" ")).place = place;
    }

    /// Converts from the file's linear unit. None if the result is absurdly large.
    pub fn metres(&self, number: f64) -> Option<f64> {
        Some(number * self.units.length.metres).filter(|metres| metres.abs() < LARGEST)
    }

    /// The attribute of that name in metres, or None if it is absent.
    pub fn length(&self, node: &Node, name: &str) -> Outcome<Option<f64>> {
        let Some(number) = node.number(name)? else { return Ok(None) };
        Ok(Some(self.metres(number).ok_or_else(|| format!("its {name} is too large"))?))
    }

    /// The first two of two or three numbers, in metres.
    pub fn pair(&self, text: &str) -> Option<DVec2> {
        let mut words = text.split_ascii_whitespace();
        let mut next = || self.metres(number(words.next()?)?);
        let pair = DVec2::new(next()?, next()?);
        (words.count() < 2).then_some(pair)
    }
}
