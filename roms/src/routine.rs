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
    Move "$CMOVE" "Moves a text of any length, padded with blanks.",
    MoveRight "$CRIGHT" "The same, to a JUSTIFIED item.",
    Fill "$CFILL" "Fills a text with a pattern.",
    Compare "$CCOMP" "Compares two texts.",
    CompareRepeated "$CCOMPR" "Compares a text with a pattern.",
    TestClass "$CCLASS" "Tests a text's characters against two tables.",
    BuildTable "$CTABLE" "Makes a table of translation from two texts.",
    Translate "$CTRANS" "Translates a text by a table.",
    Inspect "$CINSPEC" "INSPECT.",
    String "$CSTRING" "STRING.",
    Unstring "$CUNSTR" "UNSTRING.",

    LongBinaryToPacked "$CDECIML" "Converts a binary item of 10 to 18 digits to packed decimal.",
    PackedToLongBinary "$CBINARY" "Converts packed decimal to such an item.",
    QuadwordToPacked "$CUNQUAD" "Converts a binary number of 16 bytes to packed decimal.",
    PackedToQuadword "$CTOQUAD" "Converts packed decimal to such a number.",
    SpellPacked "$CSHOWP" "Gives the digits and the sign that DISPLAY shows for a packed item.",
    SpellZoned "$CSHOWZ" "The same for a zoned item.",
    SpellLeading "$CSHOWL" "The same for one with a leading sign.",
    Widen "$CWIDEN" "Converts packed decimal to a wide number.",
    Narrow "$CNARROW" "Converts a wide number to packed decimal.",
    WideAdd "$CWADD" "Adds wide numbers.",
    WideSubtract "$CWSUB" "Subtracts wide numbers.",
    WideMultiply "$CWMULT" "Multiplies wide numbers.",
    WideDivide "$CWDIV" "Divides wide numbers.",
    WidePower "$CWPOWER" "Raises a wide number to a whole power.",
    WideCut "$CWCUT" "Drops decimal places from a wide number.",
    DoubleAdd "$CDADD" "Adds double numbers, which are wide numbers of 81 digits on each side.",
    DoubleSubtract "$CDSUB" "Subtracts double numbers.",
    DoubleMultiply "$CDMULT" "Multiplies double numbers.",
    DoubleDivide "$CDDIV" "Divides double numbers.",
    DoublePower "$CDPOWER" "Raises a double number to a whole power.",
    DoubleCut "$CDCUT" "Drops decimal places from a double number.",
    PackedToFloat "$CFLOAT" "Converts packed decimal to floating point.",
    BinaryToFloat "$CFLOATB" "Converts a register to floating point.",
    FloatToPacked "$CFIX" "Converts floating point to packed decimal.",
    FloatDigits "$CDIGITS" "Gives the significant digits and the exponent of a floating-point number.",
    FloatPower "$CFPOWER" "Raises a floating-point number to a power.",
    Normalize "$CNORMAL" "Makes the characters of an external floating-point number.",

    WideToFloat "$CWFLOAT" "Converts a wide number to floating point.",
    FloatToWide "$CFWIDE" "Converts floating point to a wide number.",
    WideRound "$CROUND" "Rounds a wide number to 40 places.",
    ShowWide "$CSHOWN" "Writes a wide number as characters.",
    ValueOfText "$CNUMVAL" "NUMVAL and NUMVAL-C.",
    ValueOfFloatingText "$CNUMVLF" "NUMVAL-F.",
    SquareRoot "$CSQRT" "SQRT.",
    WholeRoot "$CIROOT" "The whole part of a square root.",
    Logarithm "$CLOG" "LOG.",
    CommonLogarithm "$CLOG10" "LOG10.",
    Exponential "$CEXP" "EXP.",
    PowerOfTen "$CEXP10" "EXP10.",
    Pi "$CPI" "PI.",
    Sine "$CSIN" "SIN.",
    Cosine "$CCOS" "COS.",
    Tangent "$CTAN" "TAN.",
    Arcsine "$CASIN" "ASIN.",
    Arccosine "$CACOS" "ACOS.",
    Arctangent "$CATAN" "ATAN.",
    Seed "$CSEED" "Begins a sequence of random numbers.",
    Random "$CRANDOM" "RANDOM.",
    LeadingBlanks "$CLEADER" "Counts the blanks that begin a text.",
    TrailingBlanks "$CTRAILR" "Counts the blanks that end a text.",
    Reverse "$CREVERS" "REVERSE.",
    SpellBytes "$CSPELL" "HEX-OF and BIT-OF.",
    ReadBytes "$CUNSPEL" "HEX-TO-CHAR and BIT-TO-CHAR.",
    Substitute "$CSUBST" "SUBSTITUTE.",
    DateByMonth "$CBYDATE" "Completes a date from its year, month and day.",
    DateByOrdinal "$CBYDAY" "Completes a date from its year and its day of that.",
    DateByNumber "$CBYNUM" "Completes a date from the number of its day.",

    GatherPrinted "$CPRINT" "Adds a text to the printer's line.",
    GatherTyped "$CTYPE" "Adds a text to the console's line.",
    PrintLine "$FPRINT" "Prints a line.",
    TypeLine "$FTYPE" "Types a line.",
    PunchCard "$FPUNCH" "Punches a card.",
    ReadCard "$FCARD" "Reads a card.",
    ReadTypedCard "$FKEYED" "Reads a typed line as a card; the host links it in the place of that.",
    ReadReply "$FREPLY" "Reads the operator's reply.",
    AwaitPrinter "$FSTRUCK" "Waits until the last line has been printed.",
    Input "$FINPUT" "The section that reads lines from the keyboard, or else cards.",
    AcceptLine "$CACCEPT" "The plain ACCEPT of COBOL-85.",
    AlignNumber "$CALIGN" "Reads a typed number.",
    RefuseNumber "$CNOTNUM" "Tells the operator of a line that is no number.",
    Arguments "$CARGS" "The section that holds the command line.",
    CountArguments "$CARGC" "Counts the arguments.",
    ChooseArgument "$CARGN" "Chooses the next argument.",
    ReadArgument "$CARGV" "Gives the next argument.",
    ReadCommandLine "$CARGL" "Gives the command line.",
    SetCommandLine "$CARGSET" "Replaces the command line.",
    Variables "$CENVIRO" "The section that asks the operator for variables of the environment.",
    NameVariable "$CENVNAM" "Names a variable.",
    NameVariableOnce "$CENVUSE" "Names a variable for one reading.",
    ReadVariable "$CENVGET" "Gives a variable's value.",
    SetVariable "$CENVPUT" "Gives a variable a value.",
    Clock "$CCLOCK" "Gives the date and the time.",
    SetSwitches "$CSWITCH" "Sets UPSI switches.",

    FindProgram "$CSEARCH" "Finds a program's row in a table of names.",
    CheckDigest "$CDIGEST" "Tests a name against the digest of one that the first release cut short.",
    PushFrame "$CPUSH" "Takes a frame of the stack.",
    PopFrame "$CPOP" "Gives it back.",
    Allocate "$CALLOC" "Takes storage from the heap.",
    Free "$CFREE" "Gives it back.",
    Chain "$CCHAIN" "Cancels every program, for CHAIN.",

    UnitOpen "$IOPEN" "Opens a file on a logical unit.",
    UnitClose "$ICLOSE" "Closes it.",
    UnitNextVolume "$IFEOV" "Goes on to its next volume.",
    UnitControl "$ICNTRL" "Reads or writes it by key.",
    UnitTestOverflow "$IPRTOV" "Tests it for form overflow.",
    UnitAbort "$IABORT" "Cancels the job for its last error.",
    UnitNotOpen "$ISHUT" "Takes the place of GET and PUT while it is closed.",
    UnitFinish "$IFINISH" "Closes all such files at the end of the run.",
    ReaderDriver "$IREADER" "IOCS's driver for a card reader.",
    PunchDriver "$IPUNCH" "IOCS's driver for a card punch.",
    PrinterDriver "$IPRINT" "IOCS's driver for a printer.",
    TapeDriver "$ITAPE" "IOCS's driver for a tape.",
    SequentialDiskDriver "$ISERIAL" "IOCS's driver for a sequential file on disk.",
    DirectDriver "$IDIRECT" "IOCS's driver for a direct file.",
    IndexedDriver "$IINDEX" "IOCS's driver for an indexed file.",
    StandardTapeLabels "$ITAPSTD" "The label routines of a tape with standard labels.",
    NoTapeLabels "$ITAPNO" "Those of a tape without labels.",

    NamedAssign "$HASSIGN" "Takes a named file's name from an item.",
    NamedOpen "$HOPEN" "OPEN of a named file.",
    NamedClose "$HCLOSE" "CLOSE of a named file.",
    NamedReadNext "$HNEXT" "Sequential READ of a named file.",
    NamedReadPrevious "$HPREV" "READ PREVIOUS.",
    NamedReadKeyed "$HREAD" "Random READ of a named file.",
    NamedWrite "$HWRITE" "WRITE to a named file.",
    NamedRewrite "$HREWRIT" "REWRITE in a named file.",
    NamedDelete "$HDELETE" "DELETE.",
    NamedDeleteFile "$HERASE" "DELETE FILE.",
    NamedUnlock "$HUNLOCK" "UNLOCK.",
    Commit "$HCOMMIT" "COMMIT.",
    Rollback "$HROLLBK" "ROLLBACK.",
    NamedStart "$HSTART" "START.",
    NamedFail "$HFAIL" "Cancels the job for a named file's status.",
    NamedReset "$HRESET" "Closes and unlocks a named file of a cancelled program.",
    NamedFinish "$HFINISH" "Closes all named files at the end of the run.",
    NamedCancel "$HCANCEL" "Closes the named files of cancelled programs.",
    BeginSort "$HBEGIN" "Starts a SORT or MERGE.",
    Release "$HRELEAS" "RELEASE.",
    Sort "$HSORT" "Puts the released records in order.",
    Return "$HYIELD" "RETURN.",
    EndSort "$HEND" "Ends a SORT or MERGE.",
    NamedPrinterDriver "$HPRINTR" "The driver for a named file on the printer.",
    NamedReaderDriver "$HREADER" "The driver for a named file on a card reader.",
    KeyboardDriver "$HKEYBRD" "The driver for a named file on the keyboard.",
    TextDriver "$HTEXT" "The driver for a file of lines.",
    RecordDriver "$HSERIAL" "The driver for a sequential file of records.",
    KeyedDriver "$HKEYED" "The driver for a relative or an indexed file.",
    SortDriver "$HSORTER" "The driver for a sort file, a section that uses spare storage.",
    Cache "$HCACHE" "The section that keeps pages of keyed files in spare storage.",
    Volumes "$HVOLUME" "The section that has the operator mount named files on disk units.",
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::Routine;
    use crate::{MEMBERS, MODULES, module, released};

    /// The supervisor, job control and their loaders, which are linked to no program.
    const STANDALONE: [&str; 4] = ["$NUCLEUS", "$JOBCTL", "$START", "$IPL"];

    #[test]
    fn every_routine_is_defined_once() {
        let mut seen = HashSet::new();
        for routine in Routine::ALL {
            assert!(module(routine.symbol()).is_some(), "{routine:?} is not in the runtime");
            assert!(seen.insert(routine.symbol()), "{routine:?} has another's symbol");
        }
    }

    /// An entry that no other module, no macro and no released deck uses can only be there for compiled code.
    #[test]
    fn every_entry_for_compiled_code_is_a_routine() {
        let modules: Vec<_> = MODULES.iter().map(|(name, _)| module(name).unwrap()).collect();
        let macros = MEMBERS.iter().filter(|(_, (path, _))| path.starts_with("roms/macros/"));
        let successors: Vec<_> = released::entries().filter_map(released::successor).collect();
        // A macro of the classroom calls the routine of its own name. The file runtime hands one entry over by address.
        let namesakes: Vec<_> =
            macros.clone().map(|(name, _)| format!("${name}")).chain(["$HSWEEP".into()]).collect();
        let is_separator = |it: char| !it.is_ascii_alphanumeric() && it != '$';
        let used: HashSet<&str> = (modules.iter().flat_map(|module| module.external_names()))
            .chain(macros.flat_map(|(_, (_, text))| text.split(is_separator)))
            .chain(successors.iter().chain(&namesakes).map(String::as_str))
            .chain(Routine::ALL.iter().map(|routine| routine.symbol()))
            .collect();
        let mut unused = Vec::new();
        for module in
            modules.iter().filter(|module| !STANDALONE.iter().any(|it| module.title().starts_with(it)))
        {
            let entries = module.entries.iter().map(|entry| entry.name.as_str());
            let lone_section = module.entries.is_empty().then(|| module.title());
            unused.extend(entries.chain(lone_section).filter(|name| !used.contains(name)));
        }
        assert_eq!(unused, [""; 0]);
    }
}
