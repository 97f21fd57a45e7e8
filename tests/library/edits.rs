//! Changes a fixture, one record at a time.

use crate::names::{attribute_index, record_id};

/// Applies changes that stand between bars or on lines of their own. A record is `#5`, or `@name` for one of
/// `names.rs`; other names are new records, numbered from 300 on.
///
/// - `@arc.SegmentLength = 45.` sets an attribute,
/// - `@site = IFCSITE(…)` replaces or adds a record,
/// - `@arc: old -> new` changes a record's text,
/// - `-@arc` removes a record,
/// - `old => new` changes the file anywhere.
pub fn edited(file: &str, changes: &str) -> String {
    let mut lines: Vec<String> = file.lines().map(str::to_owned).collect();
    for change in numbered(changes).split(['|', '\n']).map(str::trim).filter(|change| !change.is_empty()) {
        let (id, rest) = change.split_at(change.find(['=', ':', '.', ' ']).unwrap_or(change.len()));
        let position = lines.iter().position(|line| line.starts_with(&format!("{}=", id.trim_start_matches('-'))));
        let existing = || position.unwrap_or_else(|| panic!("no record for `{change}`"));
        if let Some((old, new)) = change.split_once(" => ") {
            assert!(lines.iter().any(|line| line.contains(old)), "nothing matches `{change}`");
            lines.iter_mut().for_each(|line| *line = line.replace(old, new));
        } else if let Some((old, new)) = rest.strip_prefix(": ").and_then(|rest| rest.split_once(" -> ")) {
            let line = &mut lines[existing()];
            let at = line.rfind(old).unwrap_or_else(|| panic!("nothing matches `{change}`"));
            line.replace_range(at..at + old.len(), new);
        } else if let Some((attribute, value)) = rest.strip_prefix('.').and_then(|rest| rest.split_once(" = ")) {
            set_attribute(&mut lines[existing()], attribute, value);
        } else if change.starts_with('-') {
            lines.remove(existing());
        } else {
            let record = format!("{id}={};", rest.trim_start_matches([' ', '=']));
            match position {
                Some(position) => lines[position] = record,
                None => lines.insert(lines.len() - 2, record),
            }
        }
    }
    lines.join("\n") + "\n"
}

/// The changes with a number in place of each name.
fn numbered(changes: &str) -> String {
    let (mut parts, mut new_names) = (changes.split('@'), Vec::new());
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (name, rest) = part.split_at(part.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(part.len()));
        let is_defined = changes.contains(&format!("@{name} = "));
        if record_id(name).is_none() && is_defined && !new_names.contains(&name) {
            new_names.push(name);
        }
        match record_id(name).or_else(|| Some(300 + new_names.iter().position(|own| *own == name)? as u64)) {
            Some(id) => text += &format!("#{id}{rest}"),
            None => text += &format!("@{part}"),
        }
    }
    text
}

fn set_attribute(record: &mut String, attribute: &str, value: &str) {
    let (name_start, open) = (record.find('=').unwrap() + 1, record.find('(').unwrap());
    let index = attribute_index(&record[name_start..open], attribute);
    let (mut depth, mut separators) = (0, Vec::new());
    for (at, c) in record.char_indices() {
        depth += i32::from(c == '(');
        separators.extend((depth == 1 && "(,)".contains(c)).then_some(at));
        depth -= i32::from(c == ')');
    }
    record.replace_range(separators[index] + 1..separators[index + 1], value);
}
