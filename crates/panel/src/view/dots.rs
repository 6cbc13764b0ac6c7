//! Small pictures in braille characters, each of which has two dots across and four down.

const BLANK: u32 = 0x2800;
/// The dot for each bit of a character.
const DOTS: [(u16, u16); 8] = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)];

/// The lines of a picture of so many characters. `is_set` is asked about each dot, from the top left.
pub(super) fn picture(columns: u16, rows: u16, is_set: impl Fn(u16, u16) -> bool) -> Vec<String> {
    let character = |column: u16, row: u16| {
        let bit =
            |(bit, &(x, y)): (usize, &(u16, u16))| u32::from(is_set(2 * column + x, 4 * row + y)) << bit;
        let bits: u32 = DOTS.iter().enumerate().map(bit).sum();
        char::from_u32(BLANK + bits).filter(|_| bits != 0).unwrap_or(' ')
    };
    (0..rows).map(|row| (0..columns).map(|column| character(column, row)).collect()).collect()
}

/// The same, asked about by the distance across and down from the centre of a circle whose radius is 1.
/// The circle fills the height, at the left.
pub(super) fn round_picture(columns: u16, rows: u16, is_set: impl Fn(f64, f64) -> bool) -> Vec<String> {
    let from_centre = |dot: u16| (f64::from(dot) + 0.5) / f64::from(2 * rows) - 1.0;
    picture(columns, rows, |x, y| is_set(from_centre(x), from_centre(y)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dots_fall_in_their_places() {
        assert_eq!(picture(3, 1, |x, y| x == y), ["⠑⢄ "]);
    }
}
