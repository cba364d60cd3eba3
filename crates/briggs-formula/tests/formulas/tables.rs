//! The tables that people keep scripts for.

use briggs_formula::{Format, Rounding, Table};

use crate::{formula, signed};

fn unsigned(bits: u32) -> Format {
    Format::new(false, bits, 0).unwrap()
}

#[test]
fn a_sine_with_peak_32767() {
    let sine = formula("32767*sin(2*pi*i/n)");
    let entries = Table::new(&sine, 1024, signed(16, 0)).unwrap().values().unwrap();
    assert_eq!((entries[200], entries[256], entries[768]), (30852, 32767, -32767));
}

#[test]
fn the_ties_of_a_dac_table_are_known_for_ties() {
    let dac = formula("2047.5 + 2047.5*sin(2*pi*i/n)");
    for (rounding, middle) in [(Rounding::Nearest, 2048), (Rounding::Down, 2047)] {
        let table = Table::new(&dac, 1024, unsigned(12)).unwrap().rounding(rounding);
        let quarters = [0, 256, 512, 768].map(|index| table.entry(index).unwrap());
        assert_eq!(quarters.map(|entry| entry.raw), [middle, 4095, middle, 0]);
        assert!(quarters.iter().all(|entry| !entry.undecided && !entry.saturated));
    }
}

#[test]
fn led_gamma() {
    let gamma = formula("65535*(i/255)^2.2");
    let table = Table::new(&gamma, 256, unsigned(16)).unwrap().rounding(Rounding::Down);
    assert_eq!([0, 255].map(|index| table.entry(index).unwrap().raw), [0, 65535]);
    assert_eq!(table.rounding(Rounding::Nearest).values().unwrap()[254], 64971);
}

#[test]
fn a_table_knows_only_its_own_names() {
    let refusal = |text| Table::new(&formula(text), 4, unsigned(8)).err().unwrap().to_string();
    assert!(refusal("i + 2*pie").starts_with("at character 7 of the formula, 'pie': "));
    assert!(refusal("i + 2*pie").ends_with("the nearest name is pi"));
    assert!(refusal("i/N").ends_with("the nearest name is n"));
    assert!(refusal("i*x").contains("has no argument x"));
}

#[test]
fn rounding_errors_are_in_units_of_the_last_place() {
    let wave = formula("ln(i)");
    let table = Table::new(&wave, 4, signed(8, 4)).unwrap();
    assert_eq!([table.rounding_error(0), table.rounding_error(1)], [None, Some(0.0)]);
    // 16 ln 2 = 11.0903548889…
    assert!((table.rounding_error(2).unwrap() + 0.0903548889).abs() < 1e-7);
}
