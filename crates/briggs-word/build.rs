//! Tells `src/cpu.rs` of the one core that no stable `cfg` sets apart: Cortex-M23.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(armv8m_baseline)");
    if std::env::var("TARGET").is_ok_and(|target| target.starts_with("thumbv8m.base")) {
        println!("cargo::rustc-cfg=armv8m_baseline");
    }
}
