//! The public face of a standard: the built-in ones by name, a user's from a file, and their options.

use super::read::{read, validate};
use super::rulebook::{Mode, Rulebook};
use crate::error::Error;
use crate::format::printable;

const BUILT_IN: [(&str, &str); 6] = [
    ("tsi-inf", include_str!("standards/tsi-inf.json")),
    ("ebo", include_str!("standards/ebo.json")),
    ("fra", include_str!("standards/fra.json")),
    ("aashto-us", include_str!("standards/aashto-us.json")),
    ("aashto-metric", include_str!("standards/aashto-metric.json")),
    ("dmrb", include_str!("standards/dmrb.json")),
];

/// The limits that a design is checked against.
#[derive(Clone, Debug)]
pub struct Standard {
    pub(crate) rulebook: Rulebook,
    /// The name of a built-in standard, or the text of the user's file. A review stores it.
    pub(crate) definition: String,
    /// The options that have been set, each as `name=value`.
    pub(crate) options: Vec<String>,
}

impl PartialEq for Standard {
    fn eq(&self, other: &Self) -> bool {
        self.rulebook == other.rulebook
    }
}

impl Standard {
    /// The names of the built-in standards.
    pub fn names() -> Vec<&'static str> {
        BUILT_IN.iter().map(|(name, _)| *name).collect()
    }

    /// The file of a built-in standard, to be copied and edited.
    pub fn json(name: &str) -> Result<&'static str, Error> {
        let found = BUILT_IN.iter().find(|(known, _)| known.eq_ignore_ascii_case(name.trim()));
        found.map(|(_, json)| *json).ok_or_else(|| {
            let name = printable(name);
            let names = Self::names().join(", ");
            Error::new(format!("There is no standard \"{name}\". Choose one of {names}, or give a .json file."))
        })
    }

    /// The built-in standard of that name.
    pub fn named(name: &str) -> Result<Self, Error> {
        Ok(Self { definition: name.trim().to_ascii_lowercase(), ..Self::from_json(Self::json(name)?.as_bytes())? })
    }

    pub(crate) fn from_name_or_json(text: &str) -> Result<Self, Error> {
        if text.trim_start().starts_with('{') { Self::from_json(text.as_bytes()) } else { Self::named(text) }
    }

    /// Reads a standard's file. The error says where in the file the problem is.
    pub fn from_json(bytes: &[u8]) -> Result<Self, Error> {
        let (rulebook, definition) = read(bytes)?;
        Ok(Self { rulebook, definition, options: Vec::new() })
    }

    /// Sets its options, as in `line=branch,slowSpeed=80`. `superelevation` is one too, in per cent.
    pub fn with_options(self, options: &str) -> Result<Self, Error> {
        options.split(',').filter(|text| !text.trim().is_empty()).try_fold(self, |standard, option| {
            let (name, value) = option.split_once('=').unwrap_or((option, ""));
            standard.with_option(name.trim(), value.trim())
        })
    }

    fn with_option(mut self, name: &str, value: &str) -> Result<Self, Error> {
        let rulebook = &mut self.rulebook;
        let number = || {
            let number = value.trim_end_matches('%').trim().parse();
            number.map_err(|_| {
                Error::new(printable(&format!("The option {name} must be a number, but it is \"{value}\".")))
            })
        };
        match rulebook.options.iter_mut().find(|option| option.name == name) {
            Some(option) => option.value = value.to_owned(),
            None if name == "superelevation" && rulebook.superelevation.is_some() => {
                rulebook.superelevation = Some(number()?)
            }
            None if name == "slowSpeed" && rulebook.mode == Mode::Rail => rulebook.slow_speed = Some(number()?),
            None => {
                let mut names: Vec<&str> = rulebook.options.iter().map(|option| option.name.as_str()).collect();
                names.extend(rulebook.superelevation.map(|_| "superelevation"));
                names.extend((rulebook.mode == Mode::Rail).then_some("slowSpeed"));
                let known = if names.is_empty() {
                    "It has no options.".to_owned()
                } else {
                    format!("Its options are: {}.", names.join(", "))
                };
                return Err(Error::new(printable(&format!(
                    "The standard {} has no option \"{name}\". {known}",
                    rulebook.name
                ))));
            }
        }
        validate(rulebook)?;
        self.options.push(format!("{name}={value}"));
        Ok(self)
    }

    /// Such as `tsi-inf`.
    pub fn name(&self) -> &str {
        &self.rulebook.name
    }

    /// What it is called in full.
    pub fn title(&self) -> &str {
        if self.rulebook.title.is_empty() { &self.rulebook.name } else { &self.rulebook.title }
    }

    /// The document and the edition that it stands for. It may be empty.
    pub fn edition(&self) -> &str {
        &self.rulebook.edition
    }

    /// A sentence on where its limits come from. It may be empty.
    pub fn source(&self) -> &str {
        &self.rulebook.source
    }
}
