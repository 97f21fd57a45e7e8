//! The objects of a file as a list that is searched and sorted.

use glam::DVec3;

use crate::format::printable;
use crate::model::{Alignment, Group, MapConversion, Network, Object};

/// One object: the index of its group, and its index within that group.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize, tsify::Tsify))]
pub struct Entry(pub u32, pub u32);

/// What the list can be sorted by.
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
        let group = network.objects.groups.get(self.group_index())?;
        Some((group, group.objects.get(self.object_index())?))
    }

    fn group_index(self) -> usize {
        let Self(group, _) = self;
        group as usize
    }

    fn object_index(self) -> usize {
        let Self(_, object) = self;
        object as usize
    }
}

impl Network {
    /// The alignment that the objects of a group stand along.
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

fn host_name(network: &Network, group: &Group) -> String {
    network.host(group).map(Alignment::label).unwrap_or_default()
}

/// The objects that have every word of `search` in their name, kind, alignment or `#id`. Unless they are sorted
/// otherwise, they come by alignment and distance.
pub fn listing(network: &Network, search: &str, order: Option<Column>) -> Vec<Entry> {
    let mut entries = matching(network, &search.to_lowercase());
    sort(&mut entries, network, order);
    entries
}

fn matching(network: &Network, search: &str) -> Vec<Entry> {
    let mut entries = Vec::new();
    for (group_index, group) in (0..).zip(&network.objects.groups) {
        // A word that the group has is had by all of its objects.
        let of_group = format!("{} {} {}", group.kind, group.entity, host_name(network, group)).to_lowercase();
        let words: Vec<&str> = search.split_whitespace().filter(|word| !of_group.contains(word)).collect();
        let has_words = |object: &Object| {
            let name = network.objects.name(group, object).to_lowercase();
            let is_id = |word: &str| word.strip_prefix('#').and_then(|digits| digits.parse().ok()) == Some(object.id);
            words.iter().all(|word| name.contains(word) || is_id(word))
        };
        let found = (0..).zip(group.objects.iter()).filter(|(_, object)| words.is_empty() || has_words(object));
        entries.extend(found.map(|(object_index, _)| Entry(group_index, object_index)));
    }
    entries
}

fn sort(entries: &mut [Entry], network: &Network, order: Option<Column>) {
    let groups = &network.objects.groups;
    let group = |entry: Entry| &groups[entry.group_index()];
    let object = |entry: Entry| &group(entry).objects[entry.object_index()];
    let by_group_text = |entries: &mut [Entry], text: &dyn Fn(&Group) -> String| {
        let keys: Vec<Vec<u8>> = groups.iter().map(|group| natural_key(&text(group))).collect();
        entries.sort_by_key(|entry| &keys[entry.group_index()]);
    };
    let station = |entry: Entry| {
        network.host(group(entry)).map_or(f64::NAN, |host| host.stationing.station(object(entry).distance))
    };

    // The sorts are stable, so this order remains among objects that are equal in the chosen column.
    let host_ranks: Vec<usize> =
        groups.iter().map(|group| group.alignment.map_or(usize::MAX, |id| network.index[&id])).collect();
    entries.sort_by(|&a, &b| {
        let by_host = host_ranks[a.group_index()].cmp(&host_ranks[b.group_index()]);
        by_host.then_with(|| object(a).distance.total_cmp(&object(b).distance))
    });
    match order {
        None => {}
        Some(Column::Name) => {
            entries.sort_by_cached_key(|&entry| natural_key(&network.objects.name(group(entry), object(entry))));
        }
        Some(Column::Kind) => by_group_text(entries, &|group| group.kind.clone()),
        Some(Column::Alignment) => by_group_text(entries, &|group| host_name(network, group)),
        Some(Column::Station) => sort_by_value(entries, &station),
        Some(Column::Offset) => sort_by_value(entries, &|entry| network.objects.offset(object(entry))),
        Some(Column::Height) => sort_by_value(entries, &|entry| network.objects.point(object(entry)).z),
        Some(Column::Record) => entries.sort_by_key(|&entry| object(entry).id),
    }
}

/// Works out each value only once, because an object's position is evaluated from its alignment.
fn sort_by_value(entries: &mut [Entry], value: &dyn Fn(Entry) -> f64) {
    let mut valued: Vec<(f64, Entry)> = entries.iter().map(|&entry| (value(entry), entry)).collect();
    valued.sort_by(|(a, _), (b, _)| a.total_cmp(b));
    for (place, (_, entry)) in entries.iter_mut().zip(valued) {
        *place = entry;
    }
}
