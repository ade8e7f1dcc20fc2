//! Networks that usually mean a wrong range or unit.

use sinrcolor_radio::geometry::BoundingBox;
use sinrcolor_sim::Network;

use super::radio::{RadioOptions, dbm, printed_range_m, printed_threshold_dbm};
use crate::wording::{Diagnostic, Flag, diagnostic, four_digits};

/// The warnings for a `network` whose radio was built from `options`.
pub(crate) fn of(network: &Network, options: &RadioOptions) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    // Nodes that follow tracks may start anywhere.
    if network.deployment().tracks().is_none() {
        warnings.extend(no_links_or_a_clique(network));
    }
    if options.scales_powers(network.deployment()) {
        let [range, power] = ["range", "power"].map(Flag::named);
        let highest = dbm(network.radio().power_w());
        warnings.push(diagnostic!(
            "{range} alone sets the power, so the file's powers are scaled until the highest is {highest}; to keep them as they are, give {power} too, or leave out the range"
        ));
    }
    if options.lacks_loss() {
        warnings.extend(missing_loss(network));
    }
    if network.has_coarse_positions() {
        let warning = "some coordinates are over 100 billion ranges large, so rounding can decide who is a neighbor; move the origin closer";
        warnings.push(warning.into());
    }
    warnings
}

fn no_links_or_a_clique(network: &Network) -> Option<Diagnostic> {
    let graph = network.graph();
    let radio = network.radio();
    let nodes = graph.node_count();
    let has_no_links = nodes > 1 && graph.link_count() == 0;
    let is_one_clique = nodes > 2 && graph.link_count() == nodes * (nodes - 1) / 2;
    if !has_no_links && !is_one_clique {
        return None;
    }
    let Some([width, depth]) = span_m(network) else {
        let threshold = printed_threshold_dbm(radio);
        let other = radio.min_pdr().map_or("noise", |_| "min_pdr");
        let [threshold_flag, other_flag] = ["threshold", other].map(Flag::named);
        let pdr = (radio.min_pdr()).map_or(String::new(), |share| format!(" and a PDR of {share}"));
        return Some(match has_no_links {
            true => diagnostic!(
                "there are no links: no pair reaches {threshold} dBm{pdr} in both directions; see {threshold_flag} and {other_flag}"
            ),
            false => diagnostic!(
                "the network is one clique: every pair reaches {threshold} dBm in both directions; see {threshold_flag}"
            ),
        });
    };
    let outcome = match has_no_links {
        true => "no links",
        false => "one clique",
    };
    Some(diagnostic!(
        "a range of {} m gives {outcome}, as the nodes span {width} m by {depth} m; check {} and the unit of the positions",
        printed_range_m(radio),
        Flag::named("range"),
    ))
}

/// For a range that follows from a power and a noise with no loss at 1 m.
fn missing_loss(network: &Network) -> Option<Diagnostic> {
    let [width, depth] = span_m(network)?;
    let range_m = network.radio().range_m();
    (2.0 * range_m > width.hypot(depth)).then(|| {
        diagnostic!(
            "this power and noise reach {} m because no loss at 1 m is counted; for datasheet values at 2.4 GHz, pass {} or {}",
            four_digits(range_m),
            Flag::suggest("loss_at_1m", 40),
            Flag::suggest("radio", "802.15.4"),
        )
    })
}

fn span_m(network: &Network) -> Option<[f64; 2]> {
    let positions = network.deployment().positions()?;
    let bounds = BoundingBox::around(positions.iter().copied());
    Some([0, 1].map(|axis| four_digits(bounds.width(axis))))
}
