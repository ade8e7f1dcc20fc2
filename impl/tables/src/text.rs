//! Bytes to text with plain line ends, whatever the encoding, and text to lines.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use sinrcolor_diagnostic::{Diagnostic, Flag, diagnostic, quoted};

use crate::error::line_at;
use crate::{Problem, Result, problem};

pub(crate) struct Text {
    pub(crate) content: String,
    pub(crate) encoding: &'static Encoding,
    /// Nothing in the file or the options named the encoding, and it is not Unicode.
    pub(crate) encoding_is_guessed: bool,
}

/// `fallback` names the encoding of a file that is not Unicode.
pub(crate) fn decode(mut bytes: Vec<u8>, fallback: Option<&str>) -> Result<Text> {
    let fallback = fallback.map(named_encoding).transpose()?;
    let marked = Encoding::for_bom(&bytes);
    bytes.drain(..marked.map_or(0, |(_, length)| length));
    let wide = match marked {
        Some((encoding, _)) => Some(encoding).filter(|&encoding| encoding != UTF_8),
        None => unmarked_utf16(&bytes),
    };
    let (content, encoding, encoding_is_guessed) = match wide {
        Some(encoding) => (decode_as(&bytes, encoding)?, encoding, false),
        None => match String::from_utf8(bytes) {
            Ok(content) => (content, UTF_8, false),
            Err(error) => match fallback.or_else(|| declared_in_xml(error.as_bytes())) {
                Some(encoding) => (decode_as(error.as_bytes(), encoding)?, encoding, false),
                None => (decode_western(error.as_bytes()), WINDOWS_1252, true),
            },
        },
    };
    let content = with_plain_line_ends(content);
    if let Some(at) = content.find('\0') {
        return Err(Problem::at(
            line_at(&content, at),
            "a NUL byte: the file is damaged, or is not text",
        ));
    }
    if lines(&content).next().is_none() {
        return Err(Problem::new("the file is empty"));
    }
    Ok(Text {
        content,
        encoding,
        encoding_is_guessed,
    })
}

fn named_encoding(label: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        problem!(
            "the encoding {} is unknown; {}",
            quoted(label),
            encoding_advice()
        )
    })
}

pub(crate) fn encoding_advice() -> Diagnostic {
    let example = Flag::suggest("encoding", "windows-1251");
    diagnostic!("name the code page, as {example} does for Cyrillic")
}

/// Digits and separators in UTF-16 have a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(512)];
    let zeros = |first| {
        head.iter()
            .skip(first)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let even = zeros(0);
    let odd = zeros(1);
    (even.abs_diff(odd) > head.len() / 4).then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes
        .strip_prefix(b"<?xml")?
        .split(|&byte| byte == b'>')
        .next()?;
    let mut parts = declaration.split(|byte| b"\"'".contains(byte));
    parts.find(|part| part.ends_with(b"encoding="))?;
    Encoding::for_label_no_replacement(parts.next()?)
        .filter(|encoding| encoding.output_encoding() != UTF_8)
}

fn decode_as(bytes: &[u8], encoding: &'static Encoding) -> Result<String> {
    let (content, damaged) = encoding.decode_without_bom_handling(bytes);
    if damaged {
        let at = content.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        return Err(Problem::at(
            line_at(&content, at),
            format!("this is not valid {}", encoding.name()),
        ));
    }
    Ok(content.into_owned())
}

/// Keeps what is valid UTF-8, since a file edited in two programs can hold both encodings.
fn decode_western(bytes: &[u8]) -> String {
    let mut content = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        content.push_str(chunk.valid());
        content.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    content
}

fn with_plain_line_ends(mut content: String) -> String {
    // DOS ends a file with Ctrl-Z.
    content.truncate(content.trim_end_matches('\x1a').len());
    if content.contains('\r') {
        // In place, since the file may take much of the memory.
        let mut bytes = content.into_bytes();
        let mut length = 0;
        let mut follows_return = false;
        for at in 0..bytes.len() {
            let byte = bytes[at];
            bytes[length] = if byte == b'\r' { b'\n' } else { byte };
            length += usize::from(!(follows_return && byte == b'\n'));
            follows_return = byte == b'\r';
        }
        bytes.truncate(length);
        content = String::from_utf8(bytes).expect("only ASCII was changed");
    }
    // Joining files leaves their byte-order marks inside.
    if content.contains('\u{feff}') {
        content = content.replace('\u{feff}', "");
    }
    content
}

/// The text from its first line that has more in it than spaces, tabs and `filler`, and the number
/// of lines before that. It takes a block at a time, since a small gzip can hold millions of them.
pub(crate) fn skip_blank_lines(text: &str, filler: u8) -> (&str, usize) {
    let is_blank = |byte: u8| (byte == b'\n') | (byte == b' ') | (byte == b'\t') | (byte == filler);
    let bytes = text.as_bytes();
    if !bytes.first().is_some_and(|&byte| is_blank(byte)) {
        return (text, 0);
    }
    let mut length = 0;
    let mut lines = 0;
    for block in bytes.as_chunks::<128>().0 {
        if !block.iter().fold(true, |all, &byte| all & is_blank(byte)) {
            break;
        }
        let ends: u8 = block.iter().map(|&byte| u8::from(byte == b'\n')).sum();
        length += block.len();
        lines += usize::from(ends);
    }
    for &byte in bytes[length..].iter().take_while(|&&byte| is_blank(byte)) {
        length += 1;
        lines += usize::from(byte == b'\n');
    }
    if length < bytes.len() {
        length = text[..length].rfind('\n').map_or(0, |end| end + 1);
    }
    (&text[length..], lines)
}

/// The lines that are not blank, trimmed, each with its number.
pub(crate) fn lines(mut text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let mut number = 0;
    let all = std::iter::from_fn(move || {
        let (start, skipped) = skip_blank_lines(text, b' ');
        let (line, rest) = split_first_line(start);
        number += skipped + 1;
        text = rest;
        (!start.is_empty()).then(|| (number, line.trim()))
    });
    all.filter(|(_, line)| !line.is_empty())
}

/// The same, less the comments that start with `#`.
pub(crate) fn code_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    lines(text).filter(|(_, line)| !line.starts_with('#'))
}

/// The first line, and all after its end.
pub(crate) fn split_first_line(text: &str) -> (&str, &str) {
    text.split_once('\n').unwrap_or((text, ""))
}

#[inline]
pub(crate) fn starts_with_any(text: &str, starts: &[&str]) -> bool {
    starts.iter().any(|start| text.starts_with(start))
}

/// Whether `text` is one of `words`, in upper or lower case.
#[inline]
pub fn is_one_of(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| text.eq_ignore_ascii_case(word))
}
