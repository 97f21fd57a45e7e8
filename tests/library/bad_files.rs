//! Bad input gets a message that names the cause, and the valid part of the file is still read.

use chainage::{CheckOptions, Export, ExportOptions, Model, SampleOptions, Severity};
use proptest::prelude::*;
use rawzip::CompressionMethod;

use crate::fixture::*;
use crate::saved_forms::zip;

fn refusal(bytes: &[u8]) -> String {
    Model::from_bytes(bytes).err().expect("it was read").to_string()
}

#[test]
fn other_files_are_told_apart() {
    let stored = |files: &[(&str, &[u8])]| zip(files, CompressionMethod::STORE);
    let whole = stored(&[("a.ifc", BASE.as_bytes())]);
    let mut altered = whole.clone();
    altered[900] ^= 1;
    let files: [&[u8]; _] = [
        b"",
        b" \n",
        b"hello",
        b"<?xml version=\"1.0\"?><ifcXML xmlns=\"x\">",
        b"<?xml version=\"1.0\"?><kml>",
        b"<!DOCTYPE html><title>Sign in</title>",
        b"{\"header\": {\"ifcxVersion\": \"ifcx_alpha\"}}",
        b"{\"format\": \"chainage-review\", \"file\": {\"name\": \"a.ifc\"}}",
        b"version https://git-lfs.github.com/spec/v1\noid sha256:0\n",
        b"ISO-10303-21;HEADER;FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;ENDSEC;",
        b"ISO-10303-21;HEADER;FILE_NA",
        &stored(&[("a.txt", b"a"), ("b.dwg", b"b")]),
        &stored(&[("a.ifc", b"a"), ("b.ifc", b"b")]),
        &whole[..whole.len() / 2],
        &altered,
    ];
    insta::assert_snapshot!("refusals", files.map(refusal).join("\n"));
}

#[test]
fn a_file_without_alignments_is_no_error() {
    let model =
        read("ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4X3_ADD2'));ENDSEC;DATA;#1=IFCWALL($);ENDSEC;END-ISO-10303-21;");
    assert_eq!((model.info().alignments.len(), findings(&model).len()), (0, 0));
}

#[test]
fn a_broken_record_gives_one_finding_and_costs_only_itself() {
    let damages = [
        "#10: 'Main' -> 'Ma'in'",
        "#37: )); -> ));#34=IFCCARTESIANPOINT((9.,9.));",
        "-#37",
        "-#24",
        "#32: #36 -> #51",
        "#32: 0.06 -> 'east'",
        "#32: 0.06 -> 1.E999",
        "#32: 0.06 -> NaN",
        "#36=IFCCARTESIANPOINT((1.E200,0.))",
        "#32: 500.,500. -> 1.E-9,1.E-9",
        "#32: 0.06,500.,500.,40.,$,.CIRCULARARC. -> 0.06",
        "#8: $ -> #200 | #200=IFCLOCALPLACEMENT(#8,#6)",
        "#200=IFCRELAGGREGATES('',$,$,$,#100,(#10))",
        "#100: $,$) -> #101,$) | #130: #40 -> #170",
        "#8: #6 -> #200 | #200=IFCAXIS2PLACEMENT3D(#5,#201,$) | #201=IFCDIRECTION((0.,0.,0.))",
        "#2=IFCCONVERSIONBASEDUNIT(*,.LENGTHUNIT.,'rod',#200) | #200=IFCMEASUREWITHUNIT(IFCREAL(1.),#2)",
        "#32: 0.06 -> 0,06",
        "#76=IFCPROPERTYSINGLEVALUE()",
        "#9: $,#1 -> 'it's',#1",
        "#150: $,1.5 -> 'it's',1.5",
        "#74=IFCREL => 74=IFCREL",
    ];
    let mut snapshot = String::new();
    for changes in damages {
        let model = base_with(&format!("{LAYOUTS_ONLY} | {changes}"));
        let found = findings(&model);
        // A wrong structure is still the official rules' to report.
        let found: Vec<_> = found
            .into_iter()
            .filter(|finding| !(changes.contains("AGGREGATES") && finding.rule.starts_with("AL")))
            .collect();
        assert_eq!(found.len(), 1, "{changes}: {found:#?}");
        snapshot += &format!("{} on line {}: {}\n", found[0].rule, found[0].line.unwrap(), found[0].message);
        assert_near([at(&model, MAIN, 50.0).x, at(&model, OPTION, 50.0).z], [50.0, 50.5], 1e-9);
    }
    insta::assert_snapshot!("damage", snapshot);
}

#[test]
fn a_file_cut_short_gives_one_finding_and_is_drawn_as_far_as_it_goes() {
    let model = read(&BASE[..BASE.find("#121=").unwrap() + 20]);
    let found = findings(&model);
    assert_eq!(found.len(), 1, "{found:#?}");
    assert!(
        found[0].message.starts_with("The file is incomplete: it ends unexpectedly on line 73"),
        "{}",
        found[0].message
    );
    assert_near([at(&model, OPTION, 50.0).z], [50.5], 1e-12);
}

#[test]
fn a_stray_quote_elsewhere_is_a_warning_and_a_file_written_twice_is_one_error() {
    let severities = |text: &str| findings(&read(text)).iter().map(|finding| finding.severity).collect::<Vec<_>>();
    assert_eq!(severities(&edited(BASE, "#200=IFCWALL('it's')")), [Severity::Warning]);
    assert_eq!(severities(&BASE.repeat(2)), [Severity::Error]);
}

#[test]
fn limits_are_stated() {
    let model = read(BASE);
    assert!(
        model.steps(MAIN, 1e-9, SampleOptions::default()).unwrap_err().to_string().contains("more than 2000000 points")
    );
    assert!(model.steps(MAIN, 0.0, SampleOptions::default()).is_err());

    let chain: String = (200..300).map(|id| format!("#{id}=IFCLOCALPLACEMENT(#{},#6)\n", id + 1)).collect();
    let found = findings(&base_with(&format!("#8: $ -> #200 | {chain} | #300=IFCLOCALPLACEMENT($,#6)")));
    assert!(found[0].message.contains("more than 64"), "{found:?}");

    let long = format!("#35=IFCCARTESIANPOINT((100.,{}0.))", " ".repeat(33 << 20));
    assert!(findings(&base_with(&long))[0].message.contains("is longer than the limit of 32 MB."));

    let mut bomb = rawzip::ZipArchiveWriter::new(Vec::new());
    let (entry, _) = bomb.new_file("a.ifc").compression_method(CompressionMethod::DEFLATE).start().unwrap();
    entry.finish(rawzip::DataDescriptorOutput::new(0, 20_000_000_000)).unwrap();
    assert_eq!(refusal(&bomb.finish().unwrap()), "The zip unpacks to 20.0 GB, and the limit is 16 GB.");
}

const TOKENS: [&str; 22] = [
    "$",
    "0.",
    "-1.",
    "1.E-300",
    "1.E12",
    "-1.E8",
    "1.E999",
    "1.E-9",
    "#8",
    "#10",
    "#40",
    "#130",
    "#170",
    "#43",
    "#999",
    "()",
    "'",
    "/*",
    ";",
    "(",
    ".T.",
    "IFCPARAMETERVALUE",
];

/// Replaces words, which keeps most of a file readable and so reaches further than changing bytes does.
fn mutated(file: &str, changes: &[(prop::sample::Index, prop::sample::Index, bool)]) -> String {
    let mut words: Vec<&str> = file
        .split_inclusive([',', '(', ')', '='])
        .flat_map(|word| <[&str; 2]>::from(word.split_at(word.len() - 1)))
        .collect();
    for (place, choice, is_token) in changes {
        let (place, word) = (place.index(words.len() / 2) * 2, words[choice.index(words.len() / 2) * 2]);
        words[place] = if *is_token { TOKENS[choice.index(TOKENS.len())] } else { word };
    }
    words.concat()
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn no_mutation_panics_or_hangs(
        file in prop::sample::select(&[BASE, BASE, IFC4X1, FREE_CURVES]),
        changes in prop::collection::vec(any::<(prop::sample::Index, prop::sample::Index, bool)>(), 1..6),
        kept in prop_oneof![9 => Just(1.0), 1 => 0.0..1.0],
    ) {
        let text = mutated(file, &changes);
        match Model::from_bytes(&text.as_bytes()[..(kept * text.len() as f64) as usize]) {
            Ok(model) => {
                let report = model.check(&CheckOptions::default()).unwrap();
                // The report draws every view of every alignment.
                let html = String::from_utf8(model.export(Export::Report, &report, &ExportOptions::default()).unwrap()).unwrap();
                prop_assert!(!html.contains("NaN"), "{changes:?}");
            }
            Err(error) => prop_assert!(error.to_string().ends_with('.')),
        }
    }
}
