//! `check --all 3`, from a definition, says what a search of every numbered graph does.

use proptest::prelude::*;
use sinrcolor::lab::{CheckOptions, Command, Lab, Registry};
use sinrcolor::model::{Channel, Clocks, ModelError, Verdict, Waking};
use sinrcolor::sim::algorithms::parameters::{KAPPA1, KAPPA2, P1, P2};

use crate::case::{Case, with_room_for};
use crate::protocol::{Generated, PROPERTIES};
use crate::table::Table;

const MOST_STATES: u64 = 600;

/// Each connected graph of up to 3 nodes, under all its numberings.
const GRAPHS: [&[&str]; 3] = [
    &["0-1"],
    &["0-1,1-2", "0-1,0-2", "0-2,1-2"],
    &["0-1,0-2,1-2"],
];

fn lab_for(table: &Table) -> Lab {
    let protocol = Generated::new(table);
    let definition = protocol.definition(1).parameters(&[P1, P2, KAPPA1, KAPPA2]);
    let definition = definition.properties(PROPERTIES).checked(PROPERTIES);
    Lab::new(Registry::default().with(definition.leak())).unwrap()
}

/// For each graph, the verdict on each property.
type Verdicts = Vec<Vec<&'static str>>;

/// `None` if a search was cut off, or no run keeps the windows.
fn by_every_numbering(case: &Case) -> Option<Verdicts> {
    let of_graph = |numberings: &&[&str]| {
        let mut verdicts = vec!["holds"; PROPERTIES.len()];
        for links in *numberings {
            let model = case.model_on(links.parse().unwrap());
            let report = match model.check(PROPERTIES, &with_room_for(MOST_STATES)) {
                Err(ModelError::WindowsTooShort) => return None,
                other => Some(other.unwrap()).filter(|report| report.cut_off.is_none())?,
            };
            for (known, (_, verdict)) in verdicts.iter_mut().zip(&report.verdicts) {
                if *verdict != Verdict::Holds {
                    *known = verdict.name();
                }
            }
        }
        Some(verdicts)
    };
    GRAPHS.iter().map(of_graph).collect()
}

fn by_the_command(case: &Case) -> Result<Verdicts, TestCaseError> {
    let lab = lab_for(&case.table);
    let channel = match case.channel {
        Channel::Bounded { slow, fast } => format!("kappa1={slow} kappa2={fast}"),
        Channel::Lossy => "channel=lossy".to_owned(),
        Channel::Sinr => "channel=sinr".to_owned(),
        _ => "channel=reliable".to_owned(),
    };
    let clock = if case.clocks == Clocks::Offset {
        "offset"
    } else {
        "aligned"
    };
    let wake = if case.waking == Waking::Together {
        "together"
    } else {
        "any-time"
    };
    let line = format!(
        "protocol=generated all=3 threads=1 {channel} clock={clock} \
         wake={wake} crashes={} reboot={}",
        case.crashes, case.reboot
    );
    let keys = CheckOptions::keys(&lab);
    let mut options = CheckOptions::default();
    for (key, value) in line.split(' ').filter_map(|word| word.split_once('=')) {
        keys.set(&mut options, key, value).unwrap();
    }
    let result = options.execute(&lab);
    let result = result.map_err(|error| TestCaseError::fail(error.to_string()))?;
    let reports = result.models.iter().map(|checked| &checked.report);
    Ok(reports
        .map(|report| report.verdicts.iter().map(|(_, it)| it.name()).collect())
        .collect())
}

/// Gives whether a case was small enough for the graphs of 3 nodes.
pub(crate) fn all_covers_every_numbering(case: &Case) -> Result<bool, TestCaseError> {
    let mut on_a_link = case.clone();
    on_a_link.positions.truncate(2);
    for case in on_a_link.and_smaller() {
        if let Some(expected) = by_every_numbering(&case) {
            prop_assert_eq!(by_the_command(&case)?, expected, "--all 3");
            return Ok(true);
        }
    }
    Ok(false)
}
