//! The kinds of file that `export` writes, by their names on the command line.

use chainage::{Export, Layer};
use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Product {
    /// CSV: points at regular stations and at all tangent points
    SettingOut,
    /// CSV: the elements of the plan
    Horizontal,
    /// CSV: the elements of the profile
    Vertical,
    /// CSV: the elements of the cant
    Cant,
    /// JSON: the result, the issues and the findings, as `check --json` prints them
    FindingsJson,
    /// CSV: the findings
    FindingsCsv,
    /// BCF 2.1: the findings, or the issues with --topics issues
    Bcf,
    /// SVG: the plan
    PlanSvg,
    /// SVG: the profile
    ProfileSvg,
    /// SVG: the cant diagram
    CantSvg,
    /// HTML: the result, the issues and drawings, ready to print
    Report,
    /// IFC4X3_ADD2: a new file with only the alignments
    Ifc,
    /// CSV: a stakeout table for the surveyor
    Stakeout,
    /// DXF: the plan with stations and findings, and the 3D centreline
    Dxf,
    /// HTML: plan and profile sheets, to print to scale
    Sheets,
    /// CSV: each element with its values, limits and permitted speed. It needs --standard
    Design,
    /// LandXML 1.2: the alignments in map coordinates
    Landxml,
    /// CSV: the differences from the file given with --compare
    Differences,
    /// CSV: the objects and markers that are placed along the alignments
    Objects,
    /// JSON: a review file with the issues and the settings of the check, for use with --review
    Review,
    /// GeoJSON: the alignments and the issues in longitude and latitude, for GIS
    Geojson,
    /// KML: the same, for Google Earth
    Kml,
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
            Self::Geojson => Some(Export::GeoJson),
            Self::Kml => Some(Export::Kml),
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
