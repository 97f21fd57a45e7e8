//! Works out the edits that mend a file. Nothing here reads or writes: the text streams through a `Survey`, and then
//! through a `Splicer`.

mod choice;
mod form;
mod geometry;
mod layouts;
mod meaning;
mod outcome;
mod patch;
mod placements;
mod relations;
mod representations;
mod splice;
mod survey;
mod upgrade;
mod verify;

use choice::Choice;
pub use outcome::{FixOptions, Mending, Move, Repair};
use patch::Patch;
use rustc_hash::{FxHashMap, FxHashSet};
pub use splice::{Splice, Splicer};
pub use survey::Survey;

use crate::Error;
use crate::check::{Report, check};
use crate::ifc::{Evidence, File, Products, is_final, resolve};
use crate::model::{Alignment, Curves, Id, Layer, Network};
use crate::sort::SortByNumber;

/// The edits, and what the file should be once it has them.
pub struct Plan {
    /// In rising order, by their place in the file's text.
    pub splices: Vec<Splice>,
    /// Without its `left`, which only the edited file can tell.
    mending: Mending,
    expected: Vec<Alignment>,
    /// The curves that may lie elsewhere afterwards.
    moved: FxHashSet<Id>,
}

impl Plan {
    /// Its faults have no repair that is certain, so its copy is the same text.
    pub fn of_landxml() -> Self {
        let remark = "LandXML is copied as it is. Mend it in the design program, or write it as IFC with `export ifc`.";
        let mending = Mending { remarks: vec![remark.to_owned()], ..Mending::default() };
        Self { splices: Vec::new(), mending, expected: Vec::new(), moved: FxHashSet::default() }
    }
}

struct Mender<'a> {
    network: &'a Network,
    evidence: &'a Evidence,
    file: &'a File,
    survey: &'a Survey,
    tolerance: f64,
    choice: Choice,
    /// The rules that have a finding, by alignment and layer. Each is there without its layer too.
    raised: FxHashSet<(&'static str, Option<Id>, Option<Layer>)>,
    patch: Patch<'a>,
    /// The file is, or becomes, IFC4X3_ADD2. No earlier schema has trims that can state every segment.
    may_write_geometry: bool,
    /// The curves that were written, as they now are.
    written: FxHashMap<Id, Curves>,
    moved: FxHashSet<Id>,
    listings: FxHashMap<Id, usize>,
    /// That of new representations, once one was needed.
    context: Option<Id>,
    mending: Mending,
}

pub fn plan(network: &Network, evidence: &Evidence, survey: &Survey, options: &FixOptions) -> Result<Plan, Error> {
    if evidence.file.store.is_cut_short() || evidence.file.has_lost_links {
        return Err(Error::new(
            "The file is cut short or has unreadable records, so it is not mended. Export it again.",
        ));
    }
    let report = check(network, Some(evidence), &options.whole_check())?;
    let choice = Choice::new(network, &report, options)?;
    let Some((unit, record)) = meaning::in_millimetres(evidence).filter(|_| choice.has_millimetres()) else {
        return Ok(Mender::new(network, evidence, survey, &report, choice).run(network.alignments.clone()));
    };
    // Only in the right unit can the rest be judged.
    let (network, evidence) = resolve(evidence.file.store.with_record(unit, &record), Products::default())?;
    let report = check(&network, Some(&evidence), &options.whole_check())?;
    let rest = Choice::new(&network, &report, &FixOptions { causes: Vec::new(), ..options.clone() })?;
    let mut mender = Mender::new(&network, &evidence, survey, &report, Choice { moves: choice.moves, ..rest });
    mender.patch.touch(unit);
    Ok(mender.run(network.alignments.clone()))
}

impl<'a> Mender<'a> {
    fn new(network: &'a Network, evidence: &'a Evidence, survey: &'a Survey, report: &Report, choice: Choice) -> Self {
        let keys = report.findings.iter().map(|own| (if own.is_at_closing { layouts::CLOSING } else { own.rule }, own));
        Self {
            network,
            evidence,
            file: &evidence.file,
            survey,
            tolerance: report.options.tolerance,
            raised: keys.flat_map(|(rule, own)| [own.layer, None].map(|layer| (rule, own.alignment, layer))).collect(),
            patch: Patch::new(network, evidence, survey.highest_id),
            may_write_geometry: false,
            written: FxHashMap::default(),
            moved: FxHashSet::default(),
            listings: geometry::listings(&evidence.file),
            context: None,
            mending: Mending { moves: choice.moves.clone(), ..Mending::default() },
            choice,
        }
    }

    fn run(mut self, mut alignments: Vec<Alignment>) -> Plan {
        let mut splices = self.upgrade();
        self.mend_units();
        let mut drawn: FxHashMap<Id, geometry::Drawn> = FxHashMap::default();
        for index in 0..alignments.len() {
            let parent = alignments[index].parent.map(|id| self.network.index[&id]);
            if let Some(parent) = parent.filter(|_| alignments[index].reuses_plan) {
                alignments[index] = alignments[index].on_plan_of(&alignments[parent]);
            }
            let corrected = self.correct(&mut alignments[index]);
            let (alignment, tidy) = (&alignments[index], crate::write::tidied(&alignments[index].layout));
            let own = self.mend_geometry(alignment, &tidy, corrected, alignment.lender().and_then(|id| drawn.get(&id)));
            self.mend_layouts(alignment, &tidy, corrected, &own);
            drawn.insert(alignment.id, own);
        }
        if is_final(&self.network.schema) {
            for alignment in &alignments {
                self.mend_representations(alignment, &drawn);
                self.mend_object_placements(alignment);
                self.mend_nesting(alignment);
            }
            self.mend_aggregation();
            self.mend_containment();
            self.mend_fallbacks();
        }
        splices.extend(self.patch.into_splices(self.survey));
        splices.sort_by_number(|own| own.range.start as f64);
        Plan { splices, mending: self.mending, expected: alignments, moved: self.moved }
    }

    fn has(&self, rule: &'static str, alignment: &Alignment, layer: Option<Layer>) -> bool {
        self.raised.contains(&(rule, Some(alignment.id), layer))
    }

    /// Counts one safe repair, if `is_done`.
    fn count(&mut self, title: &str, is_done: bool) {
        let repairs = &mut self.mending.repairs;
        match repairs.iter_mut().find(|own| own.title == title) {
            _ if !is_done => {}
            Some(known) => known.count += 1,
            None => repairs.push(Repair { title: title.to_owned(), count: 1 }),
        }
    }

    fn remark(&mut self, sentence: String) {
        if !self.mending.remarks.contains(&sentence) {
            self.mending.remarks.push(sentence);
        }
    }
}
