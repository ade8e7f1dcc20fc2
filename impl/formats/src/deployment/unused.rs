//! What a file has and the reading did not use.
//!
//! The list is complete by construction: it is all columns less those that were read, and the
//! settings that the format's reader passed over. Only the warnings go by what a name seems to mean.

use std::collections::HashSet;

use sinrcolor_diagnostic::{Diagnostic, Flag, diagnostic, listed, quoted};
use sinrcolor_radio::Deployment;
use sinrcolor_tables::names::{meaning, words_of};
use sinrcolor_tables::{Column, ReadOptions, Role, Shape, Table, wkt};
use strum::{EnumIter, IntoEnumIterator};

/// A column's name as the file has it.
pub(super) fn own_name(name: &str) -> &str {
    let name = wkt::axis_of(name).map_or(name, |(column, _)| column);
    // Esri JSON keeps a layer's columns under this key.
    name.strip_prefix("attributes.").unwrap_or(name)
}

/// The columns that are not among `used`.
pub(crate) fn columns<'a>(table: &'a Table, used: &[&Column]) -> Vec<&'a str> {
    let is_used = |index: usize, name: &str| {
        used.iter().any(|column| {
            let point = wkt::axis_of(&column.name);
            column.index == index || point.is_some_and(|(point, _)| own_name(point) == name)
        })
    };
    let names = table.plan.names.iter().map(|name| own_name(name));
    let unused = (names.enumerate()).filter(|&(at, name)| !name.is_empty() && !is_used(at, name));
    unused.map(|(_, name)| name).collect()
}

/// The columns that are not among `used`, and then the settings, each once.
pub(super) fn names(table: &Table, used: &[&Column]) -> Vec<String> {
    let settings = table
        .settings
        .iter()
        .chain(&table.settings_with_own_warning);
    let all = (columns(table, used).into_iter()).chain(settings.map(|name| own_name(name)));
    let mut seen = HashSet::new();
    (all.filter(|name| seen.insert(*name)).map(str::to_owned)).collect()
}

/// What a name can speak of that would change the answer, in the order of the warnings.
#[derive(Clone, Copy, PartialEq, Eq, EnumIter)]
pub(crate) enum Topic {
    Delivery,
    Noise,
    Power,
    PathLoss,
    Range,
    Floor,
}

impl Topic {
    pub(crate) fn of(name: &str) -> Option<Self> {
        let key = name.rsplit('.').next().unwrap_or(name);
        let words = words_of(key);
        let has = |list: &str| (words.iter()).any(|word| list.split(' ').any(|it| it == word));
        let is = |list: &str| words.len() == 1 && has(list);
        let role = meaning(key).role;
        // "per" is also the word in "packets per second".
        let is_error_rate = [words.first(), words.last()]
            .iter()
            .flatten()
            .any(|it| *it == "per");
        let counts_arrivals = is("received recv rcvd")
            || (has("rx received recv rcvd")
                && has("count cnt num n total packets pkts frames ok ratio"));
        let speaks_of_delivery = role == Some(Role::DeliveryRatio)
            || has("pdr prr psr plr etx fer ber bler crc delivery delivered reception reliability")
            || has("success loss losses lost drop dropped acked")
            || (has("error") && has("rate ratio"))
            || is_error_rate
            || counts_arrivals;
        let speaks_of_path_loss = role == Some(Role::PathLoss)
            || has("pathloss attenuation shadowing")
            || (has("path") && has("loss"));
        let topics = [
            (Self::PathLoss, speaks_of_path_loss),
            (Self::Delivery, speaks_of_delivery),
            (Self::Noise, has("noise")),
            (
                Self::Power,
                has("power txpower txpwr eirp erp gain sensitivity rxthresh") || key == "Pt_",
            ),
            (Self::Range, has("range txrange radius rmax")),
            (Self::Floor, has("floor storey story etage") || is("level")),
        ];
        // As in "battery power", "IP range" and "reception time".
        let is_of_something_else =
            has("battery supply ip cost price elevation date time timestamp");
        let (topic, _) = topics.into_iter().find(|&(_, applies)| applies)?;
        (!is_of_something_else).then_some(topic)
    }
}

/// Warnings for what was not used, and plainly bears on the answer.
pub(super) fn warnings(
    table: &Table,
    unused: &[String],
    deployment: &Deployment,
    is_flat: bool,
    options: &ReadOptions,
) -> Vec<Diagnostic> {
    let has_positions = !table.plan.shape.has_links();
    let judged: HashSet<&String> = table.settings_with_own_warning.iter().collect();
    let unjudged = unused.iter().filter(|name| !judged.contains(name));
    let topics: Vec<_> = unjudged.map(|name| (name, Topic::of(name))).collect();
    let shared = |what: &str, option| {
        diagnostic!("all {what}: the radio's is set by {}", Flag::named(option))
    };
    // What holds in place of each topic that matters here.
    let consequence = |topic| match topic {
        // The reader of links has judged its own column of delivery ratios by the values.
        Topic::Delivery if table.field(Role::DeliveryRatio).is_none() => {
            Some("packets are lost only to noise and interference".into())
        }
        Topic::Noise => Some(shared("nodes share one noise", "noise")),
        Topic::Power if deployment.powers().is_some() => {
            Some("the nodes have the powers of the column that was read".into())
        }
        // An RSSI already includes the power and the gains.
        Topic::Power if table.plan.shape != Shape::Links => {
            Some(shared("nodes share one power", "power"))
        }
        Topic::PathLoss if has_positions => Some(shared("links share one exponent", "alpha")),
        Topic::Range if has_positions && !options.has_range => {
            Some(shared("nodes share one range", "range"))
        }
        Topic::Floor if is_flat => {
            Some("all nodes are on one floor; give each its height as z".into())
        }
        _ => None,
    };
    let warning = |topic| {
        let consequence: Diagnostic = consequence(topic)?;
        let named = topics.iter().filter(|(_, other)| *other == Some(topic));
        let names: Vec<&String> = named.map(|&(name, _)| name).collect();
        let verb = if names.len() == 1 { "is" } else { "are" };
        (!names.is_empty())
            .then(|| diagnostic!("{} {verb} not used, so {consequence}", listed(names)))
    };
    let warnings = Topic::iter().filter_map(warning);
    warnings.chain(unused_point(table)).collect()
}

/// An x and a y beside a geometry are often in a city's own feet, which nothing shows.
fn unused_point(table: &Table) -> Option<Diagnostic> {
    let plan = &table.plan;
    let x = table.field(Role::X)?;
    let points = plan.names.iter().map(|name| wkt::axis_of(name));
    let (index, (name, _)) = (points.enumerate()).find_map(|(at, point)| Some((at, point?)))?;
    let axes = [(Role::X, Some(index)), (Role::Y, Some(index + 1))];
    let is_passed_over = x.column.index != index && !x.column.is_chosen;
    (plan.shape == Shape::Lengths && is_passed_over).then(|| {
        diagnostic!(
            "the points in {} are not used; to read those instead, pass {}",
            quoted(name),
            plan.advisor.suggest(&axes)
        )
    })
}
