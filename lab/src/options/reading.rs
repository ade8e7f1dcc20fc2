//! The options that settle what a deployment file leaves open.

use sinrcolor_formats::ReadOptions;

use super::{field_keys, parse, words};
use crate::Keys;

pub(crate) fn keys() -> Keys<ReadOptions> {
    let mut keys = field_keys! {
        ReadOptions;
        /// The columns in order (id,x,y or -,lat,lon), or by name or number (x=East,y=3,z=-)
        columns: "LIST" = Some(parse),
        /// The unit of the coordinates: m, km, cm, mm, ft, in, yd, mi, degrees, degrees-e6 or
        /// degrees-e7
        units: "UNIT" = Some(parse),
        /// The decimal mark in numbers like 1,234: point or comma
        decimal: "MARK" = Some(parse),
        /// The encoding of a file that is not Unicode [default: windows-1252]
        encoding: "NAME" = Some(parse),
        /// The sheet of an .xlsx workbook
        sheet: "NAME" = Some(parse),
        /// One of several sites: a value of the site column, or the name of a JSON list
        site: "NAME" = Some(parse),
        /// Use only the links measured on these channels, such as 15 or 15,20 [default: the mean
        /// over all]
        radio_channel: "CHANNELS" = Some(parse),
        /// Use only the links measured with this value in the column tx_power
        tx_power: "VALUE" = Some(parse),
        /// Where one receiver has no row and another has: lost if the sender broadcast, unsent if each
        /// link was probed by itself
        missing_rows: "MEANING" = Some(parse),
        /// Give a link that was measured one way the same power the other way
        symmetric: "" = parse,
    };
    keys.named("missing_rows").choices = words(["lost", "unsent"]);
    keys.under("Reading the file (detected, unless it is ambiguous)")
}
