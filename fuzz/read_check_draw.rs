#![no_main]

use chainage::{CheckOptions, CompareOptions, Export, ExportOptions, Model, SampleOptions, Standard};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(model) = Model::from_bytes(bytes) else { return };
    let report = model.check(&CheckOptions::default()).expect("the default options are valid");
    // The report builds the scene of every view of every alignment.
    model.export(Export::Report, &report, &ExportOptions::default()).expect("any model has a report");
    let _ = model.export(Export::LandXml, &report, &ExportOptions::default());
    let _ = model.export(Export::Ifc, &report, &ExportOptions::default());
    model.compare(&model, &CompareOptions::default()).expect("the default options are valid");
    let mut options = CheckOptions::default();
    (options.standard, options.speed) =
        (Standard::named(Standard::names()[bytes.len() % 6]).ok(), Some("100".to_owned()));
    model.design(&options).expect("those that are built in are valid");
    for alignment in model.info().alignments {
        let _ = model.sample(alignment.id, alignment.length / 2.0, SampleOptions::default());
        let _ = model.locate(alignment.id, 120.0, 5.0, SampleOptions::default());
    }
});
