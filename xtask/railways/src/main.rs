//! `railways samples FOLDER` writes the viewer's samples, and `railways bench FOLDER` the benchmark's networks.

use std::path::Path;
use std::{fs, io};

use railways::railway::{Dialect, Fault, Railway, Random, write};
use railways::samples;
use railways::terrain::{self, Extent};

fn main() -> io::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["samples", folder] => {
            let with_hills = |file: String, reach, spacing| terrain::added_to(&file, Extent { reach, spacing });
            save(folder, "railway.ifc", with_hills(samples::sound(), 180.0, 30.0))?;
            save(folder, "road.ifc", with_hills(samples::road(), 120.0, 24.0))?;
            save(folder, "railway-to-repair.ifc", samples::to_repair())?;
            save(folder, "railway-with-faults.ifc", samples::faulty())
        }
        ["bench", folder] => {
            for (name, railways) in networks() {
                save(folder, &format!("{name}.ifc"), write(&name, &railways, Dialect::PLAIN))?;
            }
            save_terrains(folder)
        }
        _ => Err(io::Error::other("usage: railways samples|bench FOLDER")),
    }
}

fn save(folder: &str, name: &str, text: String) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    fs::write(Path::new(folder).join(name), text)
}

/// Of half a million and of five million triangles. All lie near the line, so none can be dropped.
fn save_terrains(folder: &str) -> io::Result<()> {
    let line = samples::sound();
    for (factor, spacing) in [(1, 2.47), (10, 0.78)] {
        let extent = Extent { reach: 190.0, spacing };
        save(folder, &format!("terrain-{factor}.xml"), terrain::as_landxml(&line, extent))?;
        save(folder, &format!("terrain-{factor}.ifc"), terrain::added_to(&line, extent))?;
    }
    save(folder, "without-terrain.ifc", line)
}

/// Networks that are large in one respect each, at one size and at ten times that.
fn networks() -> Vec<(String, Vec<Railway>)> {
    let line = |bends: usize, variants: usize| Random(1).railway("Line", bends, variants);
    let mut random = Random(2);
    // A bend is four segments in plan, so these have 50,000 there, and more in profile and cant.
    let network = (0..50).map(|index| random.railway(&format!("Line {index}"), 250, 1)).collect();
    let mut networks = vec![("network".to_owned(), network), ("line".to_owned(), vec![line(12_500, 1)])];
    let yard = |name: &str, count: usize| {
        let place =
            |index: usize| Railway { name: format!("{name} {index}"), origin: (0.0, 5.0 * index as f64), ..line(3, 1) };
        let mut all: Vec<Railway> = (0..count / 2).map(place).collect();
        all.iter_mut().flat_map(|railway| &mut railway.variants).for_each(|variant| variant.name = name.to_owned());
        all
    };
    for factor in [1, 10] {
        let marked = Railway { marker_interval: Some(20.0 / factor as f64), ..line(100, 1) };
        let faults = (1..=500 * factor).map(|at| Fault::PlanGap { at, size: 0.03 }).collect();
        networks.extend([
            (format!("segments-{factor}"), vec![line(500 * factor, 1)]),
            (format!("children-{factor}"), vec![line(10, 100 * factor)]),
            (format!("referents-{factor}"), vec![marked]),
            (format!("lines-{factor}"), yard("Track", 100 * factor)),
            (format!("lines-renamed-{factor}"), yard("Gleis", 100 * factor)),
            (format!("findings-{factor}"), vec![Railway { faults, ..line(125 * factor, 1) }]),
        ]);
    }
    networks
}
