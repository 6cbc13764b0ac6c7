//! Tape drives with their reels, and disk drives with their arms: as pictures if they fit, or else as a list.

use std::f64::consts::TAU;
use std::path::Path;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget};
use s360_machine::{Device, DeviceAddress, DiskDrive, TapeDrive};

use super::{boxed, dots, theme, without_controls};
use crate::panel::Panel;

/// The feet on a reel that does not say, and in one turn of it.
const FULL_REEL: f64 = 2400.0;
const FEET_IN_A_TURN: f64 = 2.0;
/// The radius of a reel's hub and of a platter's, where the whole has 1.
const HUB: f64 = 0.34;
const LAST_CYLINDER: f64 = 202.0;
/// The lines of words below a picture.
const CAPTION: u16 = 2;

enum Drive<'a> {
    Tape(&'a TapeDrive),
    Disk(&'a DiskDrive),
}

fn drives<'a>(panel: &'a Panel) -> Vec<(DeviceAddress, Drive<'a>)> {
    let drive = |(address, device): (_, &'a Device)| match device {
        Device::Tape(tape) => Some((address, Drive::Tape(tape))),
        Device::Disk(disk) => Some((address, Drive::Disk(disk))),
        _ => None,
    };
    panel.room.machine().devices().filter_map(drive).collect()
}

impl Drive<'_> {
    /// The width of its box, when its picture has so many rows.
    fn width(&self, rows: u16) -> u16 {
        match self {
            Self::Tape(_) => 4 * rows + 3,
            Self::Disk(_) => (3 * rows + 2).max(14),
        }
    }

    fn position(&self) -> String {
        match self {
            Self::Tape(tape) if tape.reel().is_some() => format!("{:.1} ft", tape.feet()),
            Self::Disk(disk) if disk.pack().is_some() => {
                format!("cyl {} hd {}", disk.position().cylinder, disk.position().head)
            }
            _ => "not ready".into(),
        }
    }
}

/// The width in which the drives can be made out.
pub(super) fn least_width(panel: &Panel) -> u16 {
    drives(panel).iter().take(4).map(|(_, drive)| drive.width(3)).sum()
}

pub(super) fn draw(panel: &Panel, area: Rect, buffer: &mut Buffer) {
    let drives = drives(panel);
    let fits = |&rows: &u16| {
        drives.iter().map(|(_, it)| usize::from(it.width(rows))).sum::<usize>() <= area.width.into()
    };
    let rows = (2..=area.height.saturating_sub(CAPTION + 2).min(5)).rev().find(fits);
    let Some(rows) = rows.filter(|_| !drives.is_empty()) else { return list(panel, &drives, area, buffer) };
    let widths = drives.iter().map(|(_, drive)| Fill(drive.width(rows)));
    for ((address, drive), &area) in drives.iter().zip(Layout::horizontal(widths).split(area).iter()) {
        let (kind, picture) = match drive {
            Drive::Tape(tape) => ("2400", reels(tape, rows)),
            Drive::Disk(disk) => ("2311", platter(panel, disk, rows)),
        };
        let name = if area.width >= 15 { format!(" {kind} {address} ") } else { format!(" {address} ") };
        let inner = boxed(Line::from_iter([name.into(), activity(panel, *address)]), area, buffer);
        let [above, below] = Layout::vertical([Fill(1), Length(CAPTION)]).areas(inner);
        Paragraph::new(picture).centered().render(above, buffer);
        let caption = vec![Line::from(drive.position()), Line::styled(volume(panel, *address), theme::DIM)];
        Paragraph::new(caption).centered().render(below, buffer);
    }
}

fn list(panel: &Panel, drives: &[(DeviceAddress, Drive)], area: Rect, buffer: &mut Buffer) {
    let inner = boxed(" 2400 tapes and 2311 disks ", area, buffer);
    if drives.is_empty() {
        return Line::styled(" None is in use.", theme::DIM).render(inner, buffer);
    }
    let columns = drives.chunks(inner.height.max(1).into());
    for (drives, &area) in
        columns.clone().zip(Layout::horizontal(columns.map(|_| Fill(1))).split(inner).iter())
    {
        let line = |(address, drive): &(DeviceAddress, Drive)| {
            let place = format!("{address} {:12} ", drive.position());
            Line::from_iter([
                activity(panel, *address),
                place.into(),
                Span::styled(volume(panel, *address), theme::DIM),
            ])
        };
        Paragraph::new(drives.iter().map(line).collect::<Vec<_>>()).render(area, buffer);
    }
}

fn activity(panel: &Panel, address: DeviceAddress) -> Span<'static> {
    let is_busy = panel.room.machine().is_busy(address);
    if is_busy { Span::styled("● ", theme::LAMP_ON) } else { Span::styled("○ ", theme::LAMP_OFF) }
}

fn volume(panel: &Panel, address: DeviceAddress) -> String {
    let path = panel.room.mounted(address).unwrap_or_default();
    without_controls(&Path::new(&path).file_name().unwrap_or_default().to_string_lossy())
}

/// The file reel and the take-up reel, with the path of the tape past the head.
fn reels(tape: &TapeDrive, rows: u16) -> Vec<Line<'static>> {
    let length = tape.reel().map(|reel| reel.feet.map_or(FULL_REEL, f64::from).max(1.0));
    let taken = length.map_or(0.0, |length| (tape.feet() / length).min(1.0));
    let turned = tape.feet() / FEET_IN_A_TURN * TAU;
    let file = if length.is_some() {
        reel(1.0 - taken, turned, rows)
    } else {
        dots::picture(2 * rows, rows, |_, _| false)
    };
    let pair = |(file, take_up)| Line::styled(format!("{file} {take_up}"), theme::TAPE);
    let run = "─".repeat(usize::from(2 * rows - 3));
    let path = length.map(|_| Line::styled(format!("╰{run}╴▀╶{run}╯"), theme::DIM));
    file.into_iter().zip(reel(taken, turned, rows)).map(pair).chain(path).collect()
}

/// A reel that holds this share of the tape, seen through a flange with three spokes.
fn reel(share: f64, turned: f64, rows: u16) -> Vec<String> {
    let dot = 0.5 / f64::from(rows);
    let wound = (HUB.powi(2) + share * (1.0 - HUB.powi(2))).sqrt();
    dots::round_picture(2 * rows, rows, |x, y| {
        let radius = x.hypot(y);
        let from_spoke = ((y.atan2(x) - turned + TAU / 6.0).rem_euclid(TAU / 3.0) - TAU / 6.0).abs() * radius;
        let (is_spoke, is_rim) = (from_spoke < 0.6 * dot, radius > 1.0 - dot);
        (HUB / 2.0..=1.0).contains(&radius) && (is_rim || radius < HUB || is_spoke != (radius < wound))
    })
}

/// The top of a pack, and the arm that reaches in from the right. Cylinder 0 is the outermost.
fn platter(panel: &Panel, disk: &DiskDrive, rows: u16) -> Vec<Line<'static>> {
    let dot = 0.5 / f64::from(rows);
    let track = 0.8 - (0.8 - HUB - dot) * f64::from(disk.position().cylinder) / LAST_CYLINDER;
    let turned = panel.cpu().now().as_secs_f64() * 40.0 * TAU;
    let picture = dots::round_picture(3 * rows, rows, |x, y| {
        let radius = x.hypot(y);
        let is_mark = (x - 0.6 * turned.cos()).hypot(y - 0.6 * turned.sin()) < dot;
        let is_pack = radius <= 1.0 && (radius > 1.0 - dot || radius < HUB || is_mark);
        let is_arm = x >= track && y.abs() < dot * if x > track + 0.8 { 2.0 } else { 1.0 };
        is_arm || is_pack && disk.pack().is_some()
    });
    picture.into_iter().map(|line| Line::styled(line, theme::PLATTER)).collect()
}
