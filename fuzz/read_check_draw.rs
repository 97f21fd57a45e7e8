#![no_main]

use chainage::{CheckOptions, Export, ExportOptions, Model, SampleOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(model) = Model::from_bytes(bytes) else { return };
    let report = model.check(&CheckOptions::default()).expect("the default options are valid");
    // The report builds the scene of every view of every alignment.
    model.export(Export::Report, &report, &ExportOptions::default()).expect("any model has a report");
    for alignment in model.info().alignments {
        let _ = model.sample(alignment.id, alignment.length / 2.0, SampleOptions::default());
        let _ = model.locate(alignment.id, 120.0, 5.0, SampleOptions::default());
    }
});
