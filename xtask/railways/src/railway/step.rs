//! Writes STEP records.

use std::fmt::Write;

use super::Dialect;

pub struct Step {
    pub text: String,
    count: u64,
    pub dialect: Dialect,
    /// Records that many others share: the origin in 2D, a placement there, and a line along x.
    pub origin: String,
    pub line: String,
}

pub fn real(number: f64) -> String {
    let text = format!("{:?}", number + 0.0).replace('e', "E");
    if text.contains('.') { text } else { text.replace('E', ".E") }
}

pub fn list(items: &[String]) -> String {
    format!("({})", items.join(","))
}

impl Step {
    pub fn new(dialect: Dialect) -> Self {
        let mut step = Self { text: String::new(), count: 0, dialect, origin: String::new(), line: String::new() };
        let (point, along) = (step.point(&[0.0, 0.0]), step.direction(&[1.0, 0.0]));
        step.origin = step.add(format!("IFCAXIS2PLACEMENT2D({point},$)"));
        let vector = step.add(format!("IFCVECTOR({along},1.)"));
        step.line = step.add(format!("IFCLINE({point},{vector})"));
        step
    }

    /// Returns the reference to the record.
    pub fn add(&mut self, record: String) -> String {
        self.count += 1;
        let _ = writeln!(self.text, "#{}={record};", self.count);
        format!("#{}", self.count)
    }

    /// A record with a GlobalId and no owner history. `rest` starts at its name.
    pub fn rooted(&mut self, entity: &str, rest: String) -> String {
        self.add(format!("{entity}('0Chainage{:013}',$,{rest})", self.count + 1))
    }

    pub fn relate(&mut self, entity: &str, one: &str, many: &[String]) {
        self.rooted(entity, format!("$,$,{one},{}", list(many)));
    }

    pub fn length(&self, metres: f64) -> String {
        real(metres / self.dialect.length.1)
    }

    pub fn point(&mut self, metres: &[f64]) -> String {
        let coordinates: Vec<String> = metres.iter().map(|&own| self.length(own)).collect();
        self.add(format!("IFCCARTESIANPOINT({})", list(&coordinates)))
    }

    pub fn direction(&mut self, ratios: &[f64]) -> String {
        self.add(format!("IFCDIRECTION({})", list(&ratios.iter().copied().map(real).collect::<Vec<_>>())))
    }

    pub fn placement(&mut self, (x, y): (f64, f64), angle: f64) -> String {
        let (point, direction) = (self.point(&[x, y]), self.direction(&[angle.cos(), angle.sin()]));
        self.add(format!("IFCAXIS2PLACEMENT2D({point},{direction})"))
    }

    /// One of zero length closes its curve.
    pub fn curve_segment(&mut self, placement: &str, start: f64, length: f64, parent: &str) -> String {
        let transition = if length == 0.0 { "DISCONTINUOUS" } else { "CONTSAMEGRADIENT" };
        let (start, length) = (self.length(start), self.length(length));
        self.add(format!(
            "IFCCURVESEGMENT(.{transition}.,{placement},IFCLENGTHMEASURE({start}),IFCLENGTHMEASURE({length}),{parent})"
        ))
    }

    /// A layout that nests a segment for each of `designs`.
    pub fn layout(&mut self, entity: &str, own_attributes: &str, designs: Vec<String>) -> String {
        let layout = self.rooted(entity, format!("$,$,$,$,${own_attributes}"));
        let mut segments = Vec::new();
        for design in designs {
            let design = self.add(design);
            segments.push(self.rooted("IFCALIGNMENTSEGMENT", format!("$,$,$,$,$,{design}")));
        }
        self.relate("IFCRELNESTS", &layout, &segments);
        layout
    }

    pub fn property_set(&mut self, owner: &str, name: &str, properties: &[(&str, String)]) {
        let add = |(name, value): &(&str, String)| self.add(format!("IFCPROPERTYSINGLEVALUE('{name}',$,{value},$)"));
        let properties: Vec<String> = properties.iter().map(add).collect();
        let set = self.rooted("IFCPROPERTYSET", format!("'{name}',$,{}", list(&properties)));
        self.rooted("IFCRELDEFINESBYPROPERTIES", format!("$,$,({owner}),{set}"));
    }
}
