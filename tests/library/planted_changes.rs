//! A comparison of a line with itself under planted changes names each of them, and nothing else.

use chainage::{CheckOptions, CompareOptions, Export, ExportOptions, Model};
use proptest::prelude::*;
use proptest::sample::subsequence;
use railways::railway::{Dialect, Fault, Railway, Random, Transition, write_on};

use crate::fixture::{read, seeded};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Planted {
    Shift,
    Raise,
    StartStation,
    EquationPlace,
    Sideways,
    VerticalCurve,
    Zone,
    Cant,
    Speed,
}

const ON_ROADS: [Planted; 7] = [
    Planted::Shift,
    Planted::Raise,
    Planted::StartStation,
    Planted::EquationPlace,
    Planted::Sideways,
    Planted::VerticalCurve,
    Planted::Zone,
];

#[derive(Clone, Copy, Debug)]
enum FileFormat {
    Ifc,
    LandXml,
}

#[derive(Clone)]
struct Design {
    line: Railway,
    system: &'static str,
}

impl Design {
    fn railway(seed: u64) -> Self {
        let mut line = Random(seed).railway("Line", 3, 1);
        line.speed = Some(100.0);
        // LandXML cannot hold a Viennese bend exactly, so that would be a change of its own.
        for bend in line.bends.iter_mut().filter(|bend| bend.transition == Transition::Viennese) {
            bend.transition = Transition::Clothoid;
        }
        Self { line, system: "EPSG:25832" }
    }

    fn road(seed: u64) -> Self {
        let mut design = Self::railway(seed);
        design.line.speed = None;
        design.line.variants[0].cant = None;
        design
    }

    /// Makes the change, and returns the words that must name it. `size` is a whole number.
    fn plant(&mut self, change: Planted, size: f64) -> String {
        let line = &mut self.line;
        match change {
            Planted::Shift => {
                line.origin.0 += size / 8.0;
                line.origin.1 -= size * size * size / 8.0;
                format!("shifted by {:.3} m in x and -{:.3} m in y", size / 8.0, size * size * size / 8.0)
            }
            Planted::Raise => {
                line.variants[0].height += size;
                format!("Heights are {size} m higher")
            }
            Planted::StartStation => {
                line.start_station -= size * size;
                format!("Stations are {} m lower", size * size)
            }
            Planted::EquationPlace => {
                line.equation = line.equation.map(|(distance, jump)| (distance + size, jump));
                format!("A station equation is moved {size} m forward")
            }
            Planted::Sideways => {
                line.faults.push(Fault::PlanGap { at: 8, size: 0.02 });
                "up to 20 mm further left".to_owned()
            }
            Planted::VerticalCurve => {
                // The second change of gradient is a sag, which rises as it gets longer.
                line.variants[0].breaks[1].length += 20.0;
                "mm higher".to_owned()
            }
            Planted::Zone => {
                self.system = "EPSG:25833";
                "EPSG:25832 in the first file and EPSG:25833 in the second".to_owned()
            }
            Planted::Cant => {
                line.faults.push(Fault::CantJump { at: 6, size: 0.015 });
                "The cant differs by up to 15 mm".to_owned()
            }
            Planted::Speed => {
                line.speed = Some(100.0 + size);
                format!("100 km/h in the first file and {} km/h in the second", 100.0 + size)
            }
        }
    }

    fn written(&self, format: FileFormat) -> Model {
        let map = (self.system, (540_000.0, 5_410_000.0));
        let ifc = read(&write_on(map, "Any", std::slice::from_ref(&self.line), Dialect::PLAIN));
        match format {
            FileFormat::Ifc => ifc,
            FileFormat::LandXml => {
                let report = ifc.check(&CheckOptions::default()).unwrap();
                Model::from_bytes(&ifc.export(Export::LandXml, &report, &ExportOptions::default()).unwrap()).unwrap()
            }
        }
    }
}

fn assert_named(original: &Design, changes: &[Planted], size: u32, formats: [FileFormat; 2]) {
    let mut revised = original.clone();
    let expected: Vec<String> = changes.iter().map(|&change| revised.plant(change, size.into())).collect();
    let comparison =
        original.written(formats[0]).compare(&revised.written(formats[1]), &CompareOptions::default()).unwrap();
    let titles: Vec<&str> =
        comparison.changes.iter().filter(|change| !change.is_note).map(|change| change.title.as_str()).collect();
    let is_named = |words: &String| titles.iter().any(|title| title.contains(words));
    assert!(expected.iter().all(is_named) && titles.len() == expected.len(), "{expected:#?} became {titles:#?}");
}

fn formats() -> impl Strategy<Value = [FileFormat; 2]> {
    prop::array::uniform2(prop_oneof![Just(FileFormat::Ifc), Just(FileFormat::LandXml)])
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 8, ..seeded(60) })]

    #[test]
    fn on_a_road(seed in 1..10_000_u64, changes in subsequence(&ON_ROADS, 1..=3), size in 1..30_u32, formats in formats()) {
        assert_named(&Design::road(seed), &changes, size, formats);
    }

    #[test]
    fn on_a_railway(
        seed in 1..10_000_u64,
        changes in subsequence([&ON_ROADS[..], &[Planted::Cant, Planted::Speed]].concat(), 1..=3),
        size in 1..30_u32,
        formats in formats(),
    ) {
        assert_named(&Design::railway(seed), &changes, size, formats);
    }
}
