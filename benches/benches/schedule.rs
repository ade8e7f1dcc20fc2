//! The parts of `schedule` on the reference network, and those that grow with a larger one.

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, SamplingMode};
use sinrcolor_benches::Workload;
use sinrcolor_sim::schedule::{Planner, Progress, Verdict};

const QUIET: Progress<'static> = &|_, _| {};

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_secs(1))
        .configure_from_args();
    let mut group = criterion.benchmark_group("schedule");
    group.sampling_mode(SamplingMode::Flat);
    for nodes in [1_000, 10_000] {
        let workload = Workload::new(nodes, 4.0);
        let network = workload.network();
        let prepare = || Planner::new(network, 0.0).expect("no margin is asked for");
        let planner = prepare();
        let frame = planner.central(1, 0.0, QUIET).frame;
        let id = |name| BenchmarkId::new(name, nodes);

        group.bench_function(id("rivals and lower bound"), |b| b.iter(prepare));
        group.bench_function(id("check"), |b| {
            b.iter(|| Verdict::of(network, &frame, 0.0, QUIET))
        });
        group.bench_function(id("first-fit and check"), |b| {
            b.iter(|| planner.central(1, 0.0, QUIET))
        });
        if nodes == 1_000 {
            group.bench_function(id("central"), |b| b.iter(|| planner.central(1, 1.0, QUIET)));
            group.bench_function(id("distributed"), |b| {
                b.iter(|| planner.distributed(1, 1, QUIET))
            });
        }
    }
    group.finish();
    criterion.final_summary();
}
