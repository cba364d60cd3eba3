//! One note for something that may happen on every line.

use crate::note;

/// How many times it happened, and the first place.
#[derive(Default)]
pub struct Tally {
    count: u64,
    first: String,
}

impl Tally {
    pub fn add(&mut self, describe: &dyn Fn() -> String) {
        if self.count == 0 {
            self.first = describe();
        }
        self.count += 1;
    }

    pub fn conclude(&self, event: &str) {
        match self.count {
            0 => {}
            1 => note(format_args!("{}: {event}", self.first)),
            all => note(format_args!("{}, and {} more: {event}", self.first, all - 1)),
        }
    }
}
