//! Which functions a library holds, and in which formats.

mod defaults;
pub mod export;
pub mod formats;

use std::rc::Rc;

use anyhow::{bail, ensure};
use briggs::dynamic::Format;
use briggs::fixed::types::{I1F15, I1F31};
use briggs_c::{Entry, FUNCTIONS, Form, Kind, ROUTINES, Role, Takes};
use clap::builder::PossibleValuesParser;

use export::Export;
use formats::Formats;

/// The name that stands for all the functions whose names begin with it.
const DIRECTED: &str = "directed";

#[derive(clap::Args, Default)]
pub struct Selection {
    /// Build for this format, such as IQ20, Q15 or U8F8, in place of the usual ones. A:B takes A and gives B,
    /// and A_by_B turns an A by an angle in B. Repeat it for more.
    #[arg(long = "format", value_name = "FORMAT")]
    pub formats: Vec<Formats>,
    /// Build only these functions, such as sqrt,atan2,fft, each in all its forms.
    #[arg(
        long = "function",
        value_name = "NAMES",
        value_delimiter = ',',
        hide_possible_values = true
    )]
    #[arg(value_parser = PossibleValuesParser::new(entries().map(|entry| entry.name).chain([DIRECTED])))]
    pub functions: Vec<String>,
}

impl Selection {
    /// Whether it names nothing, and so asks for the default library.
    pub fn is_default(&self) -> bool {
        self.formats.is_empty() && self.functions.is_empty()
    }

    /// The command that builds it, but for its target and folder.
    fn command(&self) -> String {
        let mut command = String::from("cargo xtask c");
        for &Formats { input, angle, output } in &self.formats {
            let differing =
                |mark, other| if other == input { String::new() } else { format!("{mark}{other}") };
            command +=
                &format!(" --format {input}{}{}", differing("_by_", angle), differing(":", output));
        }
        if !self.functions.is_empty() {
            command += &format!(" --function {}", self.functions.join(","));
        }
        command
    }

    fn names(&self, entry: &Entry) -> bool {
        let stands_for = |name: &String| name == DIRECTED && entry.name.starts_with(DIRECTED);
        self.functions.iter().any(|name| name == entry.name || stands_for(name))
    }

    /// Those of its formats that `entry` can have, each once.
    fn formats_of(&self, entry: &Entry) -> anyhow::Result<Vec<Formats>> {
        if self.formats.is_empty() {
            let parsed = defaults::formats(entry.name).map(str::parse);
            return parsed.collect::<Result<_, String>>().map_err(anyhow::Error::msg);
        }
        let is_first = |&(index, one): &(usize, &Formats)| !self.formats[..index].contains(one);
        let distinct = self.formats.iter().enumerate().filter(is_first).map(|(_, &one)| one);
        Ok(distinct.filter(|&formats| obstacle(entry, formats).is_none()).collect())
    }

    fn has_form(&self, entry: &Entry, formats: Formats, kind: Kind) -> bool {
        let is_among = |names: &str| names.split_whitespace().any(|name| name == entry.name);
        match kind {
            Kind::Array => self.names(entry) || is_among(defaults::OVER_ARRAYS),
            Kind::Faithful => {
                self.names(entry) || is_among(defaults::FAITHFUL) && formats.width() <= 32
            }
            Kind::Plain | Kind::Checked => true,
        }
    }
}

fn entries() -> impl Iterator<Item = &'static Entry> {
    FUNCTIONS.iter().chain(ROUTINES)
}

/// Why `entry` cannot have these formats, if it cannot.
fn obstacle(entry: &Entry, formats: Formats) -> Option<&'static str> {
    let Form { parameters, returns, .. } = &entry.forms[0];
    let roles = || parameters.iter().map(|(_, of)| of).chain([returns]).filter_map(|of| of.format);
    let lacks = |role| formats.of(role) != formats.input && roles().all(|other| other != role);
    let Formats { input, output, .. } = formats;
    let (is_q15, is_q31) = (input == Format::of::<I1F15>(), input == Format::of::<I1F31>());
    Some(match entry.takes {
        _ if lacks(Role::Angle) => "takes no angle in a format of its own",
        _ if lacks(Role::Output) => "gives no result in a format of its own",
        Takes::SignedInput | Takes::Signed if !input.is_signed() => "needs arguments with a sign",
        Takes::Signed if !output.is_signed() => "needs a result with a sign",
        Takes::Q15OrQ31 if !is_q15 && !is_q31 => {
            "comes only in Q15 and Q31, which serve any signed format of their widths"
        }
        Takes::Q31 if !is_q31 => "comes only in Q31, which serves any signed format of 32 bits",
        _ => return None,
    })
}

/// A function in one choice of formats.
pub struct Instance {
    pub entry: &'static Entry,
    pub formats: Formats,
    /// Its forms, the plain one first.
    pub exports: Vec<Rc<Export>>,
}

impl Instance {
    pub fn plain(&self) -> &Rc<Export> {
        &self.exports[0]
    }

    pub fn form(&self, kind: Kind) -> Option<&Rc<Export>> {
        self.exports.iter().find(|export| export.kind == kind)
    }
}

pub struct Library {
    /// In the order of the header.
    pub instances: Vec<Instance>,
    pub command: String,
}

impl Library {
    /// It fails if a function or a format that is named would go unused.
    pub fn of(selection: &Selection) -> anyhow::Result<Self> {
        let is_wanted = |entry: &&Entry| selection.functions.is_empty() || selection.names(entry);
        let mut instances = Vec::new();
        for entry in entries().filter(is_wanted) {
            let choices = selection.formats_of(entry)?;
            if choices.is_empty() && selection.names(entry) {
                let formats = selection.formats[0];
                bail!(
                    "there can be no {0}_{formats}: {0} {1}",
                    entry.name,
                    obstacle(entry, formats).unwrap_or_default()
                );
            }
            for formats in choices {
                let forms =
                    entry.forms.iter().filter(|form| selection.has_form(entry, formats, form.kind));
                let exports = forms.map(|form| Rc::new(Export::new(entry.name, form, formats)));
                instances.push(Instance { entry, formats, exports: exports.collect() });
            }
        }
        for &formats in &selection.formats {
            let first = instances[0].entry;
            ensure!(
                instances.iter().any(|instance| instance.formats == formats),
                "no function that is named comes in {formats}: {} {}",
                first.name,
                obstacle(first, formats).unwrap_or_default()
            );
        }
        Ok(Self { instances, command: selection.command() })
    }

    pub fn exports(&self) -> impl Iterator<Item = &Rc<Export>> {
        self.instances.iter().flat_map(|instance| &instance.exports)
    }
}
