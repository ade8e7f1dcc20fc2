//! Criterion benchmarks: slots of W(n) beside the textbook loop, and whole runs.

use std::cell::LazyCell;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode, Throughput};
use sinrcolor_benches::{Contender, Workload};
use sinrcolor_sim::Clock;
use sinrcolor_sim::algorithms::{Algorithm, Options, Plan};

/// An element is a slot. Networks and engines are built only if the filter asks for them.
fn slots(criterion: &mut Criterion, nodes: usize, alpha: f64) {
    let workload = LazyCell::new(|| Workload::new(nodes, alpha));
    let mut group = criterion.benchmark_group(format!("W({nodes})/alpha={alpha}"));
    group
        .throughput(Throughput::Elements(1))
        .sampling_mode(SamplingMode::Flat);
    for contender in Contender::all_for(nodes, alpha) {
        let mut run = None;
        group.bench_function(contender.to_string(), |bencher| {
            let run = run.get_or_insert_with(|| contender.start(&workload));
            bencher.iter_custom(|slots| {
                let start = Instant::now();
                run(slots);
                start.elapsed()
            });
        });
    }
    group.finish();
}

/// On the reference network, with derived constants and the invariants watched.
fn whole_runs(criterion: &mut Criterion) {
    let reference = Workload::new(1000, 4.0);
    let mut group = criterion.benchmark_group("run");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    for (algorithm, clock, seconds) in [
        (Algorithm::RandColoring, Clock::Aligned, 2),
        (Algorithm::RandColoring, Clock::Offset, 2),
        (Algorithm::AsyncReduction, Clock::Offset, 20),
    ] {
        let mut options = Options::new(algorithm);
        options.clock = clock;
        let plan = Plan::new(reference.network(), options).expect("the defaults make a plan");
        group.measurement_time(Duration::from_secs(seconds));
        group.bench_function(format!("{algorithm}/{clock}"), |bencher| {
            bencher.iter(|| assert!(plan.run(&mut ()).is_ok_and(|run| run.is_valid())));
        });
    }
    group.finish();
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args();
    for alpha in Workload::ALPHAS {
        for nodes in Workload::SIZES {
            slots(&mut criterion, nodes, alpha);
        }
    }
    whole_runs(&mut criterion);
    criterion.final_summary();
}
