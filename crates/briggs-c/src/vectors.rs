//! The functions of a whole vector.
//!
//! They are unsafe for one reason: each trusts that a pointer which is not null leads to as many elements
//! as it is told.

use core::slice;

use briggs::fixed::traits::Fixed;
use briggs::for_c::{self, Elements};

use crate::engine::TargetEngine;
use crate::memory::{self, Extent};
use crate::status::Status;

/// The two forms of a function that sums its vectors to one result.
macro_rules! sums {
    ($($name:ident($($vector:ident),*) by $work:path;)*) => {$(
        pub mod $name {
            use super::*;

            #[inline(always)]
            pub unsafe fn plain<I: Fixed, O: Fixed>($($vector: *const I,)* length: usize, result: *mut O) -> Result<(), Status> {
                // SAFETY: the caller promises `length` elements in each vector, and room for one result.
                unsafe { memory::deliver(Ok($work($(beside($vector, length, result)?),*).0), result) }
            }

            #[inline(always)]
            pub unsafe fn checked<I: Fixed, O: Fixed>($($vector: *const I,)* length: usize, result: *mut O) -> Result<(), Status> {
                // SAFETY: likewise.
                unsafe { memory::deliver($work($(beside($vector, length, result)?),*).1, result) }
            }
        }
    )*};
}

sums! {
    dot(a, b) by for_c::dot;
    norm(x) by for_c::norm::<TargetEngine, I, O>;
    rms(x) by for_c::rms::<TargetEngine, I, O>;
}

/// A vector that lies apart from its one result.
#[inline(always)]
unsafe fn beside<'a, I, O>(x: *const I, length: usize, result: *mut O) -> Result<&'a [I], Status> {
    Extent::of(x, length)?.apart_from(Extent::of(result, 1)?)?;
    // SAFETY: it is not null, and the caller promises `length` elements.
    Ok(unsafe { slice::from_raw_parts(x, length) })
}

/// A vector and its results, each of `length` elements. No reference is made, so they may be one array.
struct Arrays<I, O> {
    x: *const I,
    result: *mut O,
    length: usize,
}

impl<I, O> Arrays<I, O> {
    #[inline(always)]
    unsafe fn new(x: *const I, result: *mut O, length: usize) -> Result<Self, Status> {
        Extent::of(x, length)?.same_or_apart(Extent::of(result, length)?)?;
        Ok(Self { x, result, length })
    }
}

impl<I: Fixed, O: Fixed> Elements for Arrays<I, O> {
    type Input = I;
    type Output = O;

    #[inline(always)]
    fn count(&self) -> usize {
        self.length
    }

    #[inline(always)]
    fn read(&self, index: usize) -> Option<I> {
        // SAFETY: the pointer is not null, and the caller of `new` has promised this element.
        (index < self.length).then(|| unsafe { self.x.add(index).read() })
    }

    #[inline(always)]
    fn write(&mut self, index: usize, result: O) {
        if index < self.length {
            // SAFETY: likewise.
            unsafe { self.result.add(index).write(result) };
        }
    }
}

#[inline(always)]
pub unsafe fn normalize<I: Fixed, O: Fixed>(
    x: *const I,
    result: *mut O,
    length: usize,
) -> Result<(), Status> {
    // SAFETY: the caller promises `length` elements of each.
    Ok(for_c::normalize::<TargetEngine>(unsafe { Arrays::new(x, result, length) }?)?)
}

#[inline(always)]
pub unsafe fn softmax<I: Fixed, O: Fixed>(
    x: *const I,
    result: *mut O,
    length: usize,
) -> Result<(), Status> {
    // SAFETY: the caller promises `length` elements of each.
    for_c::softmax::<TargetEngine>(unsafe { Arrays::new(x, result, length) }?);
    Ok(())
}
