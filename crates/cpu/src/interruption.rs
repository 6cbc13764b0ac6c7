//! The classes of interruption, and the causes of a program interruption.

use serde::{Deserialize, Serialize};

use crate::Address;

/// A class of interruption, with the address of its old PSW as its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Interruption {
    /// The timer, or the operator's INTERRUPT key.
    External = 24,
    /// An `SVC` instruction.
    SupervisorCall = 32,
    /// An [`Exception`].
    Program = 40,
    /// A fault in the hardware.
    MachineCheck = 48,
    /// Status from a channel or a device.
    Io = 56,
}

impl Interruption {
    /// Where the interrupted PSW is stored.
    pub const fn old_psw(self) -> Address {
        Address::new(self as u32)
    }

    /// Where the handler's PSW is fetched.
    pub(crate) const fn new_psw(self) -> Address {
        Address::new(self as u32 + 64)
    }
}

/// A cause of a program interruption, with its interruption code as its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum Exception {
    /// There is no such operation code.
    #[error("operation exception")]
    Operation = 1,
    /// The operation is not allowed in the problem state.
    #[error("privileged-operation exception")]
    PrivilegedOperation,
    /// The subject of `EX` is another `EX`.
    #[error("execute exception")]
    Execute,
    /// The storage key does not match the PSW's.
    #[error("protection exception")]
    Protection,
    /// The address is beyond the end of storage.
    #[error("addressing exception")]
    Addressing,
    /// An operand is off its boundary, or a register or length is not allowed.
    #[error("specification exception")]
    Specification,
    /// A decimal digit or sign is not valid.
    #[error("data exception")]
    Data,
    /// A binary result is too large.
    #[error("fixed-point overflow exception")]
    FixedPointOverflow,
    /// A binary quotient or the result of `CVB` is too large, or the divisor is zero.
    #[error("fixed-point divide exception")]
    FixedPointDivide,
    /// A decimal result is too large for its field.
    #[error("decimal overflow exception")]
    DecimalOverflow,
    /// A decimal quotient is too large for its field, or the divisor is zero.
    #[error("decimal divide exception")]
    DecimalDivide,
    /// A floating-point result is too large.
    #[error("exponent overflow exception")]
    ExponentOverflow,
    /// A floating-point result is too small.
    #[error("exponent underflow exception")]
    ExponentUnderflow,
    /// A floating-point sum has a zero fraction.
    #[error("significance exception")]
    Significance,
    /// A floating-point divisor has a zero fraction.
    #[error("floating-point divide exception")]
    FloatingPointDivide,
}

impl Exception {
    const ALL: [Self; 15] = [
        Self::Operation,
        Self::PrivilegedOperation,
        Self::Execute,
        Self::Protection,
        Self::Addressing,
        Self::Specification,
        Self::Data,
        Self::FixedPointOverflow,
        Self::FixedPointDivide,
        Self::DecimalOverflow,
        Self::DecimalDivide,
        Self::ExponentOverflow,
        Self::ExponentUnderflow,
        Self::Significance,
        Self::FloatingPointDivide,
    ];

    /// The code in the old PSW.
    pub const fn code(self) -> u16 {
        self as u16
    }

    /// The exception that has this interruption code.
    pub fn from_code(code: u16) -> Option<Self> {
        Self::ALL.into_iter().find(|exception| exception.code() == code)
    }
}
