//! Lines and fields, from files as people save them.

use std::io::{self, BufRead, BufReader, Read};

use anyhow::ensure;
use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::number::{LONGEST, MINUS};

/// Reads lines in constant memory. The text may be UTF-8 or UTF-16, with any kind of line end.
pub struct Lines {
    reader: BufReader<Box<dyn Read>>,
    line: Vec<u8>,
    after_carriage_return: bool,
}

impl Lines {
    pub fn new(source: impl Read + 'static) -> io::Result<Self> {
        let mut source = BufReader::new(source);
        let mut decoder = DecodeReaderBytesBuilder::new();
        // Other text bypasses the decoder, which would wait for more bytes than a short line has.
        let decoded: Box<dyn Read> = match source.fill_buf()? {
            [0xfe, 0xff, ..] | [0, 1..=127, ..] => {
                Box::new(decoder.encoding(Some(UTF_16BE)).build(source))
            }
            [0xff, 0xfe, ..] | [1..=127, 0, ..] => {
                Box::new(decoder.encoding(Some(UTF_16LE)).build(source))
            }
            _ => Box::new(source),
        };
        Ok(Self { reader: BufReader::new(decoded), line: Vec::new(), after_carriage_return: false })
    }

    /// Whether the next line may have to be waited for.
    pub fn is_drained(&self) -> bool {
        matches!(self.reader.buffer(), [] | [b'\n'])
    }

    pub fn next(&mut self) -> anyhow::Result<Option<std::borrow::Cow<'_, str>>> {
        self.line.clear();
        loop {
            let buffer = self.reader.fill_buf()?;
            if buffer.is_empty() {
                return Ok((!self.line.is_empty()).then(|| String::from_utf8_lossy(&self.line)));
            }
            if std::mem::take(&mut self.after_carriage_return) && buffer[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let taken = end.unwrap_or(buffer.len());
            self.line.extend_from_slice(&buffer[..taken]);
            ensure!(self.line.len() <= LONGEST, "it is longer than the limit of {LONGEST} bytes");
            self.after_carriage_return = buffer.get(taken) == Some(&b'\r');
            self.reader.consume(taken + usize::from(end.is_some()));
            if end.is_some() {
                return Ok(Some(String::from_utf8_lossy(&self.line)));
            }
        }
    }
}

/// The fields of a line, without quotes, padding, a `#` comment, or empty ones at the end.
/// The separator is a semicolon, tab or comma, in that order of preference, or else spaces.
pub fn fields(line: &str, comma_separates: bool) -> Vec<&str> {
    let is_padding = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}');
    let line = match line.split_once('#') {
        Some((cases, rest)) if !is_spreadsheet_error(rest) => cases,
        _ => line,
    };
    let line = line.trim_matches(is_padding);
    let separator =
        [';', '\t', ','].into_iter().find(|&c| line.contains(c) && (c != ',' || comma_separates));
    let mut quoted = false;
    let splits = |c: char| {
        quoted ^= c == '"';
        !quoted && separator.map_or(c.is_whitespace(), |separator| c == separator)
    };
    let mut fields: Vec<_> =
        line.split(splits).map(|field| field.trim_matches(|c| is_padding(c) || c == '"')).collect();
    if matches!(separator, None | Some('\t')) {
        fields.retain(|field| !field.is_empty());
    }
    while fields.pop_if(|field| field.is_empty()).is_some() {}
    fields
}

/// Whether the text after a `#` is a failed cell, like `#N/A` or `#DIV/0!`, and so no comment.
fn is_spreadsheet_error(rest: &str) -> bool {
    let name = rest.split([' ', '\t', ',', ';', '"']).next().unwrap_or(rest);
    let is_capitals = name.contains(char::is_uppercase) && !name.contains(char::is_lowercase);
    is_capitals && (name.ends_with(['!', '?']) || name.starts_with("N/") || name == "NV")
}

/// Whether the fields are column names or a title: none begins like a number or a failed cell.
pub fn is_heading(fields: &[&str]) -> bool {
    let is_numeric = |field: &&str| {
        let body = field.trim_start_matches(MINUS).trim_start_matches(['-', '+', '.', ',']);
        body.starts_with(|c: char| c.is_ascii_digit() || c == '#')
            || ["nan", "inf", "infinity"].iter().any(|word| body.eq_ignore_ascii_case(word))
    };
    !fields.iter().any(is_numeric)
}
