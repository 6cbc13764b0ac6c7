//! The operator's panel: its lights and keys, and the PSW and registers as lamps.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget};
use s360_debug::Motion;
use s360_machine::State;

use super::theme;
use crate::panel::Panel;

/// A register's name and lamps, and the space after them.
const REGISTER_WIDTH: u16 = 40;
/// From this width on, the PSW's fields are named beside its lamps.
const WIDE: u16 = 120;

fn registers_across(width: u16) -> u16 {
    if width >= 4 * REGISTER_WIDTH { 4 } else { width / REGISTER_WIDTH }
}

/// The height with so many rows of registers, or with all of them.
pub(super) fn height(width: u16, register_rows: u16) -> u16 {
    2 + register_rows.min(16_u16.div_ceil(registers_across(width)))
}

pub(super) fn draw(panel: &Panel, area: Rect, buffer: &mut Buffer) {
    buffer.set_style(area, theme::CABINET);
    let (across, registers) = (usize::from(registers_across(area.width)), panel.cpu().registers());
    let gap = " ".repeat((usize::from(area.width) / across).saturating_sub(REGISTER_WIDTH.into()));
    let register = |index: usize| {
        let number = (panel.roller + index) % registers.len();
        lamps(format!("R{number}"), &registers[number].to_be_bytes()).into_iter().chain([gap.clone().into()])
    };
    let rows = (0..registers.len())
        .step_by(across)
        .map(|first| (first..(first + across).min(16)).flat_map(register));
    let lines = [lights(panel), psw(panel, area.width)].into_iter().chain(rows.map(Line::from_iter));
    Paragraph::new(lines.collect::<Vec<_>>()).render(area, buffer);
    keys(panel, area.width).right_aligned().render(area, buffer);
}

fn lights(panel: &Panel) -> Line<'static> {
    let (machine, is_stopped) = (panel.room.machine(), panel.debugger.motion() == Motion::Stopped);
    let is_waiting = machine.state() == State::Operating && panel.cpu().psw().is_waiting();
    let is_working = machine.state() != State::Reset && !is_waiting || machine.next_event().is_some();
    let lights = [
        ("SYSTEM", is_working && !is_stopped),
        ("MANUAL", is_stopped || machine.state() == State::Reset),
        ("WAIT", is_waiting),
        ("TEST", panel.debugger.is_armed()),
        ("LOAD", matches!(machine.state(), State::Loading(_))),
    ];
    let light = |(name, is_on)| {
        [" ".into(), lamp(is_on), Span::styled(name, if is_on { theme::ACCENT } else { theme::DIM })]
    };
    lights.into_iter().flat_map(light).collect()
}

fn keys(panel: &Panel, width: u16) -> Line<'static> {
    let is_wide = width >= WIDE;
    let keys = [
        ("START", theme::GREEN_KEY),
        ("STOP", theme::RED_KEY),
        ("RESET", theme::BLUE_KEY),
        ("INTERRUPT", theme::RED_KEY),
        ("LOAD", theme::BLUE_KEY),
    ];
    let key = |(name, style)| {
        let margin = if is_wide { " " } else { "" };
        [Span::styled(format!("{margin}{name}{margin}"), style), " ".into()]
    };
    let unit = [
        Span::styled(if is_wide { " LOAD UNIT " } else { "UNIT " }, theme::DIM),
        Span::styled(format!("{} ", panel.load_unit), theme::ACCENT),
    ];
    keys.into_iter().flat_map(key).chain(unit).collect()
}

fn psw(panel: &Panel, width: u16) -> Line<'static> {
    let psw = panel.cpu().psw();
    let mut spans = lamps("PSW".into(), &u64::from(psw).to_be_bytes()[..4]);
    spans.push(" ".repeat(usize::from(width / registers_across(width) - REGISTER_WIDTH)).into());
    spans.extend(lamps(String::new(), &u64::from(psw).to_be_bytes()[4..]));
    if width >= WIDE {
        let fields =
            format!("  key {:X}  cc {}  address {:06X}", psw.key, psw.condition_code, psw.address.get());
        spans.push(Span::styled(fields, theme::DIM));
    }
    spans.into()
}

fn lamps(name: String, bytes: &[u8]) -> Vec<Span<'static>> {
    let byte = |&byte: &u8| (0..8).rev().map(move |bit| lamp(byte >> bit & 1 == 1)).chain([" ".into()]);
    [Span::styled(format!("{name:>3} "), theme::DIM)].into_iter().chain(bytes.iter().flat_map(byte)).collect()
}

fn lamp(is_on: bool) -> Span<'static> {
    if is_on { Span::styled("●", theme::LAMP_ON) } else { Span::styled("○", theme::LAMP_OFF) }
}
