//! The models in Python and C give the results and flags of the one that the benches hold the
//! hardware to.

use std::fs;
use std::path::Path;
use std::process::Command;

use briggs_hdl::{Architecture, Core, Format, Request, Rounding};

use crate::{exact, generate, input_bits, is, request, suitable};

pub fn run(folder: &Path, line: &str) -> String {
    let (program, arguments) = line.split_once(' ').unwrap_or((line, ""));
    let mut command = Command::new(program);
    let output = command.args(arguments.split_whitespace()).current_dir(folder).output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn c_type(format: Format) -> String {
    let bits = format.bits().next_power_of_two().max(8);
    format!("{}int{bits}_t", if format.is_signed() { "" } else { "u" })
}

fn words(values: impl IntoIterator<Item = i128>) -> String {
    values.into_iter().map(|value| format!("{value} ")).collect()
}

/// Statements that read so many inputs, and print the results and the flags of each.
fn c_calls(request: &Request, name: &str, count: usize) -> String {
    let results = request.results().len();
    let read = request.arguments().into_iter().enumerate();
    let read: String =
        read.map(|(at, it)| format!("{0} a{at} = ({0})next(); ", c_type(it))).collect();
    let state = if is(request, "oscillator") { "&phase, " } else { "" };
    let arguments: String = (0..request.arguments().len()).map(|at| format!("a{at}, ")).collect();
    let formats = request.results().into_iter().enumerate();
    let declared: String = formats.map(|(at, it)| format!("{} r{at}; ", c_type(it))).collect();
    let pointers = Vec::from_iter((0..results).map(|at| format!("&r{at}"))).join(", ");
    let shown: String = (0..results).map(|at| format!("show(r{at}); ")).collect();
    format!(
        "phase = 0;\nfor (int row = 0; row < {count}; row++) {{ {read}{declared}\
         int flags = {name}({state}{arguments}{pointers}); {shown}show(flags); puts(\"\"); }}\n"
    )
}

/// Runs the models of all the cores in one program of each language.
pub fn assert_models_agree(requests: Vec<Request>, cases: usize) {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let [mut python, mut includes, mut calls, mut input] = [const { String::new() }; 4];
    let mut expected = Vec::new();
    for (number, request) in requests.iter().enumerate() {
        let (name, mut named) = (format!("m{number}"), request.clone());
        named.name.clone_from(&name);
        let (core, inputs): (Core, _) = (generate(&named), exact::inputs(request, cases));
        write(&format!("{name}.py"), &core.python());
        write(&format!("{name}.h"), &core.c_header());
        write(&format!("{name}.c"), &core.c());
        let outcomes = core.evaluate_all(&inputs).unwrap();
        python += &format!("import {name}\nshow({name}, {})\n", inputs.len());
        includes += &format!("#include \"{name}.h\"\n");
        calls += &c_calls(request, &name, inputs.len());
        for (arguments, outcome) in inputs.into_iter().zip(outcomes) {
            let flags = i128::from(outcome.saturated()) + 2 * i128::from(outcome.undefined());
            input += &(words(arguments.clone()) + "\n");
            expected.push((request, arguments, words([outcome.parts(), &[flags]].concat())));
        }
    }
    write("input", &input);
    let start = "rows = open('input')\ndef show(model, count):\n for _ in range(count):\n  \
        results, flags = model.evaluate_with_flags(*map(int, next(rows).split()))\n  \
        print(*results, flags, '')\n";
    write("main.py", &format!("{start}{python}"));
    let start = "#include <stdio.h>\n#include <stdlib.h>\nstatic FILE *rows;\n\
        static unsigned long long next(void) { char word[32]; return fscanf(rows, \"%31s\", word) ? strtoull(word, 0, 10) : 0; }\n\
        static void show(long long value) { printf(\"%lld \", value); }\n\
        int main(void) {\nuint64_t phase; (void)&phase; rows = fopen(\"input\", \"r\");\n";
    write("main.c", &format!("{includes}{start}{calls}}}\n"));

    let strict = "-Wall -Wextra -pedantic -Wconversion -Wshadow -Werror";
    let sanitizer = "-fsanitize=undefined -fno-sanitize-recover=all";
    run(folder.path(), &format!("cc -std=c99 {strict} {sanitizer} main.c -o main"));
    run(folder.path(), &format!("c++ -x c++ {strict} -fsyntax-only main.c"));
    run(folder.path(), &format!("cc -std=c99 {strict} -O2 -c m0.c m{}.c", requests.len() - 1));
    for program in ["./main", "python3 -B main.py"] {
        let found = run(folder.path(), program);
        assert_eq!(found.lines().count(), expected.len(), "{program}");
        for (found, (request, arguments, expected)) in found.lines().zip(&expected) {
            assert_eq!(found, expected, "{program}: {request:?} at {arguments:?}");
        }
    }
}

#[test]
#[ignore = "needs Python and a C compiler"]
fn every_core_has_its_models() {
    let mut requests = suitable("I4F9", "U5F8");
    // These have lists of exceptions, and the registers of one stage.
    for mut request in suitable("I1F4", "I3F6") {
        request.architecture = Architecture::Iterative;
        if input_bits(&request) <= 10 {
            request.rounding = Rounding::Nearest;
        }
        requests.push(request);
    }
    let mut polar = request("to_polar_turns", "I1F15", "U2F22");
    polar.angle_format = Some(briggs_harness::format("I0F7"));
    requests.push(polar);
    // These need words of 64 bits, and of more.
    for (core, input, output, word) in [
        ("atan2", "I1F31", "I8F24", "briggs64_word"),
        ("oscillator", "I0F32+9", "I1F15", "briggs64_word"),
        ("oscillator", "U0F64", "U0F8", "briggs64_word"),
        ("sqrt", "U32F0", "U16F16", "briggs64_word"),
        ("div", "U16F16", "U32F0", "briggs128_word"),
        ("cexp", "I8F24", "I2F30", "briggs128_word"),
    ] {
        requests.push(request(core, input, output));
        assert!(generate(&requests[requests.len() - 1]).c().contains(word), "{core}");
    }
    assert_models_agree(requests, 256);
}
