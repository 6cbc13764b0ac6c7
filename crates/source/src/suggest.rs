//! Guessing what a misspelt name was meant to be.

/// The candidate nearest to `name`, if one is near enough to be a slip of the fingers.
pub fn suggest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_ascii_uppercase();
    let slips_allowed = (name.len() / 3).clamp(1, 4);
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= slips_allowed)
        .map(|candidate| (strsim::osa_distance(&name, &candidate.to_ascii_uppercase()), candidate))
        .filter(|&(slips, _)| slips <= slips_allowed && slips < name.len())
        .min()
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_near_name_is_suggested() {
        let names = ["GROSS-PAY", "NET-PAY", "B"];
        assert_eq!(suggest("gorss-pay", names), Some("GROSS-PAY"));
        assert_eq!(suggest("HOURS", names), None);
        assert_eq!(suggest("A", names), None);
    }
}
