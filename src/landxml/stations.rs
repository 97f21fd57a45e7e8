//! Station equations.

use super::counting::SAME_STATION;
use super::document::Node;
use super::resolver::{Outcome, Resolver};
use crate::model::{Consequence, Id, Plan, ProblemKind, REACH, Referent, Stationing, Stretch, Topic};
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
            if !(-SAME_STATION..=plan.map_or(0.0, Plan::length) + SAME_STATION).contains(&distance) {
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
}
