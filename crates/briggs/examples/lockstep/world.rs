//! Ships in orbit round a star, each turning to face the next. It needs no `std`, so a
//! microcontroller runs this same file.

use briggs::Real;
use briggs::fixed::types::I32F32;
use nalgebra::{UnitQuaternion, Vector3};

type Number = Real<I32F32>;

const STEP: Number = Real(I32F32::lit("0.015625"));
/// The gravitational constant times the star's mass.
const PULL: Number = Real(I32F32::lit("400"));
/// The share of its error that a ship's aim loses in a step.
const AGILITY: Number = Real(I32F32::lit("0.05"));

struct Ship {
    position: Vector3<Number>,
    velocity: Vector3<Number>,
    attitude: UnitQuaternion<Number>,
}

impl Ship {
    fn new(position: [i32; 3], velocity: [i32; 3]) -> Self {
        let vector = |parts: [i32; 3]| Vector3::from(parts.map(|x| Real(I32F32::from_num(x))));
        let attitude = UnitQuaternion::identity();
        Self { position: vector(position), velocity: vector(velocity), attitude }
    }

    fn advance(&mut self, target: Vector3<Number>) {
        // Dividing by the distance one power at a time keeps its cube from overflowing.
        let distance = self.position.norm();
        self.velocity -= self.position / distance * (PULL * STEP / distance / distance);
        self.position += self.velocity * STEP;
        let bearing = target - self.position;
        if let Some(aim) = UnitQuaternion::rotation_between(&Vector3::x(), &bearing) {
            self.attitude = self.attitude.slerp(&aim, AGILITY);
            self.attitude.renormalize();
        }
    }
}

pub struct World([Ship; 3]);

impl World {
    /// The world after so many steps.
    pub fn after(steps: u32) -> Self {
        let mut ships = [
            Ship::new([16, 0, 0], [0, 5, 0]),
            Ship::new([0, 9, 2], [-6, 0, 2]),
            Ship::new([-20, 5, -3], [0, -3, 2]),
        ];
        for _ in 0..steps {
            for i in 0..ships.len() {
                let target = ships[(i + 1) % ships.len()].position;
                ships[i].advance(target);
            }
        }
        Self(ships)
    }

    /// FNV-1a of every bit of the state. Peers in lockstep compare these.
    pub fn hash(&self) -> u64 {
        let numbers = self.0.iter().flat_map(|ship| {
            ship.position.iter().chain(&ship.velocity).chain(&ship.attitude.coords)
        });
        let bytes = numbers.flat_map(|number| number.0.to_le_bytes());
        bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
        })
    }
}

/// Writes the hash at the start, and after a minute of the world's time.
pub fn report(out: &mut impl core::fmt::Write) -> core::fmt::Result {
    [0, 3840]
        .into_iter()
        .try_for_each(|steps| writeln!(out, "step {steps}\t{:016x}", World::after(steps).hash()))
}
