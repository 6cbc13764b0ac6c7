//! Constants that the compiler shares with the runtime's assembler source.

/// Defines each constant, and lists them all for the test that holds them to the assembler's values.
macro_rules! symbols {
    ($type:ty, $list:ident: $($name:ident $symbol:ident $value:literal,)*) => {
        $(pub(crate) const $name: $type = $value;)*
        #[cfg(test)]
        const $list: &[(&str, $type)] = &[$((stringify!($symbol), $name)),*];
    };
}
pub(crate) use symbols;

/// Asserts that a COPY member gives each symbol the value that the compiler has for it.
#[cfg(test)]
pub(crate) fn assert_defined_by(member: &str, offsets: &[(&str, u32)], values: &[(&str, u8)]) {
    let mut sources = s360_source::Sources::new();
    let file = sources.add("symbols.asm", format!("         COPY  {member}\n         END\n"));
    let assembly = s360_asm::assemble(&mut sources, file, &s360_roms::Macros, &Default::default());
    let values = values.iter().map(|&(name, value)| (name, value.into()));
    for (name, value) in offsets.iter().copied().chain(values) {
        assert_eq!(assembly.symbol(name).map(|symbol| symbol.value), Some(value), "{name}");
    }
}
