//! Prints the tables of docs/performance.md: `cargo bench -p sinrcolor-benches --bench figures [-- NODES...]`.
//!
//! Criterion times one contender after the other. Here they take turns, so that a slow spell of
//! the machine falls on all of them and the ratios stay true.

use std::time::{Duration, Instant};

use sinrcolor_benches::{Contender, Workload, sizes_to_measure};
use sinrcolor_protocol::Slots;
use sinrcolor_sim::VectorPath;

const TURNS: usize = 40;
/// Long enough that refilling the caches after another's turn hardly counts.
const TURN: Duration = Duration::from_millis(15);

struct Row {
    nodes: usize,
    alpha: f64,
    /// Of the fastest turn, since whatever else the machine does can only add time.
    seconds_per_slot: Vec<(Contender, f64)>,
}

impl Row {
    fn measure(workload: &Workload, contenders: Vec<Contender>) -> Self {
        let mut entrants: Vec<_> = contenders
            .iter()
            .map(|c| (c.start(workload), 1, f64::INFINITY))
            .collect();
        for turn in 0..TURNS {
            for (run, slots, fastest) in &mut entrants {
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
        let fastest = entrants.into_iter().map(|(_, _, fastest)| fastest);
        Self {
            nodes: workload.network().graph().node_count(),
            alpha: workload.network().radio().alpha(),
            seconds_per_slot: contenders.into_iter().zip(fastest).collect(),
        }
    }

    fn seconds(&self, contender: Contender) -> Option<f64> {
        let found = self
            .seconds_per_slot
            .iter()
            .find(|(other, _)| *other == contender);
        found.map(|&(_, seconds)| seconds)
    }

    fn slots_per_second(&self, contender: Contender) -> Option<f64> {
        Some(1.0 / self.seconds(contender)?)
    }

    fn nanoseconds_per_send(&self, contender: Contender) -> Option<f64> {
        Some(self.seconds(contender)? * 1e9 / (self.nodes as f64 * Workload::P1))
    }

    fn ratio(&self, slower: Contender, faster: Contender) -> Option<f64> {
        Some(self.seconds(slower)? / self.seconds(faster)?)
    }
}

fn print_line(rows: &[&Row], title: &str, decimals: usize, figure: impl Fn(&Row) -> Option<f64>) {
    let cell =
        |row: &&Row| figure(row).map_or(String::new(), |value| format!("{value:.decimals$}"));
    let cells: String = rows
        .iter()
        .map(|row| format!(" {:>9} |", cell(row)))
        .collect();
    println!("| {title:<32} |{cells}");
}

fn print_head(rows: &[&Row], title: &str) {
    println!();
    print_line(rows, title, 0, |row| Some(row.nodes as f64));
    println!("|---|{}", "--:|".repeat(rows.len()));
}

fn print_tables(all: &[Row]) {
    use Contender::{Aligned, Offset, Path, Textbook, TwoThreads};
    let under = |alpha: f64| {
        all.iter()
            .filter(|row| row.alpha == alpha)
            .collect::<Vec<_>>()
    };
    let usual = &under(4.0);
    print_head(usual, "Slots a second, n =");
    for contender in [Textbook, Aligned, TwoThreads] {
        print_line(usual, &contender.to_string(), 0, |row| {
            row.slots_per_second(contender)
        });
    }
    print_line(usual, "aligned / textbook", 1, |row| {
        row.ratio(Textbook, Aligned)
    });
    print_line(usual, "two threads / one", 2, |row| {
        row.ratio(Aligned, TwoThreads)
    });

    print_head(usual, "ns a transmission, n =");
    for alpha in Workload::ALPHAS {
        let rows = &under(alpha);
        for contender in [Aligned, Offset] {
            let title = format!("α = {alpha}, {contender}");
            print_line(rows, &title, 0, |row| row.nanoseconds_per_send(contender));
        }
        print_line(rows, &format!("α = {alpha}, offset / aligned"), 1, |row| {
            row.ratio(Offset, Aligned)
        });
    }
    for path in VectorPath::available().skip(1) {
        let title = format!("α = 4, aligned, {path}");
        print_line(usual, &title, 0, |row| row.nanoseconds_per_send(Path(path)));
    }
}

fn print_fading_table(sizes: &[usize], shadowing_db: f64) {
    use Contender::{Textbook, TwoThreads};
    let contenders = |nodes| {
        let mut all = Contender::all_for(nodes, 4.0);
        // The textbook loop has no shadowing.
        all.retain(|&it| it != TwoThreads && (it != Textbook || shadowing_db == 0.0));
        all
    };
    let measure =
        |&nodes: &usize| Row::measure(&Workload::faded(nodes, shadowing_db), contenders(nodes));
    let rows = Vec::from_iter(sizes.iter().map(measure));
    let rows = &Vec::from_iter(&rows);
    print_head(rows, &format!("ns, Rayleigh and {shadowing_db} dB, n ="));
    for contender in contenders(0) {
        print_line(rows, &contender.to_string(), 0, |row| {
            row.nanoseconds_per_send(contender)
        });
    }
}

fn main() {
    let Some(sizes) = sizes_to_measure(&Workload::SIZES) else {
        return;
    };
    println!("W(n) on the {} path", VectorPath::detect());
    let mut rows = Vec::new();
    for alpha in Workload::ALPHAS {
        for &nodes in &sizes {
            let workload = Workload::new(nodes, alpha);
            rows.push(Row::measure(&workload, Contender::all_for(nodes, alpha)));
        }
    }
    print_tables(&rows);
    print_fading_table(&sizes, 0.0);
    print_fading_table(&sizes, 4.0);
}
