//! The balls behind a result, so that tests can hold each error bound to the real error.

use briggs_word::{Wide, Word};

use super::passes::{Job, Request};
use super::{Format, Function, Method};
use crate::evaluate::plan::Long;
use crate::kernel::{Kernel, Series};
pub use crate::lanes::at_level;
use crate::maths::function;
use crate::number::ball::Ball;
use crate::number::round::Candidates;

/// The claim that a value lies in (`mid` ± `radius`) · 2^`exponent`.
#[derive(Clone, Copy, Debug)]
pub struct Enclosure {
    pub mid: Wide<9>,
    pub radius: Wide<9>,
    pub exponent: i32,
}

impl Enclosure {
    fn of<W: Word>(ball: Ball<W>) -> Self {
        Self { mid: ball.mid.resize(), radius: ball.radius.resize(), exponent: ball.exponent }
    }
}

/// What a pass found. There are no enclosures where the result is infinite or undefined.
#[derive(Clone, Copy, Debug)]
pub struct Pass {
    pub enclosures: Option<[Enclosure; 2]>,
    /// Whether the first pass settles the result.
    pub decided: bool,
}

struct First;

impl Job for First {
    type Output = Pass;

    #[inline(never)]
    fn run<F: function::Function, L: Long>(
        kernel: &dyn Kernel<L>,
        divides: bool,
        request: &Request,
    ) -> Pass {
        let balls = F::enclose(kernel, request.decode()).ok();
        let agrees = |&ball: &Ball<L>| Candidates::of(ball, request.output).agree(request.output);
        Pass {
            enclosures: balls.map(|balls| balls.map(Enclosure::of)),
            decided: F::IS_QUOTIENT && divides
                || balls.is_none_or(|balls| balls.iter().all(agrees)),
        }
    }
}

struct Second;

impl Job for Second {
    type Output = Option<[[Enclosure; 2]; 2]>;

    #[inline(never)]
    fn run<F: function::Function, L: Long>(
        _: &dyn Kernel<L>,
        _: bool,
        request: &Request,
    ) -> Self::Output {
        let [rough, full] = [L::BITS, L::Wide::BITS]
            .map(|bits| F::enclose::<L::Wide>(&Series::of(bits), request.decode()).ok());
        Some([rough?, full?].map(|balls| balls.map(Enclosure::of)))
    }
}

/// `None` if the arguments do not suit the function or the format.
pub fn first(
    function: Function,
    method: Method,
    arguments: &[i128],
    input: Format,
    output: Format,
) -> Option<Pass> {
    Some(function.run::<First>(&function.request(method, arguments, input, output).ok()?))
}

/// The enclosures of both attempts of the second pass, whether or not they would run.
pub fn second(
    function: Function,
    arguments: &[i128],
    input: Format,
    output: Format,
) -> Option<[[Enclosure; 2]; 2]> {
    function.run::<Second>(&function.request(Method::Fast, arguments, input, output).ok()?)
}
