//! The design speeds of a Roadway or a Cant, as ranges that do not overlap.

use super::counting::{Baseline, Counting, SAME_STATION};
use super::document::Node;
use super::resolver::Resolver;
use crate::model::{Chain, Form, Id, Segment};

/// A speed as it is stated, with distances for its stations.
#[derive(Clone, Copy)]
struct Stated {
    from: f64,
    to: Option<f64>,
    speed: f64,
}

#[derive(Clone, Copy)]
struct Zone {
    from: f64,
    to: f64,
    speed: f64,
}

/// A speed without an end holds up to the next such speed.
fn zones(mut stated: Vec<Stated>, length: f64) -> Vec<Zone> {
    stated.sort_by(|a, b| a.from.total_cmp(&b.from));
    let mut zones = Vec::new();
    let mut next_change = length;
    for Stated { from, to, speed } in stated.into_iter().rev() {
        zones.push(Zone { from, to: to.unwrap_or(next_change), speed });
        if to.is_none() {
            next_change = from;
        }
    }
    zones.reverse();
    zones
}

/// Where zones overlap, the one that starts last holds, and of those the shortest. Where there is none, no speed does.
fn flattened(mut zones: Vec<Zone>, length: f64) -> Vec<Zone> {
    zones.sort_by(|a, b| a.from.total_cmp(&b.from).then(b.to.total_cmp(&a.to)));
    let mut cuts: Vec<f64> = zones.iter().flat_map(|zone| [zone.from, zone.to]).collect();
    cuts.sort_by(f64::total_cmp);
    cuts.dedup();
    let mut waiting = zones.into_iter().peekable();
    let mut started: Vec<Zone> = Vec::new();
    let mut flat: Vec<Zone> = Vec::new();
    for pair in cuts.windows(2) {
        let &[from, to] = pair else { continue };
        started.extend(std::iter::from_fn(|| waiting.next_if(|zone| zone.from <= from)));
        while started.pop_if(|zone| zone.to <= from).is_some() {}
        let Some(&Zone { speed, .. }) = started.last() else { continue };
        match flat.last_mut().filter(|last| from - last.to < SAME_STATION) {
            Some(last) if last.speed == speed => last.to = to,
            Some(last) => {
                last.to = from;
                flat.push(Zone { from, to, speed });
            }
            None => flat.push(Zone { from, to, speed }),
        }
    }
    if let Some(last) = flat.last_mut().filter(|last| length - last.to < SAME_STATION) {
        last.to = length;
    }
    flat
}

impl Resolver<'_> {
    /// `cant_counting` is how the stations of the alignment's Cant count.
    pub fn speeds(&mut self, alignment: &Node, id: Id, baseline: &Baseline, cant_counting: Counting) -> Chain<f64> {
        let serves_it = |road: &&Node| {
            let names = road.get("alignmentRefs").zip(alignment.get("name"));
            names.is_some_and(|(all, name)| all == name || all.split(' ').any(|listed| listed == name))
        };
        let roads = self.document.root.all("Roadways").flat_map(|roads| roads.all("Roadway")).filter(serves_it);
        let of_road: Vec<&Node> =
            roads.flat_map(|road| road.all("Speeds")).flat_map(|speeds| &speeds.children).collect();
        let mut stations: Vec<f64> =
            of_road.iter().flat_map(|node| [self.speed_start(node), self.speed_end(node)]).flatten().collect();
        stations.sort_by(f64::total_cmp);
        let road_counting = baseline.counting_by_extent(&stations);
        self.report_counting(road_counting, id, "design speeds");

        let of_track: Vec<&Node> = alignment.child("Cant").into_iter().flat_map(|cant| &cant.children).collect();
        let mut stated = self.stated_speeds(&of_road, baseline, road_counting);
        stated.extend(self.stated_speeds(&of_track, baseline, cant_counting));
        let flat = flattened(zones(stated, baseline.length()), baseline.length());
        let segment = |zone: &Zone| Segment::new(id, Form::Unknown, zone.from, zone.to - zone.from, Some(zone.speed));
        Chain::new(id, flat.iter().map(segment).collect())
    }

    fn speed_start(&self, node: &Node) -> Option<f64> {
        ["station", "staStart"].into_iter().find_map(|name| self.length(node, name).ok()?)
    }

    fn speed_end(&self, node: &Node) -> Option<f64> {
        self.length(node, "staEnd").ok()?
    }

    fn stated_speeds(&self, nodes: &[&Node], baseline: &Baseline, counting: Counting) -> Vec<Stated> {
        let length = baseline.length();
        let mut counter = baseline.counter(counting);
        let mut distance = |station: f64| counter.distance(station).clamp(0.0, length);
        let read = |node: &&Node| {
            let from = self.speed_start(node).map_or(0.0, &mut distance);
            let to = self.speed_end(node).map(&mut distance);
            let speed = node.number("speed").ok()?? * self.units.speed;
            let stated = Stated { from: from.min(to.unwrap_or(from)), to: to.map(|to| to.max(from)), speed };
            (speed > 0.0 && speed < 1e3).then_some(stated)
        };
        nodes.iter().filter_map(read).collect()
    }
}
