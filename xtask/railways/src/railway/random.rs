//! Valid railways of any size from a seed.

use super::{Bend, Break, Railway, Transition, Variant};

/// A linear congruential generator: the same seed gives the same railway everywhere.
pub struct Random(pub u64);

impl Random {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        low + (high - low) * (self.0 >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Its last child has a cant, and each has as many vertical curves as the plan has bends.
    pub fn railway(&mut self, name: &str, bends: usize, variants: usize) -> Railway {
        use Transition::*;
        let mut heading = 0.0;
        let mut bend = |_| {
            let (size, ramp, arc) =
                (self.between(400.0, 3000.0).round(), self.between(40.0, 160.0), self.between(40.0, 400.0));
            // Turning back towards the first heading keeps a long line from curling up.
            let radius = size.copysign(self.between(-0.5, 0.5) - heading);
            heading += (ramp + arc) / radius;
            let transition = [Clothoid, Bloss, Cosine, Sine, Helmert, Viennese][self.between(0.0, 6.0) as usize];
            Bend { straight: self.between(50.0, 500.0), transition, ramp, radius, arc }
        };
        let bends: Vec<Bend> = (0..bends).map(&mut bend).collect();
        let mut railway = Railway {
            name: name.to_owned(),
            origin: (self.between(-2e5, 2e5), self.between(-2e5, 2e5)),
            direction: self.between(-3.2, 6.3),
            bends,
            last_straight: self.between(50.0, 500.0),
            start_station: self.between(-500.0, 50_000.0),
            equation: None,
            marker_interval: None,
            speed: None,
            variants: Vec::new(),
            faults: Vec::new(),
        };
        let (length, count) = (railway.length(), railway.bends.len());
        railway.equation =
            Some((self.between(0.2, 0.8) * length, self.between(10.0, 40.0).copysign(self.between(-1.0, 1.0))));
        railway.variants = (0..variants)
            .map(|index| self.variant(format!("{name} {}", index + 1), length, count, (variants - index) % 2 == 1))
            .collect();
        railway
    }

    fn variant(&mut self, name: String, length: f64, breaks: usize, has_cant: bool) -> Variant {
        let spacing = length / (breaks + 1) as f64;
        let mut change = |index: usize| Break {
            distance: spacing * (index as f64 + self.between(0.8, 1.2)),
            gradient: self.between(0.002, 0.025) * if index.is_multiple_of(2) { -1.0 } else { 1.0 },
            length: spacing * self.between(0.1, 0.5),
            is_circular: self.between(0.0, 1.0) < 0.5,
        };
        let breaks = (0..breaks).map(&mut change).collect();
        Variant {
            name,
            height: self.between(-20.0, 2000.0),
            gradient: self.between(0.002, 0.025),
            breaks,
            cant: has_cant.then_some(90.0),
        }
    }
}
