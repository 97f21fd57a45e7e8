use std::io::{IsTerminal, Write};
use std::path::Path;
use std::time::{SystemTime, UNIX_EPOCH};

use chainage::{Angles, Export, ExportOptions, Horizontals, Layer, Paper};

use crate::args::{self, Horizontal, Product, Units};
use crate::check::Checked;
use crate::input::{Reader, file_name};
use crate::output::refuse_overwriting;
use crate::{Outcome, terminal, warnings};

pub fn run(arguments: &args::Export, reader: &Reader, out: &mut impl Write) -> Outcome {
    let strictness = arguments.terms.added_to(arguments.strictness.options()?)?;
    match &arguments.output {
        None if arguments.what == Product::Bcf && std::io::stdout().is_terminal() => {
            return Err("BCF is a zip. Name a file for it with --output.".into());
        }
        Some(output) => {
            let standard = arguments.terms.standard.as_deref().map(Path::new);
            standard
                .into_iter()
                .chain([&*arguments.file])
                .chain(arguments.compare.as_deref())
                .try_for_each(|own| refuse_overwriting(own, output))?;
        }
        None => {}
    }
    let model = reader.open(&arguments.file)?;
    let report = model.check(&strictness)?;
    let what = match arguments.what {
        Product::SettingOut => Some(Export::SettingOut),
        Product::Horizontal => Some(Export::Segments(Layer::Plan)),
        Product::Vertical => Some(Export::Segments(Layer::Profile)),
        Product::Cant => Some(Export::Segments(Layer::Cant)),
        Product::FindingsJson => None,
        Product::FindingsCsv => Some(Export::Findings),
        Product::Bcf => Some(Export::Bcf),
        Product::PlanSvg => Some(Export::Drawing(Layer::Plan)),
        Product::ProfileSvg => Some(Export::Drawing(Layer::Profile)),
        Product::CantSvg => Some(Export::Drawing(Layer::Cant)),
        Product::Report => Some(Export::Report),
        Product::Ifc => Some(Export::Ifc),
        Product::Stakeout => Some(Export::Stakeout),
        Product::Dxf => Some(Export::Dxf),
        Product::Sheets => Some(Export::Sheets),
        Product::Design => Some(Export::Design),
        Product::Landxml => Some(Export::LandXml),
        Product::Differences => Some(Export::Differences),
        Product::Objects => Some(Export::Objects),
    };
    let mut options = ExportOptions::default();
    let is_of_one = matches!(
        what,
        Some(
            Export::SettingOut
                | Export::Stakeout
                | Export::Sheets
                | Export::Segments(_)
                | Export::Drawing(Layer::Profile | Layer::Cant)
        )
    );
    if is_of_one || arguments.target.alignment.is_some() {
        options.alignment = Some(arguments.target.id(&model)?);
    }
    options.sample = arguments.target.options();
    options.step = arguments.step;
    options.offsets.clone_from(&arguments.offsets);
    (options.decimal_comma, options.per_mille) = (arguments.decimal_comma, arguments.per_mille);
    options.angles = match arguments.angles {
        args::Angles::Degrees => Angles::Degrees,
        args::Angles::Dms => Angles::Dms,
        args::Angles::Gon => Angles::Gon,
    };
    options.paper = match arguments.paper {
        args::Paper::A3 => Paper::A3,
        args::Paper::A4 => Paper::A4,
    };
    options.scale = arguments.scale;
    options.horizontal = match arguments.horizontal {
        Horizontal::Shared => Horizontals::Shared,
        Horizontal::Separate => Horizontals::Separate,
    };
    options.feet = arguments.units.map(|units| units == Units::Feet);
    options.file_name = file_name(&arguments.file);
    options.unix_time = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |time| time.as_secs() as i64);

    if let Some(path) = &arguments.compare {
        let comparison =
            arguments.pairing.compare([&model, &reader.open(path)?], [&arguments.file, path], strictness.tolerance)?;
        options.comparison = Some((file_name(path), comparison));
    }

    // A pipe cannot be read a second time.
    if arguments.what == Product::Report && arguments.file.is_file() {
        options.sha256 = Some(chainage::sha256(std::fs::File::open(&arguments.file)?)?);
    }

    if let Some(what) = what {
        // These list what was misread among their findings.
        let lists_findings = matches!(what, Export::Findings | Export::Bcf | Export::Report);
        let models: &[_] = if lists_findings { &[] } else { &[&model] };
        // They come first, since they may explain why the export fails.
        warnings::print(&model.warnings(what, &report, &options).unwrap_or_default(), models, options.sample)?;
    }

    let mut bytes = Vec::new();
    match what {
        Some(what) => {
            let exported = model.export_with_remarks(what, &report, &options)?;
            exported.remarks.iter().for_each(|own| eprintln!("note: {own}"));
            bytes = exported.bytes;
        }
        None => {
            terminal::write_json(&mut bytes, &Checked { file: &arguments.file.to_string_lossy(), report: &report })?
        }
    }
    match &arguments.output {
        Some(path) => std::fs::write(path, bytes).map_err(|error| format!("{}: {error}", path.display()).into()),
        None => Ok(out.write_all(&bytes)?),
    }
}
