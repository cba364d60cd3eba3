//! The generated tables and polynomials, as types that can be cut to any word.

use briggs_word::{Entry, Table, Word};

use super::generated;
use super::polynomial::Polynomial;

macro_rules! tables {
    ($($name:ident = $rows:ident $(, decay: $decay:literal)?;)*) => {$(
        pub struct $name;

        impl Table<1> for $name {
            const ROWS: &'static [[Entry; 1]] = generated::$rows;
        }

        $(impl Polynomial for $name {
            const DECAY: u32 = $decay;
        })?
    )*};
}

tables! {
    Powers = POWERS;
    Shortfalls = SHORTFALLS;
    Logs = LOGS;
    Sines = SINES;
    Arctangents = ARCTANGENTS;
    Exp2 = EXP2, decay: 8;
    Growth = GROWTH, decay: 15;
    Sinh = SINH, decay: 16;
    Cosh = COSH, decay: 16;
    Ln1p = LN_1P, decay: 8;
    Sin = SIN, decay: 16;
    Cos = COS, decay: 16;
    Atan = ATAN, decay: 12;
}

#[inline(always)]
pub fn lookup<T: Table<1>, W: Word>(index: usize) -> W {
    W::rows::<T, 1, 128>()[index % 128][0]
}
