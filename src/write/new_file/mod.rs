//! Writes a new IFC file that holds the alignments alone. What it cannot carry over from the source is said in remarks.

mod alignment;
mod families;
mod fitting;
mod georeference;
mod line;
mod precision;
mod project;
mod properties;
mod referents;
mod units;

use rustc_hash::FxHashSet;

use self::families::Family;
use self::line::Line;
use self::units::Unit;
use super::{Ref, Writer};
use crate::format::plural;
use crate::ifc::{Evidence, File, Kind};
use crate::model::{Alignment, Id, Network};
use crate::step::{list, quoted};

// The positions of the attributes that every object begins with.
const GLOBAL_ID: usize = 0;
const NAME: usize = 2;
const DESCRIPTION: usize = 3;

/// The id of an object that the source does not have.
const NOT_IN_SOURCE: Id = 0;

/// How to write the file.
#[derive(Clone, Copy)]
pub struct Dialect<'a> {
    /// Alignments on the same plan become the children of one parent.
    pub shares_plans: bool,
    /// The angle unit: its name, and its size in radians.
    pub angle: (&'a str, f64),
    pub has_layouts: bool,
    pub has_geometry: bool,
    /// Writes the plan geometry that an alignment has, instead of generating it from the layout.
    pub keeps_plan_geometry: bool,
    pub timestamp: &'a str,
    /// For the header's description.
    pub comments: &'a [String],
}

pub struct Written {
    pub text: String,
    /// A sentence for each thing that it does not carry over.
    pub remarks: Vec<String>,
    /// False if every alignment had to be left out.
    pub has_alignments: bool,
}

/// The file while it is being written.
struct NewFile<'a> {
    writer: Writer,
    network: &'a Network,
    /// The records that names, GlobalIds and properties are taken from, if the source was IFC.
    source: Option<&'a Evidence>,
    dialect: Dialect<'a>,
    /// The representation context of all geometry. It is written with the project.
    context: Ref,
    /// Those of the source that are used already.
    global_ids: FxHashSet<String>,
    remarks: Vec<String>,
}

pub fn new_file(network: &Network, source: Option<&Evidence>, dialect: Dialect) -> Written {
    let (name, size) = dialect.angle;
    let angle_unit = Unit { name, size };
    let writer = Writer::new(1, network.length_unit.metres, angle_unit.size, &global_id_seed(network));
    let mut file = NewFile {
        writer,
        network,
        source,
        dialect,
        context: Ref(0),
        global_ids: FxHashSet::default(),
        remarks: Vec::new(),
    };
    let lines = network.alignments.iter().filter_map(|alignment| Line::of(network, alignment, &mut file.remarks));
    let families = if dialect.shares_plans { families::by_plan(lines) } else { lines.map(Family::alone).collect() };
    let project = file.project(angle_unit, precision::covering_gaps(&families));
    let top_alignments: Vec<Ref> = families.iter().map(|family| file.family(family)).collect();
    file.writer.relate("IFCRELAGGREGATES", project, &top_alignments);
    let is_related = |alignment: &&Alignment| !alignment.groups.is_empty() || !alignment.spatial.is_empty();
    let related = network.alignments.iter().filter(is_related).count();
    if related > 0 {
        file.remarks.push(format!(
            "The links from {} to groups and spatial elements are left out.",
            plural(related, "alignment")
        ));
    }
    Written { text: file.text(), remarks: file.remarks, has_alignments: !families.is_empty() }
}

/// A text that tells this source from others, so that the new GlobalIds of two files differ.
fn global_id_seed(network: &Network) -> String {
    let identity = |alignment: &Alignment| format!("{} {} {}", alignment.global_id, alignment.name, alignment.length());
    format!("{} {}", network.project, network.alignments.iter().map(identity).collect::<String>())
}

/// A GlobalId has 22 digits of base 64, and the first is at most 3.
fn is_valid_global_id(text: &str) -> bool {
    let is_digit = |byte: u8| byte.is_ascii_alphanumeric() || b"_$".contains(&byte);
    text.len() == 22 && text.bytes().all(is_digit) && text < "4"
}

impl<'a> NewFile<'a> {
    fn source_file(&self) -> Option<&'a File> {
        self.source.map(|source| &source.file)
    }

    /// The whole file: the header, and the records written so far.
    fn text(&self) -> String {
        // Square brackets enclose the value of each entry, so the value must have none.
        let comment = |text: &String| format!("Comment [{}]", text.replace('[', "(").replace(']', ")"));
        let view = "ViewDefinition [Alignment-basedView]".to_owned();
        let entries = [view].into_iter().chain(self.dialect.comments.iter().map(comment));
        let description = list(entries.map(|entry| quoted(&entry)));
        let program = concat!("'Chainage ", env!("CARGO_PKG_VERSION"), "'");
        let mut text = format!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION({description},'2;1');\n\
             FILE_NAME('','{}',(''),(''),{program},{program},'');\nFILE_SCHEMA(('IFC4X3_ADD2'));\nENDSEC;\nDATA;\n",
            self.dialect.timestamp
        );
        text.extend(self.writer.records.iter().zip(1..).map(|(record, id): (_, Id)| format!("#{id}={record};\n")));
        text + "ENDSEC;\nEND-ISO-10303-21;\n"
    }

    /// Adds a subtype of `IfcRoot` with `global_id`, or with a new one if that is invalid or taken. `rest` is its
    /// attributes from Name on.
    fn rooted(&mut self, entity: &str, global_id: &str, rest: &str) -> Ref {
        if is_valid_global_id(global_id) && self.global_ids.insert(global_id.to_owned()) {
            self.writer.add(format!("{entity}('{global_id}',$,{rest})"))
        } else {
            self.writer.rooted(entity, rest)
        }
    }

    /// Adds an object with the GlobalId, the description and the properties of the source's record `source_id`, and with
    /// its name too if `name` is empty. `rest` is the attributes that follow Description.
    fn object(&mut self, kind: Kind, source_id: Id, name: &str, rest: &str) -> Ref {
        let original = self.source_file().and_then(|file| file.entity(source_id)).filter(|entity| entity.kind == kind);
        let original_text = |attribute| original.as_ref().and_then(|entity| entity.text(attribute)).unwrap_or_default();
        let name = if name.is_empty() { quoted(&original_text(NAME)) } else { quoted(name) };
        let description = quoted(&original_text(DESCRIPTION));
        let entity = kind.name().to_ascii_uppercase();
        let object = self.rooted(&entity, &original_text(GLOBAL_ID), &format!("{name},{description},{rest}"));
        if original.is_some() {
            self.copy_properties(source_id, object);
        }
        object
    }
}
