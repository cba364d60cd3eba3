//! A call of a C function, as the memory that it sees before and must leave after.
//! `crates/briggs-c/tests/replay.c` reads a file of them.

use std::rc::Rc;

use briggs_c::{Passing, Shape, Status};

use crate::c::library::export::{Export, Type};

/// The places in a record: one for the returned value, and one for each of the most parameters.
const PLACES: usize = 6;
/// The bytes of a record before its blocks of memory.
pub const HEAD: usize = 4 * (3 + PLACES);
/// Stands for a null pointer among the places.
const NULL: u32 = u32::MAX;
/// Fills what is not yet written, and the gaps that show a write out of bounds.
const FILLER: u8 = 0xa5;
/// The least gap between two values, and the greatest alignment of any.
const GAP: usize = 8;

/// A value, or the array that a pointer leads to.
#[derive(Clone)]
pub enum Argument {
    Memory {
        before: Vec<u8>,
        after: Vec<u8>,
        /// The other value that each number may take, where only a bound is promised.
        other: Option<Vec<u8>>,
    },
    Null,
    /// A pointer to `offset` bytes into another argument.
    Within {
        argument: usize,
        offset: usize,
    },
}

impl Argument {
    /// Memory that the call must leave as it is.
    pub fn kept(bytes: Vec<u8>) -> Self {
        Self::changed(bytes.clone(), bytes)
    }

    /// Memory that the call must rewrite.
    pub fn changed(before: Vec<u8>, after: Vec<u8>) -> Self {
        Self::Memory { before, after, other: None }
    }

    /// Memory that the call must fill.
    pub fn written(after: Vec<u8>) -> Self {
        Self::changed(vec![FILLER; after.len()], after)
    }

    /// Memory that the call must fill with numbers of a type, each one of two.
    pub fn either(of: Type, choices: &[[i128; 2]]) -> Self {
        let [after, other] =
            [0, 1].map(|i| bytes(of, &Vec::from_iter(choices.iter().map(|two| two[i]))));
        Self::Memory {
            before: vec![FILLER; after.len()],
            other: (other != after).then_some(other),
            after,
        }
    }

    /// An `int32_t`, or an `int`.
    pub fn whole(value: i32) -> Self {
        Self::kept(value.to_le_bytes().into())
    }

    /// A `size_t`. It travels as 64 bits, which the program cuts to its own size.
    pub fn length(length: i64) -> Self {
        Self::kept(length.to_le_bytes().into())
    }

    /// The same before the call, and unchanged by it.
    pub fn untouched(&self) -> Self {
        match self {
            Self::Memory { before, .. } => Self::kept(before.clone()),
            pointer => pointer.clone(),
        }
    }
}

fn number_size(of: Type) -> Option<usize> {
    of.format.map(|format| format.bits() as usize / 8)
}

/// Raw numbers as the bytes that they make in values of a type, or in an array that it points to.
pub fn bytes(of: Type, raws: &[i128]) -> Vec<u8> {
    let size = number_size(of).unwrap_or(4);
    raws.iter().flat_map(|raw| raw.to_le_bytes().into_iter().take(size)).collect()
}

#[derive(Clone)]
pub struct Call {
    pub export: Rc<Export>,
    pub arguments: Vec<Argument>,
    pub returned: Argument,
}

impl Call {
    /// A call of a function that returns a status.
    pub fn giving(status: Status, export: &Rc<Export>, arguments: Vec<Argument>) -> Self {
        let returned = Argument::written((status as i32).to_le_bytes().into());
        Self { export: export.clone(), arguments, returned }
    }

    /// A call of a `try_` form, whose last parameter takes the `result` if the `status` allows.
    pub fn trying(
        status: Status,
        export: &Rc<Export>,
        arguments: &[Argument],
        result: Vec<u8>,
    ) -> Self {
        let result = Argument::written(result);
        let result = if status == Status::Ok { result } else { result.untouched() };
        Self::giving(status, export, arguments.iter().cloned().chain([result]).collect())
    }

    /// This call with a bad argument in place of a good one. It must give `status` and write nothing.
    pub fn refused(&self, status: Status, index: usize, argument: Argument) -> Self {
        let mut arguments: Vec<_> = self.arguments.iter().map(Argument::untouched).collect();
        arguments[index] = argument;
        Self::giving(status, &self.export, arguments)
    }

    /// This call with the array of `result` laid over that of `argument`. It is refused unless they have one size.
    pub fn in_place(&self, argument: usize, result: usize) -> Self {
        let same = Argument::Within { argument, offset: 0 };
        match (&self.arguments[argument], self.arguments[result].clone()) {
            (Argument::Memory { before, .. }, Argument::Memory { after, other, .. })
                if before.len() == after.len() =>
            {
                let mut call = self.clone();
                call.arguments[argument] =
                    Argument::Memory { before: before.clone(), after, other };
                call.arguments[result] = same;
                call
            }
            _ => self.refused(Status::Overlap, result, same),
        }
    }

    /// This call with each pointer null, each length negative, and each output inside each other array.
    pub fn misuses(&self) -> Vec<Self> {
        let types = || self.export.parameters.iter().map(|&(_, of)| of).enumerate();
        let pointers = || types().filter(|(_, of)| of.passing != Passing::Value);
        let mut calls = Vec::new();
        for (index, _) in pointers() {
            calls.push(self.refused(Status::NullPointer, index, Argument::Null));
        }
        for (index, _) in types().filter(|(_, of)| of.shape == Shape::Length) {
            calls.push(self.refused(Status::BadLength, index, Argument::length(-1)));
        }
        for (index, _) in types().filter(|(_, of)| of.passing == Passing::Written) {
            let is_array = |other: usize| matches!(&self.arguments[other], Argument::Memory { before, .. } if before.len() > GAP);
            for (argument, _) in pointers().filter(|&(other, _)| other != index && is_array(other))
            {
                let inside = Argument::Within { argument, offset: GAP };
                calls.push(self.refused(Status::Overlap, index, inside));
            }
        }
        calls
    }

    /// Whether every length that it passes is `length`.
    pub fn has_only_length(&self, length: i64) -> bool {
        let mut all = self.export.parameters.iter().zip(&self.arguments);
        all.all(|((_, of), argument)| {
            of.shape != Shape::Length || matches!(argument, Argument::Memory { before, .. } if *before == length.to_le_bytes())
        })
    }

    /// The record of this call, for the function of that number in the program. The number, the size of the memory,
    /// that of a number in its third block, and the places in it are 32-bit words. The blocks follow.
    pub fn record(&self, function: usize) -> Vec<u8> {
        let (mut blocks, mut places, mut unit) =
            ([(); 3].map(|()| vec![FILLER; GAP]), [NULL; PLACES], None);
        let parameters = self.export.parameters.iter().map(|&(_, of)| of);
        let types = [self.export.returns].into_iter().chain(parameters);
        for (index, (value, of)) in
            [&self.returned].into_iter().chain(&self.arguments).zip(types).enumerate()
        {
            if let Argument::Memory { before, after, other } = value {
                // Numbers are aligned no better than C promises.
                let place = blocks[0].len() + number_size(of).unwrap_or(0);
                places[index] = place as u32;
                unit = unit.or(other.as_ref().and(number_size(of)));
                for (memory, bytes) in
                    blocks.iter_mut().zip([before, after, other.as_ref().unwrap_or(after)])
                {
                    memory.resize(place, FILLER);
                    memory.extend_from_slice(bytes);
                    memory.resize((memory.len() + GAP).next_multiple_of(GAP), FILLER);
                }
            }
        }
        for (index, value) in self.arguments.iter().enumerate() {
            if let Argument::Within { argument, offset } = *value {
                places[1 + index] = places[1 + argument] + offset as u32;
            }
        }
        let sizes = [function, blocks[0].len(), unit.unwrap_or(0)].map(|word| word as u32);
        let [sizes, places]: [&[u8]; 2] =
            [bytemuck::cast_slice(&sizes), bytemuck::cast_slice(&places)];
        let [before, after, other] = &blocks;
        [sizes, places, before, after, if unit.is_some() { other } else { &[] }].concat()
    }
}
