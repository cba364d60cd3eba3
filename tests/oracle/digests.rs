//! The digests are the oracle's, none is missing, and a wrong result does not get past one.

use briggs::Error;
use briggs::dynamic::{Function, Method};
use briggs_harness::block::Block;
use briggs_harness::calls::Way;
use briggs_harness::digest::Digest;
use briggs_harness::sweep::Sweep;
use briggs_harness::{Answer, format};

#[test]
fn every_sweep_and_scan_is_on_record() {
    let blocks = [Block::of_sweeps(Sweep::on_record()), Block::of_hard_cases(Function::ALL)];
    for block in blocks.iter().flatten() {
        assert!(block.digest.is_some(), "run `cargo xtask oracle` for {}", block.case(0));
    }
}

#[test]
fn a_digest_notices_one_wrong_answer_of_any_kind() {
    let [block] = &Block::of_sweeps([Sweep::of(Function::SinCos, format("I1F15"))])[..] else {
        panic!()
    };
    let right = Vec::from_iter(block.cases().map(|case| case.expected()));
    let with = |at: u64, wrong: Answer| {
        Some(Digest::of(block.indices.clone(), |i| if i == at { wrong } else { right[i as usize] }))
    };
    assert_eq!(with(0, right[0]), block.digest);
    for at in [0, 4095, 4096, 65_535] {
        let ([sin, cos], overflow) = right[at as usize].unwrap();
        let wrongs =
            [([sin + 1, cos], overflow), ([sin, cos - 1], overflow), ([sin, cos], !overflow)];
        for wrong in wrongs.map(Ok).into_iter().chain([Err(Error::Domain)]) {
            assert_ne!(with(at, wrong), block.digest, "{wrong:?} at {at}");
        }
    }
}

#[test]
fn a_missed_digest_is_an_error_that_names_the_input() {
    let mut block = Block::of_sweeps([Sweep::of(Function::Exp, format("I4F4"))]).remove(0);
    let named = block
        .settle(false, &|case, _| if case.raw[0] == 9 { Err(case.to_string()) } else { Ok(()) });
    assert_eq!(named.unwrap_err(), "exp[9] from I4F4 to I4F4");
    block.digest = Some(Digest::default());
    assert!(block.check(Method::ALL, Way::ALL).unwrap_err().contains("miss their digest"));
}
