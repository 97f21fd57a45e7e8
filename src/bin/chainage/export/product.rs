//! The kinds of file that `export` writes, by their names on the command line.

use chainage::{Export, Layer};
use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Product {
    /// CSV: a point at each round station and at every tangent point
    SettingOut,
    /// CSV: the horizontal segments
    Horizontal,
    /// CSV: the vertical segments
    Vertical,
    /// CSV: the cant segments
    Cant,
    /// The findings, as `check --json` prints them
    FindingsJson,
    /// The findings as CSV
    FindingsCsv,
    /// The findings or the issues as BCF 2.1
    Bcf,
    /// The plan as SVG
    PlanSvg,
    /// The profile as SVG
    ProfileSvg,
    /// The cant diagram as SVG
    CantSvg,
    /// HTML: summary, drawings and findings
    Report,
    /// IFC4X3_ADD2: the alignments alone
    Ifc,
    /// CSV: a surveyor's table
    Stakeout,
    /// DXF: the plan, its stations and findings, and the line in space
    Dxf,
    /// HTML: plan over profile, to print true to scale
    Sheets,
    /// CSV: each element with its values, limits and permitted speed. It needs --standard
    Design,
    /// LandXML 1.2, in map coordinates
    Landxml,
    /// CSV: how the file of --compare differs
    Differences,
    /// CSV: every product with a linear placement, and every referent
    Objects,
    /// JSON: the issues, the accepted ones and the settings, for --review
    Review,
}

impl Product {
    /// The library's name for it. The findings as JSON have none, since the command line writes those itself.
    pub fn in_library(self) -> Option<Export> {
        match self {
            Self::SettingOut => Some(Export::SettingOut),
            Self::Horizontal => Some(Export::Segments(Layer::Plan)),
            Self::Vertical => Some(Export::Segments(Layer::Profile)),
            Self::Cant => Some(Export::Segments(Layer::Cant)),
            Self::FindingsJson => None,
            Self::FindingsCsv => Some(Export::Findings),
            Self::Bcf => Some(Export::Bcf),
            Self::PlanSvg => Some(Export::Drawing(Layer::Plan)),
            Self::ProfileSvg => Some(Export::Drawing(Layer::Profile)),
            Self::CantSvg => Some(Export::Drawing(Layer::Cant)),
            Self::Report => Some(Export::Report),
            Self::Ifc => Some(Export::Ifc),
            Self::Stakeout => Some(Export::Stakeout),
            Self::Dxf => Some(Export::Dxf),
            Self::Sheets => Some(Export::Sheets),
            Self::Design => Some(Export::Design),
            Self::Landxml => Some(Export::LandXml),
            Self::Differences => Some(Export::Differences),
            Self::Objects => Some(Export::Objects),
            Self::Review => Some(Export::Review),
        }
    }

    /// Whether it always shows a single alignment. The others show all unless one is named.
    pub fn needs_alignment(self) -> bool {
        matches!(
            self,
            Self::SettingOut
                | Self::Stakeout
                | Self::Sheets
                | Self::Horizontal
                | Self::Vertical
                | Self::Cant
                | Self::ProfileSvg
                | Self::CantSvg
        )
    }

    pub fn lists_findings(self) -> bool {
        matches!(self, Self::FindingsJson | Self::FindingsCsv | Self::Bcf | Self::Report | Self::Review)
    }
}
