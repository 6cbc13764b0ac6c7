//! How a program behaves as it runs, where the dialects differ.

/// What the back end must know of a dialect.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct RuntimeConventions {
    /// A program can be cancelled, so code stores its first values. Otherwise they are in its deck.
    pub cancellable: bool,
    /// A run ends with a return code: its own, or else that of the last program that it called.
    pub has_return_code: bool,
    /// Each call of a program finds none of its PERFORMs active.
    pub resets_performs: bool,
    /// A list of arguments is described, and may be short. A use of a record that has no address stops the program.
    pub checks_linkage: bool,

    /// Intermediate results have only the places that the 1966 manual gives. Otherwise they are exact.
    pub cuts_intermediates: bool,
    /// The program goes on after a size error that it has not asked for. Otherwise it stops.
    pub ignores_size_errors: bool,
    /// DECIMAL-POINT IS COMMA, which the program says and not its dialect.
    pub decimal_comma: bool,
    /// An unsigned zoned item is compared byte by byte with a literal, and with one like it if either holds
    /// no number. Any zoned item that ends with HIGH-VALUE is above all numbers.
    pub compares_digits_as_text: bool,
    /// The NUMERIC test takes a sign on any item, and not only on a signed one.
    pub numeric_takes_any_sign: bool,

    /// A MOVE between decimal items of one description copies the bytes, whatever they are.
    pub copies_like_decimals: bool,
    /// A number used as text shows its sign as an overpunch.
    pub overpunches_text: bool,
    /// A number used as text has a zero for each P after its digits.
    pub shows_scaling_zeros: bool,
    /// A group that holds the count of its own table receives at its longest.
    pub receives_at_longest: bool,

    /// The longest line that DISPLAY writes.
    pub display_width: u32,
    /// The most operands that DISPLAY puts on one printed line.
    pub display_operands: Option<usize>,
    /// DISPLAY may leave a line open, WITH NO ADVANCING.
    pub display_leaves_lines_open: bool,
    /// The console is used only when the printer has finished, so that their lines show in the program's order.
    pub console_awaits_printer: bool,
    /// DISPLAY shows a number's sign and point as characters of their own.
    pub display_edits_numbers: bool,
    /// ACCEPT aligns a number in its item, and reads as many cards as fill any other. Otherwise it copies one card.
    pub accept_aligns_numbers: bool,
    /// What ACCEPT types before it waits for the operator.
    pub accept_prompt: Option<&'static str>,
}
