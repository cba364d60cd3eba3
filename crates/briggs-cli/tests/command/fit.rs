//! Fitted functions, compiled and run on every argument.

use std::f64::consts::TAU;
use std::fs;
use std::path::Path;
use std::process::Command;

use briggs_fit::source::{Format, Language, Request};

use crate::{assert_refused, assert_succeeds, notes, output, run_in};

const STRICT: &str = "-Wall -Wextra -pedantic -Wconversion -Wshadow -Werror";
const SANITIZERS: &str = "-fsanitize=address,undefined -fno-sanitize-recover=all";

/// A request, with the raw values of the first and last argument.
struct Case {
    formula: String,
    input: Format,
    output: Format,
    range: [i128; 2],
    is_faithful: bool,
}

fn hex(raw: i128) -> String {
    format!("{}{:#x}", if raw < 0 { "-" } else { "" }, raw.unsigned_abs())
}

fn integers(text: &str) -> Vec<i128> {
    text.lines().map(|line| line.parse().unwrap()).collect()
}

impl Case {
    fn whole(formula: &str, input: Format, output: Format, is_faithful: bool) -> Self {
        let range = input.word().raw_limits().into();
        Self { formula: formula.into(), input, output, range, is_faithful }
    }

    /// What `fit` and `table` both take.
    fn words(&self) -> String {
        let (Self { formula, input, output, .. }, [from, to]) = (self, self.range.map(hex));
        format!("{formula} -f {input} --output-format {output} --from {from} --to {to}")
    }

    fn write(&self, folder: &Path, name: &str, extension: &str) {
        let rounding = if self.is_faithful { "faithful" } else { "nearest" };
        let options = format!("--rounding {rounding} --name {name} -o {name}.{extension}");
        let (success, _, errors) = run_in(folder, &format!("fit {} {options}", self.words()), b"");
        assert!(success, "{}: {errors}", self.words());
    }

    fn table(&self, rounding: &str) -> Vec<i128> {
        integers(&output(&format!("table {} --round {rounding}", self.words()), b""))
    }

    /// The least and the greatest value of the argument's type.
    fn extremes(&self) -> [i128; 2] {
        let word = self.input.word();
        let bits = word.bits().next_power_of_two().max(8);
        Format::new(word.is_signed(), bits, 0).unwrap().word().raw_limits().into()
    }
}

/// The results in C of each case: at the extremes of its type, and then at each argument.
fn results_in_c(folder: &Path, cases: &[Case]) -> Vec<Vec<i128>> {
    let (mut program, mut calls) = ("#include <stdio.h>\n".to_owned(), String::new());
    for (number, case) in cases.iter().enumerate() {
        case.write(folder, &format!("f{number}"), "h");
        program += &format!("#include \"f{number}.h\"\n").repeat(2);
        let sign = |format: Format| if format.word().is_signed() { "" } else { "u" };
        let bits = case.input.word().bits().next_power_of_two().max(8);
        let (x, y) = (format!("{}int{bits}_t", sign(case.input)), sign(case.output));
        let (y, spec) = if y.is_empty() { ("signed", "lld") } else { ("unsigned", "llu") };
        let [least, greatest] = case.extremes();
        for [first, last] in [[least; 2], [greatest; 2], case.range] {
            calls += &format!(
                "for (uint64_t at = 0; at <= {}u; at++) printf(\"%{spec}\\n\", ({y} long long)f{number}(({x})({}u + at)));\n",
                last - first,
                first as u64,
            );
        }
        calls += "puts(\"\");\n";
    }
    fs::write(folder.join("main.c"), format!("{program}int main(void) {{\n{calls}}}\n")).unwrap();
    assert_succeeds(folder, "cc", &format!("-std=c99 {STRICT} {SANITIZERS} main.c -o main"));
    assert_succeeds(folder, "c++", &format!("-x c++ -std=c++11 {STRICT} -fsyntax-only main.c"));
    assert_succeeds(folder, "./main", "").split_terminator("\n\n").map(integers).collect()
}

/// The same in Rust, with checks of overflow.
fn results_in_rust(folder: &Path, cases: &[Case]) -> Vec<Vec<i128>> {
    let (mut program, mut calls) = (String::new(), String::new());
    for (number, case) in cases.iter().enumerate() {
        case.write(folder, &format!("f{number}"), "rs");
        let ([least, greatest], [first, last]) = (case.extremes(), case.range);
        program += &format!("include!(\"f{number}.rs\");\nconst _: () = _ = f{number}({first});\n");
        calls += &format!(
            "show({least}, {greatest}, {first}, {last}, &|x| f{number}(x as _).into());\n"
        );
    }
    program +=
        "fn show(least: i128, greatest: i128, first: i128, last: i128, f: &dyn Fn(i128) -> i128) {
        for x in [least, greatest].into_iter().chain(first..=last) { println!(\"{}\", f(x)); }
        println!();
    }";
    fs::write(folder.join("main.rs"), format!("{program}\nfn main() {{\n{calls}}}\n")).unwrap();
    assert_succeeds(folder, "rustc", "--edition 2021 -D warnings main.rs");
    assert_succeeds(folder, "./main", "").split_terminator("\n\n").map(integers).collect()
}

/// Holds the C and the Rust of each case to `briggs table`.
fn assert_right(cases: &[Case]) {
    let folder = tempfile::tempdir().unwrap();
    let (c, rust) = (results_in_c(folder.path(), cases), results_in_rust(folder.path(), cases));
    assert_eq!((c.len(), rust.len()), (cases.len(), cases.len()));
    for ((case, c), rust) in cases.iter().zip(c).zip(rust) {
        let (words, (extremes, results)) = (case.words(), c.split_at(2));
        assert!(c == rust, "{words}: C and Rust differ");
        assert_eq!(extremes, [results[0], results[results.len() - 1]], "{words}");
        if !case.is_faithful {
            assert!(results == case.table("nearest"), "{words}");
            continue;
        }
        let (floors, ceilings) = (case.table("down"), case.table("up"));
        assert_eq!(results.len(), floors.len());
        for (at, result) in results.iter().enumerate() {
            assert!([floors[at], ceilings[at]].contains(result), "{words}: entry {at}");
        }
    }
}

fn format(is_signed: bool, bits: u32, frac: i32) -> Format {
    Format::new(is_signed, bits, frac).unwrap()
}

#[test]
fn c_and_rust_give_what_a_table_lists() {
    let (i4f8, u64f0) = (format(true, 12, 8), format(false, 64, 0));
    assert_right(&[
        Case::whole("x*tanh(softplus(x))", i4f8, i4f8, false),
        Case::whole("ln(x)", i4f8, format(true, 32, 24), true),
        Case::whole("2^x", format(false, 7, 0), u64f0, true),
        Case::whole("-2^x", format(true, 8, 0), format(true, 64, 0), false),
        Case {
            range: [(1 << 64) - 900, (1 << 64) - 1],
            ..Case::whole("sqrt(2^64-x)", u64f0, i4f8, false)
        },
    ]);
}

fn random_formula(random: &mut fastrand::Rng, depth: u32) -> String {
    const FUNCTIONS: &str =
        "sin cos tan tanh sigmoid erf exp ln sqrt cbrt asin atan abs floor recip";
    if depth == 0 {
        return ["x", "x", "x", "(x-0.3)", "(pi*x)", "(x/7)", "(1-x)"][random.usize(..7)].into();
    }
    let (kind, a) = (random.u8(..8), random_formula(random, depth - 1));
    match kind {
        0 => format!(
            "({a}{}{})",
            ["+", "*", "/"][random.usize(..3)],
            random_formula(random, depth - 1)
        ),
        1 => format!("min({a},0.{})", random.u8(..)),
        2 => format!("({a})^{}", random.u8(2..4)),
        _ => format!("{}({a})", random.choice(Vec::from_iter(FUNCTIONS.split(' '))).unwrap()),
    }
}

#[test]
#[ignore = "it takes some seconds"]
fn random_formulas_and_formats() {
    let mut random = fastrand::Rng::with_seed(1620);
    let mut case = |_| {
        let mut any_format = |widths: &[u32]| {
            let bits = *random.choice(widths).unwrap();
            format(random.bool(), bits, bits as i32 - random.i32(-2..6))
        };
        let input = any_format(&[2, 5, 8, 10, 11, 12, 12, 16, 32, 64]);
        let output = any_format(&[2, 8, 11, 12, 16, 16, 16, 20, 24, 32, 48, 64]);
        let depth = random.u32(1..=2);
        let mut case =
            Case::whole(&random_formula(&mut random, depth), input, output, random.bool());
        if input.word().bits() > 12 {
            let first = random.i128(case.range[0]..case.range[1] - 3000);
            case.range = [first, first + random.i128(0..3000)];
        }
        case
    };
    assert_right(&Vec::from_iter((0..60).map(&mut case)));
}

/// `f64` is good to about 10^-11 ULP here.
#[test]
#[ignore = "it takes some seconds"]
fn sixteen_bits_are_right_by_f64_and_monotonic() {
    let (q15, u0f16) = (format(true, 16, 15), format(false, 16, 16));
    let cases = [
        Case::whole("sin(2*pi*x)", u0f16, q15, false),
        Case::whole("tanh", format(true, 16, 12), q15, true),
        Case::whole("asin", q15, format(true, 16, 14), true),
    ];
    let functions: [fn(f64) -> f64; 3] = [|x| (TAU * x).sin(), f64::tanh, f64::asin];
    let all = results_in_c(tempfile::tempdir().unwrap().path(), &cases);
    for ((case, function), results) in cases.iter().zip(functions).zip(all) {
        assert_eq!(results.len(), 2 + 65536);
        for (raw, &result) in (case.range[0]..).zip(&results[2..]) {
            let exact = function(raw as f64 / f64::from(1 << case.input.frac()));
            let exact = (exact * f64::from(1 << case.output.frac())).clamp(-32768.0, 32767.0);
            let bound = if case.is_faithful { 1.0 } else { 0.5 };
            assert!((result as f64 - exact).abs() < bound, "{} at {raw}", case.formula);
        }
        assert!(!case.is_faithful || results[2..].is_sorted(), "{}", case.formula);
    }
}

/// There `int` has 16 bits. GNU C keeps the tables in flash, and strict C99 in RAM.
#[test]
#[ignore = "it needs gcc-avr, avr-libc and simavr"]
fn an_avr_gives_what_a_table_lists() {
    let (folder, i4f12) = (tempfile::tempdir().unwrap(), format(true, 16, 12));
    let (folder, case) = (folder.path(), Case::whole("tanh", i4f12, format(true, 16, 15), false));
    case.write(folder, "fitted", "h");
    fs::write(folder.join("main.c"), include_str!("fit_on_avr.c")).unwrap();
    let mix = |digest: u32, &result: &i128| digest.wrapping_mul(33).wrapping_add(result as u32);
    let expected = format!("={:08x}", case.table("nearest").iter().fold(0, mix));
    for (standard, is_in_flash) in [("c99", false), ("gnu99", true)] {
        let flags = format!("-mmcu=atmega328p -std={standard} -Os {STRICT} main.c -o main.elf");
        assert_succeeds(folder, "avr-gcc", &flags);
        let sizes = assert_succeeds(folder, "avr-size", "main.elf");
        assert_eq!(sizes.split_whitespace().nth(7) == Some("0"), is_in_flash, "{sizes}");
        let mut simavr = Command::new("timeout");
        simavr.args("60 simavr -m atmega328p -f 16000000 main.elf".split(' ')).current_dir(folder);
        let printed = simavr.output().unwrap();
        let printed = String::from_utf8([printed.stdout, printed.stderr].concat()).unwrap();
        assert!(printed.contains(&expected), "{standard}: {printed}");
    }
}

#[test]
fn the_heading_and_a_build_script_make_the_same_file() {
    let source = output("fit -exp(x) -f s12.8 --from -1.3 --to pi/4 --name e_x --emit rust", b"");
    let command = source.split('`').nth(1).unwrap().replace('\'', "");
    assert_eq!(output(command.strip_prefix("briggs ").unwrap(), b""), source);

    let mut request = Request::new("-exp(x)".parse().unwrap(), format(true, 12, 8));
    request.arguments = -333..=201;
    assert_eq!(request.fit(&mut |_, _| ()).unwrap().source(Language::Rust, "e_x"), source);
}

#[test]
fn a_c_file_links_and_two_headers_of_one_name_clash() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    for line in
        ["fit 3*x -f I8F0 -o a.h --svg a.svg", "fit 5*x -f I8F0 -o b.h", "fit exp -f U4F4 -o exp.c"]
    {
        assert!(run_in(folder, line, b"").0);
    }
    let picture = fs::read_to_string(folder.join("a.svg")).unwrap();
    assert!(picture.contains("error of all 256 arguments"));
    let main =
        "unsigned char exp_u4f4(unsigned char);\nint main(void) { return exp_u4f4(16) != 43; }";
    fs::write(folder.join("main.c"), main).unwrap();
    assert_succeeds(folder, "cc", &format!("{STRICT} -Wmissing-prototypes main.c exp.c -o main"));
    assert_succeeds(folder, "./main", "");
    let mut both = Command::new("cc");
    let both = both.args("-include a.h -include b.h -fsyntax-only main.c".split(' '));
    let errors = both.current_dir(folder).output().unwrap().stderr;
    assert!(String::from_utf8_lossy(&errors).contains("redefinition"));
}

#[test]
fn what_may_surprise_is_noted() {
    let noted = notes("fit ln -f I4F4", b"");
    assert!(noted.contains("1 of 256 results saturated in I4F4"), "{noted}");
    assert!(noted.contains("128 of 256 arguments are outside the domain of ln"), "{noted}");
}

#[test]
fn bad_requests_are_refused_with_their_cause() {
    for (line, cause) in [
        (
            "tanh -f I16F16",
            "4294967296 arguments are over the limit of 16777216; pick a range with --from and --to",
        ),
        ("tanh -f I16F16 --from 0 --to 256", "16777217 arguments"),
        ("tanh -f I4F4 --from 1 --to 0", "--from is above --to"),
        ("tanh -f I4F4 --to 9", "--to: 9 does not fit I4F4"),
        ("tanh -f I4F4 --output-format I1F127", "up to 64 bits"),
        ("tanh -f U128F0 --to 3", "up to 64 bits"),
        ("atan2 -f I4F4", "one argument and one result"),
        ("sin_cos -f I4F4", "one argument and one result"),
        ("x*gain -f I4F4", "the formula has gain"),
        ("tanh -f I4F4 --name tanh", "<math.h>"),
        ("tanh -f I4F4 --name class", "C++"),
        ("tanh -f I4F4 -o tanh.v", "choose one with --emit"),
        ("tanh -f I4F4 --svg -", "would replace"),
        ("tanh -f I4F4 -o same.h --svg same.h", "would replace"),
    ] {
        assert_refused(&format!("fit {line}"), b"", cause);
    }
}
