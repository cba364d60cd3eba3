//! The contents of a memory, as plain lines: from a Xilinx `.coe`, an Intel `.mif`, or `$readmemh`'s file.

use std::collections::VecDeque;

use anyhow::{Context, ensure};

use super::claims;
use super::heading::Heading;
use super::lines::Line;
use crate::argument::Raw;
use crate::number::shown;
use crate::rom::MOST_ROWS;

#[derive(Clone, Copy, PartialEq)]
enum Syntax {
    Coe,
    /// With the radix of its addresses.
    Mif(Raw),
    Readmem,
}

/// Lines that are yet to be handed on: `texts` over and over, from `next` up to `end`.
struct Run {
    number: u64,
    texts: Vec<String>,
    next: u64,
    end: u64,
}

pub struct Memory {
    syntax: Syntax,
    /// Whether a case is one word. If not, it is all the words of a line or of an address.
    is_word_a_case: bool,
    runs: VecDeque<Run>,
    in_block_comment: bool,
    /// The address of the next word, once the file has given one.
    address: Option<u64>,
    words: u64,
    depth: Option<u64>,
    /// The first line whose address does not follow on from the one before.
    jump: Option<u64>,
}

/// Whether it begins like `@1f`.
fn has_address(text: &str) -> bool {
    let first = text.split_whitespace().next().and_then(|word| word.strip_prefix('@'));
    first.is_some_and(|digits| u64::from_str_radix(&digits.replace('_', ""), 16).is_ok())
}

/// Whether it has an address or a block comment, as only a file for `$readmemh` does.
pub fn is_readmem(text: &str) -> bool {
    has_address(text)
        || text.split("//").next().is_some_and(|code| code.contains("/*") && !code.contains('#'))
}

/// What follows the `=` on the line that begins the values of a `.coe`.
fn coe_values(text: &str) -> Option<&str> {
    let lower = text.to_ascii_lowercase();
    let after = |key: &str| text[lower.find(key)? + key.len()..].trim_start().strip_prefix('=');
    let is_comment = text.trim_start().starts_with([';', '#']);
    ["memory_initialization_vector", "coefdata"].into_iter().find_map(after).filter(|_| !is_comment)
}

impl Memory {
    fn new(syntax: Syntax, is_word_a_case: bool) -> Self {
        let runs = VecDeque::new();
        Self {
            syntax,
            is_word_a_case,
            runs,
            in_block_comment: false,
            address: None,
            words: 0,
            depth: None,
            jump: None,
        }
    }

    /// For a `.coe` or a `.mif`, if `text` begins its values.
    pub fn opened_by(text: &str, headings: &[Heading], is_word_a_case: bool) -> Option<Self> {
        if coe_values(text).is_some() {
            return Some(Self::new(Syntax::Coe, is_word_a_case));
        }
        let first = text.split_whitespace().next()?;
        let (_, depth) =
            claims::setting(headings, "depth").filter(|_| first.eq_ignore_ascii_case("content"))?;
        let radix = claims::setting(headings, "address_radix")
            .and_then(|(_, name)| claims::radix_named(name));
        let memory = Self::new(Syntax::Mif(radix.unwrap_or(Raw::Hex)), is_word_a_case);
        Some(Self { depth: depth.parse().ok(), ..memory })
    }

    /// For `$readmemh`'s file, of which `words` have been read. Until an address comes, lines stay whole.
    pub fn readmem(words: u64, is_word_a_case: bool) -> Self {
        Self { words, ..Self::new(Syntax::Readmem, is_word_a_case) }
    }

    pub fn is_mif(&self) -> bool {
        matches!(self.syntax, Syntax::Mif(_))
    }

    /// Whether all that is left of the file is values and comments.
    pub fn has_begun(&self) -> bool {
        self.syntax != Syntax::Readmem || self.address.is_some()
    }

    pub fn is_drained(&self) -> bool {
        self.runs.is_empty()
    }

    pub fn next(&mut self) -> Option<Line> {
        let run = self.runs.front_mut()?;
        let text = run.texts[(run.next % run.texts.len() as u64) as usize].clone();
        let line = Line { number: run.number, text };
        run.next += 1;
        self.runs.pop_front_if(|run| run.next == run.end);
        Some(line)
    }

    /// Takes a line of the file, for `next` to hand on.
    pub fn feed(&mut self, Line { number, text }: &Line) -> anyhow::Result<()> {
        let number = *number;
        let (code, comment) = match self.syntax {
            Syntax::Coe => match coe_values(text) {
                Some(values) => values.split_once(';').unwrap_or((values, "")),
                // A setting below the values is held to what was read, as any comment is.
                None if text.split(';').next().is_some_and(|code| code.contains('=')) => {
                    ("", &**text)
                }
                None => text.split_once(';').unwrap_or((text, "")),
            },
            Syntax::Mif(_) => text.split_once("--").unwrap_or((text, "")),
            Syntax::Readmem if self.in_block_comment => (&**text, ""),
            Syntax::Readmem => {
                text.split_once("//").filter(|(code, _)| !code.contains("/*")).unwrap_or((text, ""))
            }
        };
        let (code, block) = match self.syntax {
            Syntax::Coe => (code.replace(',', " "), String::new()),
            Syntax::Mif(_) => self.without_blocks(code, "%", "%"),
            Syntax::Readmem => self.without_blocks(code, "/*", "*/"),
        };
        if code.trim().is_empty() {
            self.push(number, vec![format!("// {block} {comment}")], 1);
            return Ok(());
        }
        match self.syntax {
            Syntax::Coe => self.store(number, &code.split_whitespace().collect::<Vec<_>>(), None),
            Syntax::Mif(radix) => {
                code.split(';').try_for_each(|entry| self.mif_entry(number, entry, radix))
            }
            Syntax::Readmem => {
                self.readmem_line(number, code.split("//").next().unwrap_or_default())
            }
        }
    }

    /// The text outside block comments, and the text inside them.
    fn without_blocks(&mut self, mut text: &str, open: &str, close: &str) -> (String, String) {
        let (mut code, mut comment) = (String::new(), String::new());
        loop {
            let (mark, part) =
                if self.in_block_comment { (close, &mut comment) } else { (open, &mut code) };
            let Some((before, after)) = text.split_once(mark) else {
                part.push_str(text);
                return (code, comment);
            };
            part.extend([before, " "]);
            (text, self.in_block_comment) = (after, !self.in_block_comment);
        }
    }

    fn readmem_line(&mut self, number: u64, code: &str) -> anyhow::Result<()> {
        if !self.has_begun() && !has_address(code) {
            self.words += code.split_whitespace().count() as u64;
            self.push(number, vec![code.into()], 1);
            return Ok(());
        }
        for (index, part) in code.split('@').enumerate() {
            let mut words = part.split_whitespace();
            if index > 0 {
                self.go_to(number, address(words.next().unwrap_or_default(), Raw::Hex)?);
            }
            self.store(number, &words.collect::<Vec<_>>(), None)?;
        }
        Ok(())
    }

    /// `a : v`, `a : v w` or `[a..b] : v`, or more values for the entry before.
    fn mif_entry(&mut self, number: u64, entry: &str, radix: Raw) -> anyhow::Result<()> {
        let is_keyword = |word: &&str| {
            ["content", "begin", "end"].iter().any(|key| key.eq_ignore_ascii_case(word))
        };
        let entry =
            entry.split_whitespace().filter(|word| !is_keyword(word)).collect::<Vec<_>>().join(" ");
        let (place, values) = entry.split_once(':').unwrap_or(("", &entry));
        let mut count = None;
        if let Some((first, last)) = place.trim().trim_matches(['[', ']']).split_once("..") {
            let (first, last) = (address(first, radix)?, address(last, radix)?);
            let span = last.checked_sub(first).filter(|&span| span < MOST_ROWS);
            count =
                Some(1 + span.with_context(|| format!("a range has 1 to {MOST_ROWS} addresses"))?);
            self.go_to(number, first);
        } else if !place.is_empty() {
            self.go_to(number, address(place, radix)?);
        }
        let words: Vec<_> = values.split_whitespace().collect();
        ensure!(count.is_none() || !words.is_empty(), "a range needs its values on its own line");
        self.store(number, &words, count)
    }

    fn go_to(&mut self, number: u64, address: u64) {
        if address != self.address.unwrap_or(self.words) {
            self.jump.get_or_insert(number);
        }
        self.address = Some(address);
    }

    /// Hands on `words`, repeated to fill `count` addresses if that is given.
    fn store(&mut self, number: u64, words: &[&str], count: Option<u64>) -> anyhow::Result<()> {
        ensure!(
            count.is_none() || self.is_word_a_case,
            "a range repeats words, but a case is several"
        );
        let count = count.unwrap_or(words.len() as u64);
        self.words += count;
        self.address = self.address.map(|address| address.saturating_add(count));
        match self.is_word_a_case {
            _ if words.is_empty() => {}
            true => self.push(number, words.iter().map(|&word| word.into()).collect(), count),
            false => self.push(number, vec![words.join(" ")], 1),
        }
        Ok(())
    }

    fn push(&mut self, number: u64, texts: Vec<String>, end: u64) {
        self.runs.push_back(Run { number, texts, next: 0, end });
    }

    /// Says where the results will not line up with the memory's addresses.
    pub fn conclude(&self) -> anyhow::Result<Vec<String>> {
        ensure!(!self.in_block_comment, "a comment is never closed");
        let jump = self.jump.map(|line| {
            format!(
                "the addresses jump at line {line}, but the results follow the order of the file"
            )
        });
        let depth = self.depth.filter(|&depth| depth != self.words);
        let depth = depth.map(|depth| {
            format!("the memory has {depth} words, but the file gives {}", self.words)
        });
        Ok(jump.into_iter().chain(depth).collect())
    }
}

fn address(text: &str, radix: Raw) -> anyhow::Result<u64> {
    let address = u64::from_str_radix(&text.trim().replace('_', ""), radix.radix()).ok();
    address
        .with_context(|| format!("'{}' is not an address in {}", shown(text.trim()), radix.name()))
}
