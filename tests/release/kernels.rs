//! The items of `cordic-core` and `bkm-core`.

mod cordic {
    use std::fmt::Debug;
    use std::hash::Hash;

    use cordic_core::typenum::U8;
    use cordic_core::{
        AngleUnit, Circular, Compensation, Coordinates, Cordic, Datapath, DatapathError, Entry,
        Fold, Goal, Hyperbolic, Linear, MAX_STEPS, Mode, Rotation, Rotator, Rounding, Stage, State,
        Step, StepCount, System, Term, Vectoring, Wide, Word,
    };

    use crate::implements;

    #[allow(dead_code, reason = "checked by compiling")]
    fn iteration<S: System, M: Mode, N: StepCount, W: Word>(x: W, y: W, z: W) {
        let _ = iteration::<Circular, Rotation, U8, i32>;
        let _ = iteration::<Linear, Vectoring, U8, Wide<3>>;
        let _ = iteration::<Hyperbolic, Rotation, U8, i64>;
        let _ = (Circular, Linear, Hyperbolic, Rotation, Vectoring);
        let _: (Coordinates, Goal) = (S::COORDINATES, M::GOAL);
        implements!(Copy, Debug: Circular, Linear, Hyperbolic, Rotation, Vectoring);
        implements!(Copy, Debug: Cordic<Circular, Rotation, U8>);
        implements!(Copy, Debug, Default, Eq, Hash: State<i32>);
        implements!(Copy, Debug, Eq, Hash: Coordinates, Goal);
        implements!(Copy, Debug, Eq: Step<i32>, Stage, Term, Compensation, Rounding, Datapath, Rotator<8>);
        implements!(Copy, Eq, std::error::Error: DatapathError);

        let start: State<W> = Cordic::<S, M, N>::run::<W>(State { x, y, z });
        Cordic::<S, M, N>::run_lanes::<W, 2>(&mut State { x: [x; 2], y: [y; 2], z: [z; 2] });
        for Step { shift, direction, x, y, z, .. } in Cordic::<S, M, N>::steps::<W>(start) {
            let _: (u32, i8, [W; 3]) = (shift, direction, [x, y, z]);
        }
        let _: [W; 2] = [Cordic::<S, M, N>::gain::<W>(), Cordic::<S, M, N>::inverse_gain::<W>()];
        let _: W = Cordic::<S, M, N>::convergence_limit::<W>();
        let _: W = Cordic::<Hyperbolic, Rotation, N>::run_diagonal::<W>(x, z);
    }

    #[allow(dead_code, reason = "checked by compiling")]
    const fn at_compile_time<const N: usize>(system: Coordinates, n: u32) {
        let _: [u32; 3] = [MAX_STEPS, system.shift(n), system.steps_through(n)];
        let _: [Entry; 2] = [system.angle(n), system.convergence_limit(n)];
        let _: [Entry; 2] = [system.gain(n), system.inverse_gain(n)];
        let _: Result<Datapath, DatapathError> = Datapath::new(n, n, Rounding::Nearest);
        let _: Rotator<N> = Rotator::from_radians(1_i64, n);
        let rotator = Rotator::<N>::from_turns(1_i32, 8_u16);
        let _: (u32, &[i8; N]) = (rotator.quarter_turns(), rotator.directions());
        let _: [Entry; 2] = [rotator.gain(), rotator.inverse_gain()];
    }

    #[allow(dead_code, reason = "checked by compiling")]
    fn model<W: Word>(path: Datapath, rotator: Rotator<8>, start: State<i128>, x: W) {
        let (system, goal) = (Coordinates::Linear, Goal::Vectoring);
        let _: (usize, (W, W)) = (rotator.steps(), rotator.rotate::<W>(x, x));
        for Stage { step, overflow, .. } in path.steps(system, goal, start, 1_u32).unwrap() {
            let _: (Step<i128>, bool) = (step, overflow);
        }
        for Term { sign, shift, .. } in Term::expand(Entry::ONE) {
            let _: (i8, u32) = (sign, shift);
        }
        let _: Result<State<i128>, DatapathError> = path.run(system, goal, start, 1_u32);
        let _: Result<State<i128>, DatapathError> = path.pre_rotate(goal, start);
        let _: Result<(i128, i128), DatapathError> = path.rotate::<8>(&rotator, 1_i128, 1_i128);
        let _ = [DatapathError::Format, DatapathError::TooManySteps, DatapathError::Input];
        let _: Option<u32> =
            match path.compensate(1_i128, Entry::ONE, Compensation::ShiftAdd { terms: 1_usize }) {
                Err(DatapathError::Overflow { step, .. }) => step,
                _ => None,
            };
    }

    #[allow(dead_code, reason = "checked by compiling")]
    fn options(path: Datapath, start: State<i128>) {
        const fn chosen(path: Datapath) -> Result<Datapath, DatapathError> {
            path.with_angle_unit(AngleUnit::Radians)
                .with_first_shift(1_u32)
                .with_constants(Rounding::NearestEven)
                .with_angle_register(16_u32, 16_u32)
        }
        implements!(Copy, Debug, Eq: AngleUnit, Fold);
        let _: Result<State<i128>, DatapathError> = path.fold(Fold::Octant, Goal::Rotation, start);
        let _: Result<Entry, DatapathError> = path.inverse_gain(Coordinates::Circular, 1_u32);
        let _: Result<i128, DatapathError> =
            Datapath::round_output(1_i128, 1_u32, 8_u32, Rounding::Nearest);
    }
}

mod bkm {
    use std::fmt::Debug;

    use bkm::typenum::U8;
    use bkm::{
        Bkm, Complex, EMode, LMode, Logarithm, Mode, Power, State, Step, StepCount, Wide, Word,
    };

    use crate::implements;

    #[allow(dead_code, reason = "checked by compiling")]
    fn iteration<M: Mode, N: StepCount, W: Word>(z: Complex<W>, lanes: Complex<[W; 2]>) {
        let _ = (iteration::<EMode, U8, i32>, iteration::<LMode, U8, Wide<3>>, EMode, LMode);
        implements!(Copy, Debug: EMode, LMode, Bkm<EMode, U8>);
        implements!(Copy, Debug, Eq: State<i32>, Step<i32>, Power<i32>, Logarithm<i32>);

        let start: State<W> = Bkm::<M, N>::run::<W>(State { w: z, u: z });
        let _: (W, W) = Bkm::<M, N>::run_real::<W>(z.re, z.im);
        Bkm::<M, N>::run_lanes::<W, 2>(&mut State { w: lanes, u: lanes });
        for Step { shift, digit, w, u, .. } in Bkm::<M, N>::steps::<W>(start) {
            let _: (u32, Complex<i8>, [Complex<W>; 2]) = (shift, digit, [w, u]);
        }
        let Power { mantissa, exponent, .. } = bkm::exp::<N, W>(z, 1_u32);
        let _: (Complex<W>, W) = (mantissa, exponent);
        if let Some(Logarithm { octaves, rest, .. }) = bkm::ln::<N, W>(z, 1_u32) {
            let _: (i32, Complex<W>) = (octaves, rest);
        }
    }
}
