//! A number that BKM adds to: one register, or with carry-save adders the sum of two.

use crate::describe::bound::{Bound, under};
use crate::describe::builder::Builder;
use crate::describe::value::{Addend, Value};
use crate::program::Saved;
use crate::real::two_to;
use crate::request::Adders;

#[derive(Clone, Copy)]
pub struct Number {
    /// The number less its carries. Those are never negative, and a true adder has taken in all
    /// from some weight up. So the bits of this from that weight up estimate the number, and are
    /// under two of their last place too low.
    pub lead: Value,
    carries: Option<Value>,
    bound: Bound,
}

impl From<Value> for Number {
    fn from(lead: Value) -> Self {
        Self { lead, carries: None, bound: lead.bound }
    }
}

impl Number {
    pub fn size(self) -> f64 {
        self.bound.size()
    }

    /// The registers whose sum it is.
    pub fn words(self) -> impl Iterator<Item = Value> {
        [self.lead].into_iter().chain(self.carries)
    }

    /// Adds `addends`, which leaves it within `bound`. Carries are saved below 2^`weight`.
    pub fn add(self, b: &mut Builder, bound: Bound, weight: i32, addends: Vec<Addend>) -> Self {
        if b.request.adders == Adders::Plain {
            let terms = [self.lead.term()].into_iter().chain(addends);
            return b.set(self.lead.within(bound), terms).into();
        }
        let lead = self.lead.within(bound.size() + two_to(weight));
        Self { bound, ..self.save(b, lead, weight, 0, addends) }
    }

    /// [`add`](Self::add) for a number that no digit is chosen from, so nearly every carry is saved.
    pub fn gather(self, b: &mut Builder, bound: f64, addends: Vec<Addend>) -> Self {
        let bound = Bound::from(bound);
        self.add(b, bound, bound.top(), addends)
    }

    /// [`add`](Self::add) for a number that ends within `distance` of 1. Once there is room, the
    /// carries hold the 1, so that the true adder need not reach up to it.
    pub fn add_near_one(
        self,
        b: &mut Builder,
        distance: f64,
        weight: i32,
        addends: Vec<Addend>,
    ) -> Self {
        let (lead, bound) = (self.lead.within(distance + two_to(weight)), (1.0 + distance).into());
        match b.request.adders {
            Adders::Plain => self.add(b, under(1), weight, addends),
            _ if lead.top() >= 0 => self.add(b, bound, weight, addends),
            _ => Self { bound, ..self.save(b, lead, weight, 1 << lead.frac, addends) },
        }
    }

    fn save(
        self,
        b: &mut Builder,
        lead: Value,
        weight: i32,
        offset: i128,
        addends: Vec<Addend>,
    ) -> Self {
        let own = [self.lead.term(), self.carries.map_or(Addend::ZERO, Value::term)];
        b.set(lead, own.into_iter().chain(addends));
        let name = format!("{}_carries", b.name(lead.register));
        let register = self.carries.map_or_else(|| b.new_register(&name), |old| old.register);
        let (now, bits) = (b.now(), (weight + lead.frac).max(0) as u32);
        let sum = b.program.steps[now].sums.last_mut().expect("a sum was just written");
        sum.saved = Some(Saved { carries: Some(register), bits, offset });
        let bound = (offset as f64 * lead.ulp() + two_to(weight)).into();
        Self { lead, carries: Some(Value { register, bound, ..lead }), ..self }
    }

    /// Each in one register. That takes a step of ordinary adders if there are carries.
    pub fn resolve<const N: usize>(b: &mut Builder, numbers: [Self; N]) -> [Value; N] {
        if numbers[0].carries.is_none() {
            return numbers.map(|number| number.lead);
        }
        b.step("resolve", "Add the carries that were saved");
        numbers
            .map(|number| b.set(number.lead.within(number.bound), number.words().map(Value::term)))
    }
}
