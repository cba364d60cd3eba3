//! `cargo bench` times every entry with criterion.
//! `cargo bench --bench compare -- --report [FILTER]` prints the comparison tables instead; with no
//! filter it also rewrites them, and the charts, in the docs.

mod charts;
mod entrants;
mod entry;
mod field;
mod report;
mod slices;
mod span;
mod timing;
mod transforms;

use std::time::Duration;

use criterion::{Criterion, Throughput};

fn main() {
    let mut entries = entrants::entries();
    entries.extend(transforms::entries());

    let mut arguments = std::env::args().filter(|argument| argument != "--bench");
    if arguments.any(|argument| argument == "--report") {
        return report::run(entries, arguments.next().as_deref());
    }

    let mut criterion = Criterion::default()
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(400))
        .configure_from_args();
    for contest in entries.chunk_by_mut(|a, b| (a.function, &a.format) == (b.function, &b.format)) {
        let mut group =
            criterion.benchmark_group(format!("{}/{}", contest[0].function, contest[0].format));
        group.sampling_mode(criterion::SamplingMode::Flat);
        for entry in contest {
            group.throughput(Throughput::Elements(entry.calls as u64));
            group.bench_function(entry.name.clone(), |bencher| bencher.iter(&mut entry.run));
        }
    }
    criterion.final_summary();
}
