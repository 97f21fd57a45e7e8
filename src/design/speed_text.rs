//! The text of the `speed` option, such as `160 | Crossover 1: 40 | #123: 0+000=60, 0+500=80`.
//!
//! Bars divide it into *parts*. A part that starts with a *key* and a colon is for the alignment with that name,
//! GlobalId or #id, and the part without a key is the *default*. A key may stand in double quotes, inside which a quote
//! is doubled. This module only divides and edits the text: `speeds` reads the numbers.

use crate::error::Error;
use crate::format::printable;
use crate::model::{Id, Network};

const PART_SEPARATOR: char = '|';
const KEY_END: char = ':';
const QUOTE: char = '"';

pub struct Part<'a> {
    /// None for the default.
    pub key: Option<String>,
    /// One speed, or stations with their speeds.
    pub speeds: &'a str,
}

impl Part<'_> {
    /// None for the default. Fails if the key fits no alignment, or several.
    pub fn alignment(&self, network: &Network) -> Result<Option<Id>, Error> {
        self.key.as_deref().map(|key| find(network, key)).transpose()
    }
}

/// Unlike [`Network::find`], this takes no bare number for an id: a missing track "2" must not become alignment #2.
fn find(network: &Network, key: &str) -> Result<Id, Error> {
    let name = printable(key);
    if key.is_empty() {
        return Err(Error::new("A speed needs the name of an alignment before its colon, as in Crossover 1: 40."));
    }
    let refusal = |why: String| Error::new(format!("The speed for \"{name}\" cannot be used. {why}"));
    let alignment = network.find(key).and_then(|id| network.require(id)).map_err(|error| refusal(error.to_string()))?;
    if key.starts_with('#') || key == alignment.name || key == alignment.global_id {
        Ok(alignment.id)
    } else {
        Err(refusal(format!("There is no alignment of that name. For an id, write #{name}.")))
    }
}

/// The key in quotes at the start of a text, and what follows its colon.
fn quoted_key(text: &str) -> Option<(String, &str)> {
    let mut rest = text.trim_start().strip_prefix(QUOTE)?;
    let mut key = String::new();
    loop {
        let (piece, after) = rest.split_once(QUOTE)?;
        key += piece;
        let Some(after_doubled) = after.strip_prefix(QUOTE) else {
            return Some((key, after.trim_start().strip_prefix(KEY_END)?));
        };
        key.push(QUOTE);
        rest = after_doubled;
    }
}

/// The parts of a text, in their order.
pub struct SpeedText<'a>(pub Vec<Part<'a>>);

impl<'a> SpeedText<'a> {
    pub fn split(text: &'a str) -> Self {
        let mut parts = Vec::new();
        let mut rest = text;
        while !rest.is_empty() {
            let quoted = quoted_key(rest);
            let unquoted = quoted.as_ref().map_or(rest, |(_, after)| after);
            let (part, next) = unquoted.split_once(PART_SEPARATOR).unwrap_or((unquoted, ""));
            // Speeds have no colon, so a name may hold one without quotes.
            match (quoted, part.rsplit_once(KEY_END)) {
                (Some((key, _)), _) => parts.push(Part { key: Some(key), speeds: part.trim() }),
                (None, Some((key, speeds))) => {
                    parts.push(Part { key: Some(key.trim().to_owned()), speeds: speeds.trim() });
                }
                (None, None) if part.trim().is_empty() => {}
                (None, None) => parts.push(Part { key: None, speeds: part.trim() }),
            }
            rest = next;
        }
        Self(parts)
    }

    pub fn names_alignments(&self) -> bool {
        self.0.iter().any(|part| part.key.is_some())
    }

    /// Removes the parts whose keys fit no alignment or several, and returns those keys.
    pub fn remove_unmatched(&mut self, network: &Network) -> Vec<String> {
        let (matched, unmatched): (Vec<Part>, Vec<Part>) =
            std::mem::take(&mut self.0).into_iter().partition(|part| part.alignment(network).is_ok());
        self.0 = matched;
        unmatched.into_iter().filter_map(|part| part.key).collect()
    }
}

/// Editing, for the page. An `alignment` of None stands for the default.
#[cfg(any(feature = "web", test))]
impl<'a> SpeedText<'a> {
    fn position(&self, network: &Network, alignment: Option<Id>) -> Option<usize> {
        self.0.iter().position(|part| part.alignment(network).is_ok_and(|id| id == alignment))
    }

    /// Empty if the alignment has no part of its own.
    pub fn speeds_of(&self, network: &Network, alignment: Option<Id>) -> &'a str {
        self.position(network, alignment).map_or("", |index| self.0[index].speeds)
    }

    /// Replaces or adds the alignment's part. Empty `speeds` remove it.
    pub fn set(&mut self, network: &Network, alignment: Option<Id>, speeds: &'a str) -> Result<(), Error> {
        let speeds = speeds.trim();
        if speeds.contains([PART_SEPARATOR, KEY_END]) {
            return Err(Error::new(format!(
                "\"{}\" is not a valid speed. Enter one speed, or a list such as 0+000=120, 2+500=160.",
                printable(speeds)
            )));
        }
        let part = Part { key: alignment.map(|id| Self::lasting_key(network, id)).transpose()?, speeds };
        match self.position(network, alignment) {
            Some(index) => self.0[index] = part,
            None if alignment.is_none() => self.0.insert(0, part),
            None => self.0.push(part),
        }
        self.0.retain(|part| !part.speeds.is_empty());
        Ok(())
    }

    /// The name is likeliest to stay the same in a later revision, and the id least likely.
    fn lasting_key(network: &Network, id: Id) -> Result<String, Error> {
        let alignment = network.require(id)?;
        let identifies = |key: &&String| printable(key) == **key && find(network, key).is_ok_and(|found| found == id);
        let key = [&alignment.name, &alignment.global_id].into_iter().find(identifies);
        Ok(key.cloned().unwrap_or_else(|| format!("#{id}")))
    }

    pub fn write(&self) -> String {
        let write_part = |Part { key, speeds }: &Part| match key {
            None => (*speeds).to_owned(),
            Some(key) if key.contains([PART_SEPARATOR, QUOTE]) || key.trim() != key => {
                format!("\"{}\": {speeds}", key.replace(QUOTE, "\"\""))
            }
            Some(key) => format!("{key}: {speeds}"),
        };
        self.0.iter().map(write_part).collect::<Vec<_>>().join(" | ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Model;

    /// A parent, and three children with these names.
    fn network(names: [&str; 3]) -> Network {
        let mut network = Model::from_bytes(railways::samples::sound().as_bytes()).unwrap().network;
        for (child, name) in network.alignments[1..].iter_mut().zip(names) {
            child.name = name.to_owned();
        }
        network
    }

    fn with_speed(network: &Network, text: &str, alignment: Option<Id>, speeds: &str) -> String {
        let mut parts = SpeedText::split(text);
        parts.set(network, alignment, speeds).unwrap();
        parts.write()
    }

    #[test]
    fn a_part_is_added_replaced_and_removed() {
        let network = network(["Up", "Down", "Loop"]);
        let up = Some(network.alignments[1].id);
        assert_eq!(with_speed(&network, "", up, "40"), "Up: 40");
        assert_eq!(with_speed(&network, "Up: 40", None, "160"), "160 | Up: 40");
        assert_eq!(
            with_speed(&network, &format!("#{}:40|Loop:60", network.alignments[1].id), up, "50"),
            "Up: 50 | Loop: 60"
        );
        assert_eq!(with_speed(&network, "160 | Up: 40", up, " "), "160");
        assert_eq!(with_speed(&network, "160 | Up: 40", None, ""), "Up: 40");
        assert_eq!(SpeedText::split("160").speeds_of(&network, up), "");
        assert!(SpeedText::split("160").set(&network, up, "40 | 50").is_err());
    }

    #[test]
    fn any_name_reads_back() {
        for name in ["a|b", "1:9", "\"x\": 5 | y", "6\" rail", " wide ", "", "#1", "7", "two\nlines", "Loop", "ä"] {
            let network = network([name, "Down", "Loop"]);
            let id = Some(network.alignments[1].id);
            let text = with_speed(&network, "160 | Down: 80", id, "12+000=60, 12+500=80");
            let parts = SpeedText::split(&text);
            assert_eq!(parts.speeds_of(&network, id), "12+000=60, 12+500=80", "{text}");
            assert_eq!(parts.speeds_of(&network, None), "160");
            assert_eq!(parts.0.len(), 3);
        }
    }

    #[test]
    fn a_shared_name_gives_way_to_the_global_id() {
        let network = network(["Loop", "Down", "Loop"]);
        let first = &network.alignments[1];
        assert_eq!(with_speed(&network, "", Some(first.id), "40"), format!("{}: 40", first.global_id));
    }
}
