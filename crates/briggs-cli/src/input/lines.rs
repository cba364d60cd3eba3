//! Lines of text, in the encodings in which people save them.

use std::io::{self, BufRead, BufReader, Read};

use anyhow::ensure;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Decoder;

use crate::number::LONGEST;

/// Reads lines with any line ends, in constant memory. It never waits for more than the next line.
pub struct Lines {
    source: BufReader<Box<dyn Read>>,
    /// None once the source has ended.
    decoder: Option<Decoder>,
    /// Decoded text, and how much of it has been handed on.
    text: String,
    taken: usize,
    after_carriage_return: bool,
    /// The number of the last line that was read.
    pub count: u64,
}

impl Lines {
    pub fn new(source: impl Read + 'static) -> io::Result<Self> {
        let mut source = BufReader::with_capacity(1 << 16, Box::new(source) as Box<dyn Read>);
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(source.fill_buf()?, false);
        // A Western domain favours Windows-1252. The decoder lets a byte-order mark overrule the guess.
        let decoder = Some(detector.guess(Some(b"uk"), Utf8Detection::Allow).new_decoder());
        let text = String::with_capacity(4 * source.capacity());
        Ok(Self { source, decoder, text, taken: 0, after_carriage_return: false, count: 0 })
    }

    /// Whether the next line may have to be waited for.
    pub fn is_drained(&self) -> bool {
        matches!(&self.text[self.taken..], "" | "\n")
    }

    /// The next line. One that is `skipped` may have any length, and comes back empty.
    pub fn next(&mut self, skipped: bool) -> anyhow::Result<Option<String>> {
        let (mut line, number) = (String::new(), self.count + 1);
        self.count = number;
        loop {
            let rest = &self.text[self.taken..];
            if rest.is_empty() {
                let Some(decoder) = &mut self.decoder else {
                    return Ok((!line.is_empty()).then_some(line));
                };
                let bytes = self.source.fill_buf()?;
                self.text.clear();
                let (_, read, _) =
                    decoder.decode_to_string(bytes, &mut self.text, bytes.is_empty());
                self.decoder.take_if(|_| bytes.is_empty());
                self.source.consume(read);
                self.taken = 0;
            } else if std::mem::take(&mut self.after_carriage_return) && rest.starts_with('\n') {
                self.taken += 1;
            } else {
                let end = rest.find(['\n', '\r']);
                let (part, ending) = rest.split_at(end.unwrap_or(rest.len()));
                // Text that was pasted from a page may have spaces that do not break.
                line.extend((!skipped).then(|| part.replace('\u{a0}', " ")));
                ensure!(
                    number > 1 || !line.contains('\0'),
                    "the input is not text, or is UTF-16 with no byte-order mark; save it as UTF-8"
                );
                ensure!(
                    line.len() <= LONGEST,
                    "line {number}: it is longer than the limit of {LONGEST} bytes"
                );
                self.after_carriage_return = ending.starts_with('\r');
                self.taken += part.len() + usize::from(end.is_some());
                if end.is_some() {
                    return Ok(Some(line));
                }
            }
        }
    }
}
