//! The rows of a file: joined where a quoted cell runs over several lines, and split where a memory's are long.

use std::collections::VecDeque;

use anyhow::Context;

use super::lines::Lines;
use super::memory::Memory;
use super::row::{Dialect, Row};
use crate::number::LONGEST;

pub struct Rows {
    pub lines: Lines,
    pub memory: Memory,
    pub dialect: Dialect,
    /// Rows that were read ahead, in looking for the first case.
    pub held: VecDeque<Row>,
}

impl Rows {
    /// Whether the next row may have to be waited for.
    pub fn is_drained(&self) -> bool {
        self.held.is_empty() && self.lines.is_drained()
    }

    pub fn next(&mut self) -> anyhow::Result<Option<Row>> {
        loop {
            if !self.held.is_empty() {
                return Ok(self.held.pop_front());
            } else if let Some(text) = self.memory.next() {
                return Ok(Some(Row::new(self.lines.count, text, self.dialect)));
            }
            let Some(text) = self.lines.next(false)? else { return Ok(None) };
            let line = self.lines.count;
            if self.memory.takes(line, &text).with_context(|| format!("line {line}"))? {
                continue;
            }
            let mut row = Row::new(line, text, self.dialect);
            while row.is_unfinished {
                let more = self.lines.next(false)?.filter(|_| row.text.len() <= LONGEST);
                let more = more.with_context(|| format!("line {line}: a quote is never closed"))?;
                row = Row::new(line, format!("{} {more}", row.text), self.dialect);
            }
            return Ok(Some(row));
        }
    }
}
