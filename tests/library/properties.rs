//! What must hold for any railway. The generator integrates its curves on its own.

use chainage::{Model, SampleOptions, Severity, Source};
use proptest::prelude::*;
use railways::railway::{Dialect, Fault, Railway, Random, write};

use crate::fixture::*;

fn railways() -> impl Strategy<Value = Railway> {
    (any::<u64>(), 2..6_usize, 1..4_usize)
        .prop_map(|(seed, bends, variants)| Random(seed).railway("Line", bends, variants))
}

fn dialects() -> impl Strategy<Value = Dialect> {
    (prop::sample::select(&Dialect::LENGTHS), prop::sample::select(&Dialect::ANGLES))
        .prop_map(|(length, angle)| Dialect { length, angle, ..Dialect::PLAIN })
}

/// The model, and the ids of the parent and of its last child.
fn build(railway: &Railway, dialect: Dialect) -> (Model, u64, u64) {
    let model = read(&write("Test", std::slice::from_ref(railway), dialect));
    let ids: Vec<u64> = model.info().alignments.iter().map(|alignment| alignment.id).collect();
    (model, ids[0], ids[ids.len() - 1])
}

/// Holds direction, curvature and gradient to central differences.
fn assert_derivatives(model: &Model, id: u64, distance: f64, source: Source) {
    let h = 0.05;
    let [a, b, c] = [-h, 0.0, h].map(|step| model.sample(id, distance + step, from(source)).unwrap());
    let chord = |from: chainage::Sample, to: chainage::Sample| {
        (to.x.unwrap() - from.x.unwrap(), to.y.unwrap() - from.y.unwrap())
    };
    let ((ux, uy), (vx, vy), (wx, wy)) = (chord(a, b), chord(b, c), chord(a, c));
    let (sin, cos) = b.direction.unwrap().sin_cos();
    let curvature = 2.0 * (ux * vy - uy * vx) / (ux.hypot(uy) * vx.hypot(vy) * wx.hypot(wy));
    assert_near([Some(cos), Some(sin), b.curvature], [wx / wx.hypot(wy), wy / wx.hypot(wy), curvature], 3e-7);
    if let (Some(low), Some(high)) = (a.z, c.z) {
        assert_near([b.gradient], [(high - low) / (2.0 * h)], 1e-5);
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn any_unit_and_either_description_give_the_designed_curve(railway in railways(), dialect in dialects(), t in 0.0..1.0) {
        let (model, _, child) = build(&railway, dialect);
        let slopes = railway.variants.last().unwrap().slopes(railway.length(), &[]);
        for source in [Source::Layout, Source::Geometry] {
            for element in railway.elements() {
                let (s, distance) = (t * element.length, element.distance + t * element.length);
                let sample = model.sample(child, distance, from(source)).unwrap();
                let preferred = at(&model, child, distance);
                let (x, y) = element.point_at(s);
                assert_near([sample.x, sample.y, Some(sample.station)], [x, y, railway.station(distance)], 1e-7);
                assert_near([sample.cant_left, sample.cant_right], [preferred.cant_left.unwrap(), preferred.cant_right.unwrap()], 1e-9);
            }
            for slope in &slopes {
                let sample = model.sample(child, slope.distance + t * slope.length, from(source)).unwrap();
                assert_near([sample.z], [slope.height_at(t * slope.length)], 1e-8);
            }
        }
    }

    #[test]
    fn a_distance_gives_a_station_that_gives_it_back(railway in railways(), dialect in dialects(), t in 0.0..1.0) {
        let ((model, _, child), distance) = (build(&railway, dialect), t * railway.length());
        let distances = model.distances(child, at(&model, child, distance).station).unwrap();
        prop_assert!(distances.iter().any(|candidate| (candidate - distance).abs() < 1e-8), "{distance} is not among {distances:?}");
    }

    #[test]
    fn locate_inverts_sample(railway in railways(), t in prop_oneof![0.0..1.0, Just(0.0), Just(1e-6), Just(1.0 - 1e-6)], offset in -60.0..60.0) {
        let (model, parent, _) = build(&railway, Dialect::PLAIN);
        for distance in railway.elements().iter().map(|element| element.distance + t * element.length) {
            let sample = at(&model, parent, distance);
            let (sin, cos) = sample.direction.unwrap().sin_cos();
            let place = model.locate(parent, sample.x.unwrap() - offset * sin, sample.y.unwrap() + offset * cos, SampleOptions::default()).unwrap();
            assert_near([Some(place.distance), Some(place.offset)], [distance, offset], 1e-6);
        }
    }

    #[test]
    fn direction_and_curvature_are_the_derivatives_of_position(railway in railways(), t in 0.01..0.99) {
        let (model, _, child) = build(&railway, Dialect::PLAIN);
        for element in railway.elements().iter().filter(|element| element.length > 0.0) {
            for source in [Source::Layout, Source::Geometry] { assert_derivatives(&model, child, element.distance + t * element.length, source); }
        }
    }

    #[test]
    fn so_they_are_on_the_types_that_the_generator_lacks(t in 0.01..0.99) {
        for changes in ["#31: CLOTHOID -> CUBIC", "#31: 0.,500.,60.,$,.CLOTHOID. -> -300.,0.,60.,$,.CUBIC.", "#31: $,.CLOTHOID. -> 1.8,.VIENNESEBEND."] {
            let model = base_with(&format!("{changes} | #121: PARABOLICARC -> CLOTHOID | #56=IFCPOLYNOMIALCURVE(#45,(0.,1.),(0.,0.,0.,5.E-6),$)"));
            for source in [Source::Layout, Source::Geometry] { assert_derivatives(&model, OPTION, 100.0 + 60.0 * t, source); }
        }
        let free = read(FREE_CURVES);
        for (id, distance) in [(20, 101.0 + 150.0 * t), (40, 20.0 + 80.0 * t), (50, 101.0 + 150.0 * t)] { assert_derivatives(&free, id, distance, Source::Auto); }
    }

    #[test]
    fn a_valid_railway_raises_nothing(railway in railways(), dialect in dialects(), parts in 0..3) {
        let (model, ..) = build(&railway, Dialect { has_layouts: parts != 1, has_geometry: parts != 2, ..dialect });
        // A parent without layouts nests only referents, which ALB032 forbids.
        let found: Vec<_> = findings(&model).into_iter().filter(|finding| parts != 1 || finding.rule != "ALB032").collect();
        prop_assert_eq!(found, []);
    }

    #[test]
    fn a_planted_fault_is_found_at_its_place(mut railway in railways(), dialect in dialects(), kind in 0..8, pick in 0..100_usize, size in 0.002..0.5) {
        let (elements, length) = (railway.elements(), railway.length());
        let slopes = railway.variants.last().unwrap().slopes(length, &[]);
        let (at, level, bend) = (1 + pick % (elements.len() - 2), 1 + pick % (slopes.len() - 2), pick % railway.bends.len());
        let span = |first: usize, last: usize| (elements[first].distance, elements[last + 1].distance);
        let (joint, equation) = (elements[at].distance, railway.equation.unwrap().0);
        let (fault, rule, is_childs, (from, to)) = match kind {
            0 => (Fault::PlanGap { at, size }, "plan-gap", false, (joint, joint)),
            1 => (Fault::PlanKink { at, size: size / 10.0 }, "plan-kink", false, (joint, joint)),
            2 => (Fault::GeometryShift { at, size }, "geometry-mismatch", false, span(at, at)),
            3 => (Fault::ProfileGap { at: level, size }, "profile-gap", true, (slopes[level].distance, slopes[level].distance)),
            4 => (Fault::ProfileTooLong { size: 100.0 * size }, "layout-extent", true, (length, length + 100.0 * size)),
            5 => (Fault::CantJump { at: 4 * bend + 2, size: size.min(0.02) }, "cant-jump", true, span(4 * bend + 2, 4 * bend + 2)),
            6 => (Fault::CantSwapped { bend }, "cant-wrong-side", true, span(4 * bend + 1, 4 * bend + 3)),
            _ => (Fault::WrongStation { size }, "station-mismatch", false, (equation, equation)),
        };
        railway.faults.push(fault);
        let (model, parent, child) = build(&railway, dialect);
        let is_own_rule = |finding: &chainage::Finding| finding.severity != Severity::Note && !chainage::Rule::named(finding.rule).unwrap().is_official();
        let found: Vec<_> = findings(&model).into_iter().filter(is_own_rule).collect();
        prop_assert_eq!(found.iter().map(|finding| (finding.rule, finding.alignment)).collect::<Vec<_>>(), [(rule, Some(if is_childs { child } else { parent }))]);
        assert_near([found[0].from, found[0].to], [from, to], 1e-6);
    }
}

#[test]
fn the_samples_are_what_they_say() {
    assert_eq!(findings(&read(&railways::samples::sound())), []);
    let raised = rules_raised(&read(&railways::samples::faulty()));
    assert_eq!(raised, ["plan-gap", "profile-gap", "cant-jump", "cant-wrong-side", "ALS016", "ALS017"]);
}
