//! Times the entries in turn, and holds the results.

use std::time::Instant;

use briggs_harness::manual;

use crate::entry::Entry;

/// Each round times every entrant once, so a slow spell hits them all alike. The best round counts.
const ROUNDS: usize = 15;

pub struct Timing {
    pub function: &'static str,
    pub format: String,
    pub name: String,
    pub nanoseconds: f64,
    error: Option<f64>,
}

pub struct Timings(Vec<Timing>);

impl Timings {
    pub fn iter(&self) -> impl Iterator<Item = &Timing> {
        self.0.iter()
    }

    pub fn get(&self, function: &str, format: &str, name: &str) -> Option<&Timing> {
        self.0
            .iter()
            .find(|t| (t.function, t.format.as_str(), t.name.as_str()) == (function, format, name))
    }

    /// How many times as fast as `rival` the entrant `ours` is.
    pub fn ratio(&self, function: &str, format: &str, ours: &str, rival: &str) -> Option<f64> {
        Some(
            self.get(function, format, rival)?.nanoseconds
                / self.get(function, format, ours)?.nanoseconds,
        )
    }

    /// One row for each function and format that `lead` ran, and one column for each name that ran.
    pub fn table(&self, lead: &str, names: &[&str], errors: bool) -> String {
        let rows: Vec<_> = self.0.iter().filter(|timing| timing.name == lead).collect();
        let ran = |name: &&&str| {
            rows.iter().any(|row| self.get(row.function, &row.format, name).is_some())
        };
        let names: Vec<&str> = names.iter().filter(ran).copied().collect();
        let line = |row: &&Timing| {
            let cell = |name: &&str| {
                self.get(row.function, &row.format, name)
                    .map_or(String::new(), |timing| timing.cell(errors))
            };
            [row.function.to_string(), row.format.clone()]
                .into_iter()
                .chain(names.iter().map(cell))
                .collect()
        };
        manual::table(&[&["function", "format"], &names[..]].concat(), rows.iter().map(line))
    }

    /// Every timing, one to a line, separated by tabs.
    pub fn data_file(&self) -> String {
        let line = |Timing { function, format, name, nanoseconds, error }: &Timing| {
            let (time, error) = (figure(*nanoseconds), error.map_or("-".into(), figure));
            format!("{function}\t{format}\t{name}\t{time}\t{error}\n")
        };
        let heading = "function\tformat\tentrant\tnanoseconds\tworst error in ULP\n";
        heading.to_owned() + &self.0.iter().map(line).collect::<String>()
    }
}

impl Timing {
    pub fn cell(&self, with_error: bool) -> String {
        match self.error {
            Some(error) if with_error => {
                format!("{} ({})", figure(self.nanoseconds), figure(error))
            }
            _ => figure(self.nanoseconds),
        }
    }
}

pub fn figure(value: f64) -> String {
    match value {
        1e6.. => format!("{value:.0e}"),
        20.0.. => format!("{value:.0}"),
        2.0.. => format!("{value:.1}"),
        _ => format!("{value:.2}"),
    }
}

pub fn measure(mut entries: Vec<Entry>, errors: bool) -> Timings {
    let mut best = vec![f64::INFINITY; entries.len()];
    for _ in 0..ROUNDS {
        for (best, entry) in best.iter_mut().zip(&mut entries) {
            // Short runs repeat, so that they are timed with warm caches as long ones are.
            let began = Instant::now();
            while began.elapsed().as_millis() < 4 {
                let start = Instant::now();
                (entry.run)();
                *best = best.min(start.elapsed().as_secs_f64() * 1e9 / entry.calls as f64);
            }
        }
    }
    let timing = |(entry, nanoseconds): (Entry, f64)| Timing {
        function: entry.function,
        format: entry.format,
        name: entry.name,
        nanoseconds,
        error: entry.error.filter(|_| errors).and_then(|error| error()),
    };
    Timings(entries.into_iter().zip(best).map(timing).collect())
}
