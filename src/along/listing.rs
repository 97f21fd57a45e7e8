//! The objects of a file as a list that is searched and sorted.

use glam::DVec3;

use crate::format::printable;
use crate::model::{Alignment, Group, MapConversion, Network, Object};
use crate::sort::SortByNumber;

/// One object: the index of its group, and its own there.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize, tsify::Tsify))]
pub struct Entry(pub u32, pub u32);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Column {
    Name,
    Kind,
    Alignment,
    Station,
    Offset,
    Height,
    Record,
}

impl Column {
    pub const ALL: [Self; 7] =
        [Self::Name, Self::Kind, Self::Alignment, Self::Station, Self::Offset, Self::Height, Self::Record];
}

impl Entry {
    pub fn parts(self, network: &Network) -> Option<(&Group, &Object)> {
        let group = network.objects.groups.get(self.0 as usize)?;
        Some((group, group.objects.get(self.1 as usize)?))
    }
}

impl Network {
    pub fn host(&self, group: &Group) -> Option<&Alignment> {
        self.alignment(group.alignment?)
    }

    pub fn object_name(&self, group: &Group, object: &Object) -> String {
        printable(self.objects.name(group, object).trim())
    }

    pub fn object_point(&self, object: &Object, map: Option<&MapConversion>) -> DVec3 {
        let point = self.objects.point(object);
        map.map_or(point, |map| map.position(point))
    }
}

/// Puts "S 9" before "S 10": a number is preceded by its count of digits.
fn natural_key(text: &str) -> Vec<u8> {
    let mut key = Vec::with_capacity(text.len() + 4);
    for run in text.to_lowercase().as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        if run[0].is_ascii_digit() {
            key.extend([b'0', run.len().min(255) as u8]);
        }
        key.extend(run);
    }
    key
}

/// Those that have every word of `search` in their name, kind, alignment or `#id`. Unless they are sorted otherwise,
/// they come by alignment and distance.
pub fn listing(network: &Network, search: &str, order: Option<Column>) -> Vec<Entry> {
    let (search, groups) = (search.to_lowercase(), &network.objects.groups);
    let host_name = |group: &Group| network.host(group).map(Alignment::label).unwrap_or_default();
    let mut entries = Vec::new();
    for (index, group) in (0..).zip(groups) {
        let common = format!("{} {} {}", group.kind, group.entity, host_name(group)).to_lowercase();
        let words: Vec<&str> = search.split_whitespace().filter(|word| !common.contains(word)).collect();
        let matches = |object: &Object| {
            let name = network.objects.name(group, object).to_lowercase();
            words.iter().all(|word| {
                name.contains(word) || word.strip_prefix('#').and_then(|own| own.parse().ok()) == Some(object.id)
            })
        };
        let found = (0..).zip(group.objects.iter()).filter(|(_, own)| words.is_empty() || matches(own));
        entries.extend(found.map(|(rank, _)| Entry(index, rank)));
    }
    let group = |own: &Entry| &groups[own.0 as usize];
    let object = |own: &Entry| &group(own).objects[own.1 as usize];
    let ranks: Vec<f64> =
        groups.iter().map(|own| own.alignment.map_or(f64::MAX, |id| network.index[&id] as f64)).collect();
    entries.sort_by_number(|own| object(own).distance);
    entries.sort_by_number(|own| ranks[own.0 as usize]);
    let by_group = |entries: &mut [Entry], text: &dyn Fn(&Group) -> String| {
        let keys: Vec<Vec<u8>> = groups.iter().map(|own| natural_key(&text(own))).collect();
        entries.sort_by(|a, b| keys[a.0 as usize].cmp(&keys[b.0 as usize]));
    };
    let station =
        |own: &Entry| network.host(group(own)).map_or(f64::NAN, |host| host.stationing.station(object(own).distance));
    match order {
        None => {}
        Some(Column::Name) => {
            entries.sort_by_cached_key(|own| natural_key(&network.objects.name(group(own), object(own))))
        }
        Some(Column::Kind) => by_group(&mut entries, &|own| own.kind.clone()),
        Some(Column::Alignment) => by_group(&mut entries, &host_name),
        Some(Column::Station) => entries.sort_by_number(station),
        Some(Column::Offset) => entries.sort_by_number(|own| network.objects.offset(object(own))),
        Some(Column::Height) => entries.sort_by_number(|own| network.objects.point(object(own)).z),
        Some(Column::Record) => entries.sort_by_number(|own| object(own).id as f64),
    }
    entries
}
