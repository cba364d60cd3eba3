//! Numbered lines, joined where a quoted cell runs over several and split where a memory's are long.

use anyhow::Context;

use super::lines::{Line, Lines};
use super::memory::Memory;
use super::row;
use crate::number::LONGEST;

pub struct Records {
    lines: Lines,
    count: u64,
    /// Set once the file has shown itself to be the contents of a memory.
    pub memory: Option<Memory>,
}

impl Records {
    /// The records after the first `skip` lines.
    pub fn new(mut lines: Lines, skip: u64) -> anyhow::Result<Self> {
        let mut count = 0;
        while count < skip && lines.skip()? {
            count += 1;
        }
        Ok(Self { lines, count, memory: None })
    }

    /// Whether the next record may have to be waited for.
    pub fn is_drained(&self) -> bool {
        self.memory.as_ref().is_none_or(Memory::is_drained) && self.lines.is_drained()
    }

    /// Reads `line` again, and all that follow it, as the contents of `memory`.
    pub fn reread(&mut self, line: &Line, memory: Memory) -> anyhow::Result<()> {
        self.memory.insert(memory).feed(line).with_context(|| format!("line {}", line.number))
    }

    fn physical(&mut self) -> anyhow::Result<Option<Line>> {
        self.count += 1;
        let number = self.count;
        let text = self.lines.next().with_context(|| format!("line {number}"))?;
        Ok(text.map(|text| Line { number, text: text.trim_start_matches('\u{feff}').into() }))
    }

    pub fn next(&mut self) -> anyhow::Result<Option<Line>> {
        loop {
            if let Some(line) = self.memory.as_mut().and_then(Memory::next) {
                return Ok(Some(line));
            }
            let Some(line) = self.physical()? else { return Ok(None) };
            match self.memory.take() {
                Some(memory) => self.reread(&line, memory)?,
                None => return self.finish(line).map(Some),
            }
        }
    }

    fn finish(&mut self, mut line: Line) -> anyhow::Result<Line> {
        while row::is_unfinished(&line.text) {
            let more = self.physical()?.filter(|_| line.text.len() <= LONGEST);
            let more =
                more.with_context(|| format!("line {}: a quote is never closed", line.number))?;
            line.text.extend([" ", &more.text]);
        }
        Ok(line)
    }
}
