//! A command's options as Python spells them.

use pyo3::prelude::*;
use sinrcolor_lab::{Command, Key, Keys, Lab};

#[pyclass(frozen, get_all, module = "sinrcolor._native")]
pub(crate) struct Keyword {
    name: &'static str,
    help: String,
    choices: Vec<(&'static str, &'static str)>,
    is_switch: bool,
    is_path: bool,
    is_positional: bool,
    is_required: bool,
}

pub(crate) fn of<C: Command>(lab: &Lab) -> Vec<Keyword> {
    let keys = C::keys(lab);
    let keyword = |key: &Key<C>| Keyword {
        name: key.name,
        help: respelled(&key.help, &keys),
        choices: key.choices.clone(),
        is_switch: key.value_name.is_empty(),
        is_path: key.is_path,
        is_positional: key.is_positional,
        is_required: key.is_required,
    };
    keys.iter().map(keyword).collect()
}

/// `text` with `--wake-window 0` as `wake_window=0`. What is quoted is the user's, and stays.
pub(crate) fn respelled<C: Command>(text: &str, keys: &Keys<C>) -> String {
    let (mut result, mut rest, mut is_quoted) = (String::new(), text, false);
    let mut keyword_end = None;
    while let Some(next) = rest.chars().next() {
        let starts_word = result.is_empty() || result.ends_with([' ', '(', '\n']);
        if let Some((keyword, after)) = (starts_word && !is_quoted)
            .then(|| keyword_at(rest, keys))
            .flatten()
        {
            if keyword_end.is_some_and(|end| result[end..] == *" ") {
                result.insert(result.len() - 1, ',');
            }
            result += &keyword;
            keyword_end = Some(result.len());
            rest = after;
            continue;
        }
        is_quoted ^= next == '"' && !result.ends_with('\\');
        result.push(next);
        rest = &rest[next.len_utf8()..];
    }
    result
}

/// Words that go on with a sentence, though some options would take any word.
const NO_VALUES: &[&str] = &[
    "", "and", "or", "is", "are", "has", "does", "must", "needs", "names",
];

/// The keyword for the flag that `text` starts with, with any value, and the text after them.
fn keyword_at<'a, C: Command>(text: &'a str, keys: &Keys<C>) -> Option<(String, &'a str)> {
    let text = text.strip_prefix("--")?;
    let end = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '-');
    let (flag, after) = text.split_at(end.unwrap_or(text.len()));
    let key = keys.iter().find(|key| key.name == flag.replace('-', "_"))?;
    if key.value_name.is_empty() {
        return Some((format!("{}=True", key.name), after));
    }
    // Any word could name a file, so only a graph such as path:3 is taken for a value.
    let is_value = |word: &str| match key.is_path {
        true => word.contains(':'),
        false => !NO_VALUES.contains(&word) && keys.set(&mut C::default(), key.name, word).is_ok(),
    };
    let word = after.strip_prefix([' ', '=']).map(shell_word);
    Some(match word.filter(|(word, _)| is_value(word)) {
        Some((word, after)) if is_literal(&word) => (format!("{}={word}", key.name), after),
        Some((word, after)) => (format!("{}={word:?}", key.name), after),
        None => (key.name.to_owned(), after),
    })
}

/// Whether Python reads it as a number that prints the same. A site may be called 007.
fn is_literal(word: &str) -> bool {
    (word.parse::<f64>()).is_ok_and(|number| number.is_finite() && number.to_string() == word)
}

/// The word that a shell would read first, less any punctuation at its end, and the text after it.
fn shell_word(text: &str) -> (String, &str) {
    let (mut word, mut is_quoted, mut chars) = (String::new(), false, text.char_indices());
    while let Some((at, next)) = chars.next() {
        let rest = text[at..].trim_start_matches([',', ';', ':', '.', ')']);
        if !is_quoted && rest.chars().next().is_none_or(char::is_whitespace) {
            return (word, &text[at..]);
        }
        match next {
            '\'' => is_quoted = !is_quoted,
            '\\' if !is_quoted => word.extend(chars.next().map(|(_, escaped)| escaped)),
            _ => word.push(next),
        }
    }
    (word, "")
}
