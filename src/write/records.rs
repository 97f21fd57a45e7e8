//! Collects and numbers new records, and writes the basic ones: points, placements, relationships and simple curves.
//!
//! Arguments are in metres and radians, and are converted to the file's units here.

use std::fmt::{self, Display};

use glam::{DAffine3, DMat3, DVec2};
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
    /// The number of the first new record.
    pub first: Id,
    /// The file's length unit, in metres.
    pub unit: f64,
    /// The file's angle unit, in radians.
    pub angle: f64,
    /// GlobalIds are hashed from this, so that they differ between files but are the same in every run.
    seed: Sha256,
    /// Written when they are first needed.
    shared: Option<SharedRecords>,
}

#[derive(Clone, Copy)]
struct SharedRecords {
    origin: Ref,
    line: Ref,
}

impl Writer {
    pub fn new(first: Id, unit: f64, angle: f64, seed: &str) -> Self {
        Self { records: Vec::new(), first, unit, angle, seed: Sha256::new_with_prefix(seed), shared: None }
    }

    fn next_id(&self) -> Id {
        self.first + self.records.len() as Id
    }

    pub fn add(&mut self, record: String) -> Ref {
        let id = self.next_id();
        self.records.push(record);
        Ref(id)
    }

    /// The GlobalId for the next record.
    pub fn new_global_id(&self) -> String {
        const DIGITS: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
        let hash = self.seed.clone().chain_update(self.next_id().to_le_bytes()).finalize();
        // 22 digits of base 64 hold 128 bits, of which the first digit has only two.
        let digit = |place: usize| {
            let base = if place == 0 { 4 } else { 64 };
            char::from(DIGITS[usize::from(hash[place]) % base])
        };
        (0..22).map(digit).collect()
    }

    /// Adds a subtype of `IfcRoot`, with a new GlobalId and no owner history. `rest` is its attributes from Name on.
    pub fn rooted(&mut self, entity: &str, rest: &str) -> Ref {
        self.add(format!("{entity}('{}',$,{rest})", self.new_global_id()))
    }

    /// Adds a relationship of one object to many, unless there are none.
    pub fn relate(&mut self, entity: &str, one: Ref, many: &[Ref]) {
        if !many.is_empty() {
            self.rooted(entity, &format!("$,$,{one},{}", list(many)));
        }
    }

    pub fn length(&self, metres: f64) -> String {
        real(metres / self.unit)
    }

    pub fn optional_length(&self, metres: Option<f64>) -> String {
        metres.map_or("$".to_owned(), |metres| self.length(metres))
    }

    /// A length with its type, for an attribute that allows several types.
    pub fn measure(&self, metres: f64) -> String {
        format!("IFCLENGTHMEASURE({})", self.length(metres))
    }

    pub fn point(&mut self, metres: &[f64]) -> Ref {
        self.add(format!("IFCCARTESIANPOINT({})", list(metres.iter().map(|&coordinate| self.length(coordinate)))))
    }

    pub fn direction(&mut self, ratios: &[f64]) -> Ref {
        self.add(format!("IFCDIRECTION({})", list(ratios.iter().copied().map(real))))
    }

    /// A placement in two dimensions.
    pub fn plane_axes(&mut self, point: DVec2, angle: f64) -> Ref {
        let point = self.point(&point.to_array());
        let direction = self.direction(&[angle.cos(), angle.sin()]);
        self.add(format!("IFCAXIS2PLACEMENT2D({point},{direction})"))
    }

    /// A placement in three dimensions.
    pub fn axes(&mut self, frame: DAffine3) -> Ref {
        let point = self.point(&frame.translation.to_array());
        if frame.matrix3 == DMat3::IDENTITY {
            return self.add(format!("IFCAXIS2PLACEMENT3D({point},$,$)"));
        }
        let z_axis = self.direction(&frame.matrix3.z_axis.to_array());
        let x_axis = self.direction(&frame.matrix3.x_axis.to_array());
        self.add(format!("IFCAXIS2PLACEMENT3D({point},{z_axis},{x_axis})"))
    }

    pub fn local_placement(&mut self, frame: DAffine3) -> Ref {
        let axes = self.axes(frame);
        self.add(format!("IFCLOCALPLACEMENT($,{axes})"))
    }

    /// `label` is the RepresentationType, such as `Curve2D`.
    pub fn representation(&mut self, context: Ref, identifier: &str, label: &str, items: &[Ref]) -> Ref {
        self.add(format!("IFCSHAPEREPRESENTATION({context},'{identifier}','{label}',{})", list(items)))
    }

    fn shared(&mut self) -> SharedRecords {
        if let Some(shared) = self.shared {
            return shared;
        }
        let point = self.point(&[0.0, 0.0]);
        let x_axis = self.direction(&[1.0, 0.0]);
        let origin = self.add(format!("IFCAXIS2PLACEMENT2D({point},$)"));
        let vector = self.add(format!("IFCVECTOR({x_axis},1.)"));
        let line = self.add(format!("IFCLINE({point},{vector})"));
        *self.shared.insert(SharedRecords { origin, line })
    }

    /// The placement that all parent curves share.
    pub fn origin(&mut self) -> Ref {
        self.shared().origin
    }

    /// The line that all straights are cut from.
    pub fn line(&mut self) -> Ref {
        self.shared().line
    }

    pub fn circle(&mut self, radius: f64) -> Ref {
        let origin = self.origin();
        self.add(format!("IFCCIRCLE({origin},{})", self.length(radius.abs())))
    }

    /// The curve y = c₀ + c₁x + c₂x² + …, from its coefficients for x and y in metres.
    pub fn polynomial(&mut self, coefficients: &[f64]) -> Ref {
        let origin = self.origin();
        let in_file_units =
            coefficients.iter().zip(0..).map(|(coefficient, power)| real(coefficient * self.unit.powi(power - 1)));
        self.add(format!("IFCPOLYNOMIALCURVE({origin},(0.,1.),{},$)", list(in_file_units)))
    }
}
