//! The text of a module, and the signals in it.

use std::fmt::Display;

/// Adds a line to a module, formatted as by `format!`.
macro_rules! emit {
    ($module:expr) => { $module.push("") };
    ($module:expr, $($text:tt)*) => {{
        let text = format!($($text)*);
        $module.push(text)
    }};
}
pub(super) use emit;

/// Some adjacent bits of a declared wire or register.
#[derive(Clone, Copy)]
pub struct Signal {
    declared: usize,
    offset: u32,
    pub width: u32,
    signed: bool,
}

impl Signal {
    pub fn field(self, offset: u32, width: u32, signed: bool) -> Self {
        Self { offset, width, signed, ..self }
    }
}

struct Declared {
    name: String,
    width: u32,
    /// A mask of the bits that nothing has read.
    unread: u128,
}

#[derive(Default)]
pub struct Module {
    body: String,
    /// Tables and lists, which go at the end so that they do not break up the logic.
    functions: String,
    declared: Vec<Declared>,
    /// Inside a function: the declarations of its variables.
    locals: Option<String>,
}

fn ones(count: u32) -> u128 {
    !u128::MAX.unbounded_shl(count)
}

/// The low `width` bits of `value`.
pub fn literal(value: i128, width: u32) -> String {
    format!("{width}'h{:x}", value as u128 & ones(width))
}

/// `bit`, `count` times over.
pub fn repeated(bit: &str, count: u32) -> String {
    if count == 1 { bit.into() } else { format!("{{{count}{{{bit}}}}}") }
}

/// The first piece is the highest.
pub fn concatenation(pieces: &[String]) -> String {
    if let [piece] = pieces { piece.clone() } else { format!("{{{}}}", pieces.join(", ")) }
}

/// The range of a declaration, with its trailing space.
pub fn range(width: u32) -> String {
    if width == 1 { String::new() } else { format!("[{}:0] ", width - 1) }
}

/// The bits that hold every count up to `greatest`.
pub fn bits_for(greatest: u32) -> u32 {
    greatest.max(1).ilog2() + 1
}

/// `expression` without the brackets around the whole of it.
pub fn bare(expression: &str) -> &str {
    let inner = expression.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let deeper = |depth: u32, symbol| match symbol {
        '(' => Some(depth + 1),
        ')' => depth.checked_sub(1),
        _ => Some(depth),
    };
    inner.filter(|inner| inner.chars().try_fold(0, deeper).is_some()).unwrap_or(expression)
}

fn indented(text: &str, depth: usize) -> String {
    let line = |line: &str| "  ".repeat(if line.is_empty() { 0 } else { depth }) + line + "\n";
    text.split('\n').map(line).collect()
}

impl Module {
    pub fn push(&mut self, text: impl AsRef<str>) {
        self.body += &indented(text.as_ref(), if self.locals.is_some() { 3 } else { 1 });
    }

    /// Declares a function of `key` that is one `case` with these rows.
    pub fn lookup(&mut self, name: &str, key_width: u32, width: u32, rows: &[String]) {
        let (key, result, rows) = (range(key_width), range(width), indented(&rows.join("\n"), 2));
        let text = format!(
            "\nfunction {result}{name}(input {key}key);\n  case (key)\n{rows}  endcase\nendfunction"
        );
        self.functions += &indented(&text, 1);
    }

    /// Declares a function of `argument`, in which the wires that `write` declares are variables.
    /// `write` gives its value.
    pub fn function(
        &mut self,
        (name, width): (&str, u32),
        argument: (&str, u32),
        write: impl FnOnce(&mut Self, Signal) -> String,
    ) {
        emit!(self, "function {}{name}(input {}{});", range(width), range(argument.1), argument.0);
        let (before, first) = (std::mem::take(&mut self.body), self.declared.len());
        self.locals = Some(String::new());
        let argument = self.known(argument.0, argument.1);
        let value = write(self, argument);
        emit!(self, "\n{name} = {value};");
        self.name_unused(first, "unused_bits");
        let (locals, statements) = (self.locals.take(), std::mem::replace(&mut self.body, before));
        self.body +=
            &format!("{}    begin{statements}    end\n  endfunction\n", locals.unwrap_or_default());
    }

    /// A signal that is declared elsewhere, such as a port.
    pub fn known(&mut self, name: impl Display, width: u32) -> Signal {
        self.declared.push(Declared { name: name.to_string(), width, unread: ones(width) });
        Signal { declared: self.declared.len() - 1, offset: 0, width, signed: true }
    }

    pub fn register(&mut self, name: impl Display, width: u32) -> Signal {
        emit!(self, "reg {}{name};", range(width));
        self.known(name, width)
    }

    pub fn wire(&mut self, name: impl Display, width: u32, value: &str) -> Signal {
        let value = bare(value);
        if let Some(locals) = &mut self.locals {
            *locals += &format!("    reg {}{name};\n", range(width));
            emit!(self, "{name} = {value};");
        } else {
            emit!(self, "wire {}{name} = {value};", range(width));
        }
        self.known(name, width)
    }

    /// The name, to assign to.
    pub fn name(&self, signal: Signal) -> String {
        self.declared[signal.declared].name.clone()
    }

    pub fn read(&mut self, signal: Signal) -> String {
        self.bits(signal, 0, signal.width)
    }

    pub fn sign(&mut self, signal: Signal) -> String {
        self.bits(signal, signal.width as i32, 1)
    }

    /// Exactly `width` bits of `signal`, from bit `low` up. It has zeros below and its sign above.
    pub fn bits(&mut self, signal: Signal, low: i32, width: u32) -> String {
        let below = ((-low).max(0) as u32).min(width);
        let start = (low.max(0) as u32).min(signal.width);
        let inside = (signal.width - start).min(width - below);
        let above = width - below - inside;
        let mut pieces = Vec::new();
        if above > 0 {
            pieces.push(match signal.signed {
                true => repeated(&self.slice(signal, signal.width - 1, 1), above),
                false => literal(0, above),
            });
        }
        if inside > 0 {
            pieces.push(self.slice(signal, start, inside));
        }
        if below > 0 {
            pieces.push(literal(0, below));
        }
        concatenation(&pieces)
    }

    fn slice(&mut self, signal: Signal, low: u32, width: u32) -> String {
        let (declared, low) = (&mut self.declared[signal.declared], signal.offset + low);
        declared.unread &= !(ones(width) << low);
        match width {
            _ if width == declared.width => declared.name.clone(),
            1 => format!("{}[{low}]", declared.name),
            _ => format!("{}[{}:{low}]", declared.name, low + width - 1),
        }
    }

    pub fn finish(mut self) -> String {
        self.name_unused(0, "unused");
        self.body + &self.functions
    }

    /// Gathers the bits that nothing reads, from declaration `first` on, so that lint needs no waiver.
    fn name_unused(&mut self, first: usize, name: &str) {
        let mut unused = vec!["1'b0".to_string()];
        for declared in first..self.declared.len() {
            while self.declared[declared].unread != 0 {
                let Declared { unread, width, .. } = self.declared[declared];
                let (low, signal) =
                    (unread.trailing_zeros(), Signal { declared, offset: 0, width, signed: false });
                unused.push(self.slice(signal, low, (unread >> low).trailing_ones()));
            }
        }
        if unused.len() > 1 {
            let rows: Vec<_> = unused.chunks(4).map(|row| row.join(", ")).collect();
            emit!(self, "\n// Padding, and bits that shifts and rounding drop.");
            let all = self.wire(name, 1, &format!("&{{{}}}", rows.join(",\n  ")));
            self.read(all);
        }
    }
}
