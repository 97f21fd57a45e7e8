#![no_main]

use std::io::Cursor;
use std::sync::LazyLock;

use chainage::{CheckOptions, Export, ExportOptions, Model};

static LINE: LazyLock<Model> =
    LazyLock::new(|| Model::from_bytes(include_bytes!("../tests/fixtures/base.ifc")).expect("the fixture is sound"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut model = LINE.clone();
    let surface = (bytes.len() % 2 == 0).then_some("Slope");
    if !model.read_ground(Cursor::new(bytes), surface).is_ok_and(|ground| ground.meets_line) {
        return;
    }
    let report = model.check(&CheckOptions::default()).expect("the default options are valid");
    // The sheets have the ground line, cut and fill, and contours.
    for what in [Export::Sheets, Export::LandXml] {
        let _ = model.export(what, &report, &ExportOptions::default());
    }
});
