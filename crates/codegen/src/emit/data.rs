//! The data of a section: constants, cells, temporaries and the program's own storage.

use rustc_hash::FxHashMap;
use s360_roms::Routine;

use super::{Address, Emitter, Label, address::Base};

pub(crate) const SAVE_AREA_LENGTH: u32 = 72;
/// Where, from the save area, the values of the base registers lie.
pub(super) const BASE_VALUES: u32 = SAVE_AREA_LENGTH;
/// Where the address of each page lies.
pub(super) const PAGE_TABLE: u32 = BASE_VALUES + 24;
/// Blocks of this size are kept apart, so that the many small ones share a few base registers.
const LARGE: u32 = 1024;

/// A run of data. They lie in this order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    /// The start of the section, which no base register covers.
    Header,
    /// The save area, the values of the base registers and the page table.
    Frame,
    Temporaries,
    Small,
    Large,
}

pub(super) const PARTS: usize = 5;

/// What a label stands for.
#[derive(Clone, Copy)]
pub(super) enum LabelKind {
    Code,
    Data(Part, u32),
}

/// What an address constant points to.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Target {
    Within(Address),
    External(String),
    /// A common area, and its length.
    Common(String, u32),
}

pub(super) struct AddressConstant {
    pub(super) field: Address,
    pub(super) length: u32,
    pub(super) target: Target,
}

pub(super) struct Data {
    /// Indexed by label.
    pub(super) labels: Vec<LabelKind>,
    /// Indexed by part. A length stops growing well short of overflow.
    pub(super) lengths: [u32; PARTS],
    pub(super) text: Vec<(Address, Vec<u8>)>,
    pub(super) address_constants: Vec<AddressConstant>,
    temporaries_used: u32,
    constants: FxHashMap<(Vec<u8>, u32), Address>,
    pointers: FxHashMap<Target, Address>,
}

const SAVE_AREA: Label = Label(0);
const TEMPORARIES: Label = Label(1);

impl Data {
    pub(super) fn new() -> Self {
        Self {
            labels: vec![LabelKind::Data(Part::Frame, 0), LabelKind::Data(Part::Temporaries, 0)],
            lengths: [0; PARTS],
            text: Vec::new(),
            address_constants: Vec::new(),
            temporaries_used: 0,
            constants: FxHashMap::default(),
            pointers: FxHashMap::default(),
        }
    }

    fn label(&mut self, kind: LabelKind) -> Label {
        self.labels.push(kind);
        Label(self.labels.len() as u32 - 1)
    }

    pub(super) fn code_label(&mut self) -> Label {
        self.label(LabelKind::Code)
    }

    fn allot(&mut self, part: Part, length: u32, alignment: u32) -> Address {
        let offset = self.lengths[part as usize].next_multiple_of(alignment.max(1));
        self.lengths[part as usize] = grown(offset, length);
        self.label(LabelKind::Data(part, offset)).into()
    }

    pub(super) fn release_temporaries(&mut self) {
        self.temporaries_used = 0;
    }

    /// The label and the offset from it, for an address in the section.
    pub(super) fn split(address: Address) -> Option<(usize, i32)> {
        match address.base {
            Base::Label(label) => Some((label.0 as usize, address.offset)),
            Base::Register(_) => None,
        }
    }
}

/// `offset + length`, or a length that is merely too great for any machine.
fn grown(offset: u32, length: u32) -> u32 {
    offset.saturating_add(length).min(s360_object::ADDRESS_LIMIT)
}

impl Emitter {
    /// The save area, as register 13 addresses it.
    pub(crate) fn save_area(&self) -> Address {
        SAVE_AREA.into()
    }

    /// Storage without first contents.
    pub(crate) fn reserve(&mut self, length: u32, alignment: u32) -> Address {
        self.data.allot(if length < LARGE { Part::Small } else { Part::Large }, length, alignment)
    }

    /// Gives first contents to storage that is reserved.
    pub(crate) fn preset(&mut self, address: Address, bytes: &[u8]) {
        self.data.text.push((address, bytes.into()));
    }

    /// Storage with first contents, which the program may change.
    pub(crate) fn cell(&mut self, bytes: &[u8], alignment: u32) -> Address {
        let address = self.reserve(bytes.len() as u32, alignment);
        self.preset(address, bytes);
        address
    }

    /// A fullword cell of zero.
    pub(crate) fn word_cell(&mut self) -> Address {
        self.cell(&[0; 4], 4)
    }

    /// The first bytes of the section. Instructions cannot address them.
    pub(crate) fn header(&mut self, bytes: &[u8]) -> Address {
        let address = self.data.allot(Part::Header, bytes.len() as u32, 8);
        self.preset(address, bytes);
        address
    }

    /// Storage on a doubleword boundary that lasts until the next statement begins.
    pub(crate) fn temporary(&mut self, length: u32) -> Address {
        let offset = self.data.temporaries_used;
        self.data.temporaries_used = grown(offset, length).next_multiple_of(8);
        let most = &mut self.data.lengths[Part::Temporaries as usize];
        *most = self.data.temporaries_used.max(*most);
        Address::from(TEMPORARIES) + offset
    }

    /// Bytes that nothing changes.
    pub(crate) fn constant(&mut self, bytes: &[u8]) -> Address {
        self.aligned_constant(bytes, 1)
    }

    pub(crate) fn aligned_constant(&mut self, bytes: &[u8], alignment: u32) -> Address {
        let key = (bytes.to_vec(), alignment);
        if let Some(&known) = self.data.constants.get(&key) {
            return known;
        }
        let address = self.cell(bytes, alignment);
        self.data.constants.insert(key, address);
        address
    }

    pub(crate) fn halfword(&mut self, value: i16) -> Address {
        self.aligned_constant(&value.to_be_bytes(), 2)
    }

    pub(crate) fn word(&mut self, value: i32) -> Address {
        self.aligned_constant(&value.to_be_bytes(), 4)
    }

    /// `=A(target)`
    pub(crate) fn address_constant(&mut self, target: Address) -> Address {
        self.shared_pointer(Target::Within(target))
    }

    /// `=V(name)`
    pub(super) fn external(&mut self, name: &str) -> Address {
        self.shared_pointer(Target::External(name.into()))
    }

    /// A word with the address of a common area.
    pub(crate) fn common(&mut self, name: &str, length: u32) -> Address {
        self.shared_pointer(Target::Common(name.into(), length))
    }

    fn shared_pointer(&mut self, target: Target) -> Address {
        if let Some(&known) = self.data.pointers.get(&target) {
            return known;
        }
        let field = self.reserve(4, 4);
        self.data.pointers.insert(target.clone(), field);
        self.data.address_constants.push(AddressConstant { field, length: 4, target });
        field
    }

    /// Makes three or four bytes of a cell an address constant.
    pub(crate) fn point(&mut self, field: Address, length: u32, target: Address) {
        self.data.address_constants.push(AddressConstant { field, length, target: Target::Within(target) });
    }

    /// Makes three or four bytes of a cell the address of a routine of the runtime.
    pub(crate) fn point_outside(&mut self, field: Address, length: u32, routine: Routine) {
        let target = Target::External(routine.symbol().into());
        self.data.address_constants.push(AddressConstant { field, length, target });
    }
}
