//! The keyboard. One table says what each key does, and the help page is made from it.

use anyhow::Result;
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use s360_debug::Motion;
use s360_machine::Action;

use crate::panel::{InputLine, Page, Panel};

/// How far Page Up and Page Down move, in lines, and the side arrows, in columns.
const PAGE_STEP: isize = 20;
/// No console or command takes more.
const LONGEST_INPUT: usize = 1024;

pub(crate) struct Key {
    pub(crate) code: KeyCode,
    pub(crate) meaning: &'static str,
    action: fn(&mut Panel) -> Result<()>,
}

const fn key(letter: char, meaning: &'static str, action: fn(&mut Panel) -> Result<()>) -> Key {
    Key { code: KeyCode::Char(letter), meaning, action }
}

/// Makes an action of something that cannot fail.
macro_rules! infallible {
    (|$panel:ident| $action:expr) => {
        |$panel| {
            $action;
            Ok(())
        }
    };
}

pub(crate) const ROOM_KEYS: [Key; 10] = [
    key(' ', "STOP, or START", |panel| panel.start_or_stop()),
    key('l', "LOAD", |panel| panel.load()),
    key('i', "INTERRUPT", |panel| Ok(panel.room.act(Action::Interrupt)?)),
    key('R', "SYSTEM RESET", |panel| panel.reset()),
    key('r', "REQUEST, on the 1052", |panel| Ok(panel.room.request()?)),
    Key {
        code: KeyCode::Enter,
        meaning: "type at the 1052",
        action: infallible!(|panel| panel.invite_reply()),
    },
    key('m', "mount a file", infallible!(|panel| panel.begin_command("mount "))),
    key('+', "a faster pace", infallible!(|panel| panel.go_faster())),
    key('-', "a slower pace", infallible!(|panel| panel.go_slower())),
    key('g', "other registers", infallible!(|panel| panel.roller = (panel.roller + 2) % 16)),
];

pub(crate) const DEBUGGER_KEYS: [Key; 6] = [
    key('s', "step a statement", infallible!(|panel| panel.step(Motion::Statement))),
    key('S', "the same, backward", infallible!(|panel| panel.step_back(Motion::Statement))),
    key('n', "step an instruction", infallible!(|panel| panel.step(Motion::Instruction))),
    key('N', "the same, backward", infallible!(|panel| panel.step_back(Motion::Instruction))),
    key('b', "break at this line", |panel| panel.toggle_breakpoint()),
    key('B', "run backward", infallible!(|panel| panel.step_back(Motion::Running))),
];

pub(crate) const GENERAL_KEYS: [Key; 4] = [
    Key { code: KeyCode::Tab, meaning: "next page; or 1-4", action: infallible!(|panel| panel.turn_page(1)) },
    key(':', "a command", infallible!(|panel| panel.begin_command(""))),
    key('?', "this help", infallible!(|panel| panel.shows_help = true)),
    key('q', "quit", infallible!(|panel| panel.is_closing = true)),
];

impl Panel<'_, '_> {
    pub(crate) fn press(&mut self, key: KeyEvent) {
        let is_control = key.modifiers.contains(KeyModifiers::CONTROL);
        match (key.code, self.input.take()) {
            (KeyCode::Char('c'), _) if is_control => self.is_closing = true,
            (KeyCode::Char('u'), input) if is_control => {
                self.input = input.map(|input| InputLine { text: String::new(), ..input });
            }
            (KeyCode::Char('d'), _) if is_control && self.room.wants_input() => {
                self.say("");
                self.attempt(infallible!(|panel| panel.room.end_input()));
            }
            (_, input) if is_control => self.input = input,
            (_, input) if self.shows_help => (self.shows_help, self.input) = (false, input),
            (code, Some(input)) => self.edit(input, code),
            (code, None) => self.obey_key(code),
        }
    }

    fn obey_key(&mut self, code: KeyCode) {
        let mut keys = ROOM_KEYS.iter().chain(&DEBUGGER_KEYS).chain(&GENERAL_KEYS);
        match code {
            KeyCode::Char(digit @ '1'..='4') => self.open(Page::ALL[digit as usize - '1' as usize]),
            KeyCode::Char('=') => self.go_faster(),
            KeyCode::BackTab => self.turn_page(Page::ALL.len() - 1),
            KeyCode::Esc => self.say(""),
            KeyCode::Up => self.scroll_down(-1),
            KeyCode::Down => self.scroll_down(1),
            KeyCode::PageUp => self.scroll_down(-PAGE_STEP),
            KeyCode::PageDown => self.scroll_down(PAGE_STEP),
            KeyCode::Home => self.scroll_down(-isize::MAX),
            KeyCode::End => self.scroll_down(isize::MAX),
            KeyCode::Left => self.scroll.1 = self.scroll.1.saturating_add_signed(-PAGE_STEP),
            KeyCode::Right => self.scroll.1 = self.scroll.1.saturating_add_signed(PAGE_STEP).min(100),
            _ => {
                if let Some(key) = keys.find(|key| key.code == code) {
                    self.attempt(key.action);
                }
            }
        }
    }

    fn edit(&mut self, mut input: InputLine, code: KeyCode) {
        match code {
            KeyCode::Esc => return,
            KeyCode::Enter => {
                self.say("");
                return self.attempt(|panel| {
                    if input.is_reply && panel.room.wants_input() {
                        Ok(panel.room.type_input(&input.text)?)
                    } else if input.is_reply {
                        Ok(panel.room.reply(&input.text)?)
                    } else {
                        panel.command(&input.text)
                    }
                });
            }
            KeyCode::Backspace => drop(input.text.pop()),
            KeyCode::Char(letter) if input.text.len() < LONGEST_INPUT => input.text.push(letter),
            _ => {}
        }
        self.input = Some(input);
    }

    fn begin_command(&mut self, text: &str) {
        self.input = Some(InputLine { text: text.into(), is_reply: false });
    }

    fn turn_page(&mut self, by: usize) {
        self.open(Page::ALL[(self.page as usize + by) % Page::ALL.len()]);
    }

    pub(crate) fn open(&mut self, page: Page) {
        (self.page, self.scroll) = (page, (0, 0));
    }

    fn scroll_down(&mut self, lines: isize) {
        let paper = match self.page {
            Page::Debugger => return self.control().move_cursor(lines),
            Page::Console => &self.log,
            Page::Room | Page::Printer => &self.printout,
        };
        self.scroll.0 = self.scroll.0.saturating_add_signed(-lines).min(paper.len());
    }
}
