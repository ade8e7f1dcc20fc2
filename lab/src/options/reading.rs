//! The options that settle what a deployment file leaves open.

use sinrcolor_formats::ReadOptions;

use crate::options::keys::{optional_keys, parse};
use crate::{Key, Keys};

pub(crate) fn keys() -> Keys<ReadOptions> {
    let keys = optional_keys! {
        ReadOptions;
        /// The columns in order (id,x,y or -,lat,lon), or by name or number (x=East,y=3,z=-)
        columns: "LIST" = parse,
        /// The unit of the coordinates: m, km, cm, mm, ft, in, yd, mi, degrees, degrees-e6 or
        /// degrees-e7
        units: "UNIT" = parse,
        /// The decimal mark in numbers like 1,234: point or comma
        decimal: "MARK" = parse,
        /// The encoding of a file that is not Unicode [default: windows-1252]
        encoding: "NAME" = parse,
        /// The sheet of an .xlsx workbook
        sheet: "NAME" = parse,
        /// One of several sites: a value of the site column, or the name of a JSON list
        site: "NAME" = parse,
        /// Use only the links measured on these channels, such as 15 or 15,20 [default: the mean
        /// over all]
        radio_channel: "CHANNELS" = parse,
        /// Use only the links measured with this value in the column tx_power
        tx_power: "VALUE" = parse,
    };
    let missing_rows = Key::new(
        "missing_rows",
        "MEANING",
        "Where one receiver has no row and another has: lost if the sender broadcast, unsent if \
         each link was probed by itself",
        |read: &mut ReadOptions, text| parse(text).map(|it| read.missing_rows = Some(it)),
    );
    let symmetric = Key::switch(
        "symmetric",
        "Give a link that was measured one way the same power the other way",
        |read: &mut ReadOptions, is_on| read.symmetric = is_on,
    );
    keys.with(missing_rows.one_of(["lost", "unsent"]))
        .with(symmetric)
        .under("Reading the file (detected, unless it is ambiguous)")
}
