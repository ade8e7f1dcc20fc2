//! The messages as bytes.
//!
//! A message is one tag byte and then its fields as LEB128 numbers, a signed one in zigzag form.
//! Each message has exactly one encoding. The sender's id is left to the link layer's header.

use core::fmt;

use crate::{Color, Contest, Message, MessagePair, NodeId};

/// Why bytes are no message, or a message found no room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WireError {
    /// The buffer ended before the message did.
    TooShort,
    /// The tag byte names no message.
    UnknownTag(u8),
    /// A number is too large for its field, or padded.
    BadNumber,
    /// Bytes follow the message.
    TrailingBytes,
}

impl fmt::Display for WireError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooShort => f.write_str("the buffer ends before the message does"),
            Self::UnknownTag(tag) => write!(f, "no message has the tag {tag}"),
            Self::BadNumber => f.write_str("a number is too large for its field, or padded"),
            Self::TrailingBytes => f.write_str("bytes follow the message"),
        }
    }
}

impl core::error::Error for WireError {}

/// A message that a [`SlotDriver`](crate::SlotDriver) can put on the air.
pub trait Wire: Sized {
    /// Writes the message to the start of `buffer`, and returns the part written.
    fn encode<'a>(&self, buffer: &'a mut [u8]) -> Result<&'a [u8], WireError>;

    /// Reads a message that fills `bytes`. It must not panic, whatever they are.
    fn decode(bytes: &[u8]) -> Result<Self, WireError>;
}

macro_rules! wire_by_own_methods {
    ($($message:ty),*) => {$(
        impl Wire for $message {
            fn encode<'a>(&self, buffer: &'a mut [u8]) -> Result<&'a [u8], WireError> {
                <$message>::encode(self, buffer)
            }

            fn decode(bytes: &[u8]) -> Result<Self, WireError> {
                <$message>::decode(bytes)
            }
        }
    )*};
}

wire_by_own_methods!(Message, MessagePair);

mod tag {
    /// The missing half of a pair.
    pub(super) const NOTHING: u8 = 0;
    pub(super) const HELLO: u8 = 1;
    pub(super) const TENTATIVE: u8 = 2;
    pub(super) const FINAL: u8 = 3;
    pub(super) const ESTABLISHED: u8 = 4;
    pub(super) const COUNTER_1: u8 = 5;
    pub(super) const COUNTER_2: u8 = 6;
    pub(super) const COUNTER_FOR_COLOR: u8 = 7;
    pub(super) const LEADER: u8 = 8;
    pub(super) const WON: u8 = 9;
    pub(super) const REQUEST: u8 = 10;
    pub(super) const GRANT: u8 = 11;
    pub(super) const ASK_NUMBER: u8 = 12;
    pub(super) const NUMBER: u8 = 13;
}

impl Message {
    /// A buffer of this length holds any message.
    pub const MAX_BYTES: usize = 16;

    /// Writes the message to the start of `buffer`, and returns the part written.
    pub fn encode<'a>(&self, buffer: &'a mut [u8]) -> Result<&'a [u8], WireError> {
        encode_all(&[Some(*self)], buffer)
    }

    /// Reads a message that fills `bytes`.
    pub fn decode(bytes: &[u8]) -> Result<Self, WireError> {
        let mut reader = Reader(bytes);
        let message = reader
            .message()?
            .ok_or(WireError::UnknownTag(tag::NOTHING))?;
        reader.finish(message)
    }
}

impl MessagePair {
    /// A buffer of this length holds any pair.
    pub const MAX_BYTES: usize = 2 * Message::MAX_BYTES;

    /// Writes the pair to the start of `buffer`, and returns the part written.
    pub fn encode<'a>(&self, buffer: &'a mut [u8]) -> Result<&'a [u8], WireError> {
        encode_all(&[self.mw, self.reduction], buffer)
    }

    /// Reads a pair that fills `bytes`.
    pub fn decode(bytes: &[u8]) -> Result<Self, WireError> {
        let mut reader = Reader(bytes);
        let pair = Self {
            mw: reader.message()?,
            reduction: reader.message()?,
        };
        reader.finish(pair)
    }
}

fn encode_all<'a>(
    messages: &[Option<Message>],
    buffer: &'a mut [u8],
) -> Result<&'a [u8], WireError> {
    let mut writer = Writer { buffer, written: 0 };
    messages
        .iter()
        .try_for_each(|&message| writer.message(message))?;
    Ok(&writer.buffer[..writer.written])
}

struct Writer<'a> {
    buffer: &'a mut [u8],
    written: usize,
}

impl Writer<'_> {
    fn message(&mut self, message: Option<Message>) -> Result<(), WireError> {
        let Some(message) = message else {
            return self.byte(tag::NOTHING);
        };
        match message {
            Message::Hello => self.tagged(tag::HELLO, &[]),
            Message::Tentative(color) => self.tagged(tag::TENTATIVE, &[color.0.into()]),
            Message::Final(color) => self.tagged(tag::FINAL, &[color.0.into()]),
            Message::Established(color) => self.tagged(tag::ESTABLISHED, &[color.0.into()]),
            Message::Counter { contest, value } => {
                let zigzag = ((value << 1) ^ (value >> 63)).cast_unsigned();
                match contest {
                    Contest::Level1 => self.tagged(tag::COUNTER_1, &[zigzag]),
                    Contest::Level2 => self.tagged(tag::COUNTER_2, &[zigzag]),
                    Contest::Color(color) => {
                        self.tagged(tag::COUNTER_FOR_COLOR, &[color.0.into(), zigzag])
                    }
                }
            }
            Message::Leader => self.tagged(tag::LEADER, &[]),
            Message::Won(color) => self.tagged(tag::WON, &[color.0.into()]),
            Message::Request {
                leader,
                input_color,
            } => self.tagged(tag::REQUEST, &[leader.0.into(), input_color.0.into()]),
            Message::Grant { follower, wait } => {
                self.tagged(tag::GRANT, &[follower.0.into(), wait])
            }
            Message::AskNumber { leader } => self.tagged(tag::ASK_NUMBER, &[leader.0.into()]),
            Message::Number { follower, number } => {
                self.tagged(tag::NUMBER, &[follower.0.into(), number.into()])
            }
        }
    }

    fn tagged(&mut self, tag: u8, fields: &[u64]) -> Result<(), WireError> {
        self.byte(tag)?;
        fields.iter().try_for_each(|&field| self.number(field))
    }

    fn number(&mut self, mut number: u64) -> Result<(), WireError> {
        while number >= 0x80 {
            self.byte(number as u8 | 0x80)?;
            number >>= 7;
        }
        self.byte(number as u8)
    }

    fn byte(&mut self, byte: u8) -> Result<(), WireError> {
        *self
            .buffer
            .get_mut(self.written)
            .ok_or(WireError::TooShort)? = byte;
        self.written += 1;
        Ok(())
    }
}

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn message(&mut self) -> Result<Option<Message>, WireError> {
        Ok(Some(match self.byte()? {
            tag::NOTHING => return Ok(None),
            tag::HELLO => Message::Hello,
            tag::TENTATIVE => Message::Tentative(self.color()?),
            tag::FINAL => Message::Final(self.color()?),
            tag::ESTABLISHED => Message::Established(self.color()?),
            tag::COUNTER_1 => Message::Counter {
                contest: Contest::Level1,
                value: self.signed()?,
            },
            tag::COUNTER_2 => Message::Counter {
                contest: Contest::Level2,
                value: self.signed()?,
            },
            tag::COUNTER_FOR_COLOR => Message::Counter {
                contest: Contest::Color(self.color()?),
                value: self.signed()?,
            },
            tag::LEADER => Message::Leader,
            tag::WON => Message::Won(self.color()?),
            tag::REQUEST => Message::Request {
                leader: self.node()?,
                input_color: self.color()?,
            },
            tag::GRANT => Message::Grant {
                follower: self.node()?,
                wait: self.number()?,
            },
            tag::ASK_NUMBER => Message::AskNumber {
                leader: self.node()?,
            },
            tag::NUMBER => Message::Number {
                follower: self.node()?,
                number: self.small()?,
            },
            unknown => return Err(WireError::UnknownTag(unknown)),
        }))
    }

    fn color(&mut self) -> Result<Color, WireError> {
        self.small().map(Color)
    }

    fn node(&mut self) -> Result<NodeId, WireError> {
        self.small().map(NodeId)
    }

    fn small(&mut self) -> Result<u32, WireError> {
        u32::try_from(self.number()?).map_err(|_| WireError::BadNumber)
    }

    fn signed(&mut self) -> Result<i64, WireError> {
        let zigzag = self.number()?;
        Ok((zigzag >> 1).cast_signed() ^ -(zigzag & 1).cast_signed())
    }

    fn number(&mut self) -> Result<u64, WireError> {
        let mut number = 0;
        for shift in (0..64).step_by(7) {
            let byte = self.byte()?;
            let digit = u64::from(byte & 0x7f);
            let is_padding = byte == 0 && shift > 0;
            if is_padding || (digit << shift) >> shift != digit {
                break;
            }
            number |= digit << shift;
            if byte < 0x80 {
                return Ok(number);
            }
        }
        Err(WireError::BadNumber)
    }

    fn byte(&mut self) -> Result<u8, WireError> {
        self.0.split_off_first().copied().ok_or(WireError::TooShort)
    }

    fn finish<T>(self, value: T) -> Result<T, WireError> {
        if self.0.is_empty() {
            Ok(value)
        } else {
            Err(WireError::TrailingBytes)
        }
    }
}
