//! Which values are still to be read.

use super::{Condition, Logic, Operand, Program, Step, Sum};

#[derive(Clone)]
pub struct Live {
    pub registers: Vec<bool>,
    pub flags: Vec<bool>,
}

impl Live {
    fn read(&mut self, logic: &Logic) {
        logic.leaves(&mut |leaf| match leaf {
            Logic::Flag(flag) => self.flags[flag.0] = true,
            Logic::Negative(register) | Logic::Bit(register, _) | Logic::All(register, ..) => {
                self.registers[register.0] = true;
            }
            Logic::Listed(key, _) => key.iter().for_each(|part| self.registers[part.0.0] = true),
            _ => {}
        });
    }

    /// Turns what is live after `step` into what is live before it.
    fn undo(&mut self, step: &Step) {
        step.sums.iter().flat_map(Sum::written).for_each(|it| self.registers[it.0] = false);
        step.flags.iter().for_each(|(flag, _)| self.flags[flag.0] = false);
        step.tests.iter().for_each(|test| self.read(&test.logic));
        step.flags.iter().for_each(|(_, logic)| self.read(logic));
        for term in step.sums.iter().flat_map(|sum| &sum.terms) {
            for (_, operand) in &term.options {
                operand.registers().iter().for_each(|register| self.registers[register.0] = true);
            }
        }
    }
}

impl Program {
    /// What is live after each step.
    pub fn liveness(&self) -> Vec<Live> {
        let mut live = self.live_at_the_end();
        let mut after = Vec::new();
        for step in self.steps.iter().rev() {
            after.push(live.clone());
            live.undo(step);
        }
        after.reverse();
        after
    }

    /// Drops whatever no result depends on, such as the angle path of `hypot`.
    pub fn prune(&mut self) {
        let mut live = self.live_at_the_end();
        for index in (0..self.steps.len()).rev() {
            let step = &mut self.steps[index];
            step.sums.retain(|sum| live.registers[sum.target.0]);
            for saved in step.sums.iter_mut().filter_map(|sum| sum.saved.as_mut()) {
                saved.carries.take_if(|carries| !live.registers[carries.0]);
            }
            step.flags.retain(|(flag, _)| live.flags[flag.0]);
            prune_tests(step);
            live.undo(step);
            if step.sums.is_empty() && step.flags.is_empty() && index > 0 && self.steps.len() > 3 {
                self.steps.remove(index);
            }
        }
    }

    fn live_at_the_end(&self) -> Live {
        let (registers, flags) = (vec![false; self.registers.len()], vec![false; self.flags.len()]);
        let mut live = Live { registers, flags };
        for (register, saturated, _) in &self.results {
            (live.registers[register.0], live.flags[saturated.0]) = (true, true);
        }
        live.flags[self.undefined.0] = true;
        live
    }
}

/// Keeps the tests that a sum asks about, in the order of asking.
fn prune_tests(step: &mut Step) {
    let mut kept = Vec::new();
    let mut renumber = |condition: &mut Condition| {
        if let Condition::Passed(test) | Condition::Failed(test) = condition {
            if !kept.contains(test) {
                kept.push(*test);
            }
            *test = kept.iter().take_while(|&old| old != test).count();
        }
    };
    for term in step.sums.iter_mut().flat_map(|Sum { terms, .. }| terms) {
        renumber(&mut term.minus);
        for (condition, operand) in &mut term.options {
            renumber(condition);
            if let Operand::Table(index, _) = operand {
                index.iter_mut().for_each(&mut renumber);
            }
        }
    }
    step.tests = kept.into_iter().map(|old| step.tests[old].clone()).collect();
}
