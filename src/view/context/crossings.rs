//! Where other alignments cross or join the selected one.
//!
//! A `Crossing` holds the other alignment's id and the distance along each of the two. The *source* is the description
//! that is shown, design parameters or geometry, and the crossings depend on it.

use std::rc::Rc;

use super::{View, plan_key};
use crate::along::{Crossing, crossings};
use crate::model::Alignment;
use crate::view::state::KnownCrossings;

/// Metres. A smaller clearance would be written as zero.
const SAME_LEVEL_WITHIN: f64 = 5e-4;

impl<'a> View<'a> {
    /// The crossings of the selected alignment. They are kept from frame to frame.
    pub fn crossings(&self) -> Rc<[Crossing]> {
        let alignment = self.state.selected;
        let source = self.source();
        let mut cache = self.state.along.crossings.borrow_mut();
        cache.take_if(|known| known.alignment != alignment || known.source != source);
        let find = || KnownCrossings { alignment, source, crossings: self.find_crossings().unwrap_or_default().into() };
        cache.get_or_insert_with(find).crossings.clone()
    }

    fn find_crossings(&self) -> Option<Vec<Crossing>> {
        let selected = self.selected()?;
        let plan = self.curves(selected).plan.as_deref()?;
        let all = self.plans().map(|(_, alignment, plan)| (alignment, plan));
        // Alignments on the selected one's own plan do not cross it.
        let others = all.filter(|(alignment, other)| plan_key(alignment, other) != plan_key(selected, plan));
        Some(crossings((selected, plan), others))
    }

    /// The selected alignment, and the one that crosses or joins it.
    pub fn alignments_at(&self, crossing: &Crossing) -> Option<[&'a Alignment; 2]> {
        Some([self.selected()?, self.network.alignment(crossing.other)?])
    }

    /// How far the other line lies above the selected one.
    pub fn clearance(&self, crossing: &Crossing) -> Option<f64> {
        let [selected, other] = self.alignments_at(crossing)?;
        let [distance, other_distance] = crossing.distances;
        let height = |line: &'a Alignment, distance: f64| {
            self.network.with_profile(line).sample(distance, self.source(), self.map()).z
        };
        Some(height(other, other_distance)? - height(selected, distance)?)
    }

    pub fn crossing_figures(&self, crossing: &Crossing) -> Option<CrossingFigures> {
        let [selected, other] = self.alignments_at(crossing)?;
        let [distance, other_distance] = crossing.distances;
        let format = self.format();
        let angles = self.state.settings.angles;
        let clearance = self.clearance(crossing).map(|height| match height {
            _ if height < -SAME_LEVEL_WITHIN => format!("{} below", format.length(-height)),
            SAME_LEVEL_WITHIN.. => format!("{} above", format.length(height)),
            _ => "same level".to_owned(),
        });
        Some(CrossingFigures {
            station: format.station(selected.stationing.station(distance)),
            other_station: format.station(other.stationing.station(other_distance)),
            angle: angles.size(crossing.angle) + angles.symbol(),
            clearance,
        })
    }
}

/// A crossing as text.
pub struct CrossingFigures {
    pub station: String,
    pub other_station: String,
    pub angle: String,
    /// Such as "6.500 m above". None if one of the alignments has no height there.
    pub clearance: Option<String>,
}
