use std::collections::BTreeSet;

use sinrcolor_protocol::{Color, ColorSet, Message, MessagePair, NodeId, WireError};

use crate::messages::message;
use crate::seeded::check;

#[test]
fn a_color_set_agrees_with_a_plain_set() {
    fn agrees(colors: Vec<u16>, palette: u16) -> bool {
        let plain: BTreeSet<u32> = colors.iter().map(|&color| u32::from(color % 300)).collect();
        let set: ColorSet = colors
            .iter()
            .map(|&color| Color(u32::from(color % 300)))
            .collect();
        let palette = u32::from(palette % 400);
        let free: Vec<u32> = (0..palette)
            .filter(|color| !plain.contains(color))
            .collect();
        set.iter().map(|color| color.0).eq(plain.iter().copied())
            && (0..400).all(|color| set.contains(Color(color)) == plain.contains(&color))
            && (0..set.count_free(palette))
                .map(|index| set.nth_free(index).0)
                .eq(free)
            && set == set.iter().collect()
    }
    check(agrees as fn(Vec<u16>, u16) -> bool);
}

#[test]
fn every_message_round_trips_and_no_part_of_it_decodes() {
    fn round_trips(kind: u8, a: u32, b: i64) -> bool {
        let sent = message(kind, a, b);
        let mut buffer = [0; Message::MAX_BYTES];
        let bytes = sent.encode(&mut buffer).unwrap();
        Message::decode(bytes) == Ok(sent)
            && (0..bytes.len())
                .all(|cut| Message::decode(&bytes[..cut]) == Err(WireError::TooShort))
            && sent.encode(&mut vec![0; bytes.len() - 1]) == Err(WireError::TooShort)
    }
    check(round_trips as fn(u8, u32, i64) -> bool);
}

#[test]
fn every_pair_round_trips() {
    type Part = Option<(u8, u32, i64)>;
    fn round_trips(mw: Part, reduction: Part) -> bool {
        let build = |(kind, a, b)| message(kind, a, b);
        let sent = MessagePair {
            mw: mw.map(build),
            reduction: reduction.map(build),
        };
        MessagePair::decode(sent.encode(&mut [0; MessagePair::MAX_BYTES]).unwrap()) == Ok(sent)
    }
    check(round_trips as fn(Part, Part) -> bool);
}

#[test]
fn any_bytes_are_refused_or_are_the_one_encoding_of_a_message() {
    fn canonical(tag: u8, rest: Vec<u8>) -> bool {
        let bytes = [vec![tag % 16], rest].concat();
        (0..=bytes.len()).map(|end| &bytes[..end]).all(|bytes| {
            Message::decode(bytes)
                .ok()
                .is_none_or(|read| read.encode(&mut [0; 16]) == Ok(bytes))
                && MessagePair::decode(bytes)
                    .ok()
                    .is_none_or(|read| read.encode(&mut [0; 32]) == Ok(bytes))
        })
    }
    check(canonical as fn(u8, Vec<u8>) -> bool);
}

#[test]
fn the_bytes_on_the_air_are_pinned() {
    let pinned: [&[u8]; 13] = [
        &[1],
        &[2, 172, 2],
        &[3, 172, 2],
        &[4, 172, 2],
        &[5, 9],
        &[6, 9],
        &[7, 172, 2, 9],
        &[8],
        &[9, 172, 2],
        &[10, 172, 2, 5],
        &[11, 172, 2, 5],
        &[12, 172, 2],
        &[13, 172, 2, 5],
    ];
    for (kind, bytes) in (0..).zip(pinned) {
        assert_eq!(message(kind, 300, -5).encode(&mut [0; 16]), Ok(bytes));
    }
    let longest = Message::Grant {
        follower: NodeId(u32::MAX),
        wait: u64::MAX,
    };
    assert_eq!(
        longest.encode(&mut [0; 32]).unwrap().len(),
        Message::MAX_BYTES
    );
}

#[cfg(target_pointer_width = "64")]
#[test]
fn a_node_takes_the_memory_that_the_manual_says() {
    use sinrcolor_protocol::*;
    let sizes = [
        size_of::<BroadcastNode>(),
        size_of::<Rand4DeltaNode>(),
        size_of::<ReductionNode>(),
        size_of::<RandColoringNode>(),
        size_of::<MisNode>(),
        size_of::<AsyncNode>(),
        size_of::<MwNode>(),
        size_of::<MwAsyncNode>(),
        size_of::<DirectNode>(),
    ];
    assert_eq!(sizes, [16, 64, 64, 72, 56, 120, 72, 192, 80]);
}

#[test]
fn bytes_that_are_refused_say_why() {
    let error = Message::decode(&[200]).unwrap_err();
    assert_eq!(error.to_string(), "no message has the tag 200");
}
