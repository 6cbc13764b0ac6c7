//! The names of files.

use std::path::Path;

/// A path's extension, in small letters.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// A name from a volume or a guest as a plain file name, which no host takes for a path or a device.
pub fn safe_name(name: &str) -> String {
    let inner =
        |index| !name[..index].trim_matches('.').is_empty() && !name[index..].trim_matches('.').is_empty();
    let keep = |(index, character): (usize, char)| match character {
        '.' if inner(index) => '.',
        '-' | '#' | '@' | '$' if index > 0 => character,
        _ if character.is_ascii_alphanumeric() => character,
        _ => '_',
    };
    let safe: String = name.char_indices().map(keep).collect();
    let stem = safe.split('.').next().unwrap_or_default().to_ascii_uppercase();
    let device =
        ["CON", "PRN", "AUX", "NUL", "COM", "LPT"].contains(&stem.trim_end_matches(char::is_numeric));
    if device { format!("_{safe}") } else { safe }
}
