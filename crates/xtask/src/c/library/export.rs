//! An exported function, and its prototype in C and in Rust.

use briggs::dynamic::Format;
use briggs_c::{Form, Kind, Passing, Role, Shape};

use super::formats::{Formats, lower_case};

pub type Type = briggs_c::Type<Format>;

pub struct Export {
    pub symbol: String,
    pub kind: Kind,
    pub parameters: Vec<(&'static str, Type)>,
    pub returns: Type,
    /// The Rust expression that computes it.
    body: String,
}

impl Export {
    pub fn new(function: &str, form: &Form, formats: Formats) -> Self {
        let symbol = |kind| match kind {
            Kind::Plain => format!("briggs_{function}_{formats}"),
            Kind::Checked => format!("briggs_try_{function}_{formats}"),
            Kind::Array => format!("briggs_{function}_array_{formats}"),
            Kind::Faithful => format!("briggs_faithful_{function}_{formats}"),
        };
        let typed = |of: briggs_c::Type<Role>| Type {
            shape: of.shape,
            format: of.format.map(|role| formats.of(role)),
            passing: of.passing,
        };
        let plain = (form.kind == Kind::Array).then(|| symbol(Kind::Plain));
        let names = form.parameters.iter().map(|&(name, _)| name);
        let arguments = Vec::from_iter(plain.as_deref().into_iter().chain(names)).join(", ");
        let call = format!("unsafe {{ {}({arguments}) }}", form.work);
        Self {
            symbol: symbol(form.kind),
            kind: form.kind,
            parameters: form.parameters.iter().map(|&(name, of)| (name, typed(of))).collect(),
            returns: typed(form.returns),
            body: if form.returns.shape == Shape::Status {
                format!("Status::of({call})")
            } else {
                call
            },
        }
    }

    /// The types that it takes, gives or points to.
    pub fn types(&self) -> impl Iterator<Item = Type> {
        self.parameters.iter().map(|&(_, of)| of).chain([self.returns])
    }

    /// Its prototype under some `name`, as a line of C.
    pub fn prototype(&self, name: &str) -> String {
        let parameters = self.parameters.iter().map(|&(name, of)| match of.passing {
            Passing::Value => format!("{} {name}", in_c(of)),
            Passing::Read => format!("const {} *{name}", in_c(of)),
            Passing::Written => format!("{} *{name}", in_c(of)),
        });
        format!("{} {name}({});\n", in_c(self.returns), Vec::from_iter(parameters).join(", "))
    }

    /// Its definition, as a line of Rust.
    pub fn definition(&self) -> String {
        let parameters = self.parameters.iter().map(|&(name, of)| match of.passing {
            Passing::Value => format!("{name}: {}", in_rust(of)),
            Passing::Read => format!("{name}: *const {}", in_rust(of)),
            Passing::Written => format!("{name}: *mut {}", in_rust(of)),
        });
        format!(
            "#[unsafe(no_mangle)] #[inline(never)] unsafe extern \"C\" fn {}({}) -> {} {{ {} }}\n",
            self.symbol,
            Vec::from_iter(parameters).join(", "),
            in_rust(self.returns),
            self.body
        )
    }
}

/// The C type that holds a raw number.
pub fn integer(format: Format) -> String {
    format!("{}int{}_t", if format.is_signed() { "" } else { "u" }, format.bits())
}

/// The C type of a value, or of what a pointer leads to.
pub fn in_c(of: Type) -> String {
    let format = of.format.map(lower_case).unwrap_or_default();
    match of.shape {
        Shape::Real => of.format.map(integer).unwrap_or_default(),
        Shape::Complex => format!("briggs_complex_{format}"),
        Shape::Pair => format!("briggs_pair_{format}"),
        Shape::Whole => "int32_t".into(),
        Shape::Length => "size_t".into(),
        Shape::Direction => "briggs_direction".into(),
        Shape::Status => "briggs_status".into(),
    }
}

fn in_rust(of: Type) -> String {
    let format = of.format.as_ref().map(Format::to_string).unwrap_or_default();
    match of.shape {
        Shape::Real => format,
        Shape::Complex => format!("Complex<{format}>"),
        Shape::Pair => format!("Pair<{format}>"),
        Shape::Whole => "i32".into(),
        Shape::Length => "usize".into(),
        Shape::Direction => "Direction".into(),
        Shape::Status => "Status".into(),
    }
}
