//! Lays out lines of code and comments, in either language, within 100 columns.

pub const COLUMNS: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Verilog,
    Vhdl,
}

impl Language {
    pub fn name(self) -> &'static str {
        if self == Self::Verilog { "verilog" } else { "vhdl" }
    }

    pub fn comment_mark(self) -> &'static str {
        if self == Self::Verilog { "//" } else { "--" }
    }
}

/// `text` in lines of at most `room` characters.
pub fn fill(text: &str, room: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < room => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// The space at which to break `code` so that it starts with at most `room` characters. The best is
/// outside the most brackets, before an operator or after a comma, and as late as can be.
fn best_break(code: &str, room: usize) -> Option<usize> {
    const OPERATORS: [&str; 12] =
        ["+", "-", "?", ":", "&&", "||", "^", "|", "&", "and", "or", "xor"];
    let (mut depth, mut breaks) = (0, Vec::new());
    for (at, symbol) in code.char_indices().take(room + 1) {
        match symbol {
            '(' | '{' => depth += 1,
            ')' | '}' => depth -= 1,
            ' ' => {
                let next = code[at + 1..].split(' ').next().unwrap_or_default();
                let is_joint = code[..at].ends_with(',') || OPERATORS.contains(&next);
                breaks.push((at >= room / 3, is_joint, -depth, at));
            }
            _ => {}
        }
    }
    breaks.into_iter().max().map(|best| best.3)
}

pub struct Page {
    language: Language,
    /// The name of the module. Tools object to a signal that shares it, so one that would is renamed.
    module: String,
    depth: usize,
    pub text: String,
}

impl Page {
    /// For the inside of a module.
    pub fn new(language: Language, module: &str) -> Self {
        Self { language, module: module.into(), depth: 1, text: String::new() }
    }

    pub fn blank(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    pub fn comment(&mut self, text: &str) {
        for line in fill(text, COLUMNS - 2 * self.depth - 3) {
            self.push(0, &format!("{} {line}", self.language.comment_mark()));
        }
    }

    pub fn line(&mut self, code: &str) {
        self.noted(code, "");
    }

    /// Code, with a note after it if there is room and otherwise before it.
    pub fn noted(&mut self, code: &str, note: &str) {
        let (code, room) = (self.renamed(code), COLUMNS - 2 * self.depth);
        if !note.is_empty() {
            let both = format!("{code}  {} {note}", self.language.comment_mark());
            if both.len() <= room {
                return self.push(0, &both);
            }
            self.comment(note);
        }
        let (mut rest, mut indent) = (code.as_str(), 0);
        while let Some(at) = best_break(rest, room - indent).filter(|_| rest.len() > room - indent)
        {
            self.push(indent, &rest[..at]);
            (rest, indent) = (&rest[at + 1..], 4);
        }
        self.push(indent, rest);
    }

    /// Writes `opening`, and then whatever `write` does one level further in.
    pub fn block(&mut self, opening: &str, write: impl FnOnce(&mut Self)) {
        self.line(opening);
        self.depth += 1;
        write(self);
        self.depth -= 1;
    }

    fn push(&mut self, indent: usize, line: &str) {
        self.text.extend([&" ".repeat(2 * self.depth + indent), line, "\n"]);
    }

    /// `code` with a suffix on each identifier that is the name of the module. A word that touches
    /// a quotation mark is part of a literal, or an attribute.
    fn renamed(&self, code: &str) -> String {
        let is_separator = |symbol: char| !symbol.is_ascii_alphanumeric() && symbol != '_';
        let mut renamed = String::new();
        for piece in code.split_inclusive(is_separator) {
            let word = piece.trim_end_matches(is_separator);
            let clashes = match self.language {
                Language::Verilog => word == self.module,
                Language::Vhdl => word.eq_ignore_ascii_case(&self.module),
            };
            let is_identifier = !renamed.ends_with(['\'', '"', '$']) && !piece.ends_with('"');
            renamed.extend([
                word,
                if clashes && is_identifier { "_0" } else { "" },
                &piece[word.len()..],
            ]);
        }
        renamed
    }
}
