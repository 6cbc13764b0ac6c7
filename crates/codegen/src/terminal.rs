//! DISPLAY, ACCEPT, STOP with a literal, and the UPSI switches.

use s360_cobol::{Display, Encoding, ExternalFloat, Fixed, Input, Kind, Operand, Output, Reference};
use s360_isa::Opcode::{L, LA, OI, ST, TM};
use s360_roms::Routine;

use crate::characters::{LONGEST_IN_LINE, Length, Text};
use crate::ebcdic::{self, NEGATIVE_ZONE, ZERO};
use crate::emit::{Address, Mask, R0, R1, R2};
use crate::generator::Generator;
use crate::kinds::characters;
use crate::moves::ZONED;
use crate::shown::longest_number;

const CARD: u32 = 80;
/// The columns of a punched card that come before the program's name.
const CARD_TEXT: u32 = 72;

/// Where the supervisor keeps the address of the communication region, and where the switches lie in that.
const COMMUNICATION_REGION: u32 = 20;
const UPSI: u32 = 23;

/// How a floating-point item is shown: `-.9(16)E+99`.
const SHOWN_FLOAT: ExternalFloat =
    ExternalFloat { mantissa_plus: false, digits: 16, scale: 16, point: true, exponent_plus: true };
const SHOWN_FLOAT_LENGTH: u32 = 22;

/// What the runtime does after it has added a text to a line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    EndLine = 0,
    KeepOpen = 0x100,
    /// Ends the line only if it has anything in it.
    Flush = 0x200,
}

/// The routines that write on a device: one that takes a whole line, and one that gathers lines.
type Device = (Routine, Routine);

const PRINTER: Device = (Routine::PrintLine, Routine::GatherPrinted);
const CONSOLE: Device = (Routine::TypeLine, Routine::GatherTyped);

impl Generator<'_> {
    pub(crate) fn display(&mut self, display: &Display) {
        if display.output == Output::Console {
            self.await_printer();
        }
        let most = self.program.conventions.display_operands.filter(|_| display.output == Output::Printer);
        for operands in display.operands.chunks(most.unwrap_or(usize::MAX)) {
            self.scoped(|g| g.display_line(display, operands));
        }
    }

    fn display_line(&mut self, display: &Display, operands: &[Operand]) {
        let text = match operands {
            [operand] => self.shown(operand),
            operands => self.joined(operands),
        };
        let ending = if display.ends_line { Ending::EndLine } else { Ending::KeepOpen };
        match display.output {
            Output::Printer => self.show(PRINTER, text, ending),
            Output::Console => self.show(CONSOLE, text, ending),
            Output::Punch => {
                let card = self.code.temporary(CARD);
                self.move_text(text, Text::fixed(card, CARD_TEXT), false);
                self.put_bytes(
                    card + CARD_TEXT,
                    &ebcdic::word(self.program.name(), (CARD - CARD_TEXT) as usize),
                );
                self.call_with_text(Routine::PunchCard, Text::fixed(card, CARD));
            }
        }
    }

    /// Puts out the lines that WITH NO ADVANCING has left open.
    pub(crate) fn end_display(&mut self) {
        if self.program.conventions.display_leaves_lines_open {
            for device in [PRINTER, CONSOLE] {
                self.show(device, Text::fixed(self.code.save_area(), 0), Ending::Flush);
            }
        }
    }

    fn await_printer(&mut self) {
        if self.program.conventions.console_awaits_printer {
            self.code.call(Routine::AwaitPrinter);
        }
    }

    fn show(&mut self, (whole, gathering): Device, text: Text, ending: Ending) {
        let width = self.program.conventions.display_width;
        if !self.program.conventions.display_leaves_lines_open
            && ending == Ending::EndLine
            && text.in_line().is_some_and(|length| length <= width)
        {
            return self.call_with_text(whole, text);
        }
        self.code.load_value(R2, width as i32 + ending as i32);
        self.call_with_text(gathering, text);
    }

    /// Calls a routine with the address of a text in register 1, and its length in register 0.
    pub(crate) fn call_with_text(&mut self, routine: Routine, text: Text) {
        self.code.rx(LA, R1, text.address);
        self.load_length(R0, text.length);
        self.code.call(routine);
    }

    /// The operands, end to end in a temporary.
    fn joined(&mut self, operands: &[Operand]) -> Text {
        let room = operands.iter().map(|operand| self.longest_shown(operand)).fold(0, u32::saturating_add);
        let line = self.code.temporary(room);
        let mut filled = Length::Fixed(0);
        for operand in operands {
            filled = self.scoped(|g| match (filled, operand) {
                (Length::Fixed(at), Operand::Literal(literal)) => {
                    let bytes = g.literal_bytes(literal);
                    g.put_bytes(line + at, bytes);
                    Length::Fixed(at + bytes.len() as u32)
                }
                _ => {
                    let (text, most) = (g.shown(operand), g.longest_shown(operand));
                    g.append(line, filled, text, most)
                }
            });
        }
        Text { address: line, length: filled }
    }

    /// Adds no more than the `most` of a text to a line that is `filled` so far, and gives its new length.
    fn append(&mut self, line: Address, filled: Length, text: Text, most: u32) -> Length {
        if let (Length::Fixed(at), Length::Fixed(length @ ..=LONGEST_IN_LINE)) = (filled, text.length) {
            self.copy(line + at, text.address, length.min(most));
            return Length::Fixed(at + length.min(most));
        }
        let (end, total) = (self.code.address_register(), self.code.temporary(4));
        self.code.rx(LA, end, line);
        self.add_length(end, filled);
        self.move_text(text, Text::fixed(Address::at(end, 0), most), false);
        self.load_length(R0, filled);
        self.add_length(R0, text.length);
        self.code.rx(ST, R0, total);
        Length::Variable(total)
    }

    fn longest_shown(&mut self, operand: &Operand) -> u32 {
        match operand {
            Operand::Literal(literal) => self.literal_bytes(literal).len() as u32,
            Operand::Item(reference) => match self.kind_of(reference) {
                Kind::Fixed(form) => longest_number(*form),
                Kind::Float(_) => SHOWN_FLOAT_LENGTH,
                Kind::ExternalFloat(_) | Kind::Edited(_) | characters!() => {
                    self.program[reference.item].length
                }
            },
        }
    }

    /// The characters that DISPLAY shows for an operand.
    fn shown(&mut self, operand: &Operand) -> Text {
        let Operand::Item(reference) = operand else { return self.locate_operand(operand) };
        let is_edited = self.program.conventions.display_edits_numbers;
        match *self.kind_of(reference) {
            Kind::Fixed(form) if is_edited => self.shown_number(reference, form),
            Kind::Float(_) => {
                self.converted(reference, &Kind::ExternalFloat(SHOWN_FLOAT), SHOWN_FLOAT_LENGTH)
            }
            Kind::Fixed(form) if !matches!(form.encoding, Encoding::Zoned(_)) => {
                self.overpunched(reference, form)
            }
            Kind::Fixed(_) | Kind::ExternalFloat(_) | Kind::Edited(_) | characters!() => {
                self.locate(reference)
            }
        }
    }

    /// The digits of a packed or binary item, with an overpunch only if it is negative.
    fn overpunched(&mut self, reference: &Reference, form: Fixed) -> Text {
        let text =
            self.converted(reference, &Kind::Fixed(Fixed { encoding: ZONED, ..form }), form.digits.into());
        if form.signed {
            let last = text.address + u32::from(form.digits - 1);
            self.code.si(TM, last, NEGATIVE_ZONE);
            self.code.skip_if(Mask::ONES, |code| code.si(OI, last, ZERO));
        }
        text
    }

    pub(crate) fn accept(&mut self, receiver: &Reference, input: Input) {
        // `$CCLOCK` gives YYMMDD, YYDDD, the day of the week and HHMMSShh, end to end.
        let (at, length) = match input {
            Input::Reader => return self.accept_card(receiver),
            Input::Console => return self.accept_reply(receiver),
            Input::Date => (0, 6),
            Input::Day => (6, 5),
            Input::DayOfWeek => (11, 1),
            Input::Time => (12, 8),
        };
        let to = self.address_of(receiver);
        self.code.call(Routine::Clock);
        self.copy(to, Address::at(R1, at), length);
    }

    fn accept_card(&mut self, receiver: &Reference) {
        let to = self.locate_receiver(receiver);
        self.call_with_text(Routine::ReadCard, to);
    }

    fn accept_reply(&mut self, receiver: &Reference) {
        if let Some(prompt) = self.program.conventions.accept_prompt {
            let prompt = self.literal_text(&ebcdic::word(prompt, prompt.len()));
            self.show(CONSOLE, prompt, Ending::EndLine);
        }
        self.end_display();
        self.await_printer();
        let to = self.locate_receiver(receiver);
        self.call_with_text(Routine::ReadReply, to);
    }

    /// STOP with a literal.
    pub(crate) fn pause(&mut self, message: &[u8]) {
        self.await_printer();
        let text = self.literal_text(message);
        self.show(CONSOLE, text, Ending::EndLine);
        self.call_with_text(Routine::ReadReply, Text::fixed(text.address, 0));
    }

    pub(crate) fn set_switch(&mut self, switch: u8, on: bool) {
        self.code.load_value(R0, switch_bit(switch).into());
        self.code.load_value(R1, if on { switch_bit(switch).into() } else { 0 });
        self.code.call(Routine::SetSwitches);
    }

    /// Tests a switch, and gives the condition codes that mean that it is on.
    pub(crate) fn test_switch(&mut self, switch: u8) -> Mask {
        self.code.rx(L, R1, Address::at(R0, COMMUNICATION_REGION));
        self.code.si(TM, Address::at(R1, UPSI), switch_bit(switch));
        Mask::ONES
    }
}

fn switch_bit(switch: u8) -> u8 {
    0x80 >> switch
}
