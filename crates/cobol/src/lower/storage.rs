//! The temporaries that steps need, and the order in which areas lie.

use rustc_hash::FxHashMap;

use super::Lowerer;
use crate::{
    AreaId, Expression, FULLWORD, Fixed, Item, ItemId, Kind, Occurs, Program, Reference, Storage, limits,
};

/// The areas of each unit lie together: those that it declares, and then its special registers and
/// temporaries, in the order in which its statements first need them.
pub(super) struct AreaOrder {
    /// The areas before this one are declared.
    declared: usize,
    needed: FxHashMap<AreaId, usize>,
}

impl AreaOrder {
    pub(super) fn new(declared: usize) -> Self {
        Self { declared, needed: FxHashMap::default() }
    }

    pub(super) fn need(&mut self, area: AreaId) {
        if area.0 >= self.declared {
            let next = self.declared + self.needed.len();
            self.needed.entry(area).or_insert(next);
        }
    }

    /// Sorts the areas, and gives all that names one its new number.
    pub(super) fn arrange(&self, program: &mut Program) {
        let rank = |id: usize| {
            if id < self.declared {
                id
            } else {
                self.needed.get(&AreaId(id)).map_or(usize::MAX, |&rank| rank)
            }
        };
        let mut areas: Vec<_> = std::mem::take(&mut program.areas).into_iter().enumerate().collect();
        areas.sort_by_cached_key(|(id, area)| (area.unit, rank(*id)));
        let mut numbers = vec![AreaId(0); areas.len()];
        for (old, area) in areas {
            numbers[old] = AreaId(program.areas.len());
            program.areas.push(area);
        }
        let items = program.items.iter_mut().map(|item| &mut item.area);
        for area in items.chain(program.files.iter_mut().map(|file| &mut file.area)) {
            *area = numbers[area.0];
        }
    }
}

impl Lowerer<'_> {
    pub(super) fn plain(&self, item: ItemId) -> Reference {
        Reference { item, subscripts: Vec::new(), part: None, span: self.verb }
    }

    /// Counts a new item, which has an area of its own, against the limits.
    fn adopt(&mut self, item: ItemId) -> Reference {
        self.totals.areas.need(self.program[item].area);
        self.totals.storage += u64::from(self.program[item].length);
        limits::check_data(self.report, self.totals.storage, self.program.items.len(), self.verb);
        self.plain(item)
    }

    /// An item that lasts for one statement, and so through any CALL within it.
    pub(super) fn temporary(&mut self, kind: Kind, length: u32) -> Reference {
        let storage = if self.program[self.unit].recursive { Storage::Local } else { Storage::Working };
        let item = self.program.add_lone_item(self.unit, kind, length, storage, self.verb);
        self.adopt(item)
    }

    /// A temporary that is described as the item of `model` is.
    pub(super) fn temporary_like(&mut self, model: &Reference) -> Reference {
        let model = &self.program[model.item];
        self.temporary(model.kind.clone(), model.length)
    }

    pub(super) fn number_temporary(&mut self, fixed: Fixed) -> Reference {
        self.temporary(Kind::Fixed(fixed), fixed.length())
    }

    /// A binary temporary that is given `start` now.
    pub(super) fn counter(&mut self, start: Expression) -> Reference {
        let counter = self.number_temporary(FULLWORD);
        self.set(&counter, start);
        counter
    }

    /// A temporary of characters with room for `most`, and as many as a counter says. Unlike a part, it may be empty.
    pub(super) fn text_depending_on(&mut self, most: u32, count: &Reference) -> Reference {
        let text = self.temporary(Kind::Alphanumeric, most);
        self.make_varying(text, count)
    }

    /// Has `count` say how many bytes `text` has.
    pub(super) fn make_varying(&mut self, text: Reference, count: &Reference) -> Reference {
        let maximum = self.program[text.item].length;
        let table = self.view(&text, 0, Kind::Alphanumeric, 1).item;
        self.program[table].occurs = Some(Occurs { minimum: 0, maximum, depending: Some(count.item) });
        self.program[text.item].variable = Some(table);
        text
    }

    /// A binary item that is zero when the program is loaded, and keeps what it is given.
    pub(super) fn lasting_counter(&mut self) -> Reference {
        let item = self.program.add_register(self.unit, FULLWORD, 0, Storage::Working, self.verb);
        self.adopt(item)
    }

    /// Characters that keep what they are given.
    pub(super) fn lasting_text(&mut self, length: u32) -> Reference {
        let item =
            self.program.add_lone_item(self.unit, Kind::Alphanumeric, length, Storage::Working, self.verb);
        self.adopt(item)
    }

    /// Some bytes of `whole`, seen as another kind of item. It takes the same subscripts.
    pub(super) fn view(&mut self, whole: &Reference, offset: u32, kind: Kind, length: u32) -> Reference {
        let item = &self.program[whole.item];
        let view = Item {
            name: item.name.clone(),
            offset: item.offset + offset,
            dimensions: item.dimensions.clone(),
            follows: item.follows.clone(),
            justified: item.justified,
            ..Item::plain(kind, length, item.area, item.span)
        };
        limits::check_data(self.report, self.totals.storage, self.program.items.len() + 1, self.verb);
        Reference { item: self.program.add_item(view), ..whole.clone() }
    }

    /// The bytes of an item, as characters.
    pub(super) fn as_text(&mut self, whole: &Reference) -> Reference {
        let item = &self.program[whole.item];
        if whole.part.is_some() || matches!(item.kind, Kind::Group | Kind::Alphanumeric | Kind::Alphabetic) {
            return whole.clone();
        }
        self.view(whole, 0, Kind::Alphanumeric, item.length)
    }
}
