//! Lines of text, in the encodings in which people save them.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Read};

use anyhow::ensure;
use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::number::LONGEST;

pub struct Line {
    pub number: u64,
    pub text: String,
}

/// Reads lines in constant memory. The text may be UTF-8, UTF-16 or Windows-1252, with any line ends.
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

    pub fn next(&mut self) -> anyhow::Result<Option<Cow<'_, str>>> {
        Ok(self.read(true)?.then(|| decode(&self.line)))
    }

    /// Passes a line of any length. False at the end.
    pub fn skip(&mut self) -> anyhow::Result<bool> {
        self.read(false)
    }

    fn read(&mut self, keeps: bool) -> anyhow::Result<bool> {
        self.line.clear();
        loop {
            let buffer = self.reader.fill_buf()?;
            if buffer.is_empty() {
                return Ok(!self.line.is_empty());
            }
            if std::mem::take(&mut self.after_carriage_return) && buffer[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let taken = end.unwrap_or(buffer.len());
            self.line.extend_from_slice(&buffer[..if keeps { taken } else { 0 }]);
            ensure!(self.line.len() <= LONGEST, "it is longer than the limit of {LONGEST} bytes");
            self.after_carriage_return = buffer.get(taken) == Some(&b'\r');
            self.reader.consume(taken + usize::from(end.is_some()));
            if end.is_some() {
                return Ok(true);
            }
        }
    }
}

/// Windows-1252 text with a byte above 127 is hardly ever valid UTF-8.
fn decode(line: &[u8]) -> Cow<'_, str> {
    str::from_utf8(line)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Cow::from)
}
