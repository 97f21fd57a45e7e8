//! A cant that follows the plan element by element, and pivots on the low rail.

use super::{Element, Fault};

/// The left and the right rail, at the start and the end of each element. `factor` is cant times radius.
pub fn rails(elements: &[Element], factor: f64, faults: &[Fault]) -> Vec<[[f64; 2]; 2]> {
    let of_element = |(index, element): (usize, &Element)| {
        let is_swapped = faults.contains(&Fault::CantSwapped { bend: index / 4 });
        let jump: f64 = faults
            .iter()
            .map(|fault| {
                if let Fault::CantJump { at, size } = *fault
                    && at == index
                {
                    size
                } else {
                    0.0
                }
            })
            .sum();
        [element.curvatures.0, element.curvatures.1].map(|k| {
            let cant = ((factor * k.abs() / 0.005).round() * 0.005).min(0.16);
            if (k > 0.0) != is_swapped { [0.0, cant + jump] } else { [cant, jump] }
        })
    };
    elements.iter().enumerate().map(of_element).collect()
}
