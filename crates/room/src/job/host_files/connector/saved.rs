//! An open file in a snapshot. The host's file is named, with a fingerprint, and the pending pages are held whole.

use std::sync::{Arc, Mutex};

use s360_codes::CodePage;
use s360_media::Files;
use serde::{Deserialize, Serialize};

use super::super::contents::Contents;
use super::super::form::Judge;
use super::super::mailbox::Answer;
use super::super::packs::{LARGEST, PAGE, START};
use super::super::refusal::Refusal;
use super::super::request::{OpenMode, OpenRequest};
use super::super::sharing::SavedShare;
use super::{Common, Connector};

#[derive(Debug, Serialize, Deserialize)]
pub(in super::super) struct SavedConnector {
    pub(in super::super) request: OpenRequest,
    /// There is none if the connector has nothing of the host's.
    connection: Option<SavedConnection>,
    pending: Vec<(u32, Vec<u8>)>,
    label: Option<u8>,
    end: u32,
    is_broken: bool,
    answer: Answer,
}

#[derive(Debug, Serialize, Deserialize)]
struct SavedConnection {
    share: Option<SavedShare>,
    /// Whether the old file is still to be replaced.
    replaces: bool,
    left_at: Option<u64>,
    /// There is none if the file is free to change.
    fingerprint: Option<(u64, u32)>,
}

impl Connector {
    pub(in super::super) fn save(&mut self) -> Result<SavedConnector, Refusal> {
        let mut pending = Vec::new();
        for number in self.pending.numbers() {
            pending.push((number, self.pending.require(number)?));
        }
        Ok(SavedConnector {
            request: self.request.clone(),
            connection: self.save_connection()?,
            pending,
            label: self.label,
            end: self.end,
            is_broken: self.is_broken,
            answer: self.answer,
        })
    }

    fn save_connection(&mut self) -> Result<Option<SavedConnection>, Refusal> {
        let (replaces, left_at) = match &self.contents {
            Contents::Nothing => return Ok(None),
            Contents::Keyed(keyed) => (keyed.is_new(), None),
            Contents::Additions(additions) => (additions.replaces, additions.left_at),
            Contents::Bytes(_) | Contents::Text(_) => (false, None),
        };
        let share = self.share.as_ref().map(|share| share.save());
        let is_between_turns =
            self.request.usage().takes_turns() && share.as_ref().is_some_and(|it| !it.has_turn);
        let is_free = is_between_turns || replaces && self.request.mode == OpenMode::Output;
        let fingerprint = if is_free { None } else { Some(self.file.fingerprint(0)?) };
        Ok(Some(SavedConnection { share, replaces, left_at, fingerprint }))
    }

    /// Opens the file again. The connector does not have the turn until [`Self::resume_turn`].
    pub(in super::super) fn restore(
        files: Arc<dyn Files>,
        page: CodePage,
        common: &Arc<Mutex<Common>>,
        number: u32,
        saved: SavedConnector,
    ) -> Result<Self, Refusal> {
        let mut connector = Self::new(files, page, common, saved.request);
        if let Some(connection) = saved.connection.filter(|_| connector.request.mode != OpenMode::Delete) {
            connector.reconnect(number, connection)?;
        }
        for (number, page) in saved.pending {
            if page.len() != PAGE || number > LARGEST / START {
                return Err(Refusal::unusable("the snapshot has a page that it cannot have"));
            }
            connector.pending.write(number, &page)?;
        }
        (connector.label, connector.end) = (saved.label, saved.end.clamp(START, LARGEST));
        (connector.is_broken, connector.answer) = (saved.is_broken, saved.answer);
        Ok(connector)
    }

    fn reconnect(&mut self, number: u32, saved: SavedConnection) -> Result<(), Refusal> {
        self.connect(number)?;
        if let Some(fingerprint) = saved.fingerprint
            && fingerprint != self.file.fingerprint(0)?
        {
            return Err(Refusal::unusable("it has changed since the snapshot was saved, or is gone"));
        }
        match &mut self.contents {
            Contents::Keyed(keyed) if keyed.is_new() && !saved.replaces => self.load()?,
            Contents::Additions(additions) => {
                (additions.replaces, additions.left_at) = (saved.replaces, saved.left_at);
                // What a COMMIT has written may have widened the form.
                if self.request.mode == OpenMode::Output && !saved.replaces {
                    additions.form.judge(&mut self.file, &mut Judge::default())?;
                }
            }
            _ => {}
        }
        self.share.as_mut().zip(saved.share).map_or(Ok(()), |(share, saved)| share.restore(saved))
    }

    pub(in super::super) fn resume_turn(&mut self) -> Result<(), Refusal> {
        self.share.as_mut().map_or(Ok(()), |share| share.await_turn())
    }
}

impl SavedConnector {
    pub(in super::super) fn has_turn(&self) -> bool {
        self.connection.as_ref().and_then(|it| it.share.as_ref()).is_some_and(|share| share.has_turn)
    }
}
