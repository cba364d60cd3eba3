//! Written by `cargo xtask tables`; do not edit.

use crate::Wide;

/// ln 2, rounded down.
#[rustfmt::skip]
pub const LN_2: Wide<9> = Wide::new([
    0x162e42fefa39ef35, 0x793c7673007e5ed5, 0xe81e6864ce5316c5,
    0xb141a2eb71755f45, 0x7cf70ec40dbd7593, 0x0ab2aa5f695f4362,
    0x1da5d5c6b8270428, 0x84eae765222d3704, 0xa7d2d942c4495d18,
]);

/// 1 / ln 2, rounded down.
#[rustfmt::skip]
pub const LOG2_E: Wide<9> = Wide::new([
    0x2e2a8eca5705fc2e, 0xefa1ffb41a474fa2, 0x3ad5deaa375a5696,
    0x22c9459b34684c91, 0xf78710fdd545db35, 0x89364bdd705af82c,
    0xfaa42e798312a427, 0xf12febc0d4f7ce6c, 0xcbf8a524c985f675,
]);

/// ln 10 / ln 2, rounded down.
#[rustfmt::skip]
pub const LOG2_10: Wide<9> = Wide::new([
    0x6a4d3c25e68dc57f, 0x2495fb7fa6d7eda6, 0x6cb62aff1bd9d6a7,
    0x48db56404173c2ce, 0x833287ef4eea8f9d, 0x1f125f55b1d685eb,
    0x0a1af72402b2e52a, 0x67f8b166a7b019c0, 0xfb27cb60becdaea6,
]);

/// 1 / ln 10, rounded down.
#[rustfmt::skip]
pub const LOG10_E: Wide<9> = Wide::new([
    0x0de5bd8a93728719, 0x5355baaafad33dc3, 0x23ee3460245c9a20,
    0x23a3f2d44f78ea53, 0xc75424efa1402f3f, 0x292235592c6464a1,
    0x518ce3bd9fd38dcb, 0xc6fa2b8d2c8cda7b, 0x34356bd1948d06ff,
]);

/// π, rounded down.
#[rustfmt::skip]
pub const PI: Wide<9> = Wide::new([
    0x6487ed5110b4611a, 0x62633145c06e0e68, 0x948127044533e63a,
    0x0105df531d89cd91, 0x28a5043cc71a026e, 0xf7ca8cd9e69d218d,
    0x98158536f92f8a1b, 0xa7f09ab6b6a8e122, 0xf242dabb312f3f63,
]);

/// 4 / π, rounded down.
#[rustfmt::skip]
pub const FRAC_4_PI: Wide<18> = Wide::new([
    0x28be60db9391054a, 0x7f09d5f47d4d3770, 0x36d8a5664f10e410,
    0x7f9458eaf7aef158, 0x6dc91b8e909374b8, 0x01924bba82746487,
    0x3f877ac72c4a69cf, 0xba208d7d4baed121, 0x3a671c09ad17df90,
    0x4e64758e60d4ce7d, 0x272117e2ef7e4a0e, 0xc7fe25fff7816603,
    0xfbcbc462d6829b47, 0xdb4d9fb3c9f2c26d, 0xd3d18fd9a797fa8b,
    0x5d49eeb1faf97c5e, 0xcf41ce7de294a4ba, 0x9afed7ec47e35742,
]);

/// π for the widest word, rounded down.
#[rustfmt::skip]
pub const LONG_PI: Wide<11> = Wide::new([
    0x6487ed5110b4611a, 0x62633145c06e0e68, 0x948127044533e63a,
    0x0105df531d89cd91, 0x28a5043cc71a026e, 0xf7ca8cd9e69d218d,
    0x98158536f92f8a1b, 0xa7f09ab6b6a8e122, 0xf242dabb312f3f63,
    0x7a262174d31bf6b5, 0x85ffae5b7a035bf6,
]);

/// 4 / π for the widest word, rounded down.
#[rustfmt::skip]
pub const LONG_FRAC_4_PI: Wide<22> = Wide::new([
    0x28be60db9391054a, 0x7f09d5f47d4d3770, 0x36d8a5664f10e410,
    0x7f9458eaf7aef158, 0x6dc91b8e909374b8, 0x01924bba82746487,
    0x3f877ac72c4a69cf, 0xba208d7d4baed121, 0x3a671c09ad17df90,
    0x4e64758e60d4ce7d, 0x272117e2ef7e4a0e, 0xc7fe25fff7816603,
    0xfbcbc462d6829b47, 0xdb4d9fb3c9f2c26d, 0xd3d18fd9a797fa8b,
    0x5d49eeb1faf97c5e, 0xcf41ce7de294a4ba, 0x9afed7ec47e35742,
    0x1580cc11bf1edaea, 0xfc33ef0826bd0d87, 0x6a78e45857b986c2,
    0x19666157c5281a10,
]);
