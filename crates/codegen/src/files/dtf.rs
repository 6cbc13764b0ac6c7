//! The fields of a DTF that the compiler uses, under the names that `roms/iocs/dtf.cpy` gives them.

/// Defines each constant, and lists them all for the test that holds them to the assembler's values.
macro_rules! symbols {
    ($type:ty, $list:ident: $($name:ident $symbol:ident $value:literal,)*) => {
        $(pub(crate) const $name: $type = $value;)*
        #[cfg(test)]
        const $list: &[(&str, $type)] = &[$((stringify!($symbol), $name)),*];
    };
}

symbols! { u32, PLACES:
    UNIT CCBUNIT 6,
    DRIVER DTFDRIVE 16,
    MARK DTFMARK 20,
    GET DTFGET 24,
    PUT DTFPUT 28,
    KIND DTFKIND 32,
    FORM DTFFORM 33,
    OPTIONS DTFOPT 34,
    MORE_OPTIONS DTFOPT2 35,
    MODE DTFMODE 36,
    ENDING DTFENDS 37,
    STATE DTFSTATE 38,
    RERUN DTFRERUN 39,
    RECORD_LENGTH DTFRECL 40,
    BLOCK_LENGTH DTFBLKL 44,
    FIRST_AREA DTFAREA1 48,
    SECOND_AREA DTFAREA2 52,
    REGISTERS DTFIOREG 56,
    EXTRA DTFEXTRA 59,
    HEADER_EXIT DTFHEADS 72,
    TRAILER_EXIT DTFTAILS 76,
    LABEL_CELL DTFCELL 80,
    LABEL_ROUTINES DTFLABEL 84,
    KEY DTFKEYAD 88,
    TRACK DTFTRKAD 92,
    ADDED_RECORD DTFWORKL 100,
    FOUND_RECORD DTFWORKR 104,
    SPARE DTFSPARE 108,
    KEY_LENGTH DTFKEYL 112,
    KEY_OFFSET DTFKEYAT 114,
    NAME DTFNAME 118,
    TITLE DTFTITLE 126,
    FIXED_LENGTH DTFFIXED 156,
    UNIT_RECORD_LENGTH DTFUNITL 448,
    TAPE_LENGTH DTFTAPEL 552,
    DISK_LENGTH DTFDISKL 632,
    INDEXED_LENGTH DTFISAML 776,
    LINK_LENGTH LINKSIZE 10,
}

symbols! { u8, VALUES:
    COBOL DTFCOBOL 0x80,
    RETURNS_ERRORS DTFSOFT 0x40,
    WORK_AREA DTFWORKA 0x20,
    CONTROL_CHARACTER DTFASA 0x10,
    STANDARD_LABELS DTFSTD 0x80,
    FILLS_BLOCKS DTFTIGHT 0x40,
    SEARCHES_CYLINDER DTFWIDE 0x20,
    READS DTFREADS 0x02,
    WRITES DTFWRITS 0x01,
    OUTPUT DTFOUT 0x80,
    UPDATE DTFUPDAT 0x40,
    BACKWARD DTFBACK 0x20,
    NO_REWIND DTFSTAY 0x10,
    LOCKED DTFLOCK 0x08,
    CHANNEL_12 DTFCH12 0x01,
    REWIND TPREWIND 0x07,
    UNLOAD TPUNLOAD 0x0F,
    STAY TPSTAY 0x03,
    READ_BY_KEY OPRDKEY 0,
    REWRITE_BY_KEY OPWRKEY 4,
    ADD OPADD 8,
}

#[cfg(test)]
mod tests {
    use s360_source::Sources;

    use super::*;

    #[test]
    fn the_constants_are_those_of_iocs() {
        let mut sources = Sources::new();
        let file = sources.add("dtf.asm", "         COPY  DTF\n         END\n");
        let assembly = s360_asm::assemble(&mut sources, file, &s360_roms::Macros, &Default::default());
        let values = VALUES.iter().map(|&(name, value)| (name, value.into()));
        for (name, value) in PLACES.iter().copied().chain(values) {
            assert_eq!(assembly.symbol(name).map(|symbol| symbol.value), Some(value), "{name}");
        }
    }
}
