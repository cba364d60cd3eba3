//! A call of a C function, as the memory that it sees before and must leave after.
//! `crates/briggs-c/tests/replay.c` reads a file of them.

use briggs_c::{Declaration, Status, Type};

/// The places in a record: one for the returned value, and one for each of the most parameters.
const PLACES: usize = 6;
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
        Self::Memory { before: bytes.clone(), after: bytes }
    }

    /// Memory that the call must fill.
    pub fn written(after: Vec<u8>) -> Self {
        Self::Memory { before: vec![FILLER; after.len()], after }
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

/// Raw numbers as the bytes that they make in values of a type, or in an array that it points to.
pub fn bytes(of: Type, raws: &[i128]) -> Vec<u8> {
    let size = of.format().map_or(4, |format| format.bits as usize / 8);
    raws.iter().flat_map(|raw| raw.to_le_bytes().into_iter().take(size)).collect()
}

#[derive(Clone)]
pub struct Call {
    pub declaration: &'static Declaration,
    pub arguments: Vec<Argument>,
    pub returned: Vec<u8>,
}

impl Call {
    /// A call of a function that returns a status.
    pub fn giving(
        status: Status,
        declaration: &'static Declaration,
        arguments: Vec<Argument>,
    ) -> Self {
        Self { declaration, arguments, returned: bytes(Type::Status, &[status as i128]) }
    }

    /// This call with a bad argument in place of a good one. It must give `status` and write nothing.
    pub fn refused(&self, status: Status, index: usize, argument: Argument) -> Self {
        let mut arguments: Vec<_> = self.arguments.iter().map(Argument::untouched).collect();
        arguments[index] = argument;
        Self::giving(status, self.declaration, arguments)
    }

    /// This call with each pointer null, each length negative, and each output inside each other array.
    pub fn misuses(&self) -> Vec<Self> {
        let types = || self.declaration.parameters.iter().map(|&(_, of)| of).enumerate();
        let is_pointer = |&(_, of): &(usize, Type)| matches!(of, Type::Input(_) | Type::Output(_));
        let mut calls = Vec::new();
        for (index, _) in types().filter(is_pointer) {
            calls.push(self.refused(Status::NullPointer, index, Argument::Null));
        }
        for (index, _) in types().filter(|&(_, of)| of == Type::Length) {
            calls.push(self.refused(Status::BadLength, index, Argument::length(-1)));
        }
        for (index, _) in types().filter(|(_, of)| matches!(of, Type::Output(_))) {
            let is_other_array =
                |&(other, of): &(usize, Type)| other != index && of.format().is_some();
            for (argument, _) in types().filter(is_pointer).filter(is_other_array) {
                let inside = Argument::Within { argument, offset: GAP };
                calls.push(self.refused(Status::Overlap, index, inside));
            }
        }
        calls
    }

    /// The record of this call, for the function of that number in the program: the number, the size of
    /// the memory and the places in it, as 32-bit words, and then the memory before and after.
    pub fn record(&self, function: usize) -> Vec<u8> {
        let returned = Argument::written(self.returned.clone());
        let (mut start, mut end, mut places) =
            (vec![FILLER; GAP], vec![FILLER; GAP], [NULL; PLACES]);
        let parameters = self.declaration.parameters.iter().map(|&(_, of)| of);
        let types = [self.declaration.returns].into_iter().chain(parameters);
        for (index, (value, of)) in
            [&returned].into_iter().chain(&self.arguments).zip(types).enumerate()
        {
            if let Argument::Memory { before, after } = value {
                // Numbers are aligned no better than C promises.
                let place = start.len() + of.format().map_or(0, |format| format.bits as usize / 8);
                places[index] = place as u32;
                for (memory, bytes) in [(&mut start, before), (&mut end, after)] {
                    memory.resize(place, FILLER);
                    memory.extend(bytes);
                    memory.resize((memory.len() + GAP).next_multiple_of(GAP), FILLER);
                }
            }
        }
        for (index, value) in self.arguments.iter().enumerate() {
            if let Argument::Within { argument, offset } = *value {
                places[1 + index] = places[1 + argument] + offset as u32;
            }
        }
        let words = [function as u32, start.len() as u32].into_iter().chain(places);
        words.flat_map(u32::to_le_bytes).chain(start).chain(end).collect()
    }
}
