//! The machine room: a System/360 with host files on its devices and an operator at its console.
