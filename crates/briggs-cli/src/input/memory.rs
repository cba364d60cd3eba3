//! The contents of a memory, as plain lines: from a Xilinx `.coe`, an Intel `.mif`, or `$readmemh`'s file.

use std::collections::BTreeMap;

use anyhow::{Context, ensure};
use briggs_formula::Format;

use super::claims;
use crate::argument::Raw;
use crate::number::shown;
use crate::rom::MOST_ROWS;

#[derive(Clone, Copy, PartialEq)]
enum Syntax {
    Coe,
    Mif,
    Readmem,
}

#[derive(Default)]
pub struct Memory {
    /// Whether a case is one word. If not, it is all the words of a line or of an address.
    pub is_word_a_case: bool,
    /// Whether the file is being read in hex, and so may be for `$readmemh`.
    pub is_hex: bool,
    /// Whether all that is left of the file is words and comments.
    pub has_begun: bool,
    /// The address of the next word.
    address: u64,
    /// The value and the line of each setting of a `.mif`.
    settings: BTreeMap<&'static str, (String, u64)>,
    /// None until the file shows itself to be a memory.
    syntax: Option<Syntax>,
    /// What is yet to be handed on from the last line. A range is not written out.
    pending: Vec<Box<dyn Iterator<Item = String>>>,
    in_block_comment: bool,
    words: u64,
    /// The first line whose address does not follow on from the one before.
    jump: Option<u64>,
}

/// The text before and after the `=` that begins the values of a `.coe`.
fn coe_start(text: &str) -> Option<(&str, &str)> {
    let lower = text.contains('=').then(|| text.to_ascii_lowercase())?;
    let end = |key: &str| Some(lower.find(key)? + key.len());
    let (before, rest) = text.split_at(end("initialization_vector").or(end("coefdata"))?);
    let is_comment = before.trim_start().starts_with([';', '#']);
    Some((before, rest.trim_start().strip_prefix('=').filter(|_| !is_comment)?))
}

impl Memory {
    pub fn next(&mut self) -> Option<String> {
        self.pending.iter_mut().find_map(Iterator::next)
    }

    /// Hands on what is no word as a comment, so that whatever it says is heeded.
    fn remark(&mut self, text: &str) {
        self.pending.push(Box::new([format!("// {text}")].into_iter()));
    }

    /// Sets the syntax, if `text` shows it.
    fn recognise(&mut self, line: u64, text: &str) -> anyhow::Result<()> {
        for (name, value) in text.split(';').filter_map(|piece| piece.split_once('=')) {
            let keys = ["width", "depth", "address_radix", "data_radix"].into_iter();
            let keys = keys.filter(|key| key.eq_ignore_ascii_case(name.trim()));
            let values = value.split_whitespace().map(|value| (value.into(), line));
            self.settings.extend(keys.zip(values));
        }
        let first = text.split_whitespace().next().unwrap_or_default();
        let has_address =
            first.strip_prefix('@').is_some_and(|rest| address(rest, Raw::Hex).is_ok());
        ensure!(
            self.is_hex || !has_address,
            "'{}' is an address; if the file is for $readmemh, pass --raw hex",
            shown(first)
        );
        let has_block =
            || text.split_once("/*").is_some_and(|(code, _)| !code.contains(['#', '/']));
        if coe_start(text).is_some() {
            (self.syntax, self.has_begun) = (Some(Syntax::Coe), true);
        } else if first.eq_ignore_ascii_case("content") && self.settings.contains_key("depth") {
            (self.syntax, self.has_begun) = (Some(Syntax::Mif), true);
            if !self.settings.contains_key("data_radix") {
                self.remark("data_radix = hex");
            }
        } else if self.is_hex && (has_address || has_block()) {
            self.syntax = Some(Syntax::Readmem);
        }
        Ok(())
    }

    /// Whether the line is part of a memory. If so, `next` hands on what it holds.
    pub fn takes(&mut self, line: u64, text: &str) -> anyhow::Result<bool> {
        self.pending.clear();
        if self.syntax.is_none() {
            self.recognise(line, text)?;
        }
        let Some(syntax) = self.syntax else { return Ok(false) };
        let code = match (syntax, coe_start(text)) {
            (Syntax::Coe, Some((settings, values))) => {
                self.remark(settings);
                self.code(values, ";", None)
            }
            (Syntax::Coe, _) => Some(self.code(text, ";", None))
                .filter(|code| !code.contains('='))
                .unwrap_or_default(),
            (Syntax::Mif, _) => self.code(text, "--", Some(["%", "%"])),
            (Syntax::Readmem, _) => self.code(text, "//", Some(["/*", "*/"])),
        };
        match syntax {
            _ if code.trim().is_empty() => {
                self.remark(text.trim_matches([' ', ';', '/', '*', '%']))
            }
            Syntax::Coe => self.store(&code.replace(',', " "), None)?,
            Syntax::Mif => code.split(';').try_for_each(|entry| self.mif_entry(line, entry))?,
            // Until an address comes, lines stay whole, as they do in any other file.
            Syntax::Readmem if !self.has_begun && !code.contains('@') => {
                self.pending.push(Box::new([code].into_iter()));
            }
            Syntax::Readmem => {
                let mut parts = code.split('@');
                self.store(parts.next().unwrap_or_default(), None)?;
                for part in parts {
                    let (place, words) = part.split_once(char::is_whitespace).unwrap_or((part, ""));
                    self.go_to(line, address(place, Raw::Hex)?);
                    self.store(words, None)?;
                }
            }
        }
        Ok(true)
    }

    /// The text outside comments. `mark` begins one that ends with the line, and `block` encloses one.
    fn code(&mut self, mut text: &str, mark: &str, block: Option<[&str; 2]>) -> String {
        let mut code = String::new();
        loop {
            let is_code = !self.in_block_comment;
            let end = text.find(mark).filter(|_| is_code).unwrap_or(text.len());
            let edge = block.map(|[open, close]| if is_code { open } else { close });
            let found = edge.and_then(|edge| Some((text[..end].find(edge)?, edge.len())));
            code.extend(is_code.then_some(&text[..found.map_or(end, |(start, _)| start)]));
            let Some((start, length)) = found else { return code };
            code.push(' ');
            (text, self.in_block_comment) = (&text[start + length..], is_code);
        }
    }

    /// `a : v`, `a : v w` or `[a..b] : v`, or more values for the entry before.
    fn mif_entry(&mut self, line: u64, entry: &str) -> anyhow::Result<()> {
        let radix =
            self.settings.get("address_radix").and_then(|(name, _)| claims::radix_named(name));
        let radix = radix.unwrap_or(Raw::Hex);
        let is_keyword =
            |word: &&str| ["content", "begin", "end"].contains(&&*word.to_ascii_lowercase());
        let entry =
            entry.split_whitespace().filter(|word| !is_keyword(word)).collect::<Vec<_>>().join(" ");
        let Some((place, words)) = entry.split_once(':') else { return self.store(&entry, None) };
        let Some((first, last)) = place.trim().trim_matches(['[', ']']).split_once("..") else {
            self.go_to(line, address(place, radix)?);
            return self.store(words, None);
        };
        let (first, last) = (address(first, radix)?, address(last, radix)?);
        let span = last.checked_sub(first).filter(|&span| span < MOST_ROWS);
        let span = span.with_context(|| format!("a range has 1 to {MOST_ROWS} addresses"))?;
        ensure!(!words.is_empty(), "a range needs its values on its own line");
        ensure!(self.is_word_a_case, "a range repeats words, but a case is several");
        self.go_to(line, first);
        self.store(words, Some(span as usize + 1))
    }

    fn go_to(&mut self, line: u64, address: u64) {
        if address != self.address {
            self.jump.get_or_insert(line);
        }
        (self.address, self.has_begun) = (address, true);
    }

    /// Hands on the words of `text`, repeated to fill `count` addresses if that is given.
    fn store(&mut self, text: &str, count: Option<usize>) -> anyhow::Result<()> {
        let words: Vec<String> = text.split_whitespace().map(String::from).collect();
        let count = count.unwrap_or(words.len());
        self.words += count as u64;
        self.address = self.address.saturating_add(count as u64);
        let (cases, count) = if self.is_word_a_case {
            (words, count)
        } else {
            (vec![words.join(" ")], count.min(1))
        };
        self.pending.push(Box::new(cases.into_iter().cycle().take(count)));
        Ok(())
    }

    /// Counts the words of a plain row, which come before any address that the file may yet give.
    pub fn pass(&mut self, words: usize, is_one_column: bool) {
        if !self.has_begun {
            (self.address, self.is_word_a_case) = (self.address + words as u64, is_one_column);
        }
    }

    pub fn check_width(&self, format: Format) -> anyhow::Result<()> {
        let Some((width, line)) = self.settings.get("width") else { return Ok(()) };
        let (width, bits) = (shown(width), format.word().bits());
        ensure!(
            !self.has_begun || width.parse() == Ok(bits),
            "line {line} says that a word has {width} bits, but {format} has {bits}; check --format"
        );
        Ok(())
    }

    /// Says where the results will not line up with the memory's addresses.
    pub fn conclude(&self) -> anyhow::Result<[Option<String>; 2]> {
        ensure!(!self.in_block_comment, "a comment is never closed");
        let (words, order) = (self.words, "but the results follow the order of the file");
        let depth = self.settings.get("depth").and_then(|(depth, _)| depth.parse::<u64>().ok());
        let depth = depth.filter(|&depth| self.has_begun && depth != words);
        Ok([
            self.jump.map(|line| format!("the addresses jump at line {line}, {order}")),
            depth.map(|depth| format!("the memory has {depth} words, but the file gives {words}")),
        ])
    }
}

fn address(text: &str, radix: Raw) -> anyhow::Result<u64> {
    let address = u64::from_str_radix(&text.trim().replace('_', ""), radix.radix()).ok();
    address
        .with_context(|| format!("'{}' is not an address in {}", shown(text.trim()), radix.name()))
}
