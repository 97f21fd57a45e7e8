//! Reads a ProfSurf: the ground line along an alignment, as pairs of station and height.

use glam::DVec2;

use super::counting::Baseline;
use super::document::{Node, number};
use super::resolver::Resolver;
use crate::model::{Ground, ProblemKind};

impl Resolver<'_> {
    /// A point that is not finite breaks the line. One stands for each unreadable point, and after each list.
    pub fn ground(&mut self, node: &Node, baseline: &Baseline) -> Ground {
        let id = self.id(node);
        let mut points = Vec::new();
        let mut holes = 0;
        for list in node.all("PntList2D") {
            let in_metres = |word: &str| number(word).and_then(|value| self.metres(value)).unwrap_or(f64::NAN);
            let numbers: Vec<f64> = list.text.split_ascii_whitespace().map(in_metres).collect();
            for pair in numbers.chunks(2) {
                let point = DVec2::new(pair[0], pair.get(1).copied().unwrap_or(f64::NAN));
                holes += usize::from(!point.is_finite());
                points.push(point);
            }
            points.push(DVec2::NAN);
        }
        if holes > 0 {
            let found = format!(
                "The ground line on line {} has a missing or invalid number in {holes} of its points. These points are \
                 left out.",
                node.line
            );
            self.report(ProblemKind::PASSED_OVER, id, found);
        }
        let stations: Vec<f64> = points.iter().map(|point| point.x).filter(|station| station.is_finite()).collect();
        let counting = baseline.counting_by_extent(&stations);
        self.report_counting(counting, id, "ground line");
        let mut counter = baseline.counter(counting);
        for point in &mut points {
            point.x = counter.distance(point.x);
        }
        Ground::through(&points)
    }
}
