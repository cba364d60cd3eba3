//! The contests in one format, and the entries in each.

use briggs::dynamic::Function;
use briggs::fixed::traits::Fixed;

use crate::entry::{Contest, Entry};
use crate::span::Span;

pub struct Field<T> {
    pub span: Span,
    contests: Vec<Contest<T>>,
    pub entries: Vec<Entry>,
}

impl<T: Fixed> Field<T> {
    pub fn new(span: Span) -> Self {
        Self { span, contests: Vec::new(), entries: Vec::new() }
    }

    pub fn add<E: IntoIterator<Item = Entry>>(
        &mut self,
        function: Function,
        entries: impl FnOnce(&Contest<T>) -> E,
    ) {
        let known = self.contests.iter().position(|contest| contest.function == function);
        let index = known.unwrap_or_else(|| {
            self.contests.push(Contest::new(function, self.span));
            self.contests.len() - 1
        });
        let named = |entry: Entry| Entry { name: self.span.name(&entry.name), ..entry };
        self.entries.extend(entries(&self.contests[index]).into_iter().map(named));
    }
}
