//! Draws the second file of a comparison on the plan.
//!
//! A *pair* is an alignment of the first file with its counterpart in the second. A `Projection` maps a plan to pixels,
//! and a `Tracer` collects the lines that are in view.

use rustc_hash::FxHashSet;

use crate::compare::{Dimension, Pair};
use crate::view::context::{ComparedPair, View};
use crate::view::scene::{Ink, Pen, Projection, Scene, Tracer, second_file_pen};

impl View<'_> {
    /// Highlights where the selected alignment differs in plan, or has no counterpart.
    pub fn draw_differences(&self, projection: &Projection, scene: &mut Scene) {
        let Some(&ComparedPair { pair, .. }) = self.compared_pairs().first() else { return };
        let [first, _] = &pair.overlay.lines;
        let Some(plan) = first.plan() else { return };
        let mut tracer = Tracer::new(projection.area());
        for range in &pair.ranges {
            if matches!(range.quantity, Dimension::Plan | Dimension::Extent) && !range.is_of_profile {
                projection.plan(plan, range.from, range.to, &mut tracer);
            }
        }
        scene.stroke(Ink::GEOMETRY.pen(12.0).faded(0.2), tracer.points);
    }

    pub fn draw_second_file(&self, projection: &Projection, scene: &mut Scene) {
        let Some(comparison) = self.drawn_comparison() else { return };
        let is_hidden = |pair: &&Pair| self.network.alignment(pair.a).is_some_and(|first| self.is_plan_hidden(first));
        let hidden_pairs = comparison.pairs.iter().filter(is_hidden).map(|pair| &pair.overlay.lines);
        let hidden: FxHashSet<_> = hidden_pairs.map(|[_, second]| second.alignment.id).collect();
        let mut tracer = Tracer::new(projection.area());
        // A line with a `family` uses its parent's plan, which is drawn once, for the parent.
        for line in
            self.second_file_lines().filter(|line| line.family.is_none() && !hidden.contains(&line.alignment.id))
        {
            let projection = Projection { placement: self.second_file_placement(line), ..*projection };
            line.plan().into_iter().for_each(|plan| projection.plan(plan, f64::MIN, f64::MAX, &mut tracer));
        }
        scene.stroke(Pen { width: 1.4, ..second_file_pen() }, tracer.points);
    }
}
