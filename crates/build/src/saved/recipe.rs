//! A job's sources in a snapshot. What the debugger knows of a program is not saved, since it changes with
//! the compiler: the texts are translated again, and believed if they give the same object cards.

use std::sync::Arc;

use s360_cobol::{Dialect, SourceFormat};
use s360_source::{Member, Sources};
use serde::{Deserialize, Serialize};

use crate::recipe::{Recording, Text};
use crate::{Options, Origin, Recipe, Translation, Translator};

const CHECK_RANGES: &str = "check-ranges";
const INTRODUCED: &str = "introduced";
const FORMATS: [(&str, SourceFormat); 2] = [("fixed", SourceFormat::Fixed), ("free", SourceFormat::Free)];

/// The index of a text in a recipe, and that of a translation among the text's.
pub(super) type Place = (usize, usize);

#[derive(Serialize, Deserialize)]
pub(super) struct SavedRecipe {
    code_page: String,
    /// A word for each other option that is on.
    options: Vec<String>,
    members: Vec<SavedMember>,
    texts: Vec<SavedText>,
}

#[derive(Serialize, Deserialize)]
struct SavedMember {
    /// The name by which it was asked for, and that of its library.
    key: (String, Option<String>),
    name: String,
    text: String,
}

#[derive(Serialize, Deserialize)]
struct SavedText {
    is_cobol: bool,
    name: String,
    first_line: u32,
    text: String,
    object_cards: Vec<u8>,
}

impl Recipe {
    pub(super) fn place_of(&self, origin: &Origin) -> Option<Place> {
        let is_same = |translation: &Translation| match (&translation.origin, origin) {
            (Origin::Cobol(one), Origin::Cobol(other)) => Arc::ptr_eq(one, other),
            (Origin::Assembler(one), Origin::Assembler(other)) => Arc::ptr_eq(one, other),
            _ => false,
        };
        let mut texts = self.texts.iter().enumerate();
        texts.find_map(|(index, text)| Some((index, text.translations.iter().position(is_same)?)))
    }

    pub(super) fn origin_at(&self, (text, translation): Place) -> Option<Origin> {
        Some(self.texts.get(text)?.translations.get(translation)?.origin.clone())
    }
}

impl SavedRecipe {
    pub(super) fn of(Recipe { options, are_introduced, members, texts }: &Recipe) -> Self {
        let member = |(key, Member { name, text }): (&(String, Option<String>), &Member)| SavedMember {
            key: key.clone(),
            name: name.clone(),
            text: text.clone(),
        };
        let text = |text: &Text| SavedText {
            is_cobol: text.is_cobol,
            name: text.name.clone(),
            first_line: text.first_line as u32,
            text: text.text.clone(),
            object_cards: object_cards(&text.translations),
        };
        Self {
            code_page: options.code_page.to_string(),
            options: words(*options)
                .into_iter()
                .chain(are_introduced.then_some(INTRODUCED))
                .map(Into::into)
                .collect(),
            members: members.iter().map(member).collect(),
            texts: texts.iter().map(text).collect(),
        }
    }

    /// A text that gives other object cards than it did is left without translations.
    pub(super) fn translate(self, warnings: &mut Vec<String>) -> Result<(Recipe, Sources), String> {
        let options = self.options()?;
        let members =
            self.members.into_iter().map(|SavedMember { key, name, text }| (key, Member { name, text }));
        let mut translator = Translator::new(Recording(members.collect()), options);
        let add = |text: &SavedText| {
            translator.sources.add_part(&text.name, text.text.clone(), text.first_line as usize)
        };
        let files: Vec<_> = self.texts.iter().map(add).collect();
        if self.options.iter().any(|word| word == INTRODUCED) {
            let cobol = files.iter().zip(&self.texts).filter(|(_, text)| text.is_cobol);
            translator.introduce(&cobol.map(|(&file, _)| file).collect::<Vec<_>>());
        }
        let mut changed = Vec::new();
        for (index, (text, file)) in self.texts.into_iter().zip(files).enumerate() {
            let translations = if text.is_cobol { translator.cobol(file) } else { translator.assembly(file) };
            if object_cards(&translations) != text.object_cards {
                changed.push(index);
                warnings.push(format!(
                    "another version of s360 translated {}: the program goes on, but its source cannot be shown",
                    text.name
                ));
            }
        }
        let mut recipe = translator.recipe();
        for index in changed {
            recipe.texts[index].translations.clear();
        }
        Ok((recipe, translator.sources))
    }

    fn options(&self) -> Result<Options, String> {
        let has = |word: &str| self.options.iter().any(|each| each == word);
        Ok(Options {
            dialect: [Dialect::Dos, Dialect::Cobol85].into_iter().find(|dialect| has(dialect.name())),
            code_page: self
                .code_page
                .parse()
                .map_err(|_| format!("there is no code page {}", self.code_page))?,
            source_format: FORMATS.into_iter().find(|(word, _)| has(word)).map(|(_, format)| format),
            listing: false,
            check_ranges: has(CHECK_RANGES),
        })
    }
}

fn words(
    Options { dialect, source_format, code_page: _, listing: _, check_ranges }: Options,
) -> Vec<&'static str> {
    let format = FORMATS.into_iter().find(|&(_, format)| Some(format) == source_format).map(|(word, _)| word);
    [dialect.map(Dialect::name), format, check_ranges.then_some(CHECK_RANGES)].into_iter().flatten().collect()
}

fn object_cards(translations: &[Translation]) -> Vec<u8> {
    translations.iter().flat_map(|translation| translation.module.to_cards()).flatten().collect()
}
