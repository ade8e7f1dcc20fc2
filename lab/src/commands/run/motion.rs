//! The fields and the sentences that only a run with moving nodes has.

use sinrcolor_sim::algorithms::{Moves, Run};

use super::setting::Setting;
use crate::wording::{
    Diagnostic, Flag, Record, Shown, Value, counted, diagnostic, four_digits, grouped, list,
};

/// The fields that a sweep averages, each with what a plot's axis calls it.
pub(super) const CAPTIONS: [(&str, &str); 6] = [
    ("max_degree_in_run", "Highest Δ of the run"),
    ("conflict_share", "Share of nodes in conflict"),
    ("conflicts", "Conflicts"),
    ("conflict_slots_mean", "Mean slots of a conflict"),
    ("conflict_slots_worst", "Slots of the longest conflict"),
    ("recolorings", "Recolorings"),
];

/// What is known before the run.
pub(super) fn record(setting: &Setting, moves: &Moves) -> Record<'static> {
    let [first, last] = [0, 1].map(|at| moves.changing_slots.map(|slots| slots[at]));
    let held =
        (setting.properties.iter()).filter(|it| it.outlasts_link_changes() || first.is_none());
    Record::new()
        .with("speed", setting.options.speed)
        .with("slot_length_s", moves.motion.slot_length_s)
        .with("duration_s", moves.motion.seconds(moves.end()))
        .with("epoch", moves.epoch())
        .with("link_changes", moves.link_changes)
        .with("first_link_change", first)
        .with("last_link_change", last)
        .with("held", list(held.map(|property| property.name())))
}

pub(super) fn add_results<'a>(
    record: &mut Record<'a>,
    setting: &'a Setting,
    moves: &Moves,
    run: &Run,
) {
    let conflicts = run.outcome.conflicts;
    let lasting = conflicts.filter(|all| all.count > 0);
    let values: [Value<'_>; 6] = [
        moves.max_degree.into(),
        conflicts.map(|all| all.share).into(),
        conflicts.map(|all| all.count).into(),
        lasting
            .map(|all| all.total_slots as f64 / all.count as f64)
            .into(),
        lasting.map(|all| all.longest_slots).into(),
        conflicts.map(|all| all.recolorings).into(),
    ];
    for ((name, _), value) in CAPTIONS.into_iter().zip(values) {
        record.add(name, Shown::AsData, value);
    }
    record.add("passed", Shown::AsData, run.has_passed().into());
    let mut positions = Vec::new();
    moves.motion.place(run.outcome.slots, &mut positions);
    let has_heights = positions.iter().any(|position| position[2] != 0.0);
    let ids = setting.loaded.network.deployment().ids();
    let positions = Value::lazy(ids.len(), move |node| {
        let [x, y, z] = positions[node];
        let record = Record::new().with("id", ids[node].as_str());
        record
            .with("x", x)
            .with("y", y)
            .with_some("z", has_heights.then_some(z))
    });
    record.add("positions", Shown::InJson, positions);
}

/// Adds the lines on how the nodes move.
pub(super) fn describe_moves(record: &mut Record<'_>, setting: &Setting, moves: &Moves) {
    let motion = &moves.motion;
    let time = |slot| four_digits(motion.seconds(slot));
    let how = match setting.options.speed {
        Some(speed) => format!("{} m/s in random directions", four_digits(speed)),
        None => "as in the file".to_owned(),
    };
    let slot_ms = four_digits(1000.0 * motion.slot_length_s);
    let epoch = counted(moves.epoch(), "slot");
    let mut lines = vec![format!(
        "{how}, for {} s in slots of {slot_ms} ms and epochs of {epoch}",
        time(moves.end())
    )];
    lines.push(match moves.changing_slots {
        None => "no link changes".to_owned(),
        Some([first, last]) => format!(
            "{} from {} s to {} s; the constants are for the highest Δ, which is {} at {} s",
            counted(moves.link_changes, "link change"),
            time(first),
            time(last),
            moves.max_degree,
            time(moves.max_degree_slot)
        ),
    });
    record.paragraph("motion", lines);
}

/// Adds the lines on the conflicts, and on what the run was held to.
pub(super) fn describe_result(
    record: &mut Record<'_>,
    setting: &Setting,
    moves: &Moves,
    run: &Run,
) {
    if let Some(conflicts) = run.outcome.conflicts {
        let time = |slots: f64| four_digits(slots * moves.motion.slot_length_s);
        let percent = 100.0 * conflicts.share;
        let share = format!("on average {percent:.2}% of the nodes had no color, or a neighbor's");
        let mut counts = counted(conflicts.count, "conflict");
        if conflicts.count > 0 {
            let mean = time(conflicts.total_slots as f64 / conflicts.count as f64);
            let longest = time(conflicts.longest_slots as f64);
            counts += &format!(" of {mean} s on average and {longest} s at worst");
        }
        counts += &format!(", {}", counted(conflicts.recolorings, "recoloring"));
        record.paragraph("conflicts", [share, counts]);
    }
    let Some([first_change, _]) = moves.changing_slots else {
        return;
    };
    let names = |outlasts: bool| {
        let invariants = setting.properties.iter().filter(|it| !it.is_goal());
        let chosen = Vec::from_iter(invariants.filter(|it| it.outlasts_link_changes() == outlasts));
        (!chosen.is_empty()).then(|| Diagnostic::join(chosen, ", "))
    };
    let throughout = names(true).map(|names| diagnostic!("{names} throughout"));
    let slot = grouped(first_change);
    let at_first = names(false)
        .map(|names| diagnostic!("{names} only until the first link change, in slot {slot}"));
    record.paragraph("watched", throughout.into_iter().chain(at_first));
}

/// For a run that was not cut off, and whose result is neither valid nor owed.
pub(super) fn verdict_without_a_result(moves: &Moves, run: &Run) -> Diagnostic {
    if run.is_excused {
        return "passed: no invariant was violated. The result is not valid at the end, which is no failure so soon after a link change".into();
    }
    let other_cause = match moves.link_changes {
        0 => "",
        _ => "nodes may be waiting for one that has gone, or else ",
    };
    let duration = Flag::named("duration");
    diagnostic!(
        "UNFINISHED: the protocol has not come to its result; {other_cause}raise {duration}"
    )
}
