//! The options that settle what a deployment file leaves open.

use sinrcolor_formats::ReadOptions;

use crate::keys::parse;
use crate::{Key, Keys};

pub(super) fn keys() -> Keys<ReadOptions> {
    let key =
        |name, value_name, help: &str, set: fn(&mut ReadOptions, &str) -> Result<(), String>| {
            Key::new(name, value_name, help, set)
        };
    let keys = [
        key(
            "columns",
            "LIST",
            "The columns in order (id,x,y or -,lat,lon), or by name or number (x=East,y=3,z=-)",
            |read, text| parse(text).map(|columns| read.columns = Some(columns)),
        ),
        key(
            "units",
            "UNIT",
            "The unit of the coordinates: m, km, cm, mm, ft, in, yd, mi, degrees, degrees-e6 or degrees-e7",
            |read, text| parse(text).map(|unit| read.units = Some(unit)),
        ),
        key(
            "decimal",
            "MARK",
            "The decimal mark in numbers like 1,234: point or comma",
            |read, text| parse(text).map(|mark| read.decimal = Some(mark)),
        ),
        key(
            "encoding",
            "NAME",
            "The encoding of a file that is not Unicode [default: windows-1252]",
            |read, text| parse(text).map(|name| read.encoding = Some(name)),
        ),
        key(
            "sheet",
            "NAME",
            "The sheet of an .xlsx workbook",
            |read, text| parse(text).map(|name| read.sheet = Some(name)),
        ),
        key(
            "site",
            "NAME",
            "One of several sites: a value of the site column, or the name of a JSON list",
            |read, text| parse(text).map(|name| read.site = Some(name)),
        ),
        key(
            "radio_channel",
            "CHANNELS",
            "Use only the links measured on these channels, such as 15 or 15,20 [default: the mean over all]",
            |read, text| parse(text).map(|channel| read.radio_channel = Some(channel)),
        ),
        key(
            "tx_power",
            "VALUE",
            "Use only the links measured with this value in the column tx_power",
            |read, text| parse(text).map(|power| read.tx_power = Some(power)),
        ),
        key(
            "missing_rows",
            "MEANING",
            "Where one receiver has no row and another has: lost if the sender broadcast, unsent if \
             each link was probed by itself",
            |read, text| parse(text).map(|meaning| read.missing_rows = Some(meaning)),
        )
        .one_of(["lost", "unsent"]),
        Key::switch(
            "symmetric",
            "Give a link that was measured one way the same power the other way",
            |read: &mut ReadOptions, is_on| read.symmetric = is_on,
        ),
    ];
    Keys::section("Reading the file (detected, unless it is ambiguous)", keys)
}
