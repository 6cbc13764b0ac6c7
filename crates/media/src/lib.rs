//! Card decks, tape images, disk packs and printouts.
