//! The global symbols of an object, and the rules that those of an archive keep.

use std::collections::BTreeSet;

use anyhow::ensure;
use object::{Object, ObjectSymbol};

/// Where every panic ends. See `crates/briggs-c/src/panic.rs`.
pub const PANIC: &str = "briggs_panic";

/// What the C library of any operating system supplies.
pub const MEMORY_ROUTINES: [&str; 5] = ["memcpy", "memmove", "memset", "memcmp", "bcmp"];

#[derive(Default)]
pub struct Symbols {
    pub defined: BTreeSet<String>,
    pub needed: BTreeSet<String>,
}

impl Symbols {
    pub fn of(object: &[u8]) -> anyhow::Result<Self> {
        let (file, mut symbols) = (object::File::parse(object)?, Self::default());
        for symbol in file.symbols().filter(ObjectSymbol::is_global) {
            let set =
                if symbol.is_undefined() { &mut symbols.needed } else { &mut symbols.defined };
            set.insert(symbol.name()?.into());
        }
        Ok(symbols)
    }

    /// They define the `exports` and nothing else, and need only what `is_supplied`.
    pub fn check(
        &self,
        exports: &[&str],
        is_supplied: impl Fn(&str) -> bool,
    ) -> anyhow::Result<()> {
        let odd = Vec::from_iter(self.needed.iter().filter(|name| !is_supplied(name)));
        ensure!(odd.is_empty(), "the archive would need {odd:?} from the program");
        let exports = exports.iter().map(|&name| name.into()).collect();
        let odd = Vec::from_iter(self.defined.symmetric_difference(&exports));
        ensure!(odd.is_empty(), "the archive and the header disagree on {odd:?}");
        Ok(())
    }
}
