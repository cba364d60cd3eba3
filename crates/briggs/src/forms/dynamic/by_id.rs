//! The parts of a function that are code, looked up at run time.
//!
//! Kernels come as trait objects. So a function is compiled once for each word, and not again for each
//! engine and precision.

use briggs_word::Word;

use crate::evaluate::wide_pass::LastPass;
use crate::kernel::Kernel;
use crate::kernel::small::{Goal, SmallKernel};
use crate::maths::catalogue::{Id, every_function};
use crate::maths::facts::Facts;
use crate::maths::function::{Function, Two};
use crate::maths::markers;
use crate::maths::midpoints::{Midpoints, Side};
use crate::maths::small::{self, Found};
use crate::number::exact::Arguments;
use crate::number::format::Formats;
use crate::number::long::Long;

pub type Definition<L> = fn(&dyn Kernel<L>, &Arguments<L>) -> Two<L>;
pub type PassIn32Bits = fn(&dyn SmallKernel, &Arguments<i64>, Formats, Goal) -> Found;

macro_rules! lookups {
    ($(
        $(#[$doc:meta])*
        $type:ident: $name:ident, $try_name:ident $plan:tt $arguments:tt -> $result:ident $(= $expected:expr)?;
    )*) => {
        pub fn facts(id: Id) -> Facts {
            const ALL: &[Facts] = &[$(markers::$type::FACTS),*];
            ALL[id as usize]
        }

        pub fn definition<L: Word>(id: Id) -> Definition<L> {
            match id {
                $(Id::$type => |kernel, arguments| markers::$type::enclose(kernel, *arguments),)*
            }
        }

        /// It is inline so that a build which never asks for it, as on a desktop, does not compile these passes.
        #[inline]
        pub fn pass_in_32_bits(id: Id) -> PassIn32Bits {
            match id {
                $(Id::$type => |kernel, arguments, formats, goal| {
                    small::first_pass::<markers::$type>(kernel, *arguments, formats, goal)
                },)*
            }
        }

        pub fn side<L: Long>(id: Id) -> Side<L> {
            match id {
                $(Id::$type => <markers::$type as Function>::Midpoints::side,)*
            }
        }

        pub fn last_pass<L: Long>(id: Id) -> LastPass<L> {
            match id {
                $(Id::$type => LastPass::of::<markers::$type>(),)*
            }
        }
    };
}

every_function!(lookups);
