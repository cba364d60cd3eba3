//! The small macros that build each form from an entry of the catalogue.

/// The Rust type of a shape whose numbers are `$number`.
macro_rules! shaped {
    (Real, $number:ty) => { $number };
    (Angle, $number:ty) => { impl fixed::traits::Fixed };
    (Whole, $number:ty) => { i32 };
    (Pair, $number:ty) => { ($number, $number) };
    (Complex, $number:ty) => { num_complex::Complex<$number> };
}

/// The arguments as two pairs of parts, with zeros for what is missing. Of three, the first two make one pair.
macro_rules! split {
    ($a:expr => $a_shape:ident) => {{
        let parts = $crate::forms::shapes::split!(@ $a_shape, $a);
        (parts, $crate::forms::shapes::zeros(parts))
    }};
    ($a:expr => $a_shape:ident, $b:expr => $b_shape:ident) => {
        ($crate::forms::shapes::split!(@ $a_shape, $a), $crate::forms::shapes::split!(@ $b_shape, $b))
    };
    ($a:expr => Real, $b:expr => Real, $c:expr => Real) => { ([$a, $b], $crate::forms::shapes::split!(@ Real, $c)) };
    (@ Complex, $z:expr) => { [$crate::forms::shapes::accepted($z.re), $z.im] };
    (@ Whole, $n:expr) => { [$n, 0].map(fixed::types::I32F0::from_bits) };
    (@ $real:ident, $x:expr) => { [$crate::forms::shapes::accepted($x), fixed::traits::Fixed::ZERO] };
}

/// A result from its parts.
macro_rules! join {
    (Real, $parts:expr) => {
        $crate::forms::shapes::accepted($parts[0])
    };
    (Pair, $parts:expr) => {
        ($crate::forms::shapes::accepted($parts[0]), $parts[1])
    };
    (Complex, $parts:expr) => {
        num_complex::Complex::new($crate::forms::shapes::accepted($parts[0]), $parts[1])
    };
}

/// What the plain form of the function `$name` makes of an outcome.
macro_rules! saturated {
    ($name:expr, $shape:ident, $outcome:expr) => {
        match $outcome {
            Ok(Rounded { parts, .. }) => $crate::forms::shapes::join!($shape, parts),
            // Fixed messages keep formatting code out of firmware.
            Err(Error::DivideByZero) => panic!(concat!("briggs::", $name, ": division by zero")),
            Err(_) => panic!(concat!("briggs::", $name, ": the argument is outside the domain")),
        }
    };
}

/// What a `try_` form makes of an outcome.
macro_rules! unless_overflowed {
    ($shape:ident, $outcome:expr) => {
        match $outcome? {
            Rounded { parts, overflow: false } => Ok($crate::forms::shapes::join!($shape, parts)),
            Rounded { overflow: true, .. } => Err(Error::Overflow),
        }
    };
}

/// A doc test that binds the example's arguments and then runs `$line`s.
macro_rules! example {
    ($imports:literal, $($argument:ident = $value:expr),*; $($line:expr),*) => {
        concat!(
            "\n```\n# use briggs::Complex;\nuse briggs::", $imports, ";\n\nlet n = I16F16::from_num::<f64>;\n",
            $("let ", stringify!($argument), " = ", stringify!($value), ";\n",)*
            $($line,)*
            "\n```"
        )
    };
}

macro_rules! plain_note {
    () => {
        "\nA result that does not fit saturates.\n\n# Panics\nOutside the domain, where one is stated."
    };
}

macro_rules! try_note {
    () => {
        "\n# Errors\nOutside the domain, where one is stated, and if a result does not fit. It never panics."
    };
}

pub(crate) use {example, join, plain_note, saturated, shaped, split, try_note, unless_overflowed};

/// A part of an argument or a result, in a format that this CPU takes. A whole pair would pass through memory.
#[inline(always)]
pub fn accepted<T: fixed::traits::Fixed>(part: T) -> T {
    const { crate::number::avr::refuse_long_on_avr::<T>() };
    part
}

#[inline(always)]
pub fn zeros<T: fixed::traits::Fixed>(_like: [T; 2]) -> [T; 2] {
    [T::ZERO; 2]
}
