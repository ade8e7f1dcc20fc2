//! Tcl's rules for cutting a script into commands and words. Nothing is evaluated.

mod variables;

use std::borrow::Cow;

pub(super) use self::variables::Variables;
use crate::text::{code_lines, skip_blank_lines};

/// Joins each line that ends in a backslash to the next, as Tcl does before all else, in comments
/// and braces too. The line ends come back after the joined line, for the line numbers.
pub(super) fn with_joined_lines(text: &str) -> Cow<'_, str> {
    if !text.contains("\\\n") {
        return text.into();
    }
    let mut joined = String::with_capacity(text.len());
    let mut owed = 0;
    for line in text.split('\n') {
        let backslashes = line.len() - line.trim_end_matches('\\').len();
        owed += 1;
        if backslashes % 2 == 1 {
            joined.extend([&line[..line.len() - 1], " "]);
        } else {
            joined.push_str(line);
            joined.extend(std::iter::repeat_n('\n', std::mem::take(&mut owed)));
        }
    }
    joined.into()
}

/// The top-level commands, each with its first line.
pub(super) fn commands(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut rest = text;
    let mut line = 1;
    let all = std::iter::from_fn(move || {
        let (start, blank) = skip_blank_lines(rest, b' ');
        let start = start.trim_start_matches([' ', '\t']);
        let length = match start.starts_with('#') {
            true => start.find('\n').unwrap_or(start.len()),
            false => length_up_to(start, b";\n"),
        };
        let first_line = line + blank;
        let taken = start.get(..length + 1).unwrap_or(start);
        line = first_line + taken.matches('\n').count();
        rest = &start[taken.len()..];
        (!taken.is_empty()).then_some((first_line, start[..length].trim_end()))
    });
    all.filter(|(_, command)| !command.is_empty() && !command.starts_with('#'))
}

/// The words of a command, with their quotes or braces.
pub(super) fn words(command: &str) -> impl Iterator<Item = &str> {
    let mut rest = command;
    std::iter::from_fn(move || {
        let start = rest.trim_start_matches([' ', '\t', '\n']);
        let (word, after) = start.split_at(length_up_to(start, b" \t\n"));
        rest = after;
        (!word.is_empty()).then_some(word)
    })
}

/// Up to the first of `ends` outside braces, brackets and quotes.
fn length_up_to(text: &str, ends: &[u8]) -> usize {
    let mut braces = 0_usize;
    let mut brackets = 0_usize;
    let mut is_quoted = false;
    let mut starts_word = true;
    let mut bytes = text.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            // Within a word, a brace or a quote is a character like any other.
            b'{' if braces > 0 || (starts_word && !is_quoted) => braces += 1,
            b'}' if braces > 0 => braces -= 1,
            _ if braces > 0 => {}
            b'"' if is_quoted || starts_word => is_quoted = !is_quoted,
            b'[' => brackets += 1,
            b']' => brackets = brackets.saturating_sub(1),
            _ if brackets == 0 && !is_quoted && ends.contains(&byte) => return at,
            _ => {}
        }
        starts_word = byte.is_ascii_whitespace() || byte == b'[';
    }
    text.len()
}

/// A word without the quotes or braces around it.
pub(super) fn unquoted(word: &str) -> &str {
    let within = |open, close| word.strip_prefix(open)?.strip_suffix(close);
    within('"', '"').or(within('{', '}')).unwrap_or(word).trim()
}

/// At the top level, `::name` is `name`.
pub(super) fn plain_name(variable: &str) -> &str {
    variable.trim_start_matches(':')
}

/// The variable, if the word is `$name` or `${name}` and the name is written out.
pub(super) fn variable(word: &str) -> Option<&str> {
    let word = word
        .strip_prefix('"')
        .and_then(|it| it.strip_suffix('"'))
        .unwrap_or(word);
    Some(plain_name(unquoted(word.strip_prefix('$')?))).filter(|name| !name.contains(['$', '[']))
}

/// The words of any code, at any depth of braces, brackets and quotes.
pub(super) fn bare_words(code: &str) -> Vec<&str> {
    let is_break = |c: char| c.is_whitespace() || "{}[];\"".contains(c);
    let words = code_lines(code).flat_map(|(_, line)| line.split(is_break));
    words.filter(|word| !word.is_empty()).collect()
}
