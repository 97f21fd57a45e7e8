//! A cant that follows the plan element by element, and pivots on the low rail.

use super::step::{Step, list};
use super::{Element, Fault, Transition};

const RAIL_HEAD_DISTANCE: f64 = 1.5;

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

pub fn layout(step: &mut Step, elements: &[Element], rails: &[[[f64; 2]; 2]]) -> String {
    let design = |(element, [first, last]): (&Element, &[[f64; 2]; 2])| {
        let kind = match element.transition {
            None => "CONSTANTCANT",
            Some(Transition::Clothoid) => "LINEARTRANSITION",
            Some(other) => other.name(),
        };
        let numbers =
            [element.distance, element.length, first[0], last[0], first[1], last[1]].map(|own| step.length(own));
        format!("IFCALIGNMENTCANTSEGMENT($,$,{},.{kind}.)", numbers.join(","))
    };
    let designs = elements.iter().zip(rails).map(design).collect();
    step.layout("IFCALIGNMENTCANT", &format!(",{}", step.length(RAIL_HEAD_DISTANCE)), designs)
}

pub fn curve(step: &mut Step, elements: &[Element], rails: &[[[f64; 2]; 2]], base: &str) -> String {
    let along = step.direction(&[1.0, 0.0, 0.0]);
    let mut segments = Vec::new();
    for (element, [first, last]) in elements.iter().zip(rails) {
        // The mean height changes by the square of a segment's length times the change of curvature.
        let cut = if element.transition == Some(Transition::Helmert) { element.length / 2.0 } else { element.length };
        let [k0, k1] = [first, last].map(|[left, right]| (left + right) / 2.0 / (cut * cut));
        let parents = match element.transition {
            Some(transition) => transition.parents(step, (k0, k1), element.length),
            None => vec![(step.line.clone(), 0.0, element.length)],
        };
        for ((parent, start, length), t) in parents.into_iter().zip([0.0, 0.5]) {
            let [left, right] = [0, 1].map(|rail| first[rail] + (last[rail] - first[rail]) * t);
            let tilt = (right - left) / RAIL_HEAD_DISTANCE;
            let point = step.point(&[element.distance + t * element.length, (left + right) / 2.0, 0.0]);
            let axis =
                if tilt == 0.0 { "$".to_owned() } else { step.direction(&[0.0, tilt, (1.0 - tilt * tilt).sqrt()]) };
            let placement =
                step.add(format!("IFCAXIS2PLACEMENT3D({point},{axis},{})", if tilt == 0.0 { "$" } else { &along }));
            segments.push(step.curve_segment(&placement, start, length, &parent));
        }
    }
    step.add(format!("IFCSEGMENTEDREFERENCECURVE({},.F.,{base},$)", list(&segments)))
}
