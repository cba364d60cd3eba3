//! Seeks the arguments that take a function the most passes on a small core.

use std::cmp::Reverse;

use briggs::dynamic::probe::SMALL_CORE;
use briggs::dynamic::{Function, Method};
use briggs_harness::sweep::Sweep;
use briggs_harness::{Case, families, filter, inputs, structured};

use super::arguments::{Raws, Signature};

/// The seeded arguments that every function is tried on, and the most that one is tried on.
const SEARCHED: usize = 1 << 14;
const MOST_SEARCHED: usize = 1 << 20;
/// How many are kept for their passes, and how many for being near a midpoint.
const KEPT: usize = 32;

pub struct Slow {
    pub arguments: Vec<Raws>,
    /// Whether the function has a later pass which none of them takes, and some other argument might.
    pub falls_short: bool,
}

/// It looks among the `known` arguments, the families of near misses, and seeded ones.
pub fn search(signature: &Signature, known: &[Raws]) -> Slow {
    let like = signature.case([0; 4]);
    let Case { function, input, output, .. } = like;
    let passes = like.probe(Method::Fast).on(SMALL_CORE).passes;
    let [early, later] =
        [&passes[..2], &passes[2..]].map(|some| some.iter().flatten().count() as u8);
    // Their remainders settle these in the first pass, whatever else the plan lists.
    let is_exact =
        matches!(function, Function::Div | Function::Recip | Function::MulDiv | Function::Sqrt);
    if later == 0 || is_exact {
        return Slow { arguments: signature.drawn(SEARCHED / 16), falls_short: false };
    }
    let built = [
        structured::candidates(function, input, output),
        families::members(function, input, output),
    ];
    let mut pool = [known, &signature.drawn(SEARCHED)].concat();
    pool.extend(built.iter().flatten().filter_map(|case| signature.raws(case)));
    let rank = |raws: Raws| {
        let case = signature.case(raws);
        (case.passes_on_small_core(Method::Fast), from_midpoint(&case), raws)
    };
    let mut ranked = Vec::from_iter(pool.into_iter().map(rank));
    let falls_short =
        |ranked: &[(u8, f64, Raws)]| ranked.iter().all(|&(passes, ..)| passes <= early);

    let is_short = function.arguments() == 1 && input.bits() <= 16;
    if falls_short(&ranked) && is_short {
        let all = (0..1 << input.bits()).map(|index| Sweep { function, input, output }.case(index));
        ranked.extend(all.map(|case| rank(case.raw)));
    } else if falls_short(&ranked) && output.bits() <= 32 {
        let more = inputs::scattered(function, input, output, MOST_SEARCHED);
        let near = more.iter().filter(|case| from_midpoint(case) < 0.001);
        ranked.extend(near.filter_map(|case| signature.raws(case)).map(rank));
    }
    let falls_short = falls_short(&ranked) && !is_short;

    // Where an angle has its own format, these passes are not the typed call's. So the nearest go too.
    ranked.sort_by(|a, b| a.1.total_cmp(&b.1));
    let nearest = ranked[..KEPT].to_vec();
    ranked.sort_by_key(|&(passes, ..)| Reverse(passes));
    Slow {
        arguments: ranked[..KEPT].iter().chain(&nearest).map(|&(.., raws)| raws).collect(),
        falls_short,
    }
}

/// About how many units from a midpoint the nearest part that fits lies, or 1 if none fits.
fn from_midpoint(case: &Case) -> f64 {
    let (least, greatest) = case.output.raw_limits();
    let distance = |part: f64| match least as f64 <= part && part <= greatest as f64 {
        true => (part - part.floor() - 0.5).abs(),
        false => 1.0,
    };
    let [first, second] = filter::in_ulps(case);
    distance(first).min(distance(second))
}
