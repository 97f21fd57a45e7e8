//! Counts, lists and names inside sentences.

use crate::model::Alignment;

pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "a, b and c"
pub fn listed(parts: &[String]) -> String {
    match parts {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => parts.concat(),
    }
}

/// For the start of a sentence.
pub fn capitalised(text: &str) -> String {
    let mut text = text.to_owned();
    text.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    text
}

/// Text from a file without what would steer a terminal, reorder a line or be illegal in XML.
pub fn printable(text: &str) -> String {
    let replace = |c: char| match c {
        '\t' | '\n' | '\r' => ' ',
        '\0'..' ' | '\x7f'..='\u{9f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ => c,
    };
    text.chars().map(replace).collect()
}

impl Alignment {
    /// Its name, or its number if it has none.
    pub fn label(&self) -> String {
        if self.name.trim().is_empty() { format!("#{}", self.id) } else { printable(self.name.trim()) }
    }

    pub fn lacks_plan_to_measure(&self) -> String {
        format!("Alignment \"{}\" has no plan to measure from.", self.label())
    }
}
