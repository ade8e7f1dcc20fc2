//! What a column's name says about its content.

use crate::{Measure, Role, Unit, wkt};

/// Names that promise one row for each node: a repeat under one of them is an error.
const SURE_IDS: &[&str] = &[
    "id", "nodeid", "moteid", "sensorid", "deviceid", "node", "mote", "vertex",
];

/// Names of columns that serve as ids if they do not repeat, the likeliest first.
const LIKELY_IDS: &[&str] = &[
    "featureid",
    "key",
    "objectid",
    "fid",
    "name",
    "nodename",
    "label",
    "networkaddress",
    "hostname",
    "mac",
    "macaddress",
    "eui64",
    "eui",
    "deveui",
    "uid",
    "uuid",
    "serial",
    "sensor",
    "device",
    "station",
    "no",
    "nr",
    "number",
    "index",
    "",
];

/// Words that do not change what a name means: `pos_x`, `GPS Latitude`, `mean_rssi`, `src_id`.
const FILLERS: &[&str] = &[
    "pos",
    "position",
    "coord",
    "coords",
    "coordinate",
    "coordinates",
    "koordinate",
    "loc",
    "location",
    "point",
    "gps",
    "geo",
    "geometry",
    "wgs84",
    "utm",
    "decimal",
    "in",
    "node",
    "mote",
    "sensor",
    "mean",
    "avg",
    "average",
    "median",
    "id",
    "mac",
    "addr",
    "address",
    "properties",
    "attributes",
    "data",
    "value",
    "assigned",
    "index",
];

/// How sure a name is of its role. Of two columns, the lower rank wins.
pub(crate) type Rank = usize;

pub const LEAST_SURE_ID: Rank = SURE_IDS.len() - 1;
/// The rank of a column that serves as ids only for want of a better one.
pub const UNNAMED_ID: Rank = 1000;

/// All that can be told from one name.
#[derive(Clone, Debug, Default)]
pub struct Meaning {
    pub role: Option<Role>,
    pub(crate) rank: Rank,
    pub(crate) measure: Option<Measure>,
    /// Text in brackets that is no known unit, as in `x (px)`.
    pub(crate) unknown_unit: Option<String>,
}

pub fn meaning(name: &str) -> Meaning {
    if let Some((_, axis)) = wkt::axis_of(name) {
        return Meaning {
            role: Some(axis),
            rank: 1,
            ..Meaning::default()
        };
    }
    if name.len() > 80 || name.starts_with(|c: char| c.is_ascii_digit()) {
        return Meaning::default();
    }
    let (name, bracketed) = name.split_once(['(', '[']).unwrap_or((name, ""));
    let bracketed = bracketed.trim_end_matches([')', ']', ' ']);
    let mut words = words_of(name);
    let in_brackets = words_of(bracketed);
    let mut measure = in_brackets
        .iter()
        .rev()
        .find_map(|word| Measure::from_word(word));
    // "uW" and "dBW" have been split in two, and are no watts.
    let is_a_prefix = |word: &str| ["u", "µ", "μ", "n", "p", "k", "db"].contains(&word);
    if (in_brackets.windows(2)).any(|pair| is_a_prefix(&pair[0]) && pair[1] == "w") {
        measure = None;
    }
    let is_harmless = |word: &String| {
        FILLERS.contains(&word.as_str())
            || word.starts_with("slot")
            || Role::from_word(word).is_some()
    };
    let is_a_ratio = ["x", "×", "%"].contains(&bracketed)
        && role_of(&words).is_some_and(|(role, _)| matches!(role, Role::Gain | Role::SentPower));
    let is_unknown = is_a_ratio || !in_brackets.iter().all(is_harmless);
    let unknown_unit = (measure.is_none() && is_unknown).then(|| bracketed.to_owned());
    if let [_, .., last] = words.as_slice()
        && let Some(suffix) = Measure::from_word(last)
    {
        measure = Some(suffix);
        words.pop();
    }
    // Meshtastic's `latitudeI` and MAVLink's `lat_int`.
    if let [.., axis, last] = words.as_slice()
        && matches!(last.as_str(), "i" | "int")
        && matches!(
            Role::from_word(axis),
            Some(Role::Latitude | Role::Longitude)
        )
    {
        measure = Some(Measure::Length(Unit::DegreesE7));
        words.pop();
    }
    let ranked = match measure {
        // Without its unit, a "loss" may be one of packets.
        Some(Measure::Dbm) if words == ["loss"] => Some((Role::PathLoss, 1)),
        // Plain degrees beside these win.
        Some(Measure::Length(Unit::DegreesE6 | Unit::DegreesE7)) => {
            role_of(&words).map(|(role, rank)| (role, rank + 100))
        }
        _ => role_of(&words),
    };
    Meaning {
        role: ranked.map(|(role, _)| role),
        rank: ranked.map_or(0, |(_, rank)| rank),
        measure,
        unknown_unit,
    }
}

pub(super) fn has_sender_and_receiver(names: &[impl AsRef<str>]) -> bool {
    let roles = names.iter().filter_map(|name| meaning(name.as_ref()).role);
    let roles: Vec<Role> = roles.collect();
    roles.contains(&Role::Sender) && roles.contains(&Role::Receiver)
}

/// Whether it is the name of a column of numbers, such as an axis.
pub(super) fn names_a_value(name: &str) -> bool {
    meaning(name).role.is_some_and(Role::holds_numbers)
}

/// Splits `posX_km` into "pos", "x" and "km".
pub fn words_of(name: &str) -> Vec<String> {
    let name = name
        .replace("dBm", " dbm")
        .replace("dBi", " dbi")
        .replace("dB", " db")
        .replace("mW", " mw")
        .replace('°', " deg ");
    let mut spaced = String::new();
    let mut after_lowercase = false;
    for c in name.chars() {
        if !c.is_alphanumeric() || (after_lowercase && c.is_uppercase()) {
            spaced.push(' ');
        }
        if c.is_alphanumeric() {
            spaced.extend(c.to_lowercase());
        }
        after_lowercase = c.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

fn role_of(words: &[String]) -> Option<(Role, Rank)> {
    let whole = words.concat();
    let mut ids = SURE_IDS.iter().chain(LIKELY_IDS);
    if let Some(rank) = ids.position(|&id| id == whole) {
        return Some((Role::Id, rank));
    }
    let core: String = words
        .iter()
        .map(String::as_str)
        .filter(|word| !FILLERS.contains(word))
        .collect();
    // "xpos", "posx" and "xcoord" have no break between their words.
    let joined = FILLERS
        .iter()
        .filter(|filler| filler.len() > 2)
        .flat_map(|filler| [core.strip_prefix(filler), core.strip_suffix(filler)]);
    for candidate in std::iter::once(core.as_str()).chain(joined.flatten()) {
        // "post" is no position of t.
        let may_be = |&role: &Role| {
            role != Role::Id && (!matches!(role, Role::Time | Role::Date) || candidate == whole)
        };
        for role in Role::named().filter(may_be) {
            if let Some(rank) = role.names().iter().position(|&name| name == candidate) {
                return Some((role, 2 * rank + usize::from(candidate != whole)));
            }
        }
    }
    // "mast height" or "depth" may be z, or something else.
    let heights = ["height", "altitude", "elevation", "depth"];
    if words.iter().any(|word| heights.contains(&word.as_str())) {
        return Some((Role::UnusedHeight, 0));
    }
    let last = words.last().map(String::as_str);
    matches!(last, Some("id" | "name"))
        .then_some((Role::Id, UNNAMED_ID - 1 - usize::from(last == Some("id"))))
}

/// A column by its name, by its name without the unit, by its innermost key, or by its number.
pub(super) fn find(names: &[&str], wanted: &str) -> Option<usize> {
    let lowercase = wanted.to_lowercase();
    let without_unit = |name: &str| {
        let before = name.split(['(', '[']).next().unwrap_or(name);
        before.trim().to_lowercase()
    };
    let first = |fits: &dyn Fn(&str) -> bool| names.iter().position(|name| fits(name));
    first(&|name| name == wanted)
        .or_else(|| first(&|name| name.to_lowercase() == lowercase))
        .or_else(|| first(&|name| without_unit(name) == lowercase))
        .or_else(|| match wanted.parse::<usize>() {
            Ok(number) => number.checked_sub(1).filter(|&index| index < names.len()),
            Err(_) => first(&|name| name.rsplit_once('.').is_some_and(|(_, key)| key == wanted)),
        })
}

/// What [`find`] takes for this column, and can stand in a list of columns.
pub(super) fn reference(names: &[&str], index: usize) -> String {
    let name = names.get(index).copied().unwrap_or_default();
    let is_plain = name.contains(char::is_alphanumeric)
        && name.len() <= 60
        && name == name.trim()
        && !name.contains(|c: char| c == ',' || c.is_control());
    match is_plain && find(names, name) == Some(index) {
        true => name.to_owned(),
        false => (index + 1).to_string(),
    }
}
