//! The names in the COBOL runtime and IOCS that compiled code, or the host, depends on.

macro_rules! routines {
    ($($routine:ident $symbol:literal $doc:literal,)*) => {
        /// An entry or a section of the runtime. Its source says what it takes and gives.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Routine {
            $(#[doc = $doc] $routine,)*
        }

        impl Routine {
            #[cfg(test)]
            const ALL: &[Self] = &[$(Self::$routine),*];

            /// Its external symbol.
            pub const fn symbol(self) -> &'static str {
                match self {
                    $(Self::$routine => $symbol,)*
                }
            }
        }
    };
}

routines! {
    Move "CBMOVE" "Moves a text of any length, padded with blanks.",
    MoveRight "CBRIGHT" "The same, to a JUSTIFIED item.",
    Fill "CBFILL" "Fills a text with a pattern.",
    Compare "CBCOMP" "Compares two texts.",
    CompareRepeated "CBCOMPR" "Compares a text with a pattern.",
    TestClass "CBCLASS" "Tests a text's characters against two tables.",
    BuildTable "CBTABLE" "Makes a table of translation from two texts.",
    Translate "CBTRANS" "Translates a text by a table.",
    Inspect "CBINSPEC" "INSPECT.",
    String "CBSTRING" "STRING.",
    Unstring "CBUNSTR" "UNSTRING.",

    LongBinaryToPacked "CBDECIML" "Converts a binary item of 10 to 18 digits to packed decimal.",
    PackedToLongBinary "CBBINARY" "Converts packed decimal to such an item.",
    Widen "CBWIDEN" "Converts packed decimal to a wide number.",
    Narrow "CBNARROW" "Converts a wide number to packed decimal.",
    WideAdd "CBWADD" "Adds wide numbers.",
    WideSubtract "CBWSUB" "Subtracts wide numbers.",
    WideMultiply "CBWMULT" "Multiplies wide numbers.",
    WideDivide "CBWDIV" "Divides wide numbers.",
    WidePower "CBWPOWER" "Raises a wide number to a whole power.",
    WideCut "CBWCUT" "Drops decimal places from a wide number.",
    PackedToFloat "CBFLOAT" "Converts packed decimal to floating point.",
    BinaryToFloat "CBFLOATB" "Converts a register to floating point.",
    FloatToPacked "CBFIX" "Converts floating point to packed decimal.",
    FloatDigits "CBDIGITS" "Gives the significant digits and the exponent of a floating-point number.",
    FloatPower "CBFPOWER" "Raises a floating-point number to a power.",
    Normalize "CBNORMAL" "Makes the characters of an external floating-point number.",

    GatherPrinted "CBPRINT" "Adds a text to the printer's line.",
    GatherTyped "CBTYPE" "Adds a text to the console's line.",
    PrintLine "CFPRINT" "Prints a line.",
    TypeLine "CFTYPE" "Types a line.",
    PunchCard "CFPUNCH" "Punches a card.",
    ReadCard "CFCARD" "Reads a card.",
    ReadReply "CFREPLY" "Reads the operator's reply.",
    Clock "CBCLOCK" "Gives the date and the time.",
    SetSwitches "CBSWITCH" "Sets UPSI switches.",

    FindProgram "CBFIND" "Finds a program by its name.",
    CancelProgram "CBCANCEL" "Cancels a program by its name.",
    PushFrame "CBPUSH" "Takes a frame of the stack.",
    PopFrame "CBPOP" "Gives it back.",

    UnitOpen "IOOPEN" "Opens a file on a logical unit.",
    UnitClose "IOCLOSE" "Closes it.",
    UnitNextVolume "IOFEOV" "Goes on to its next volume.",
    UnitControl "IOCNTRL" "Reads or writes it by key.",
    UnitTestOverflow "IOPRTOV" "Tests it for form overflow.",
    UnitAbort "IOABORT" "Cancels the job for its last error.",
    UnitNotOpen "IOSHUT" "Takes the place of GET and PUT while it is closed.",
    UnitFinish "IOFINISH" "Closes all such files at the end of the run.",
    ReaderDriver "IOREADER" "IOCS's driver for a card reader.",
    PunchDriver "IOPUNCH" "IOCS's driver for a card punch.",
    PrinterDriver "IOPRINT" "IOCS's driver for a printer.",
    TapeDriver "IOTAPE" "IOCS's driver for a tape.",
    SequentialDiskDriver "IOSERIAL" "IOCS's driver for a sequential file on disk.",
    DirectDriver "IODIRECT" "IOCS's driver for a direct file.",
    IndexedDriver "IOINDEX" "IOCS's driver for an indexed file.",
    StandardTapeLabels "IOTAPSTD" "The label routines of a tape with standard labels.",
    NoTapeLabels "IOTAPNO" "Those of a tape without labels.",

    NamedAssign "CHASSIGN" "Takes a named file's name from an item.",
    NamedOpen "CHOPEN" "OPEN of a named file.",
    NamedClose "CHCLOSE" "CLOSE of a named file.",
    NamedReadNext "CHNEXT" "Sequential READ of a named file.",
    NamedReadKeyed "CHREAD" "Random READ of a named file.",
    NamedWrite "CHWRITE" "WRITE to a named file.",
    NamedRewrite "CHREWRIT" "REWRITE in a named file.",
    NamedDelete "CHDELETE" "DELETE.",
    NamedStart "CHSTART" "START.",
    NamedFail "CHFAIL" "Cancels the job for a named file's status.",
    NamedReset "CHRESET" "Closes and unlocks a named file of a cancelled program.",
    NamedFinish "CHFINISH" "Closes all named files at the end of the run.",
    BeginSort "CHBEGIN" "Starts a SORT or MERGE.",
    Release "CHRELEAS" "RELEASE.",
    Sort "CHSORT" "Puts the released records in order.",
    Return "CHYIELD" "RETURN.",
    EndSort "CHEND" "Ends a SORT or MERGE.",
    NamedPrinterDriver "CHPRINTR" "The driver for a named file on the printer.",
    TextDriver "CHTEXT" "The driver for a file of lines.",
    RecordDriver "CHSERIAL" "The driver for a sequential file of records.",
    KeyedDriver "CHKEYED" "The driver for a relative or an indexed file.",
    SortDriver "CHSORTER" "The driver for a sort file, a section that uses spare storage.",
    Cache "CHCACHE" "The section that keeps pages of keyed files in spare storage.",
    Volumes "CHVOLUME" "The section that has the operator mount named files on disk units.",
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::Routine;
    use crate::{MEMBERS, MODULES, module};

    #[test]
    fn every_routine_is_defined_once() {
        let mut seen = HashSet::new();
        for routine in Routine::ALL {
            assert!(module(routine.symbol()).is_some(), "{routine:?} is not in the runtime");
            assert!(seen.insert(routine.symbol()), "{routine:?} has another's symbol");
        }
    }

    /// An entry that no other module and no macro uses can only be there for compiled code.
    #[test]
    fn every_entry_for_compiled_code_is_a_routine() {
        let modules: Vec<_> = MODULES.iter().map(|(name, _)| module(name).unwrap()).collect();
        let macros = MEMBERS.iter().filter(|(_, (path, _))| path.starts_with("roms/macros/"));
        let is_separator = |it: char| !it.is_ascii_alphanumeric() && it != '$';
        let used: HashSet<&str> = (modules.iter().flat_map(|module| module.external_names()))
            .chain(macros.flat_map(|(_, (_, text))| text.split(is_separator)))
            .chain(Routine::ALL.iter().map(|routine| routine.symbol()))
            .collect();
        let mut unused = Vec::new();
        for module in modules.iter().filter(|module| !module.title().starts_with('$')) {
            let entries = module.entries.iter().map(|entry| entry.name.as_str());
            let lone_section = module.entries.is_empty().then(|| module.title());
            unused.extend(entries.chain(lone_section).filter(|name| !used.contains(name)));
        }
        assert_eq!(unused, [""; 0]);
    }
}
