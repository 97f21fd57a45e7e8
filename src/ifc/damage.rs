//! Turns faults in the file's text into problems, and leaves one problem for each cause.

use rustc_hash::FxHashSet;

use super::{File, Kind};
use crate::format::plural;
use crate::model::{Consequence, Id, Problem, ProblemKind, Topic};
use crate::step::Damage;

/// More are listed as one.
const MOST_DUPLICATES: usize = 10;

const BROKEN_ELSEWHERE: ProblemKind =
    Topic::Record.kind(Consequence::IrregularFile, "A record that no alignment needs is broken");

const GUESSED_ENCODING: ProblemKind =
    Topic::Encoding.kind(Consequence::Remark, "Names may be garbled: their encoding was guessed");

fn guessed_encoding(file: &File) -> Option<Problem> {
    let ids: Vec<Id> = file.store.not_utf8().collect();
    let first = *ids.iter().min().filter(|_| file.store.code_page.is_none())?;
    let message = format!(
        "The text of {}, first {}, is in an encoding that the file does not name. It is read as Windows-1252: if names \
         look garbled, choose another, such as Shift_JIS, GBK or Windows-1251.",
        plural(ids.len(), "record"),
        file.describe(first)
    );
    Some(Problem::new(GUESSED_ENCODING, first, message))
}

pub fn merge(file: &File, problems: Vec<Problem>) -> Vec<Problem> {
    let mut missing = FxHashSet::default();
    let mut seen = FxHashSet::default();
    let mut kept: Vec<Problem> = Vec::new();
    for problem in problems {
        let is_new = match problem.missing {
            Some(id) => missing.insert(id) && !file.store.is_cut_short(),
            None => seen.insert((problem.entity, problem.found.clone())),
        };
        if is_new {
            kept.push(problem);
        }
    }
    let is_duplicate = |damage: &&Damage| matches!(damage, Damage::Duplicate { .. });
    let duplicates = file.store.damage.iter().filter(is_duplicate).count();
    let mut is_first_duplicate = true;
    for damage in &file.store.damage {
        let mut kind = ProblemKind::BROKEN;
        let (entity, line, message) = match *damage {
            Damage::CutShort { line } => {
                let lost = match missing.len() {
                    0 => String::new(),
                    count => format!(", and lacks {} that its alignments need", plural(count, "record")),
                };
                let advice =
                    "What is left is drawn, and the official rules are not applied. Export or download it again.";
                (
                    None,
                    line,
                    format!("The file is cut short: it ends on line {line} before its data does{lost}. {advice}"),
                )
            }
            Damage::Unreadable { line, ref text } => {
                (None, line, format!("`{text}` is no record. A record starts with its number, as in `#12=`."))
            }
            Damage::StrayQuote { line, id } => {
                let subject = id.map_or(format!("Line {line}"), |id| file.describe(id));
                let message = format!("{subject} has a stray quote. A quote inside a text is written twice: 'it''s'.");
                let is_same =
                    |known: &&mut Problem| known.kind == ProblemKind::BROKEN && id.is_some() && known.entity == id;
                if let Some(known) = kept.iter_mut().find(is_same) {
                    known.found = message;
                    continue;
                }
                if id.is_some_and(|id| file.is(id, Kind::Other)) {
                    kind = BROKEN_ELSEWHERE;
                }
                (id, line, message)
            }
            Damage::Duplicate { line, id } if duplicates > MOST_DUPLICATES => {
                if !std::mem::take(&mut is_first_duplicate) {
                    continue;
                }
                let advice = "Two files may have been joined. The first of each is used.";
                (
                    Some(id),
                    line,
                    format!("#{id} and at least {} other records are defined twice. {advice}", duplicates - 1),
                )
            }
            Damage::Duplicate { line, id } => {
                let first = file.store.get(id).map_or(0, |record| record.line);
                (
                    Some(id),
                    line,
                    format!("#{id} is defined twice, on lines {first} and {line}. The first is used; renumber one."),
                )
            }
        };
        kept.push(Problem { line: Some(line), ..Problem::new(kind, entity, message) });
    }
    kept.extend(guessed_encoding(file));
    kept
}
