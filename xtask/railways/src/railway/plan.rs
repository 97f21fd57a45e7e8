//! The horizontal: its elements, their layout segments and their geometry.

use std::f64::consts::{PI, TAU};

use super::step::{Step, real};
use super::{Fault, Railway, Transition, simpson};

#[derive(Clone, Copy, Debug)]
pub struct Element {
    pub distance: f64,
    pub length: f64,
    pub point: (f64, f64),
    pub direction: f64,
    pub curvatures: (f64, f64),
    /// None for a straight or an arc.
    pub transition: Option<Transition>,
}

impl Transition {
    pub(super) fn name(self) -> &'static str {
        ["CLOTHOID", "BLOSSCURVE", "COSINECURVE", "SINECURVE", "HELMERTCURVE", "VIENNESEBEND"][self as usize]
    }

    /// The blend as polynomials in t, lowest power first, each with the t at which it takes over.
    fn polynomials(self) -> &'static [(f64, &'static [f64])] {
        match self {
            Self::Clothoid | Self::Sine => &[(0.0, &[0.0, 1.0])],
            Self::Bloss => &[(0.0, &[0.0, 0.0, 3.0, -2.0])],
            Self::Cosine => &[(0.0, &[0.5])],
            Self::Helmert => &[(0.0, &[0.0, 0.0, 2.0]), (0.5, &[-1.0, 4.0, -2.0])],
            Self::Viennese => &[(0.0, &[0.0, 0.0, 0.0, 0.0, 35.0, -84.0, 70.0, -20.0])],
        }
    }

    /// The integral of the blend from 0 to t.
    fn integral(self, t: f64) -> f64 {
        let parts = self.polynomials();
        let of_part = |(index, (from, terms)): (usize, &(f64, &[f64]))| {
            let to = parts.get(index + 1).map_or(t, |(next, _)| t.min(*next)).max(*from);
            terms.iter().zip(1..).map(|(term, n)| term * (to.powi(n) - from.powi(n)) / f64::from(n)).sum::<f64>()
        };
        let wave = match self {
            Self::Cosine => -(PI * t).sin() / TAU,
            Self::Sine => ((TAU * t).cos() - 1.0) / (TAU * TAU),
            _ => 0.0,
        };
        parts.iter().enumerate().map(of_part).sum::<f64>() + wave
    }

    /// Parent curves whose curvature blends from `k0` to `k1`, each with the start and the length to cut.
    pub(super) fn parents(self, step: &mut Step, (k0, k1): (f64, f64), length: f64) -> Vec<(String, f64, f64)> {
        let (origin, change, parts) = (step.origin.clone(), k1 - k0, self.polynomials());
        let mut parents = Vec::new();
        for (from, terms) in parts {
            let term = |coefficient: f64, power: i32| match coefficient == 0.0 {
                true => "$".to_owned(),
                false => step.length(coefficient.signum() * coefficient.abs().powf(-1.0 / f64::from(power + 1))),
            };
            let coefficient = |(own, power): (&f64, i32)| {
                term(own * change / length.powi(power) + if power == 0 { k0 } else { 0.0 }, power)
            };
            let mut constants: Vec<String> = terms.iter().zip(0..).map(coefficient).collect();
            constants.reverse();
            let (all, mut start) = (constants.join(","), from * length);
            let record = match self {
                Self::Clothoid => {
                    start = k0 * length / change;
                    format!("IFCCLOTHOID({origin},{})", constants[0])
                }
                Self::Bloss => format!("IFCTHIRDORDERPOLYNOMIALSPIRAL({origin},{all})"),
                Self::Cosine => format!("IFCCOSINESPIRAL({origin},{},{all})", term(-change / 2.0, 0)),
                Self::Sine => format!("IFCSINESPIRAL({origin},{},{all})", term(-change / TAU, 0)),
                Self::Helmert => format!("IFCSECONDORDERPOLYNOMIALSPIRAL({origin},{all})"),
                Self::Viennese => format!("IFCSEVENTHORDERPOLYNOMIALSPIRAL({origin},{all})"),
            };
            parents.push((step.add(record), start, length / parts.len() as f64));
        }
        parents
    }
}

impl Element {
    pub fn direction_at(&self, s: f64) -> f64 {
        let (k0, k1) = self.curvatures;
        self.direction
            + k0 * s
            + self.transition.map_or(0.0, |own| (k1 - k0) * self.length * own.integral(s / self.length))
    }

    pub fn point_at(&self, s: f64) -> (f64, f64) {
        let (x, y) = (simpson(0.0, s, |s| self.direction_at(s).cos()), simpson(0.0, s, |s| self.direction_at(s).sin()));
        (self.point.0 + x, self.point.1 + y)
    }

    fn moved_left(self, size: f64) -> Self {
        Self { point: (self.point.0 - size * self.direction.sin(), self.point.1 + size * self.direction.cos()), ..self }
    }
}

impl Railway {
    /// Four for each bend, then the last straight and the closing segment.
    pub fn elements(&self) -> Vec<Element> {
        let mut shapes = Vec::new();
        for bend in &self.bends {
            let (k, transition) = (1.0 / bend.radius, Some(bend.transition));
            shapes.extend([(bend.straight, (0.0, 0.0), None), (bend.ramp, (0.0, k), transition)]);
            shapes.extend([(bend.arc, (k, k), None), (bend.ramp, (k, 0.0), transition)]);
        }
        shapes.extend([(self.last_straight, (0.0, 0.0), None), (0.0, (0.0, 0.0), None)]);
        let (mut distance, mut point, mut direction) = (0.0, self.origin, self.direction);
        let mut elements = Vec::new();
        for (index, (length, curvatures, transition)) in shapes.into_iter().enumerate() {
            let mut element = Element { distance, length, point, direction, curvatures, transition };
            for fault in &self.faults {
                match *fault {
                    Fault::PlanGap { at, size } if at == index => element = element.moved_left(size),
                    Fault::PlanKink { at, size } if at == index => element.direction += size,
                    _ => {}
                }
            }
            (distance, point, direction) = (distance + length, element.point_at(length), element.direction_at(length));
            elements.push(element);
        }
        elements
    }
}

pub fn layout(step: &mut Step, elements: &[Element]) -> String {
    let mut designs = Vec::new();
    for element in elements {
        let (k0, k1) = element.curvatures;
        let kind = element.transition.map_or(if k0 == 0.0 { "LINE" } else { "CIRCULARARC" }, Transition::name);
        let point = step.point(&[element.point.0, element.point.1]);
        let [r0, r1] = [k0, k1].map(|k| step.length(if k == 0.0 { 0.0 } else { 1.0 / k }));
        let (direction, length) = (real(element.direction / step.dialect.angle.1), step.length(element.length));
        designs.push(format!("IFCALIGNMENTHORIZONTALSEGMENT($,$,{point},{direction},{r0},{r1},{length},$,.{kind}.)"));
    }
    step.layout("IFCALIGNMENTHORIZONTAL", "", designs)
}

pub fn curve(step: &mut Step, elements: &[Element], faults: &[Fault]) -> String {
    let mut segments = Vec::new();
    for (index, element) in elements.iter().enumerate() {
        let shift = faults.iter().map(|fault| {
            if let Fault::GeometryShift { at, size } = *fault
                && at == index
            {
                size
            } else {
                0.0
            }
        });
        let element = element.moved_left(shift.sum());
        let k = element.curvatures.0;
        let parents = match element.transition {
            Some(transition) => transition.parents(step, element.curvatures, element.length),
            None if k == 0.0 => vec![(step.line.clone(), 0.0, element.length)],
            None => vec![(
                step.add(format!("IFCCIRCLE({},{})", step.origin, step.length(1.0 / k.abs()))),
                0.0,
                element.length.copysign(k),
            )],
        };
        let mut s = 0.0;
        for (parent, start, length) in parents {
            let placement = step.placement(element.point_at(s), element.direction_at(s));
            segments.push(step.curve_segment(&placement, start, length, &parent));
            s += length;
        }
    }
    step.add(format!("IFCCOMPOSITECURVE({},.F.)", super::step::list(&segments)))
}
