//! Compile-time debugging packets: each moves to just after the name that its `*DEBUG` card gives.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use s360_source::Span;

use super::{Margin, Token};
use crate::dialect::Form;
use crate::report::Report;

struct Packet {
    /// The section that qualifies the location.
    section: Option<Rc<str>>,
    location: Token,
    text: Vec<Token>,
    /// Where it has been placed.
    placed: Option<Span>,
}

pub(super) fn place(tokens: &mut Vec<Token>, report: &Report) {
    if !tokens.first().is_some_and(|first| first.is("*DEBUG")) {
        return;
    }
    report.require(Form::DebuggingPackets, tokens[0].span);
    let end = tokens.iter().position(|token| token.spells("IDENTIFICATION")).unwrap_or(tokens.len());
    let program = tokens.split_off(end);
    let mut packets: FxHashMap<Rc<str>, Vec<Packet>> = FxHashMap::default();
    for packet in tokens.split(|token| token.is("*DEBUG")).filter_map(packet) {
        packets.entry(packet.location.text.clone()).or_default().push(packet);
    }
    tokens.clear();
    let (mut section, mut in_procedures) = (None, false);
    for (at, token) in program.iter().enumerate() {
        tokens.push(token.clone());
        in_procedures |= token.spells("PROCEDURE");
        let name = match &program[..=at] {
            _ if !in_procedures || !token.is(".") => continue,
            [.., name, word, _] if word.spells("SECTION") => {
                section = Some(name.text.clone());
                name
            }
            [.., before, name, _] if before.is(".") => name,
            _ => continue,
        };
        let here = packets.get_mut(&name.text).into_iter().flatten();
        let here = here.filter(|packet| packet.section.is_none() || packet.section == section);
        for (index, packet) in here.enumerate() {
            let location = &packet.location;
            if index > 0 {
                report.error(location.span, format!("{location} has two packets"), "join them into one");
            } else if packet.placed.replace(name.span).is_some() {
                report.error(location.span, format!("{location} is ambiguous"), "add `OF` and its section");
            }
            tokens.append(&mut packet.text);
        }
    }
    for Packet { location, .. } in packets.values().flatten().filter(|packet| packet.placed.is_none()) {
        let help = "`*DEBUG` names a paragraph or section of the program";
        report.error(location.span, format!("there is no paragraph or section {location}"), help);
    }
}

/// `location [{OF | IN} section]`, then the statements on the cards that follow.
fn packet(tokens: &[Token]) -> Option<Packet> {
    let card = tokens.iter().take_while(|token| token.margin == Margin::Within).count();
    let (card, text) = tokens.split_at(card);
    let section = card.get(2).map(|section| section.text.clone());
    Some(Packet { section, location: card.first()?.clone(), text: text.to_vec(), placed: None })
}
