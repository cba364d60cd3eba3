//! Names that a table can have without breaking the file that holds it.

use anyhow::ensure;
use briggs_hdl::{Format, Function, Request};

use super::form::Form;

const C_AND_RUST_KEYWORDS: &str = "_ Self abstract alignas alignof as async auto await become bool box break case char \
    const constexpr continue crate default do double dyn else enum extern false final float fn for gen goto if impl in \
    inline int let long loop macro match mod move mut nullptr override priv pub ref register restrict return self short \
    signed sizeof static static_assert struct super switch thread_local trait true try type typedef typeof union unsafe \
    unsigned unsized use virtual void volatile where while yield";

/// What C compilers define or treat apart in their default modes.
const C_BUILT_INS: &str =
    "asm typeof_unqual main linux unix i386 mips sparc sun AVR MSP430 WIN32 WIN64 WINNT";

/// The functions of `<math.h>` and `<complex.h>`, with the usual extensions. Each also comes with an `f` and an `l`.
const C_MATHS: &str = "acos acosh acospi asin asinh asinpi atan atan2 atan2pi atanh atanpi cbrt ceil copysign cos cosh \
    cospi drem erf erfc exp exp10 exp10m1 exp2 exp2m1 expm1 fabs fdim finite floor fma fmax fmin fmod frexp gamma hypot \
    ilogb isinf isnan j0 j1 jn ldexp lgamma llrint llround log log10 log10p1 log1p log2 log2p1 logb logp1 lrint lround \
    modf nan nearbyint nextafter nextdown nexttoward nextup pow pow10 pown powr remainder remquo rint rootn round \
    roundeven rsqrt scalb scalbln scalbn significand sin sincos sinh sinpi sqrt tan tanh tanpi tgamma trunc y0 y1 yn \
    cabs cacos cacosh carg casin casinh catan catanh ccos ccosh cexp cimag clog conj cpow cproj creal csin csinh csqrt \
    ctan ctanh";

/// What else those two declare, and the plain words that `<stdio.h>`, `<stdlib.h>`, `<string.h>` and `<time.h>` do.
const C_LIBRARY: &str = "I INFINITY NAN HUGE_VAL MAXFLOAT M_E M_PI M_PI_2 M_PI_4 M_1_PI M_2_PI M_2_SQRTPI M_LN2 M_LN10 \
    M_LOG2E M_LOG10E M_SQRT2 M_SQRT1_2 complex double_t float_t fpclassify isfinite isnormal signbit signgam \
    BUFSIZ EOF FILE getc getchar getline printf putc putchar puts remove rename rewind scanf stderr stdin stdout \
    RAND_MAX abort abs atof atoi atol calloc div exit free labs ldiv llabs malloc qsort rand random realloc select srand \
    system ffs index memcmp memcpy memmove memset rindex strlen clock daylight time timezone";

/// A header may be included from C++.
const CPP_KEYWORDS: &str = "and and_eq bitand bitor catch class compl concept decltype delete explicit export friend \
    mutable namespace new noexcept not not_eq operator or or_eq private protected public requires template this throw \
    typeid typename using xor xor_eq";

/// The reserved words of VHDL up to 2019, and the names that the package itself needs.
const VHDL_WORDS: &str = "abs access after alias all and architecture array assert assume assume_guarantee attribute \
    begin block body buffer bus case component configuration constant context cover default disconnect downto else elsif \
    end entity exit fairness file for force function generate generic group guarded if impure in inertial inherit inout \
    is label library linkage literal loop map mod nand new next nor not null of on open or others out package parameter \
    port postponed private procedure process property protected pure range record register reject release rem report \
    restrict restrict_guarantee return rol ror select sequence severity shared signal signed sla sll sra srl strong \
    subtype then to transport type unaffected units unsigned until use variable view vmode vpkg vprop vunit wait when \
    while with xnor xor ieee std work";

fn is_among(words: &str, name: &str) -> bool {
    words.split(' ').any(|word| word == name)
}

/// Refuses what no form takes.
pub fn parse(name: &str) -> Result<String, &'static str> {
    let legal = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let reserved = is_among(C_AND_RUST_KEYWORDS, name)
        || matches!(name.as_bytes(), [b'_', b'_' | b'A'..=b'Z', ..]);
    match (legal, reserved) {
        (false, _) => {
            Err("that is not an identifier; use ASCII letters, digits and _, and no digit first")
        }
        (_, true) => {
            Err("that is a keyword or reserved in C or Rust, so it cannot be an identifier")
        }
        _ => Ok(name.into()),
    }
}

/// Refuses what `form` does not take. Forms that hold no name go by C's rules.
pub fn check(name: &str, form: Form) -> anyhow::Result<()> {
    match form {
        Form::Rust => {}
        Form::Vhdl => {
            ensure!(
                !is_among(VHDL_WORDS, &name.to_ascii_lowercase()),
                "'{name}' is reserved in VHDL, so it cannot be an identifier"
            );
            ensure!(
                !name.split('_').any(str::is_empty),
                "'{name}' is not an identifier in VHDL, where _ stands only between letters or digits"
            );
        }
        Form::Verilog => {
            // The generator of cores knows which names a module may have.
            let format = Format::new(true, 8, 4).expect("it is a format");
            let mut request = Request::new(Function::Exp, format, format);
            request.name = name.into();
            request.check()?;
            ensure!(
                !is_among("clk address data", name),
                "'{name}' is a port of the module, so it cannot be its identifier"
            );
        }
        _ => ensure!(
            !is_among(C_BUILT_INS, name) && !is_from_stdint(name),
            "'{name}' is taken by C compilers or <stdint.h>, so it cannot be an identifier"
        ),
    }
    Ok(())
}

/// Why a name that C itself takes would break the programs that use C++, or one of its everyday headers.
pub fn clash(name: &str) -> Option<String> {
    let stem = name.strip_suffix(['f', 'l']).unwrap_or(name);
    if is_among(CPP_KEYWORDS, name) {
        Some(format!("the identifier '{name}' is a keyword in C++"))
    } else {
        let is_declared =
            is_among(C_LIBRARY, name) || is_among(C_MATHS, name) || is_among(C_MATHS, stem);
        is_declared.then(|| {
            format!(
                "the identifier '{name}' clashes with <math.h> or another header of C's library"
            )
        })
    }
}

/// Whether it is one of the types or macros of `<stdint.h>`, or of `<stddef.h>`, which that may include.
fn is_from_stdint(name: &str) -> bool {
    let Some((stem, suffix)) = name.rsplit_once('_') else { return name == "NULL" };
    let is_cased = match suffix {
        "t" => !stem.contains(char::is_uppercase),
        "MIN" | "MAX" | "WIDTH" | "C" => !stem.contains(char::is_lowercase),
        _ => false,
    };
    let stem = stem.to_ascii_lowercase();
    let integer = stem.strip_prefix('u').unwrap_or(&stem);
    let family = integer.trim_end_matches(|c: char| c.is_ascii_digit());
    is_cased
        && (family != integer && is_among("int int_least int_fast", family)
            || is_among("intptr intmax ptrdiff size sig_atomic wchar wint", integer))
}
