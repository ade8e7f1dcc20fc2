//! The user's own words in a message.

use std::borrow::Cow;

/// The user's text in quotes, cut short, and with nothing in it that a terminal would obey.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("{:?}...", &text[..cut]),
        None => format!("{text:?}"),
    }
}

/// How many names [`listed`] shows.
pub const MOST_LISTED: usize = 12;

/// The first few of some names, quoted.
pub fn listed(names: impl IntoIterator<Item: AsRef<str>>) -> String {
    let mut names = names.into_iter();
    let shown: Vec<String> = names
        .by_ref()
        .take(MOST_LISTED)
        .map(|name| quoted(name.as_ref()))
        .collect();
    match names.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// `word` as a POSIX shell needs it, in quotes unless it is plain.
pub fn shell_word(word: &str) -> Cow<'_, str> {
    let is_plain = |c: char| c.is_alphanumeric() || "-_./:=,+@".contains(c);
    // zsh expands a word that starts with an equals sign.
    match word.starts_with(|c| c != '=') && word.chars().all(is_plain) {
        true => word.into(),
        false => format!("'{}'", word.replace('\'', r"'\''")).into(),
    }
}

/// The one of the `known` names that a mistyped `word` most likely means, if any is near it.
pub fn closest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // The first measure favors a common start, and the second few edits.
    let likeness = |name: &str| {
        (strsim::jaro_winkler(word, name) + strsim::normalized_damerau_levenshtein(word, name))
            / 2.0
    };
    known
        .into_iter()
        .filter(|name| likeness(name) >= 0.6)
        .min_by(|a, b| likeness(b).total_cmp(&likeness(a)))
}
