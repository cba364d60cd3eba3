//! Slices in place, against the oracle at every vector level.

use std::fmt::Debug;

use briggs::dynamic::{Format, Function};
use briggs::fixed::types::I16F16;
use briggs::slice::SliceError;
use briggs::slice::in_place::{self, On};
use briggs::{Bkm, Complex, Error};
use briggs_harness::support::at_each_level;
use briggs_harness::typed::number;
use briggs_harness::{Case, cases, inputs};

/// Near-ties are among the cases, as a lane in doubt reads its argument a second time.
fn check<T: PartialEq + Debug>(
    function: Function,
    element: fn([I16F16; 2]) -> T,
    plain: fn(&mut [T]),
    checked: fn(&mut [T]) -> Result<(), SliceError>,
) {
    let format = Format::of::<I16F16>();
    let mut all = inputs::varied(function, format, format, 2000);
    all.extend(cases::among("closest", function, format, format));
    inputs::rng("order").shuffle(&mut all);
    all.retain(|case| case.expected().is_ok());
    let argument = |case: &Case| element([case.raw[0], case.raw[1]].map(number));
    let result = |case: &Case| element(case.expected().unwrap().0.map(number));
    let (unfit, mut fit): (Vec<Case>, Vec<Case>) =
        all.iter().partition(|case| case.expected().unwrap().1);
    fit.truncate(200);
    fit.insert(131, unfit[0]);
    let results: Vec<_> = all.iter().map(result).collect();
    let stopped: Vec<_> =
        fit[..131].iter().map(result).chain(fit[131..].iter().map(argument)).collect();
    at_each_level(|level| {
        let mut data: Vec<_> = all.iter().map(argument).collect();
        plain(&mut data);
        assert_eq!(data, results, "{level}");
        let mut data: Vec<_> = fit.iter().map(argument).collect();
        let error = Err(SliceError::Element { index: 131, error: Error::Overflow });
        assert_eq!((checked(&mut data), &data), (error, &stopped), "{level}");
    });
}

#[test]
fn in_float_lanes() {
    check(Function::Exp, |[x, _]| x, in_place::exp, in_place::try_exp);
}

#[test]
fn in_integer_lanes() {
    check(Function::Cexp, |[re, im]| Complex::new(re, im), On::<Bkm>::cexp, On::<Bkm>::try_cexp);
}

#[test]
fn one_by_one() {
    check(Function::DbToPower, |[x, _]| x, in_place::db_to_power, in_place::try_db_to_power);
}

#[test]
#[should_panic = "briggs::slice::in_place::logit: at index 1, the argument is outside the domain"]
fn a_plain_form_names_a_bad_element() {
    in_place::logit(&mut [I16F16::ONE, I16F16::NEG_ONE]);
}
