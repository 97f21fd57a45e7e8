//! Where other alignments cross or join the selected one.

use std::rc::Rc;

use super::{View, plan_key};
use crate::along::{Crossing, crossings};
use crate::model::Alignment;

impl<'a> View<'a> {
    /// Those of the selected alignment. They are kept from frame to frame.
    pub fn crossings(&self) -> Rc<[Crossing]> {
        let mut known = self.state.along.crossings.borrow_mut();
        known.take_if(|own| (own.0, own.1) != (self.state.selected, self.source()));
        let find = || {
            let selected = self.selected()?;
            let plan = self.curves(selected).plan.as_deref()?;
            let others = self.plans().filter(|(_, own, other)| plan_key(own, other) != plan_key(selected, plan));
            Some(crossings((selected, plan), others.map(|(_, own, plan)| (own, plan))))
        };
        known.get_or_insert_with(|| (self.state.selected, self.source(), find().unwrap_or_default().into())).2.clone()
    }

    /// The selected line and the other.
    pub fn meeting(&self, crossing: &Crossing) -> Option<[&'a Alignment; 2]> {
        Some([self.selected()?, self.network.alignment(crossing.other)?])
    }

    /// How far the other line lies above the selected one.
    pub fn clearance(&self, crossing: &Crossing) -> Option<f64> {
        let lines = self.meeting(crossing)?;
        let height = |side: usize| {
            self.network.with_profile(lines[side]).sample(crossing.distances[side], self.source(), self.map()).z
        };
        Some(height(1)? - height(0)?)
    }

    /// Both stations, the angle and the height between the lines.
    pub fn crossing_figures(&self, crossing: &Crossing) -> Option<[String; 4]> {
        let (lines, format, angles) = (self.meeting(crossing)?, self.format(), self.state.settings.angles);
        let station = |side: usize| format.station(lines[side].stationing.station(crossing.distances[side]));
        let height = self.clearance(crossing).map(|own| match own {
            ..-5e-4 => format!("{} below", format.length(-own)),
            5e-4.. => format!("{} above", format.length(own)),
            _ => "level".to_owned(),
        });
        Some([station(0), station(1), angles.size(crossing.angle) + angles.symbol(), height.unwrap_or_default()])
    }
}
