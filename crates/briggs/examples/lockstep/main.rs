//! A simulation on `nalgebra` whose state has the same bits on every CPU.
//!
//! Run it with `cargo run -p briggs --features simba --example lockstep`.

mod world;

fn main() -> std::fmt::Result {
    let mut text = String::new();
    world::report(&mut text)?;
    print!("{text}");
    Ok(())
}
