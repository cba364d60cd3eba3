//! Every public item of the release, with its type written out.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use briggs_hdl::{
    Angle, Architecture, Core, Engine, Error, Format, Function, Outcome, ParseAngleError, Progress,
    Request, Rounding,
};

fn is_plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
fn is_value<T: Copy + Eq>() {}
fn is_choice<T: Copy + Eq + Hash + Default + Display>() {}
fn is_error<T: std::error::Error + Eq>() {}

const _: &[fn()] = &[
    is_plain::<(Angle, Architecture, Core, Engine, Error, Outcome)>,
    is_plain::<(ParseAngleError, Progress, Request, Rounding)>,
    is_value::<(Angle, Outcome, ParseAngleError, Progress)>,
    is_choice::<Architecture>,
    is_choice::<Engine>,
    is_choice::<Rounding>,
    is_error::<Error>,
    is_error::<ParseAngleError>,
];

fn request(function: Function) -> Request {
    let byte: briggs::dynamic::Format = Format::new(true, 8, 0).unwrap();
    let function: briggs::dynamic::Function = function;
    Request::new(function, byte, Format::new(false, 7, 4).unwrap())
}

#[test]
fn the_choices_keep_their_names_numbers_and_defaults() {
    use Architecture::{Iterative, Pipelined, Serial, Unrolled};
    const ON_BKM: &[Function] = Engine::Bkm.functions();
    assert!(Architecture::ALL.starts_with(&[Pipelined, Iterative, Unrolled, Serial]));
    assert!(Engine::ALL.starts_with(&[Engine::Cordic, Engine::Bkm]));
    assert!(Rounding::ALL.starts_with(&[Rounding::Faithful, Rounding::Nearest]));
    assert_eq!([Serial as u8, Engine::Bkm as u8, Rounding::Nearest as u8], [3, 1, 1]);
    assert_eq!(format!("{Serial} {} {}", Engine::Bkm, Rounding::Nearest), "serial bkm nearest");
    assert_eq!((Pipelined, Engine::Cordic, Rounding::Faithful), Default::default());
    assert!(ON_BKM.starts_with(&[Function::Exp, Function::Ln, Function::Cexp, Function::Cln]));
}

#[test]
fn a_request_keeps_its_fields() {
    let made = request(Function::Rotate);
    let Request { function, input, output, architecture, engine, rounding, .. } = made.clone();
    let (angle, angle_format): (Option<Angle>, Option<Format>) = (made.angle, made.angle_format);
    let (name, arguments): (&String, Vec<Format>) = (&made.name, made.arguments());
    assert_eq!((function, input.bits(), output.bits()), (Function::Rotate, 8, 7));
    assert_eq!((architecture, engine, rounding), Default::default());
    assert_eq!((angle, angle_format, name.as_str()), (None, None, "briggs_rotate"));
    assert_eq!((arguments, made.check()), (vec![input; 3], Ok(())));
    assert_eq!(made, request(Function::Rotate));
}

#[test]
fn refusals_keep_their_variants() {
    let refusal = |change: fn(&mut Request)| {
        let mut request = request(Function::Hypot);
        change(&mut request);
        request.check().unwrap_err()
    };
    let unknown = Error::Function(Function::Hypot, Engine::Bkm);
    assert_eq!(refusal(|it| it.engine = Engine::Bkm), unknown);
    assert!(matches!(refusal(|it| it.input = Format::new(true, 2, 0).unwrap()), Error::Width(_)));
    assert_eq!(refusal(|it| it.angle = "1".parse().ok()), Error::Angle);
    assert_eq!(refusal(|it| it.name = "2".into()), Error::Identifier("2".into()));
    assert_eq!(refusal(|it| it.name = "wire".into()), Error::Reserved("wire".into()));
    let too_many = refusal(|it| {
        (it.input, it.rounding) = (Format::new(true, 16, 0).unwrap(), Rounding::Nearest);
    });
    assert!(matches!(too_many, Error::Nearest { input_bits: 32_u32, .. }));
    assert!(Error::Unverified(vec![7_i64]).to_string().contains("[7]"));

    let parse = |text: &str| -> Result<Angle, ParseAngleError> { text.parse() };
    assert_eq!(parse("22.5deg").unwrap().to_string(), "45/2deg");
    assert!(parse("1grad").unwrap_err().to_string().contains("30deg"));
}

#[test]
fn a_core_keeps_its_methods() {
    let mut reports: Vec<(u32, u64, u64)> = Vec::new();
    let report = |Progress { run, done, total, .. }| reports.push((run, done, total));
    let core: Core = Core::generate_with_progress(&request(Function::Sqrt), report).unwrap();
    assert_eq!(reports[0], (1, 256, 256));
    let again: Result<Core, Error> = Core::generate(&request(Function::Sqrt));
    let (verilog, bench): (String, String) = (core.verilog(), core.testbench(9_usize));
    assert_eq!(again.unwrap().verilog(), verilog);
    assert!(verilog.contains("module briggs_sqrt (") && bench.contains("module briggs_sqrt_tb"));

    let (latency, interval, bound): (u32, u32, f64) =
        (core.latency(), core.interval(), core.error_bound());
    assert!(latency > 0 && interval == 1 && bound < 1.0);
    let root: Outcome = core.evaluate(&[9_i128]).unwrap();
    let parts: &[i128] = root.parts();
    assert_eq!(parts, [3 << 4]);
    let edges: Vec<Outcome> = core.evaluate_all(&[vec![100], vec![-1]]).unwrap();
    assert!(edges[0].saturated() && edges[1].undefined());
}
