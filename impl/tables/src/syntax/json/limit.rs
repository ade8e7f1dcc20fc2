//! Refusing a JSON list of too many nodes before it is parsed, which takes 16 bytes for each value.
//!
//! A scan of the brackets finds a list that is too long. The document is then read with that list
//! cut short, to see whether it holds the nodes. Links and other data may be as long as they like.

use sinrcolor_radio::Deployment;

use crate::table::Request;
use crate::{Place, Result, too_many_nodes};

/// How many entries of the long list are read.
const TRIED_ENTRIES: usize = 1000;
/// One more than the nodes, for a header.
const MOST_ENTRIES: usize = Deployment::MAX_NODES + 1;

pub(crate) fn check(text: &str, request: Request<'_>) -> Result<()> {
    if text.len() < 2 * MOST_ENTRIES {
        return Ok(());
    }
    let Some(opening) = up_to_long_list(text, MOST_ENTRIES) else {
        return Ok(());
    };
    match super::read(&opening, 0, request) {
        Ok(table) if table.plan.shape.has_links() || table.len() + 1 < TRIED_ENTRIES => Ok(()),
        _ => Err(too_many_nodes(Place::Entry(MOST_ENTRIES))),
    }
}

/// A list or an object that the scan is in.
struct Open {
    /// Empty for the sequence of values in JSON Lines.
    closer: &'static str,
    entries: usize,
    /// Where its first [`TRIED_ENTRIES`] end.
    cut: usize,
}

/// The document up to the first entries of the first container that has more than `most`.
fn up_to_long_list(text: &str, most: usize) -> Option<String> {
    let opened = |closer| Open {
        closer,
        entries: 0,
        cut: 0,
    };
    let mut open = vec![opened("")];
    let mut is_in_string = false;
    let mut bytes = text.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        let mut entry_end = None;
        match byte {
            b'\\' if is_in_string => _ = bytes.next(),
            b'"' => is_in_string = !is_in_string,
            _ if is_in_string => {}
            // The parser refuses such a depth.
            b'[' | b'{' if open.len() > 200 => return None,
            b'[' => open.push(opened("]")),
            b'{' => open.push(opened("}")),
            b']' | b'}' => {
                open.pop();
                entry_end = (open.len() == 1).then_some(at + 1);
            }
            b',' => entry_end = Some(at),
            _ => {}
        }
        let Some(end) = entry_end else { continue };
        let innermost = open.last_mut()?;
        innermost.entries += 1;
        if innermost.entries == TRIED_ENTRIES {
            innermost.cut = end;
        } else if innermost.entries > most {
            let start = text[..innermost.cut].to_owned();
            return Some(open.iter().rfold(start, |text, it| text + it.closer));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_list_is_cut_to_a_whole_document() {
        let entries = |count| vec![r#"{"id":"a,]\""}"#; count].join(",");
        let document = |count| format!(r#"{{"n":[1,2],"all":[[{}]]}}"#, entries(count));
        assert_eq!(
            up_to_long_list(&document(3000), 2000),
            Some(document(TRIED_ENTRIES))
        );
        assert_eq!(up_to_long_list(&document(2000), 2000), None);
        let lines = up_to_long_list(&"[0,0]\n".repeat(3000), 2000).unwrap();
        assert_eq!(lines.lines().count(), TRIED_ENTRIES);
    }
}
