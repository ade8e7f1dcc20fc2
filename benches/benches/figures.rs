//! Prints the nanoseconds that a transmission of W(n) takes, on several radios:
//! `cargo bench -p sinrcolor-benches --bench figures [-- NODES...]`.
//!
//! Criterion times one contender after the other. Here they take turns, so that a slow spell of
//! the machine falls on all of them and the ratios stay true.

use std::time::{Duration, Instant};

use sinrcolor_benches::Contender::{self, Aligned, Offset, Textbook};
use sinrcolor_benches::{Workload, sizes_to_measure};
use sinrcolor_protocol::Slots;

const TURNS: usize = 40;
/// Long enough that refilling the caches after another's turn hardly counts.
const TURN: Duration = Duration::from_millis(15);

/// Each contender's seconds for a slot in its fastest turn, since whatever else the machine does
/// can only add time.
fn measure(workload: &Workload, contenders: &[Contender]) -> Vec<f64> {
    let mut runs = Vec::from_iter(contenders.iter().map(|it| (it.start(workload), 1)));
    let mut fastest = vec![f64::INFINITY; contenders.len()];
    for turn in 0..TURNS {
        for ((run, slots), fastest) in runs.iter_mut().zip(&mut fastest) {
            let start = Instant::now();
            run(*slots);
            let seconds = start.elapsed().as_secs_f64() / *slots as f64;
            // The first turns only find out how many slots fill one. A lone slot may be empty.
            if turn >= 3 {
                *fastest = seconds.min(*fastest);
            }
            *slots = (TURN.as_secs_f64() / seconds).ceil() as Slots;
        }
    }
    fastest
}

/// A row for each contender, and a column for each size at which it is worth timing.
fn print_rows(radio: &str, sizes: &[usize], workload: fn(usize) -> Workload, all: &[Contender]) {
    let mut rows = Vec::from_iter(all.iter().map(|it| format!("| {radio} | {it} |")));
    for &nodes in sizes {
        let mut timed = all.to_vec();
        timed.retain(|it| Contender::all_for(nodes, 4.0).contains(it));
        let seconds = measure(&workload(nodes), &timed);
        let sends_per_slot = nodes as f64 * Workload::P1;
        for (contender, row) in all.iter().zip(&mut rows) {
            match timed.iter().position(|it| it == contender) {
                Some(at) => *row += &format!(" {:.0} |", seconds[at] * 1e9 / sends_per_slot),
                None => *row += " |",
            }
        }
    }
    println!("{}", rows.join("\n"));
}

fn main() {
    let Some(sizes) = &sizes_to_measure(&Workload::SIZES) else {
        return;
    };
    let columns = String::from_iter(sizes.iter().map(|nodes| format!(" {nodes} |")));
    println!("| Radio | Run |{columns}");
    println!("|---|---|{}", "--:|".repeat(sizes.len()));

    let all = &Contender::all_for(0, 4.0);
    let clocks = &[Aligned, Offset];
    let with_textbook = &[Aligned, Offset, Textbook];
    print_rows("ideal", sizes, |n| Workload::new(n, 4.0), all);
    print_rows("α = 3.5", sizes, |n| Workload::new(n, 3.5), clocks);
    print_rows("faded", sizes, |n| Workload::faded(n, 0.0), with_textbook);
    print_rows("shadowed", sizes, |n| Workload::faded(n, 4.0), clocks);
}
