//! Functions, formats and numbers on the command line.

use crate::{assert_refused, functions, notes, output, run_in};

/// The raw value that the first argument is given.
#[track_caller]
fn first_raw(line: &str) -> String {
    output(&format!("eval {line} --emit csv"), b"").split(',').next().unwrap().into()
}

#[test]
fn eval_prints_decimal_raw_and_hex() {
    for engine in ["fast", "CORDIC", "Bkm"] {
        assert_eq!(
            output(&format!("eval exp 1 --format i16f16 --engine {engine}"), b""),
            "2.7182769775390625\t178145\t0x0002b7e1\n"
        );
    }
    assert_eq!(
        output("eval csqrt -3 -4 -f I4F14", b""),
        "1\t16384\t0x04000\t-2\t-32768\t0x38000\n"
    );
    assert_eq!(
        output("eval ln 0.5 -f q15 --output-format I5F11 --emit csv", b""),
        "16384,-1420,0\n"
    );
    assert_eq!(output("eval cos 0 -f q15", b""), "0.999969482421875\t32767\t0x7fff\tsaturated\n");
    assert_eq!(output("eval exp 1 -f U128F0 --emit csv", b""), "1,3,0\n");
    assert_eq!(output("eval exp 99 -f U128F0 --emit csv", b""), format!("99,{},1\n", u128::MAX));
}

#[test]
fn arguments_are_parsed_exactly() {
    let raw = |text: &str, format: &str| first_raw(&format!("atan {text} -f {format}"));
    // 2^64 / 10 = 1844674407370955161.6, which `f64` cannot hold.
    assert_eq!(raw("0.1", "I64F64"), "1844674407370955162");
    assert_eq!(
        [
            raw("2.5", "I8F0"),
            raw("3.5", "I8F0"),
            raw("2.5000000000000000000000000000000000000000001", "I8F0")
        ],
        ["2", "4", "3"]
    );
    assert_eq!(
        [
            raw("-.5", "I4F4"),
            raw("-25e-2", "I4F4"),
            raw("+1E0", "I4F4"),
            raw("1e-99999999999", "I4F4")
        ],
        ["-8", "-4", "16", "0"]
    );
    assert_eq!(
        [raw("0xFF", "I4F4"), raw("-0x80", "I4F4"), raw("0x3ffff", "I2F16"), raw("0xff", "U4F4")],
        ["-1", "-128", "-1", "255"]
    );
    assert_eq!(raw("-0.5", "I0F128"), i128::MIN.to_string());
}

#[test]
fn a_vendors_format_is_spelled_out() {
    for (spelling, read) in [
        ("q15", "I1F15"),
        ("Q1.31", "I1F31"),
        ("Q0.15", "I1F15"),
        ("uq8.8", "U8F8"),
        ("Q16.16", "I16F16"),
        ("sfix16_En15", "I1F15"),
        ("ufix8_En3", "U5F3"),
        ("sfix12", "I12F0"),
        ("fixdt(1,16,15)", "I1F15"),
        ("numerictype(false,10,4)", "U6F4"),
        ("ap_fixed<16,2>", "I2F14"),
        ("ap_ufixed<18,0>", "U0F18"),
        ("ac_fixed<16,2,false>", "U2F14"),
        ("UFix_12_10", "U2F10"),
        ("s9.5", "I4F5: 9 bits in all"),
        ("u9.5", "U4F5: 9 bits in all"),
        ("IQ24", "I8F24"),
        ("fxp-s16/6", "I10F6"),
        ("fxp-u8/-2", "ufix8_E2: 8 bits in all, 0 to 1020"),
        ("sfix8_E2", "8 bits in all, -512 to 508"),
        ("ap_fixed<4,-2>", "sfix4_En6: 4 bits in all, -0.125 to 0.109375"),
        (
            "ap_fixed<18,8,AP_RND,AP_SAT>",
            "I8F10: 18 bits in all, -128 to 127.9990234375; its modes",
        ),
        ("ac_fixed<4,2,false,AC_RND>", "U2F2: 4 bits in all, 0 to 3.75; its modes"),
    ] {
        let (_, _, errors) =
            run_in(&std::env::temp_dir(), &format!("eval sin 0 -f {spelling}"), b"");
        assert!(errors.contains(&format!("{spelling} is read as {read}")), "{errors}");
    }
}

#[test]
fn bad_input_gets_one_line_that_names_the_cause() {
    assert_refused("eval ln -1", b"", "ln(-1): the argument is outside the domain");
    assert_refused("eval div 1 0", b"", "division by zero");
    assert_refused("eval exp 8 -f I4F4", b"", "range is -8 to 7.9375");
    assert_refused("eval exp 0x100 -f I4F4", b"", "does not fit I4F4");
    assert_refused("eval exp -1 -f U4F4", b"", "range is 0 to 15.9375");
    assert_refused("eval exp 1e99999999999", b"", "does not fit");
    for text in [
        "one", ".", "1e", "0x", "1_0", "1.2.3", "+-1", "nan", "pi/0", "pi4", "*pi", "deg", "1/0",
        "01/02", "1/2/3",
    ] {
        assert_refused(&format!("eval exp {text}"), b"", "is not a number");
    }
    assert_refused("eval pow 1", b"", "pow takes 2 values, not 1");
    assert_refused("eval sine 1", b"", "nearest name is sin [possible values: exp,");
    assert_refused("eval exp 1 -f I100F100", b"", "2 to 128 bits, not 200");
    assert_refused("eval exp 0 -f s1.15", b"", "s16.15 has 16 bits in all");
    assert_refused("twiddles 4 -f ap_fixed<8,-2>", b"", "0 to 8 fraction bits, not 10");
    assert_refused("eval exp 0 -f s15.16", b"", "s16.15 has 16 bits in all");
    assert_refused("eval exp 0 -f sfix16_En257", b"", "-256 to 256 fraction bits, not 257");
    assert_refused("eval exp 0 -f fixdt(2,16,15)", b"", "like I16F16");
    assert_refused("eval exp 1 -f float", b"", "like I16F16");
    assert_refused("eval exp -i no-such-file", b"", "cannot read no-such-file");
    assert_refused("eval ln", b"1\r\n\r\n-2\r\n", "line 3: ln(-2)");
    assert_refused("eval ln", b"1\nx\n", "line 2: 'x' is not a number");
    assert_refused("eval ln", b"x\n", "line 1: 'x' is not a number");
    assert_refused("eval ln", b"NaN\n1\n", "line 1: 'NaN' is not a number");
    assert_refused(
        "eval ln",
        &[b'1'; 100_000],
        "line 1: it is longer than the limit of 4096 bytes",
    );
    assert_refused("twiddles 0", b"", "must be at least 1");
    assert_refused("twiddles 99999999999", b"", "over the limit of 16777216");
    assert_refused("twiddles 8 --count 9", b"", "from 1 to the length");
    assert_refused("twiddles 8 -f I2F70 --emit c", b"", "no integer type");
    for name in ["2x", "a-b", "x;", "static", "fn", "_Bool", "é"] {
        assert_refused(&format!("twiddles 8 --name {name}"), b"", "identifier");
    }
    assert_refused("trace cordic 1 0 0 --steps 190", b"", "at most 189 steps");
    assert_refused("trace cordic 1 0 0 -f U8F8", b"", "must be signed");
    assert_refused("trace bkm 2 0", b"", "outside the domain of E-mode");
}

#[test]
fn multiples_of_pi_and_degrees_are_rounded_once() {
    for (text, format, raw) in [
        ("pi/4", "I16F16", "51472"),
        ("0.25*π", "I16F16", "51472"),
        ("45°", "I16F16", "51472"),
        ("-3pi/4", "I16F16", "-154416"),
        ("-pi/4", "I16F16", "-51472"),
        ("-30deg", "I16F16", "-34315"),
        ("0pi", "I16F16", "0"),
        ("pi", "I3F125", "133628573008120843482460046645233847913"),
        ("30deg", "I1F127", "89085715338747228988306697763489231942"),
        ("1e30pi", "I108F20", "3294198658330571034814204748265688016"),
        ("1e-30pi", "U0F128", "1069028584"),
    ] {
        assert_eq!(first_raw(&format!("atan {text} -f {format}")), raw, "{text}");
    }
    assert_refused("eval atan 1e99deg -f U128F0", b"", "does not fit");
}

#[test]
fn a_fraction_is_rounded_once() {
    assert_eq!([first_raw("atan 2/3 -f I1F15"), first_raw("atan -1.5/7")], ["21845", "-14043"]);
    assert_eq!(output("eval atan2 --emit csv", b"1/1,4/2\n"), "65536,131072,30386,0\n");
}

#[test]
fn the_point_may_lie_outside_the_word() {
    for format in ["sfix16_En26", "ap_fixed<16,-10>"] {
        assert_eq!(
            output(&format!("eval sin 6711 --raw dec -f {format}"), b""),
            "0.00010000169277191162109375\t6711\t0x1a37\n"
        );
    }
    assert_eq!(first_raw("sin 1e-4 -f sfix16_En26"), "6711");
    assert_eq!(first_raw("sin 1e-75 -f sfix16_En256"), "116");
    assert_eq!(first_raw("sqrt 1e78 -f sfix16_E256"), "9");
    assert_eq!(output("eval hypot 301 -402 -f sfix8_E2", b""), "500\t125\t0x7d\n");
    assert_eq!(output("eval sin_cos 1e-4 -f sfix16_En26 --emit csv", b""), "6711,6711,32767,1\n");
    assert_eq!(output("table sqrt -f ufix2_E4 --output-format U8F0", b""), "0\n4\n6\n7\n");
    assert_eq!(output("table recip -f ufix2_En4 --output-format ufix4_E1", b""), "0\n8\n4\n3\n");
    let (success, _, errors) =
        run_in(&std::env::temp_dir(), "eval phase 1 1 --output-format sfix8_En9", b"");
    assert!(!success && errors.contains("use atan2_turns"), "{errors}");
}

#[test]
fn an_angle_may_have_a_format_of_its_own() {
    let line = "eval rotate 0.5 0 90deg -f I1F15 --emit csv";
    assert_refused(line, b"", "--angle-format");
    assert_eq!(output(&format!("{line} --angle-format I3F13"), b""), "16384,0,12868,0,16384,0\n");
    let line = "eval from_polar 0.5 -3 -f I1F7 --angle-format I3F1 --emit hex";
    assert_eq!(output(line, b""), "40 a c1 f7\n");
    assert_refused("eval sin 1 --angle-format I3F13", b"", "sin has none");
}

#[test]
fn a_complex_number_may_be_one_word() {
    for (whole, parts) in [
        ("cexp -0.5+1.5i", "cexp -0.5 1.5"),
        ("cmul (1e-1-2e+0j) 3", "cmul 0.1 -2 3 0"),
        ("rotate 2i 30deg", "rotate 0 2 30deg"),
        ("atan2 2+i", "atan2 1 2"),
    ] {
        let [whole, parts] =
            [whole, parts].map(|call| output(&format!("eval {call} --emit csv"), b""));
        assert_eq!(whole, parts);
    }
    assert_refused("eval cexp 1+2i 3", b"", "takes 1 value, not 2");
    assert_refused("eval exp 1+2i", b"", "is not a number");
}

#[test]
fn degrees_are_turned_into_the_functions_own_unit() {
    assert_eq!(output("eval sin_cos_turns 90deg -f I4F4 --emit csv", b""), "4,16,0,0\n");
    assert_refused("eval sin_cos_turns pi/2", b"", "looks like radians");
}

#[test]
fn an_argument_that_vanishes_gets_one_note() {
    let errors = notes("eval atan2 -f I1F15", b"0 0.5\n1e-9 0.5\n-2e-9 1e-7\n");
    assert!(
        errors.contains("1e-9 rounds to 0 in I1F15") && errors.lines().count() == 1,
        "{errors}"
    );
    assert!(notes("trace cordic 1 1e-9 0", b"").contains("1e-9 rounds to 0"));
    assert!(notes("table sin -f I4F4 --from 1e-9", b"").contains("1e-9 rounds to 0"));
    assert_eq!(notes("eval atan2 0.000 2e-5 -f I1F15", b""), "");
}

#[test]
fn functions_answer_to_their_usual_names() {
    for (usual, ours) in [
        ("expm1", "exp_m1"),
        ("log1p", "ln_1p"),
        ("ArcTan", "atan"),
        ("pow2", "exp2"),
        ("arcsinh", "asinh"),
    ] {
        let [usual, ours] = [usual, ours].map(|name| output(&format!("eval {name} 0.75"), b""));
        assert_eq!(usual, ours);
    }
}

#[test]
fn log_of_one_argument_is_natural_and_says_so() {
    for (line, input) in
        [("log 2", ""), ("LOG", "2\n"), ("log", "t,x\n5,2\n"), ("log --columns 2", "5,2\n")]
    {
        let line = format!("eval {line} --emit csv");
        assert_eq!(output(&line, input.as_bytes()), "131072,45426,0\n");
        assert!(notes(&line, input.as_bytes()).contains("natural"));
    }
    assert!(notes("table log -f U2F2", b"").contains("natural"));
}

/// A new function fails here until `signature.rs` names its arguments.
#[test]
fn every_function_takes_its_columns_by_name() {
    for (name, count) in functions().filter(|&(_, count)| count > 1) {
        let (_, _, errors) = run_in(&std::env::temp_dir(), &format!("eval {name} 1 1 1 1 1"), b"");
        let (_, names) =
            errors.trim_end_matches([')', '\n']).split_once("it wants ").expect(&errors);
        let values = &["2", "3", "4", "5"][..count];
        let [names, backwards] = [names.split(", ").collect(), values.to_vec()]
            .map(|cells| cells.into_iter().rev().collect::<Vec<_>>().join(","));
        assert_eq!(
            output(
                &format!("eval {name} --emit csv"),
                format!("{names}\n{backwards}\n").as_bytes()
            ),
            output(&format!("eval {name} {} --emit csv", values.join(" ")), b"")
        );
    }
}

#[test]
fn completions_know_the_commands_and_functions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(output(&format!("completions {shell}"), b"").contains("output-format"), "{shell}");
    }
    let script = output("completions bash", b"");
    assert!(functions().all(|(name, _)| script.contains(name)));
}
