//! What JavaScript asks for, and the library's options that each request stands for.

use serde::Deserialize;
use tsify::Tsify;

use crate::view::{Band, Lines, Shown};
use crate::{
    Angles, CheckOptions, Error, Export, ExportOptions, Horizontals, Layer, Paper, SampleOptions, Source, Standard,
    TitleBlock, Topics,
};

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct CheckRequest {
    tolerance: Option<f64>,
    angle_tolerance: Option<f64>,
    ignore: Vec<String>,
    /// The name of one that is built in, or JSON.
    standard: Option<String>,
    standard_options: String,
    speed: Option<String>,
    deficiency_limit: Option<f64>,
    design_of: Option<u64>,
}

impl TryFrom<CheckRequest> for CheckOptions {
    type Error = Error;

    fn try_from(request: CheckRequest) -> Result<Self, Error> {
        let usual = Self::default();
        Ok(Self {
            tolerance: request.tolerance.unwrap_or(usual.tolerance),
            angle_tolerance: request.angle_tolerance.unwrap_or(usual.angle_tolerance),
            ignore: request.ignore,
            standard: request
                .standard
                .map(|text| Standard::from_name_or_json(&text)?.with_options(&request.standard_options))
                .transpose()?,
            speed: request.speed,
            deficiency_limit: request.deficiency_limit,
            design_of: request.design_of,
            ..usual
        })
    }
}

#[derive(Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Description {
    Layout,
    Geometry,
}

#[derive(Clone, Copy, Deserialize, Tsify)]
pub struct SampleRequest {
    source: Option<Description>,
    map: bool,
    geographic: bool,
}

impl From<SampleRequest> for SampleOptions {
    fn from(SampleRequest { source, map, geographic }: SampleRequest) -> Self {
        let source = match source {
            None => Source::Auto,
            Some(Description::Layout) => Source::Layout,
            Some(Description::Geometry) => Source::Geometry,
        };
        Self { source, map, geographic }
    }
}

#[derive(Clone, Copy, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Units {
    Metres,
    Feet,
}

#[derive(Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Product {
    SettingOut,
    Horizontal,
    Vertical,
    Cant,
    FindingsCsv,
    Bcf,
    PlanSvg,
    ProfileSvg,
    CantSvg,
    Report,
    Ifc,
    Stakeout,
    Dxf,
    Sheets,
    Design,
    Landxml,
    Differences,
    Objects,
    Review,
    Geojson,
    Kml,
}

impl From<Product> for Export {
    fn from(product: Product) -> Self {
        match product {
            Product::SettingOut => Self::SettingOut,
            Product::Horizontal => Self::Segments(Layer::Plan),
            Product::Vertical => Self::Segments(Layer::Profile),
            Product::Cant => Self::Segments(Layer::Cant),
            Product::FindingsCsv => Self::Findings,
            Product::Bcf => Self::Bcf,
            Product::PlanSvg => Self::Drawing(Layer::Plan),
            Product::ProfileSvg => Self::Drawing(Layer::Profile),
            Product::CantSvg => Self::Drawing(Layer::Cant),
            Product::Report => Self::Report,
            Product::Ifc => Self::Ifc,
            Product::Stakeout => Self::Stakeout,
            Product::Dxf => Self::Dxf,
            Product::Sheets => Self::Sheets,
            Product::Design => Self::Design,
            Product::Landxml => Self::LandXml,
            Product::Differences => Self::Differences,
            Product::Objects => Self::Objects,
            Product::Review => Self::Review,
            Product::Geojson => Self::GeoJson,
            Product::Kml => Self::Kml,
        }
    }
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ExportRequest {
    pub kind: Product,
    file_name: String,
    /// That of the second file, while there is a comparison.
    pub other_name: String,
    sha256: Option<String>,
    alignment: Option<u64>,
    sample: SampleRequest,
    step: Option<f64>,
    horizontal: Option<Horizontals>,
    topics: Option<Topics>,
    element_tables: bool,
    offsets: Vec<f64>,
    /// The distances between which a stakeout table runs, in metres.
    #[tsify(optional)]
    from: Option<f64>,
    #[tsify(optional)]
    to: Option<f64>,
    decimal_comma: bool,
    angles: Option<Angles>,
    per_mille: bool,
    paper: Option<Paper>,
    scale: Option<f64>,
    #[tsify(optional)]
    title_block: Option<TitleBlock>,
    units: Option<Units>,
}

impl From<ExportRequest> for ExportOptions {
    fn from(request: ExportRequest) -> Self {
        Self {
            alignment: request.alignment,
            sample: request.sample.into(),
            step: request.step.unwrap_or(Self::default().step),
            feet: request.units.map(|units| units == Units::Feet),
            file_name: request.file_name,
            unix_time: (js_sys::Date::now() / 1e3) as i64,
            sha256: request.sha256,
            horizontal: request.horizontal.unwrap_or_default(),
            topics: request.topics.unwrap_or_default(),
            element_tables: request.element_tables,
            offsets: request.offsets,
            from: request.from,
            to: request.to,
            decimal_comma: request.decimal_comma,
            angles: request.angles.unwrap_or_default(),
            per_mille: request.per_mille,
            paper: request.paper.unwrap_or_default(),
            scale: request.scale,
            title_block: request.title_block.unwrap_or_default(),
            comparison: None,
            snapshots: Vec::new(),
        }
    }
}

/// How the user wants the views.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Display {
    /// By default the file's.
    pub units: Option<Units>,
    pub source: Shown,
    pub map: bool,
    pub per_mille: bool,
    pub angles: Angles,
    pub north_up: bool,
    pub contours: bool,
    pub bands: Vec<Band>,
    pub rails: bool,
    pub balance: bool,
    /// The ids of two alignments on one plan, or none.
    pub difference: Vec<u64>,
    pub exaggeration: Option<f64>,
}

/// What to bring into view whole.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Fit {
    #[tsify(optional)]
    pub plan: Option<Lines>,
    /// Profile and cant.
    #[serde(default)]
    pub strips: bool,
    /// The plan is only centred and scaled, and keeps its rotation.
    #[serde(default)]
    pub keeps_turn: bool,
}
