//! Numbers new records, and writes the small ones that all others are made of.

use std::fmt::{self, Display};

use glam::{DAffine3, DMat3, DVec2, DVec3};
use sha2::{Digest, Sha256};

use crate::model::Id;
use crate::step::{list, real};

/// A reference to a record.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ref(pub Id);

impl Display for Ref {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "#{}", self.0)
    }
}

pub struct Writer {
    /// The texts of the records from `first` on, without their numbers.
    pub records: Vec<String>,
    pub first: Id,
    /// Metres and radians in the file's units.
    pub unit: f64,
    pub angle: f64,
    /// Makes the GlobalIds those of this file, and the same in every run.
    seed: Sha256,
    /// The placement of every parent curve, and the line that every straight is cut from.
    shared: Option<(Ref, Ref)>,
}

impl Writer {
    pub fn new(first: Id, unit: f64, angle: f64, seed: &str) -> Self {
        Self { records: Vec::new(), first, unit, angle, seed: Sha256::new_with_prefix(seed), shared: None }
    }

    pub fn add(&mut self, record: String) -> Ref {
        self.records.push(record);
        Ref(self.first + self.records.len() as Id - 1)
    }

    /// For the next record.
    pub fn new_global_id(&self) -> String {
        const DIGITS: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
        let hash = self.seed.clone().chain_update((self.first + self.records.len() as Id).to_le_bytes()).finalize();
        (0..22).map(|place| char::from(DIGITS[usize::from(hash[place]) % if place == 0 { 4 } else { 64 }])).collect()
    }

    /// A record with a new GlobalId and no owner history. `rest` starts at its name.
    pub fn rooted(&mut self, entity: &str, rest: &str) -> Ref {
        self.add(format!("{entity}('{}',$,{rest})", self.new_global_id()))
    }

    pub fn relate(&mut self, entity: &str, one: Ref, many: &[Ref]) {
        if !many.is_empty() {
            self.rooted(entity, &format!("$,$,{one},{}", list(many)));
        }
    }

    pub fn length(&self, metres: f64) -> String {
        real(metres / self.unit)
    }

    pub fn measure(&self, metres: f64) -> String {
        format!("IFCLENGTHMEASURE({})", self.length(metres))
    }

    pub fn point(&mut self, metres: &[f64]) -> Ref {
        self.add(format!("IFCCARTESIANPOINT({})", list(metres.iter().map(|&own| self.length(own)))))
    }

    pub fn direction(&mut self, ratios: &[f64]) -> Ref {
        self.add(format!("IFCDIRECTION({})", list(ratios.iter().copied().map(real))))
    }

    pub fn plane_axes(&mut self, point: DVec2, angle: f64) -> Ref {
        let (point, direction) = (self.point(&point.to_array()), self.direction(&[angle.cos(), angle.sin()]));
        self.add(format!("IFCAXIS2PLACEMENT2D({point},{direction})"))
    }

    pub fn axes(&mut self, frame: DAffine3) -> Ref {
        let point = self.point(&frame.translation.to_array());
        if frame.matrix3 == DMat3::IDENTITY {
            return self.add(format!("IFCAXIS2PLACEMENT3D({point},$,$)"));
        }
        let [z, x] = [frame.matrix3.z_axis, frame.matrix3.x_axis].map(|own: DVec3| self.direction(&own.to_array()));
        self.add(format!("IFCAXIS2PLACEMENT3D({point},{z},{x})"))
    }

    pub fn local_placement(&mut self, frame: DAffine3) -> Ref {
        let axes = self.axes(frame);
        self.add(format!("IFCLOCALPLACEMENT($,{axes})"))
    }

    pub fn representation(&mut self, context: Ref, identifier: &str, label: &str, items: &[Ref]) -> Ref {
        self.add(format!("IFCSHAPEREPRESENTATION({context},'{identifier}','{label}',{})", list(items)))
    }

    fn shared(&mut self) -> (Ref, Ref) {
        let shared = self.shared.unwrap_or_else(|| {
            let (point, along) = (self.point(&[0.0, 0.0]), self.direction(&[1.0, 0.0]));
            let (origin, vector) =
                (self.add(format!("IFCAXIS2PLACEMENT2D({point},$)")), self.add(format!("IFCVECTOR({along},1.)")));
            (origin, self.add(format!("IFCLINE({point},{vector})")))
        });
        *self.shared.insert(shared)
    }

    pub fn origin(&mut self) -> Ref {
        self.shared().0
    }

    pub fn line(&mut self) -> Ref {
        self.shared().1
    }

    pub fn circle(&mut self, radius: f64) -> Ref {
        let origin = self.origin();
        self.add(format!("IFCCIRCLE({origin},{})", self.length(radius.abs())))
    }

    /// y as a polynomial of x, by its coefficients in metres.
    pub fn polynomial(&mut self, coefficients: &[f64]) -> Ref {
        let origin = self.origin();
        let scaled = coefficients.iter().zip(-1..).map(|(own, power)| real(own * self.unit.powi(power)));
        self.add(format!("IFCPOLYNOMIALCURVE({origin},(0.,1.),{},$)", list(scaled)))
    }

    /// The text of an `IfcCurveSegment`.
    pub fn cut(&self, transition: &str, placement: Ref, (parent, start, length): Cut) -> String {
        format!("IFCCURVESEGMENT(.{transition}.,{placement},{},{},{parent})", self.measure(start), self.measure(length))
    }
}

/// A parent curve, with the start and the length to cut from it in metres.
pub type Cut = (Ref, f64, f64);

/// Only the last segment may be discontinuous, even at a real gap. `is_smooth` is None for it.
pub fn transition(is_smooth: Option<bool>) -> &'static str {
    is_smooth.map_or("DISCONTINUOUS", |is_smooth| if is_smooth { "CONTSAMEGRADIENT" } else { "CONTINUOUS" })
}
