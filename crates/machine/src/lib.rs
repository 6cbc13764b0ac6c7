//! A System/360's channels, devices and clock.
