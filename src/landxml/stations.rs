//! Station equations, and the speeds along an alignment.

use super::document::Node;
use super::resolver::{Outcome, Resolver};
use crate::model::{
    Chain, Consequence, Form, Id, Plan, ProblemKind, REACH, Referent, Segment, Stationing, Stretch, Topic,
};
use crate::sort::SortByNumber;

const LOST: ProblemKind = Topic::Referent.kind(Consequence::DoubtfulLine, "A station equation is not applied");

impl Resolver<'_> {
    pub fn stationing(&mut self, alignment: &Node, start: f64, plan: Option<&Plan>) -> Stationing {
        let place = |distance: f64| Some(plan?.pose(distance)?.point);
        let first = Referent {
            id: self.id(alignment),
            name: "Start".to_owned(),
            station: Some(start),
            position: place(0.0),
            ..Referent::default()
        };
        let mut equations: Vec<(&Node, Id, f64, f64)> = Vec::new();
        for node in alignment.all("StaEquation") {
            let id = self.id(node);
            match self.equation(node) {
                Ok((internal, ahead)) => equations.push((node, id, internal - start, ahead)),
                Err(why) => {
                    _ = self.report(
                        ProblemKind::BROKEN,
                        id,
                        format!("The StaEquation on line {} cannot be read: {why}.", node.line),
                    )
                }
            }
        }
        equations.sort_by_number(|own| own.2);
        let (mut referents, mut running) = (vec![first], Stretch { distance: 0.0, station: start, sense: 1.0 });
        for (node, id, distance, ahead) in equations {
            let (behind, sense) =
                (running.station_at(distance), if node.get("staIncrement") == Some("decreasing") { -1.0 } else { 1.0 });
            // Inframodel writes its kilometre posts so, with the last kilometre's length as staBack.
            let is_post = (ahead - behind).abs() <= REACH && sense == running.sense;
            if !(-REACH..=plan.map_or(0.0, Plan::length) + REACH).contains(&distance) {
                if !is_post {
                    let message = format!(
                        "The StaEquation on line {} lies beyond the ends of its alignment, and is not applied. Its staInternal must be staStart plus the distance.",
                        node.line
                    );
                    self.report(LOST, id, message);
                }
                continue;
            }
            let distance = distance.max(0.0);
            let mut referent = Referent {
                id,
                name: self.text(node, "desc"),
                distance,
                position: place(distance),
                ..Referent::default()
            };
            if !is_post {
                let back = self.length(node, "staBack").ok().flatten().filter(|own| (own - ahead).abs() > REACH);
                (referent.station, referent.incoming) = (Some(ahead), back.or(Some(behind)));
                (referent.is_increasing, running) = (Some(sense > 0.0), Stretch { distance, station: ahead, sense });
            }
            referents.push(referent);
        }
        Stationing::new(referents, start)
    }

    fn equation(&self, node: &Node) -> Outcome<(f64, f64)> {
        Ok((
            self.length(node, "staInternal")?.ok_or("it has no staInternal")?,
            self.length(node, "staAhead")?.ok_or("it has no staAhead")?,
        ))
    }

    /// Each holds from its station to the next. `stated` are elements that may have a speed, and the station of their distance 0.
    pub fn speeds(&self, id: Id, stated: &mut dyn Iterator<Item = (&Node, f64)>, length: f64) -> Chain<f64> {
        let read = |(node, origin): (&Node, f64)| {
            let station = ["station", "staStart"].into_iter().find_map(|name| self.length(node, name).ok()?);
            let speed = Some(node.number("speed").ok()?? * self.units.speed).filter(|own| *own > 0.0 && *own < 1e3)?;
            Some((station.map_or(0.0, |own| own - origin).clamp(0.0, length), speed))
        };
        let mut changes: Vec<(f64, f64)> = stated.filter_map(read).collect();
        changes.sort_by_number(|own| own.0);
        changes.dedup_by(|later, earlier| later.1 == earlier.1);
        let ends = changes.iter().skip(1).map(|own| own.0).chain([length]);
        let ranges = changes.iter().zip(ends).filter(|(own, end)| *end > own.0);
        Chain::new(
            id,
            ranges
                .map(|(&(start, speed), end)| Segment::new(id, Form::Unknown, start, end - start, Some(speed)))
                .collect(),
        )
    }
}
