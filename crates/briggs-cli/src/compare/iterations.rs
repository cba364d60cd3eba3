//! The bare iterations behind each function, stopped after any number of steps.

use std::marker::PhantomData;

use bkm::{Bkm, Complex, EMode, LMode};
use briggs::dynamic::Function;
use cordic_core::{
    Circular, Coordinates, Cordic, Hyperbolic, Linear, Mode, Rotation, State, StepCount, System,
    Vectoring, Word,
};

/// A function on its reduced domain.
#[derive(Clone, Copy)]
pub enum Primitive {
    Exp,
    Ln,
    Sqrt,
    Div,
    SinCos,
    Atan2,
    Hypot,
    Cexp,
    Cln,
}

impl Primitive {
    /// The one that does most of the work of `function`.
    pub fn behind(function: Function) -> Option<Self> {
        Some(match function.name() {
            "exp" | "exp2" | "exp10" | "exp_m1" | "pow" | "sinh" | "cosh" | "sinh_cosh"
            | "tanh" | "sigmoid" | "softplus" | "db_to_amplitude" | "db_to_power" | "erf"
            | "erfc" | "normal_cdf" | "silu" | "gelu" => Self::Exp,
            "ln" | "log" | "log2" | "log10" | "ln_1p" | "asinh" | "acosh" | "atanh" | "logit"
            | "amplitude_to_db" | "power_to_db" => Self::Ln,
            "sqrt" | "rsqrt" | "csqrt" => Self::Sqrt,
            "div" | "recip" | "cdiv" | "mul_div" => Self::Div,
            "sin" | "cos" | "tan" | "sinc" | "rotate" | "rotate_turns" | "from_polar" => {
                Self::SinCos
            }
            name if name.starts_with("sin_cos") => Self::SinCos,
            "asin" | "acos" | "atan" | "to_polar" | "phase" => Self::Atan2,
            name if name.starts_with("atan2") => Self::Atan2,
            "hypot" => Self::Hypot,
            "cexp" => Self::Cexp,
            "cln" => Self::Cln,
            _ => return None,
        })
    }

    /// The function that it computes, and the range of each argument.
    pub fn definition(self) -> (Function, [(f64, f64); 2]) {
        let (half_octave, eighth_turn, mantissa, slope) =
            ((-0.346, 0.346), (-0.785, 0.785), (0.5, 0.96), (-0.25, 0.25));
        match self {
            Self::Exp => (Function::Exp, [half_octave; 2]),
            Self::Ln => (Function::Ln, [mantissa; 2]),
            Self::Sqrt => (Function::Sqrt, [mantissa; 2]),
            Self::Div => (Function::Div, [(-0.5, 0.5), mantissa]),
            Self::SinCos => (Function::SinCos, [eighth_turn; 2]),
            Self::Atan2 => (Function::Atan2, [slope, mantissa]),
            Self::Hypot => (Function::Hypot, [mantissa, slope]),
            Self::Cexp => (Function::Cexp, [half_octave, eighth_turn]),
            Self::Cln => (Function::Cln, [mantissa, slope]),
        }
    }
}

/// Runs of `steps` steps in word `W`, which has room for `N`.
pub struct Runs<W, N> {
    steps: usize,
    circular: W,
    hyperbolic: W,
    room: PhantomData<N>,
}

impl<W: Word, N: StepCount> Runs<W, N> {
    /// `steps` is from 1 to `N`.
    pub fn new(steps: u32) -> Self {
        let [circular, hyperbolic] = [Coordinates::Circular, Coordinates::Hyperbolic]
            .map(|system| system.inverse_gain(steps).resize());
        Self { steps: steps as usize, circular, hyperbolic, room: PhantomData }
    }

    fn turn<S: System, M: Mode>(&self, x: W, y: W, z: W) -> State<W> {
        let start = State { x, y, z };
        Cordic::<S, M, N>::steps(start).take(self.steps).fold(start, |_, step| State {
            x: step.x,
            y: step.y,
            z: step.z,
        })
    }

    pub fn cordic(&self, primitive: Primitive, [a, b]: [W; 2]) -> [W; 2] {
        let (zero, quarter) = (W::ZERO, W::ONE >> 2);
        let exp = |x| self.turn::<Hyperbolic, Rotation>(self.hyperbolic, self.hyperbolic, x).x;
        let ln = |m| self.turn::<Hyperbolic, Vectoring>(m + W::ONE, m - W::ONE, zero).z << 1;
        let rotate = |x, angle| self.turn::<Circular, Rotation>(x, zero, angle);
        let polar = |x, y| self.turn::<Circular, Vectoring>(x, y, zero);
        match primitive {
            Primitive::Exp => [exp(a), zero],
            Primitive::Ln => [ln(a), zero],
            Primitive::Sqrt => [
                self.turn::<Hyperbolic, Vectoring>(a + quarter, a - quarter, zero)
                    .x
                    .mul_q(self.hyperbolic),
                zero,
            ],
            Primitive::Div => [self.turn::<Linear, Vectoring>(b, a, zero).z, zero],
            Primitive::Atan2 => [polar(b, a).z, zero],
            Primitive::Hypot => [polar(a, b).x.mul_q(self.circular), zero],
            Primitive::SinCos => {
                let end = rotate(self.circular, a);
                [end.y, end.x]
            }
            Primitive::Cexp => {
                let end = rotate(exp(a).mul_q(self.circular), b);
                [end.x, end.y]
            }
            Primitive::Cln => {
                let end = polar(a, b);
                [ln(end.x.mul_q(self.circular)), end.z]
            }
        }
    }

    fn mode<M: bkm::Mode>(&self, w: [W; 2], u: [W; 2]) -> bkm::State<W> {
        let start = bkm::State { w: Complex::new(w[0], w[1]), u: Complex::new(u[0], u[1]) };
        Bkm::<M, N>::steps(start)
            .take(self.steps)
            .fold(start, |_, step| bkm::State { w: step.w, u: step.u })
    }

    pub fn bkm(&self, primitive: Primitive, [a, b]: [W; 2]) -> [W; 2] {
        let (zero, one) = (W::ZERO, W::ONE);
        // As in the library, a real function takes real steps, which cost less than complex ones.
        let exp = |w, x| Bkm::<EMode, N>::run_real_up_to(self.steps, w, x).0;
        let ln = |m| Bkm::<LMode, N>::run_real_up_to(self.steps, m, zero).1;
        let cexp = |re, im| self.mode::<EMode>([one, zero], [re, im]).w;
        let cln = |re, im| self.mode::<LMode>([re, im], [zero; 2]).u;
        let parts = |z: Complex<W>| [z.re, z.im];
        match primitive {
            Primitive::Exp => [exp(one, a), zero],
            Primitive::Ln => [ln(a), zero],
            Primitive::Sqrt => [exp(one, ln(a) >> 1), zero],
            Primitive::Div => [exp(a, -ln(b)), zero],
            Primitive::Atan2 => [cln(b, a).im, zero],
            Primitive::Hypot => [exp(one, cln(a, b).re), zero],
            Primitive::SinCos => {
                let w = cexp(zero, a);
                [w.im, w.re]
            }
            Primitive::Cexp => parts(cexp(a, b)),
            Primitive::Cln => parts(cln(a, b)),
        }
    }
}
