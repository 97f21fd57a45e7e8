//! Draws the second file of a comparison on the plan.

use crate::compare::Dimension;
use crate::view::context::View;
use crate::view::scene::{Ink, Pen, Projection, Scene, Tracer, other_pen};

impl View<'_> {
    /// Under the first file's line: where the selected alignment differs in plan, or has no counterpart.
    pub fn draw_differences(&self, projection: &Projection, scene: &mut Scene) {
        let mut tracer = Tracer::new(projection.area());
        for (_, pair) in self.compared_pairs().into_iter().take(1) {
            let ranges = pair
                .ranges
                .iter()
                .filter(|own| matches!(own.quantity, Dimension::Plan | Dimension::Extent) && !own.is_of_profile);
            for (own, plan) in ranges.filter_map(|own| Some((own, pair.overlay.lines[0].plan()?))) {
                projection.plan(plan, own.from, own.to, &mut tracer);
            }
        }
        scene.stroke(Ink::GEOMETRY.pen(12.0).faded(0.2), tracer.points);
    }

    pub fn draw_other_plans(&self, projection: &Projection, scene: &mut Scene) {
        let mut tracer = Tracer::new(projection.area());
        for line in self.compared().iter().flat_map(|own| &own.lines[1]).filter(|own| own.family.is_none()) {
            let projection = Projection { placement: self.other_placement(line), ..*projection };
            line.plan().into_iter().for_each(|plan| projection.plan(plan, f64::MIN, f64::MAX, &mut tracer));
        }
        scene.stroke(Pen { width: 1.4, ..other_pen() }, tracer.points);
    }
}
