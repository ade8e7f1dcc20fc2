//! What a column can hold, and the names that it goes by.

use std::fmt;

use strum::{EnumIter, EnumMessage, IntoEnumIterator};

/// Each role has its names, the surest first. The very first is the role's own word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, EnumIter, EnumMessage)]
pub enum Role {
    #[strum(serialize = "id")]
    Id,
    #[strum(serialize = "time", serialize = "t", serialize = "timestamp")]
    #[strum(serialize = "datetime", serialize = "times", serialize = "timesec")]
    Time,
    #[strum(serialize = "date", serialize = "datum")]
    Date,
    #[strum(serialize = "x", serialize = "easting", serialize = "east")]
    #[strum(serialize = "rechtswert")]
    X,
    #[strum(serialize = "y", serialize = "northing", serialize = "north")]
    #[strum(serialize = "hochwert")]
    Y,
    #[strum(serialize = "lat", serialize = "latitude", serialize = "latitud")]
    #[strum(serialize = "latitudine", serialize = "breitengrad")]
    #[strum(serialize = "breite")]
    Latitude,
    #[strum(serialize = "lon", serialize = "longitude", serialize = "lng")]
    #[strum(serialize = "long", serialize = "longitud", serialize = "longitudine")]
    #[strum(serialize = "längengrad", serialize = "länge")]
    Longitude,
    #[strum(serialize = "z", serialize = "altitude", serialize = "alt")]
    #[strum(serialize = "elevation", serialize = "elev", serialize = "ele")]
    #[strum(serialize = "height", serialize = "höhe")]
    Z,
    #[strum(serialize = "wake", serialize = "wakeslot", serialize = "wakeslots")]
    #[strum(serialize = "wakeup", serialize = "wakeupslot", serialize = "waketime")]
    #[strum(serialize = "wakeuptime", serialize = "wakeat")]
    Wake,
    #[strum(serialize = "crash", serialize = "crashslot", serialize = "crashtime")]
    #[strum(serialize = "crashat")]
    Crash,
    #[strum(
        serialize = "reboot",
        serialize = "rebootslot",
        serialize = "reboottime"
    )]
    #[strum(serialize = "rebootat")]
    Reboot,
    #[strum(serialize = "src", serialize = "source", serialize = "sender")]
    #[strum(serialize = "from", serialize = "tx", serialize = "transmitter")]
    Sender,
    #[strum(serialize = "dst", serialize = "dest", serialize = "destination")]
    #[strum(serialize = "receiver", serialize = "to", serialize = "rx")]
    #[strum(serialize = "target")]
    Receiver,
    #[strum(serialize = "rssi", serialize = "rss", serialize = "rxpower")]
    #[strum(serialize = "receivedpower", serialize = "signalstrength")]
    #[strum(serialize = "signal")]
    Rssi,
    #[strum(serialize = "pathloss", serialize = "propagationloss")]
    #[strum(serialize = "linkloss", serialize = "attenuation", serialize = "pl")]
    PathLoss,
    #[strum(serialize = "txpower", serialize = "transmitpower")]
    #[strum(
        serialize = "transmissionpower",
        serialize = "txpwr",
        serialize = "power"
    )]
    SentPower,
    #[strum(serialize = "gain", serialize = "antennagain", serialize = "antgain")]
    Gain,
    #[strum(serialize = "pdr", serialize = "prr")]
    #[strum(serialize = "packetdeliveryratio", serialize = "deliveryratio")]
    #[strum(serialize = "packetreceptionratio", serialize = "packetreceptionrate")]
    DeliveryRatio,
    #[strum(serialize = "channel", serialize = "chan", serialize = "ch")]
    #[strum(serialize = "channeloffset", serialize = "choffset")]
    Channel,
    #[strum(serialize = "site", serialize = "testbed", serialize = "sitename")]
    Site,
    #[strum(serialize = "color", serialize = "colour", serialize = "farbe")]
    #[strum(serialize = "couleur")]
    Color,
    #[strum(serialize = "slot", serialize = "timeslot", serialize = "tdmaslot")]
    #[strum(serialize = "slotoffset")]
    Slot,
    /// A height that is not taken for z. It is read only to warn of it.
    #[strum(serialize = "unused height")]
    UnusedHeight,
    /// One of the protocol's inputs. The column's rank is its place among them.
    #[strum(serialize = "input")]
    Input,
}

impl Role {
    /// The roles that a name or the user can give.
    pub(crate) fn named() -> impl Iterator<Item = Self> {
        Self::iter().filter(|role| !matches!(role, Self::UnusedHeight | Self::Input))
    }

    pub(crate) fn names(self) -> &'static [&'static str] {
        self.get_serializations()
    }

    pub fn word(self) -> &'static str {
        self.names()[0]
    }

    pub(crate) fn from_word(word: &str) -> Option<Self> {
        let word = word.to_lowercase().replace('_', "");
        Self::named().find(|role| role.names().contains(&word.as_str()))
    }

    /// Whether anything but a number in it is an error.
    pub(crate) fn holds_numbers(self) -> bool {
        use Role::{
            Channel, Date, Gain, Id, Input, Receiver, Sender, SentPower, Site, Time, UnusedHeight,
        };
        !matches!(
            self,
            Id | Time
                | Date
                | Sender
                | Receiver
                | SentPower
                | Gain
                | Channel
                | Site
                | UnusedHeight
                | Input
        )
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.word())
    }
}
