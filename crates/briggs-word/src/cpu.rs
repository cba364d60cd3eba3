//! What the arithmetic of a CPU can do. No other file asks the compiler about that.

/// The facts that choose among forms of code which all give the same bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cpu {
    /// A *small core* has arithmetic of up to 32 bits. Products are dear there, and flash is scarce.
    pub is_small: bool,
    /// What it keeps of a product of two words: of 32 bits on a small core, and else of 64.
    pub product: Product,
    /// Whether one instruction divides 32-bit words.
    pub divides: bool,
    /// Whether one instruction counts leading zeros.
    pub counts_zeros: bool,
    /// Whether its compiler adds and compares constants wrongly in long words.
    pub is_miscompiled: bool,
}

/// What a multiplier keeps of a product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    /// There is no multiplier.
    None,
    LowHalf,
    Whole,
}

impl Cpu {
    pub const DESKTOP: Self = Self {
        is_small: false,
        product: Product::Whole,
        divides: true,
        counts_zeros: true,
        is_miscompiled: false,
    };
    /// It has short pointers, but 64-bit arithmetic.
    pub const WEB_ASSEMBLY: Self = Self { product: Product::LowHalf, ..Self::DESKTOP };
    /// Also the larger Cortex-M cores, and 32-bit x86.
    pub const CORTEX_M3: Self = Self { is_small: true, ..Self::DESKTOP };
    /// Also AVR and MSP430, which make a 32-bit product from narrower ones.
    pub const CORTEX_M0: Self = Self {
        is_small: true,
        product: Product::LowHalf,
        divides: false,
        counts_zeros: false,
        is_miscompiled: false,
    };
    pub const CORTEX_M23: Self = Self { divides: true, ..Self::CORTEX_M0 };
    pub const RV32I: Self = Self { product: Product::None, ..Self::CORTEX_M0 };

    #[inline(always)]
    pub const fn multiplies(self) -> bool {
        !matches!(self.product, Product::None)
    }

    /// Whether it multiplies 64-bit words into 128 bits.
    #[inline(always)]
    pub const fn has_long_product(self) -> bool {
        !self.is_small && matches!(self.product, Product::Whole)
    }

    /// Whether it keeps only 32 bits of a product.
    #[inline(always)]
    pub const fn has_short_product(self) -> bool {
        self.is_small && matches!(self.product, Product::LowHalf)
    }
}

/// The CPU that is compiled for.
pub const CPU: Cpu = if cfg!(any(target_arch = "riscv32", target_arch = "riscv64")) {
    let has_m = cfg!(target_feature = "m");
    Cpu {
        is_small: usize::BITS < 64,
        product: if has_m { Product::Whole } else { Product::None },
        divides: has_m,
        counts_zeros: cfg!(target_feature = "zbb"),
        is_miscompiled: false,
    }
} else if usize::BITS >= 64 {
    Cpu::DESKTOP
} else if cfg!(target_arch = "wasm32") {
    Cpu::WEB_ASSEMBLY
} else if cfg!(target_arch = "avr") {
    Cpu { is_miscompiled: true, ..Cpu::CORTEX_M0 }
} else if cfg!(armv8m_baseline) {
    Cpu::CORTEX_M23
} else if usize::BITS < 32 || cfg!(all(target_arch = "arm", not(target_has_atomic = "32"))) {
    // Cortex-M0 is the Arm core without atomics.
    Cpu::CORTEX_M0
} else {
    Cpu::CORTEX_M3
};

/// The type `A` if `CONDITION` holds, and else `B`.
pub type Either<const CONDITION: bool, A, B> = <Condition<CONDITION> as Choice>::Of<A, B>;

pub struct Condition<const HOLDS: bool>;

pub trait Choice {
    type Of<A, B>;
}

impl Choice for Condition<true> {
    type Of<A, B> = A;
}

impl Choice for Condition<false> {
    type Of<A, B> = B;
}
