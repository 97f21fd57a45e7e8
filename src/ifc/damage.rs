//! Reports damage to the file's text, such as unescaped quotes, and removes problems that repeat another.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{File, Kind, attribute};
use crate::format::plural;
use crate::model::{Consequence, Id, Problem, ProblemKind, Topic};
use crate::step::Damage;

/// If more records than this are defined twice, they are reported as one problem.
const MOST_DUPLICATES: usize = 10;

const BROKEN_ELSEWHERE: ProblemKind =
    Topic::Record.kind(Consequence::IrregularFile, "Invalid records that do not affect the alignments");

const GUESSED_ENCODING: ProblemKind =
    Topic::Encoding.kind(Consequence::Remark, "Text encoding is unknown, so names may be displayed incorrectly");

fn guessed_encoding(file: &File) -> Option<Problem> {
    let ids: Vec<Id> = file.store.not_utf8().collect();
    let first = *ids.iter().min().filter(|_| file.store.code_page.is_none())?;
    let found = format!(
        "The file does not state the text encoding of {}, starting with {}.",
        plural(ids.len(), "record"),
        file.describe(first)
    );
    let advice = "Windows-1252 is assumed. If names look wrong, choose another encoding, such as Shift_JIS, GBK or \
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
    drop_differing_headlines(&mut kept);
    kept
}

/// All problems of one kind become one issue with one title. If their headlines differ, the kind's title is used.
fn drop_differing_headlines(problems: &mut [Problem]) {
    let mut first_headlines = FxHashMap::default();
    let mut mixed_kinds = FxHashSet::default();
    for problem in problems.iter() {
        if *first_headlines.entry(problem.kind.title).or_insert(&problem.headline) != &problem.headline {
            mixed_kinds.insert(problem.kind.title);
        }
    }
    for problem in problems.iter_mut().filter(|problem| mixed_kinds.contains(problem.kind.title)) {
        problem.headline = None;
    }
}

fn broken_line(line: u32, entity: Option<Id>, found: String) -> Problem {
    Problem { line: Some(line), ..Problem::new(ProblemKind::BROKEN, entity, found) }
}

fn cut_short(line: u32, missing_records: usize) -> Problem {
    let lost = match missing_records {
        0 => String::new(),
        count => format!(", and lacks {} that its alignments need", plural(count, "record")),
    };
    broken_line(line, None, format!("The file is incomplete: it ends unexpectedly on line {line}{lost}."))
        .titled("File is incomplete")
        .advising("Export or download it again. The existing part is drawn, but buildingSMART's rules are not checked.")
}

fn unreadable(line: u32, text: &str) -> Problem {
    broken_line(line, None, format!("`{text}` is not a valid record."))
        .titled(format!("Invalid record on line {line}: no valid record number"))
        .advising("Start the record with its number, as in `#12=`, or export the file again.")
}

/// If the record is already reported as broken, the quote is the cause, and this problem takes that one's place.
fn report_stray_quote(file: &File, line: u32, id: Option<Id>, problems: &mut Vec<Problem>) {
    let subject = id.map_or(format!("Line {line}"), |id| file.describe(id));
    let record = id.map_or(format!("on line {line}"), |id| format!("#{id}"));
    let attribute = id.and_then(|id| attribute_with_stray_quote(file.store.get(id)?.attributes));
    let in_attribute = attribute.map_or(String::new(), |name| format!(" in {name}"));
    let stray = broken_line(line, id, format!("{subject} has an unescaped quote{in_attribute}."))
        .titled(format!("Invalid record {record}: unescaped quote{in_attribute}"))
        .advising("Write a quote inside a text twice, as in 'it''s'.");
    let is_same_record = |known: &&mut Problem| known.kind == ProblemKind::BROKEN && id.is_some() && known.entity == id;
    match problems.iter_mut().find(is_same_record) {
        Some(known) => {
            *known = Problem { headline: stray.headline, found: stray.found, advice: stray.advice, ..known.clone() }
        }
        None if id.is_some_and(|id| file.is(id, Kind::Other)) => {
            problems.push(Problem { kind: BROKEN_ELSEWHERE, ..stray })
        }
        None => problems.push(stray),
    }
}

/// "Name" or "Description", if a record has a GlobalId and its first unescaped quote is in one of those two.
/// `attributes` is the record's text from its opening bracket on.
fn attribute_with_stray_quote(attributes: &[u8]) -> Option<&'static str> {
    const GLOBAL_ID_LENGTH: usize = 22;
    let mut rest = attributes.trim_ascii_start().strip_prefix(b"(")?;
    for index in 0..=attribute::DESCRIPTION {
        rest = rest.trim_ascii_start();
        let text_length = quoted_length(rest);
        if index == attribute::GLOBAL_ID && text_length != Some(GLOBAL_ID_LENGTH + "''".len()) {
            return None;
        }
        // A value other than a text, such as `$` or `#5`, runs to the next comma.
        let length = text_length.or_else(|| rest.iter().position(|&byte| byte == b','))?;
        match rest[length..].trim_ascii_start() {
            [b',', following @ ..] => rest = following,
            [b')', ..] => return None,
            _ if index == attribute::NAME => return Some("Name"),
            _ if index == attribute::DESCRIPTION => return Some("Description"),
            _ => return None,
        }
    }
    None
}

/// The length of the quoted text at the start of `bytes`, with its quotes. A doubled quote does not end the text.
fn quoted_length(bytes: &[u8]) -> Option<usize> {
    let mut length = 0;
    while bytes.get(length) == Some(&b'\'') {
        let inside = bytes[length + 1..].iter().position(|&byte| byte == b'\'')?;
        length += inside + "''".len();
    }
    (length > 0).then_some(length)
}

fn duplicate(file: &File, line: u32, id: Id) -> Problem {
    let first_line = file.line(id).unwrap_or(0);
    broken_line(line, Some(id), format!("#{id} is defined twice, on lines {first_line} and {line}."))
        .titled(format!("Record #{id} is defined twice"))
        .advising("Give one of them another number. The first definition is used.")
}

fn many_duplicates(line: u32, first: Id, count: usize) -> Problem {
    broken_line(line, Some(first), format!("#{first} and at least {} other records are defined twice.", count - 1))
        .titled("Many records are defined twice")
        .advising("Check whether two files were joined into one. The first definition of each record is used.")
}

#[cfg(test)]
mod tests {
    use crate::Model;

    /// The headlines of the problems in the base file, after replacing each first text with the second.
    fn headlines(replacements: &[[&str; 2]]) -> Vec<Option<String>> {
        let base = include_str!("../../tests/fixtures/base.ifc").to_owned();
        let text = replacements.iter().fold(base, |text, [old, new]| text.replacen(old, new, 1));
        let model = Model::from_bytes(text.as_bytes()).unwrap();
        model.network.problems.into_iter().map(|problem| problem.headline).collect()
    }

    #[test]
    fn a_single_invalid_record_is_named_with_its_reason() {
        let expected = |title: &str| [Some(title.to_owned())];
        assert_eq!(headlines(&[["'Main'", "'Ma'in'"]]), expected("Invalid record #10: unescaped quote in Name"));
        assert_eq!(
            headlines(&[["'Main',$", "'Ma''in, east','it's'"]]),
            expected("Invalid record #10: unescaped quote in Description")
        );
    }

    #[test]
    fn several_invalid_records_keep_the_general_title() {
        assert_eq!(headlines(&[["'Main'", "'Ma'in'"], ["'Option'", "'Opt'ion'"]]), [None, None]);
    }
}
