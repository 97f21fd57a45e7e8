//! Writes the viewer for handing on: as a folder for a static host, and as one file that can be mailed.

use std::fs;

use anyhow::{Result, ensure};

use crate::folders::{copy_folder, remove_folder};

pub fn run() -> Result<()> {
    remove_folder("dist")?;
    copy_folder("pkg", "dist/site/pkg")?;
    fs::copy("index.html", "dist/site/index.html")?;
    let script = |name: &str| -> Result<(String, String)> {
        let text = fs::read_to_string(format!("pkg/{name}"))?.replace("</script", "<\\/script");
        ensure!(!text.contains("<!--"), "pkg/{name} cannot be inlined");
        Ok((format!(r#"<script src="pkg/{name}"></script>"#), format!("<script>{text}</script>")))
    };
    let style = format!("<style>{}</style>", fs::read_to_string("pkg/page.css")?);
    let (standalone_link, standalone) = script("standalone.js")?;
    // The standalone script would look for the tables beside itself.
    let (_, tables) = script("tables.js")?;
    let mut page = fs::read_to_string("index.html")?;
    for (link, inline) in [
        (r#"<link rel="stylesheet" href="pkg/page.css">"#.to_owned(), style),
        (r#"href="pkg/icon.svg""#.to_owned(), r#"href="data:,""#.to_owned()),
        (r#"href="pkg/manual.html""#.to_owned(), r#"href="chainage-manual.html""#.to_owned()),
        script("page.js")?,
        (standalone_link, tables + &standalone),
    ] {
        ensure!(page.contains(&link), "index.html no longer has {link}");
        page = page.replacen(&link, &inline, 1);
    }
    fs::write("dist/chainage.html", page)?;
    let manual_style = format!("<style>{}</style>", fs::read_to_string("pkg/manual.css")?);
    let manual = fs::read_to_string("pkg/manual.html")?
        .replacen(r#"<link rel="stylesheet" href="manual.css">"#, &manual_style, 1)
        .replacen(r#"href="icon.svg""#, r#"href="data:,""#, 1);
    fs::write("dist/chainage-manual.html", manual)?;
    copy_folder("pkg/pictures", "dist/pictures")?;
    println!("Wrote dist/site/, and dist/chainage.html with its manual");
    Ok(())
}
