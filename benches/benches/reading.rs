//! Time and peak memory of reading 100,000 and 1,000,000 rows in each main format.

#![allow(
    missing_docs,
    reason = "criterion's macros define undocumented functions"
)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use criterion::{
    BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};
use sinrcolor_formats::{DeploymentFile, ReadOptions, Source, read_deployment};

struct CountingAllocator;

static IN_USE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

fn count(freed: usize, taken: usize) {
    let change = taken.wrapping_sub(freed);
    PEAK.fetch_max(
        IN_USE.fetch_add(change, Relaxed).wrapping_add(change),
        Relaxed,
    );
}

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), size);
        unsafe { System.realloc(block, layout, size) }
    }
}

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

/// A format's name, what comes before its rows, between them and after them, and one row.
type Format = (&'static str, [&'static str; 3], fn(usize) -> String);

/// Scatters the rows over [0, 1), with a stride for each axis.
fn scatter(row: usize, stride: f64) -> f64 {
    (row as f64 * stride).fract()
}

fn meters(row: usize) -> [String; 2] {
    [0.754_877_666, 0.569_840_291].map(|stride| format!("{:.2}", 30_000.0 * scatter(row, stride)))
}

const FORMATS: [Format; 5] = [
    ("csv", ["id,x,y\n", "\n", "\n"], |row| {
        format!("n{row},{}", meters(row).join(","))
    }),
    ("decimal-commas", ["id;x;y\r\n", "\r\n", "\r\n"], |row| {
        format!("n{row};{}", meters(row).join(";").replace('.', ","))
    }),
    ("json", ["[", ",\n", "]"], |row| {
        let [x, y] = meters(row);
        format!(r#"{{"id":"n{row}","x":{x},"y":{y}}}"#)
    }),
    (
        "geojson",
        [r#"{"type":"FeatureCollection","features":["#, ",\n", "]}"],
        |row| {
            let point = format!(
                "[{:.6},{:.6}]",
                8.0 + scatter(row, 0.754_877_666),
                47.0 + scatter(row, 0.569_840_291)
            );
            format!(
                r#"{{"type":"Feature","geometry":{{"type":"Point","coordinates":{point}}},"properties":{{"id":"n{row}"}}}}"#
            )
        },
    ),
    ("links", ["src,dst,rssi\n", "\n", "\n"], |row| {
        format!(
            "n{},n{},-{}.5",
            row / 10,
            row / 10 + 1 + row % 10,
            50 + row % 40
        )
    }),
];

fn read(content: &str) -> DeploymentFile {
    read_deployment(
        Source::from_bytes("bench", content).unwrap(),
        &ReadOptions::default(),
    )
    .unwrap()
}

fn reading(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("reading");
    group
        .sampling_mode(SamplingMode::Flat)
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_secs(1));
    for (name, [before, between, after], row) in FORMATS {
        for rows in [100_000, 1_000_000] {
            // Built on first use, so that a filter skips the work too.
            let mut content = None;
            group.throughput(Throughput::Elements(rows as u64));
            group.bench_function(BenchmarkId::new(name, rows), |bencher| {
                let content = content.get_or_insert_with(|| {
                    let content = [
                        before,
                        &(0..rows).map(row).collect::<Vec<_>>().join(between),
                        after,
                    ]
                    .concat();
                    let baseline = IN_USE.load(Relaxed);
                    PEAK.store(baseline, Relaxed);
                    read(&content);
                    let [file, peak] = [content.len(), PEAK.load(Relaxed) - baseline]
                        .map(|bytes| bytes as f64 / 1e6);
                    println!(
                        "\n{name}, {rows} rows: a file of {file:.1} MB, a peak heap of {peak:.1} MB"
                    );
                    content
                });
                bencher.iter(|| read(content));
            });
        }
    }
    group.finish();
}

criterion_group!(benches, reading);
criterion_main!(benches);
