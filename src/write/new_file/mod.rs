//! A new file that holds the alignments alone.

mod alignment;
mod families;
mod fitting;
mod precision;
mod project;
mod properties;
mod referents;

use rustc_hash::FxHashSet;

use super::{Ref, Writer};
use crate::format::plural;
use crate::ifc::{Evidence, Kind};
use crate::model::{Id, Network};
use crate::step::{list, quoted};

/// How to write the file.
#[derive(Clone, Copy)]
pub struct Dialect<'a> {
    /// Alignments on the same plan become the children of one parent.
    pub shares_plans: bool,
    /// A name, and a size in radians.
    pub angle: (&'a str, f64),
    pub has_layouts: bool,
    pub has_geometry: bool,
    /// A plan's geometry is the alignment's own, and not made from its layout.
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

struct NewFile<'a> {
    writer: Writer,
    network: &'a Network,
    /// The records that names, GlobalIds and properties are taken from, if the source was IFC.
    source: Option<&'a Evidence>,
    dialect: Dialect<'a>,
    context: Ref,
    global_ids: FxHashSet<String>,
    remarks: Vec<String>,
}

pub fn new_file(network: &Network, source: Option<&Evidence>, dialect: Dialect) -> Written {
    let identities = network.alignments.iter().map(|own| format!("{} {} {}", own.global_id, own.name, own.length()));
    let seed = format!("{} {}", network.project, identities.collect::<String>());
    let writer = Writer::new(1, network.length_unit.metres, dialect.angle.1, &seed);
    let mut file = NewFile {
        writer,
        network,
        source,
        dialect,
        context: Ref(0),
        global_ids: FxHashSet::default(),
        remarks: Vec::new(),
    };
    let families = families::of(network, dialect.shares_plans, &mut file.remarks);
    let project = file.project(precision::kept_by(&families));
    let heads: Vec<Ref> = families.iter().map(|own| file.family(own)).collect();
    file.writer.relate("IFCRELAGGREGATES", project, &heads);
    let related = network.alignments.iter().filter(|own| !own.groups.is_empty() || !own.spatial.is_empty()).count();
    if related > 0 {
        file.remarks.push(format!("The groups and spatial elements of {} are left out.", plural(related, "alignment")));
    }
    Written { text: file.text(), remarks: file.remarks, has_alignments: !families.is_empty() }
}

impl NewFile<'_> {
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

    /// A record with that GlobalId, unless it is no valid one or is taken. `rest` starts at its name.
    fn rooted(&mut self, entity: &str, global_id: &str, rest: &str) -> Ref {
        let is_digit = |own: u8| own.is_ascii_alphanumeric() || b"_$".contains(&own);
        let is_valid = global_id.len() == 22 && global_id.bytes().all(is_digit) && global_id < "4";
        match is_valid && self.global_ids.insert(global_id.to_owned()) {
            true => self.writer.add(format!("{entity}('{global_id}',$,{rest})")),
            false => self.writer.rooted(entity, rest),
        }
    }

    /// An object with the GlobalId, the name, the description and the properties of the source's `id`.
    fn object(&mut self, kind: Kind, id: Id, name: &str, rest: &str) -> Ref {
        let known = self.source.and_then(|own| own.file.entity(id)).filter(|own| own.kind == kind);
        let [global_id, own_name, description] =
            [0, 2, 3].map(|index| known.as_ref().and_then(|own| own.text(index)).unwrap_or_default());
        let names = [if name.is_empty() { &own_name } else { name }, &description].map(quoted).join(",");
        let object = self.rooted(&kind.name().to_ascii_uppercase(), &global_id, &format!("{names},{rest}"));
        if known.is_some() {
            self.copy_properties(id, object);
        }
        object
    }
}
