//! A job in a snapshot. These types are part of that format, so a change to them needs a new version of it.

mod drive;
mod recipe;

use std::ops::Range;

use s360_machine::SavedCards;
use s360_source::Sources;
use serde::{Deserialize, Serialize};

use self::drive::SavedDrive;
use self::recipe::{Place, SavedRecipe};
use crate::deck::Data;
use crate::{Deck, Job, Origin, Phase, Recipe, Section};

/// A [`Job`] as it is saved.
#[derive(Serialize, Deserialize)]
pub struct SavedJob {
    cards: SavedCards,
    /// The cards that came from each of the user's files, with its name and the number of their first line.
    data: Vec<(Range<usize>, String, usize)>,
    drives: Vec<SavedDrive>,
    phases: Vec<SavedPhase>,
    program_size: u32,
    grows: bool,
    returns_code: bool,
    recipe: SavedRecipe,
}

#[derive(Serialize, Deserialize)]
struct SavedPhase {
    name: String,
    linked_at: usize,
    sections: Vec<SavedSection>,
}

#[derive(Serialize, Deserialize)]
struct SavedSection {
    name: String,
    addresses: Range<u32>,
    assembled_at: u32,
    source: Option<Place>,
}

impl SavedJob {
    /// What is saved of a job.
    pub fn of(job: &Job) -> Self {
        let Job {
            deck: Deck { cards, data },
            drives,
            phases,
            program_size,
            grows,
            returns_code,
            warnings: _,
            recipe,
        } = job;
        let section = |Section { name, addresses, origin, assembled_at }: &Section| SavedSection {
            name: name.clone(),
            addresses: addresses.clone(),
            assembled_at: *assembled_at,
            source: recipe.place_of(origin),
        };
        let phase = |Phase { name, linked_at, sections }: &Phase| SavedPhase {
            name: name.clone(),
            linked_at: *linked_at,
            sections: sections.iter().map(section).collect(),
        };
        Self {
            cards: SavedCards::of(cards),
            data: data.iter().map(|data| (data.cards.clone(), data.file.clone(), data.first_line)).collect(),
            drives: drives.iter().map(SavedDrive::of).collect(),
            phases: phases.iter().map(phase).collect(),
            program_size: *program_size,
            grows: *grows,
            returns_code: *returns_code,
            recipe: SavedRecipe::of(recipe),
        }
    }

    /// The job, with its sources translated again. One that no longer gives the code that is in the machine
    /// is left out, with a warning. The error tells what is damaged.
    pub fn restore(self) -> Result<(Job, Sources), String> {
        let mut warnings = Vec::new();
        let (recipe, sources) = self.recipe.translate(&mut warnings)?;
        let data = self.data.into_iter().map(|(cards, file, first_line)| Data { cards, file, first_line });
        let job = Job {
            deck: Deck { cards: self.cards.cards().collect(), data: data.collect() },
            drives: self.drives.into_iter().map(SavedDrive::restore).collect::<Result<_, _>>()?,
            phases: self.phases.into_iter().map(|phase| phase.restore(&recipe)).collect(),
            program_size: self.program_size,
            grows: self.grows,
            returns_code: self.returns_code,
            warnings,
            recipe,
        };
        Ok((job, sources))
    }
}

impl SavedPhase {
    fn restore(self, recipe: &Recipe) -> Phase {
        let section = |SavedSection { name, addresses, assembled_at, source }| {
            let origin = source.and_then(|place| recipe.origin_at(place)).unwrap_or(Origin::Deck);
            Section { name, addresses, origin, assembled_at }
        };
        let sections = self.sections.into_iter().map(section).collect();
        Phase { name: self.name, linked_at: self.linked_at, sections }
    }
}
