//! Made-up hills along an alignment, as IFC or as LandXML.

use std::fmt::Write;

use chainage::{Model, SampleOptions};

/// Metres by which the terrain runs on beyond the ends of the line.
const OVERRUN: f64 = 60.0;
/// Above the id of any record of a made-up railway.
const FIRST_ID: u64 = 900_000;

#[derive(Clone, Copy)]
pub struct Extent {
    /// Metres to each side. It must be less than the smallest radius.
    pub reach: f64,
    /// Metres between neighbouring points.
    pub spacing: f64,
}

/// A grid of points in rows across the line, in the file's unit.
struct Surface {
    points: Vec<[f64; 3]>,
    row_length: usize,
}

/// Metres above the profile, at a distance along the line and an offset to its left.
fn hills(distance: f64, offset: f64) -> f64 {
    let wave = |along: f64, across: f64, phase: f64| (distance / along + offset / across + phase).sin();
    let hillside = offset * (0.035 + 0.05 * wave(520.0, f64::INFINITY, 0.6));
    0.5 + hillside + 3.4 * wave(190.0, 150.0, 2.4) + 1.9 * wave(83.0, -110.0, 0.3) + 0.7 * wave(37.0, 45.0, 1.0)
}

impl Surface {
    /// Follows the first alignment that has a profile.
    fn along(file: &str, extent: Extent, options: SampleOptions) -> Self {
        let model = Model::from_bytes(file.as_bytes()).expect("a made-up railway can be read");
        let info = model.info();
        let sample = |id, distance| model.sample(id, distance, options).expect("the alignment exists");
        let line = info.alignments.iter().find(|line| sample(line.id, 0.0).z.is_some()).expect("it has a profile");
        let length = line.length + 2.0 * OVERRUN;
        let rows = (length / extent.spacing).round() as usize;
        let columns = (2.0 * extent.reach / extent.spacing).round() as usize;
        let mut points = Vec::new();
        for row in 0..=rows {
            let distance = length * row as f64 / rows as f64 - OVERRUN;
            let on_line = distance.clamp(0.0, line.length);
            let at = sample(line.id, on_line);
            let [x, y, z, direction] = [at.x, at.y, at.z, at.direction].map(|value| value.expect("the line is whole"));
            let (sine, cosine) = direction.sin_cos();
            let beyond = distance - on_line;
            for column in 0..=columns {
                let offset = extent.reach * (2.0 * column as f64 / columns as f64 - 1.0);
                let point = [
                    x + beyond * cosine - offset * sine,
                    y + beyond * sine + offset * cosine,
                    z + hills(distance, offset),
                ];
                points.push(point.map(|metres| metres / info.length_unit.metres));
            }
        }
        Self { points, row_length: columns + 1 }
    }

    /// Counter-clockwise, by numbers that count from 1.
    fn faces(&self) -> impl Iterator<Item = [usize; 3]> {
        let row = self.row_length;
        let corners = (1..=self.points.len() - row).filter(move |number| number % row != 0);
        corners.flat_map(move |first| [[first, first + row, first + row + 1], [first, first + row + 1, first + 1]])
    }
}

/// The file, with a site that holds the terrain.
pub fn added_to(file: &str, extent: Extent) -> String {
    let surface = Surface::along(file, extent, SampleOptions::default());
    let first = |entity: &str| {
        let mut records = file.lines().filter_map(|line| line.split_once('='));
        records.find(|(_, record)| record.starts_with(entity)).expect("every made-up railway has one").0
    };
    let [project, context, origin] =
        ["IFCPROJECT(", "IFCGEOMETRICREPRESENTATIONCONTEXT(", "IFCAXIS2PLACEMENT3D("].map(first);
    let points: Vec<String> = surface.points.iter().map(|[x, y, z]| format!("({x:.2},{y:.2},{z:.2})")).collect();
    let faces: Vec<String> = surface.faces().map(|[a, b, c]| format!("({a},{b},{c})")).collect();
    let id = |rank: u64| format!("#{}", FIRST_ID + rank);
    let [list, face_set, body, representation, shape, placement, terrain, site] = [0, 1, 2, 3, 4, 5, 6, 7].map(id);
    let records = [
        format!("IFCCARTESIANPOINTLIST3D(({}),$)", points.join(",")),
        format!("IFCTRIANGULATEDFACESET({list},$,.F.,({}),$)", faces.join(",")),
        format!("IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,{context},$,.MODEL_VIEW.,$)"),
        format!("IFCSHAPEREPRESENTATION({body},'Body','Tessellation',({face_set}))"),
        format!("IFCPRODUCTDEFINITIONSHAPE($,$,({representation}))"),
        format!("IFCLOCALPLACEMENT($,{origin})"),
        format!("IFCGEOGRAPHICELEMENT('0MadeUpTerrain00000001',$,'Survey',$,$,{placement},{shape},$,.TERRAIN.)"),
        "IFCSITE('0MadeUpTerrain00000002',$,'Site',$,$,$,$,$,$,$,$,$,$,$)".to_owned(),
        format!("IFCRELCONTAINEDINSPATIALSTRUCTURE('0MadeUpTerrain00000003',$,$,$,({terrain}),{site})"),
        format!("IFCRELAGGREGATES('0MadeUpTerrain00000004',$,$,$,{project},({site}))"),
    ];
    let (head, end) = file.split_at(file.rfind("ENDSEC;").expect("the file has data"));
    let records = (0..).zip(records).map(|(rank, record)| format!("{}={record};\n", id(rank)));
    [head.to_owned()].into_iter().chain(records).chain([end.to_owned()]).collect()
}

/// The terrain of a file in metres alone, in map coordinates.
pub fn as_landxml(file: &str, extent: Extent) -> String {
    let mut on_map = SampleOptions::default();
    on_map.map = true;
    let surface = Surface::along(file, extent, on_map);
    let mut text = "<LandXML xmlns=\"http://www.landxml.org/schema/LandXML-1.2\" version=\"1.2\">\n\
        <Units><Metric linearUnit=\"meter\"/></Units>\n<Surfaces><Surface name=\"Survey\"><Definition surfType=\"TIN\"><Pnts>\n"
        .to_owned();
    for (number, [east, north, height]) in (1..).zip(&surface.points) {
        writeln!(text, "<P id=\"{number}\">{north:.3} {east:.3} {height:.3}</P>").expect("a string takes any text");
    }
    text += "</Pnts><Faces>\n";
    for [a, b, c] in surface.faces() {
        writeln!(text, "<F>{a} {b} {c}</F>").expect("a string takes any text");
    }
    text + "</Faces></Definition></Surface></Surfaces></LandXML>\n"
}
