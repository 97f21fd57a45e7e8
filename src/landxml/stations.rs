//! Reads the start station and the station equations of an alignment.
//!
//! A StaEquation is placed by its internal station, which is staStart plus the distance. From there on, the stations
//! count from its staAhead.

use super::counting::SAME_STATION;
use super::document::Node;
use super::resolver::Resolver;
use super::unreadable::Outcome;
use crate::model::{Consequence, Id, Plan, ProblemKind, REACH, Referent, Stationing, Stretch, Topic};

const LOST: ProblemKind = Topic::Referent.kind(Consequence::DoubtfulLine, "Station equation is not applied");

struct Equation<'a> {
    node: &'a Node,
    id: Id,
    distance: f64,
    ahead: f64,
    /// 1 if the stations rise after it, and -1 if they fall.
    sense: f64,
}

impl Resolver<'_> {
    pub fn stationing(&mut self, alignment: &Node, start: f64, plan: Option<&Plan>) -> Stationing {
        let position = |distance: f64| Some(plan?.pose(distance)?.point);
        let on_line = -SAME_STATION..=plan.map_or(0.0, Plan::length) + SAME_STATION;
        let mut referents = vec![Referent {
            id: self.id(alignment),
            name: "Start".to_owned(),
            station: Some(start),
            position: position(0.0),
            ..Referent::default()
        }];
        let mut running = Stretch { distance: 0.0, station: start, sense: 1.0 };
        for Equation { node, id, distance, ahead, sense } in self.equations(alignment, start) {
            let behind = running.station_at(distance);
            // Inframodel writes a kilometre post as an equation that changes no station. Its staBack is then the
            // length of the last kilometre.
            let is_post = (ahead - behind).abs() <= REACH && sense == running.sense;
            if !on_line.contains(&distance) {
                if !is_post {
                    let found = format!(
                        "The station equation on line {} is outside its alignment, so it is not applied.",
                        node.line
                    );
                    let advice = "Correct its internal station (staInternal), which must be the start station plus the \
                        distance.";
                    self.advise(LOST, id, found, advice);
                }
                continue;
            }
            let distance = distance.max(0.0);
            let name = self.text(node, "desc");
            let mut referent = Referent { id, name, distance, position: position(distance), ..Referent::default() };
            if !is_post {
                let back = self.length(node, "staBack").ok().flatten().filter(|back| (back - ahead).abs() > REACH);
                referent.station = Some(ahead);
                referent.incoming = back.or(Some(behind));
                referent.is_increasing = Some(sense > 0.0);
                running = Stretch { distance, station: ahead, sense };
            }
            referents.push(referent);
        }
        Stationing::new(referents, start)
    }

    /// Those that can be read, by rising distance.
    fn equations<'a>(&mut self, alignment: &'a Node, start: f64) -> Vec<Equation<'a>> {
        let mut equations = Vec::new();
        for node in alignment.all("StaEquation") {
            let id = self.id(node);
            match self.equation(node, id, start) {
                Ok(equation) => equations.push(equation),
                Err(why) => {
                    let found = format!("The station equation on line {} cannot be read: {}.", node.line, why.reason);
                    self.report(ProblemKind::BROKEN, id, found);
                }
            }
        }
        equations.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        equations
    }

    fn equation<'a>(&self, node: &'a Node, id: Id, start: f64) -> Outcome<Equation<'a>> {
        let internal = self.length(node, "staInternal")?.ok_or("it has no staInternal")?;
        let ahead = self.length(node, "staAhead")?.ok_or("it has no staAhead")?;
        let sense = if node.get("staIncrement") == Some("decreasing") { -1.0 } else { 1.0 };
        Ok(Equation { node, id, distance: internal - start, ahead, sense })
    }
}
