//! Reports damage to the file's text, such as stray quotes, and removes problems that repeat another.

use rustc_hash::FxHashSet;

use super::{File, Kind};
use crate::format::plural;
use crate::model::{Consequence, Id, Problem, ProblemKind, Topic};
use crate::step::Damage;

/// If more records than this are defined twice, they are reported as one problem.
const MOST_DUPLICATES: usize = 10;

const BROKEN_ELSEWHERE: ProblemKind =
    Topic::Record.kind(Consequence::IrregularFile, "A record that no alignment needs is broken");

const GUESSED_ENCODING: ProblemKind =
    Topic::Encoding.kind(Consequence::Remark, "Names may be garbled: their encoding was guessed");

fn guessed_encoding(file: &File) -> Option<Problem> {
    let ids: Vec<Id> = file.store.not_utf8().collect();
    let first = *ids.iter().min().filter(|_| file.store.code_page.is_none())?;
    let found = format!(
        "The text of {}, first {}, is in an encoding that the file does not name.",
        plural(ids.len(), "record"),
        file.describe(first)
    );
    let advice = "It is read as Windows-1252: if names look garbled, choose another, such as Shift_JIS, GBK or \
                  Windows-1251.";
    Some(Problem::new(GUESSED_ENCODING, first, found).advising(advice))
}

/// The problems of reading the alignments, each only once, followed by those of the file's text.
pub fn merge(file: &File, problems: Vec<Problem>) -> Vec<Problem> {
    let mut missing = FxHashSet::default();
    let mut seen = FxHashSet::default();
    let mut kept: Vec<Problem> = Vec::new();
    for problem in problems {
        let is_new = match problem.missing {
            // If the file is cut short, that one problem stands for all missing records.
            Some(id) => missing.insert(id) && !file.store.is_cut_short(),
            None => seen.insert((problem.entity, problem.found.clone(), problem.advice.clone())),
        };
        if is_new {
            kept.push(problem);
        }
    }
    let duplicates = file.store.damage.iter().filter(|damage| matches!(damage, Damage::Duplicate { .. })).count();
    let mut has_reported_duplicates = false;
    for damage in &file.store.damage {
        match *damage {
            Damage::CutShort { line } => kept.push(cut_short(line, missing.len())),
            Damage::Unreadable { line, ref text } => kept.push(unreadable(line, text)),
            Damage::StrayQuote { line, id } => report_stray_quote(file, line, id, &mut kept),
            Damage::Duplicate { line, id } if duplicates <= MOST_DUPLICATES => kept.push(duplicate(file, line, id)),
            Damage::Duplicate { .. } if has_reported_duplicates => {}
            Damage::Duplicate { line, id } => {
                has_reported_duplicates = true;
                kept.push(many_duplicates(line, id, duplicates));
            }
        }
    }
    kept.extend(guessed_encoding(file));
    kept
}

fn broken_line(line: u32, entity: Option<Id>, found: String) -> Problem {
    Problem { line: Some(line), ..Problem::new(ProblemKind::BROKEN, entity, found) }
}

fn cut_short(line: u32, missing_records: usize) -> Problem {
    let lost = match missing_records {
        0 => String::new(),
        count => format!(", and lacks {} that its alignments need", plural(count, "record")),
    };
    broken_line(line, None, format!("The file is cut short: it ends on line {line} before its data does{lost}."))
        .advising("What is left is drawn, and the official rules are not applied. Export or download it again.")
}

fn unreadable(line: u32, text: &str) -> Problem {
    broken_line(line, None, format!("`{text}` is no record."))
        .advising("A record starts with its number, as in `#12=`.")
}

/// If the record is already reported as broken, the quote is the cause, and this problem takes that one's place.
fn report_stray_quote(file: &File, line: u32, id: Option<Id>, problems: &mut Vec<Problem>) {
    let subject = id.map_or(format!("Line {line}"), |id| file.describe(id));
    let stray = broken_line(line, id, format!("{subject} has a stray quote."))
        .advising("A quote inside a text is written twice: 'it''s'.");
    let is_same_record = |known: &&mut Problem| known.kind == ProblemKind::BROKEN && id.is_some() && known.entity == id;
    match problems.iter_mut().find(is_same_record) {
        Some(known) => *known = Problem { found: stray.found, advice: stray.advice, ..known.clone() },
        None if id.is_some_and(|id| file.is(id, Kind::Other)) => {
            problems.push(Problem { kind: BROKEN_ELSEWHERE, ..stray })
        }
        None => problems.push(stray),
    }
}

fn duplicate(file: &File, line: u32, id: Id) -> Problem {
    let first_line = file.line(id).unwrap_or(0);
    broken_line(line, Some(id), format!("#{id} is defined twice, on lines {first_line} and {line}."))
        .advising("The first is used; renumber one.")
}

fn many_duplicates(line: u32, first: Id, count: usize) -> Problem {
    broken_line(line, Some(first), format!("#{first} and at least {} other records are defined twice.", count - 1))
        .advising("Two files may have been joined. The first of each is used.")
}
