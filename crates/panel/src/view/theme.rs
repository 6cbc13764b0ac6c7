//! The colours of the machine room, from the 256 that nearly every terminal has.

use ratatui::style::{Color, Modifier, Style};

const fn ink(colour: u8) -> Style {
    Style::new().fg(Color::Indexed(colour))
}

const fn on(colour: u8, ground: u8) -> Style {
    ink(colour).bg(Color::Indexed(ground))
}

const fn bold(style: Style) -> Style {
    style.add_modifier(Modifier::BOLD)
}

pub(super) const ROOM: Style = on(252, 234);
pub(super) const PLAIN: Style = Style::new();
pub(super) const DIM: Style = ink(245);
pub(super) const BORDER: Style = ink(239);
pub(super) const TITLE: Style = bold(ink(111));
pub(super) const ACCENT: Style = bold(ink(221));
pub(super) const FAULT: Style = bold(ink(210));
pub(super) const SELECTED: Style = Style::new().bg(Color::Indexed(238));
pub(super) const CHOSEN: Style = bold(Style::new().add_modifier(Modifier::REVERSED));

pub(super) const NAMEPLATE: Style = on(255, 16);
pub(super) const CABINET: Style = on(253, 236);
pub(super) const LAMP_ON: Style = ink(221);
pub(super) const LAMP_OFF: Style = ink(241);
pub(super) const BLUE_KEY: Style = bold(on(255, 25));
pub(super) const RED_KEY: Style = bold(on(255, 124));
pub(super) const GREEN_KEY: Style = bold(on(255, 29));

pub(super) const CARD: Style = on(235, 223);
pub(super) const TAPE: Style = ink(173);
pub(super) const PLATTER: Style = ink(179);
pub(super) const WHITE_BAR: Style = on(235, 231);
pub(super) const GREEN_BAR: Style = on(235, 194);
pub(super) const MARGIN: Style = on(247, 255);
pub(super) const RED_RIBBON: Style = on(124, 230);
pub(super) const BLACK_RIBBON: Style = bold(on(16, 230));
