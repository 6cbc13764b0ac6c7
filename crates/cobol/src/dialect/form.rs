//! The forms of the language that only some dialects have.

use super::Dialect::{self, Cobol85, Dos};

macro_rules! forms {
    ($($dialects:expr => { $($form:ident: $description:literal,)* })*) => {
        /// Something that a program can say in one dialect, and not in another.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub(crate) enum Form {
            $($(#[doc = $description] $form,)*)*
        }

        impl Form {
            pub(super) fn dialects(self) -> &'static [Dialect] {
                match self {
                    $($(Self::$form)|* => &$dialects,)*
                }
            }

            /// What a dialect that lacks it "does not have". `{}` stands for the text that is refused.
            pub(crate) fn description(self) -> &'static str {
                match self {
                    $($(Self::$form => $description,)*)*
                }
            }
        }
    };
}

forms! {
    [Dos] => {
        DebuggingPackets: "debugging packets",
        Include: "INCLUDE",
        Notes: "NOTE",

        LogicalUnits: "files on logical units",
        DirectFiles: "ORGANIZATION IS DIRECT",
        SymbolicKey: "SYMBOLIC KEY",
        UserLabels: "user labels",
        Checkpoints: "checkpoints",

        EnterLinkage: "ENTER LINKAGE",
        ProcedureArguments: "a procedure as an argument",
    }
    [Cobol85] => {
        CopyAnywhere: "COPY in any place",
        ConditionalCompilation: "conditional compilation",
        ListingControls: "EJECT and SKIP",
        Underscores: "underscores in names, as in {}",
        AccentedNames: "accented letters in names, as in {}",
        RepeatedNames: "names that are declared twice",
        OmittedKeyWords: "statements without all their key words",

        Hexadecimal: "hexadecimal literals",
        PrefixedLiterals: "literals with the prefix {}",
        JoinedLiterals: "`&` between literals",
        LongAll: "ALL with more than one character",
        QuotedQuote: "a quotation mark within a literal; it has QUOTE",

        AnyProgramName: "a program's name that is no external name",
        SeveralPrograms: "a second program in one source",
        OmittedHeadings: "a program without its headings",
        OtherOpening: "a program that does not begin `IDENTIFICATION DIVISION`",
        NoEnvironmentHeading: "this without the heading `ENVIRONMENT DIVISION`",
        NoDataHeading: "data without the heading `DATA DIVISION`",
        NoSectionHeading: "entries without the heading of a section",

        OtherOrganizations: "an ORGANIZATION other than INDEXED or DIRECT",
        AlternateKeys: "alternate keys",
        SplitKeys: "split keys",
        SameRecordArea: "SAME RECORD AREA or SAME SORT AREA",
        SortFiles: "sort files",
        BlockOfZero: "BLOCK CONTAINS 0",
        RecordVarying: "RECORD VARYING",
        ValueOf: "VALUE OF",

        Constants: "level 78",
        LateLevel77: "level 77 after level 01, as at {}",
        NamelessEntry: "an entry without a data-name or FILLER",
        LateRedefines: "REDEFINES anywhere but straight after the data-name",
        ShorterRedefinition: "a redefinition of another length",
        RedefinedTable: "REDEFINES of a table, or within one, as at {}",
        RedefinedVariableTable: "DEPENDING ON within a REDEFINES, as at {}",
        ComplexTables: "a table with DEPENDING ON that does not end its record",
        RepeatedRecord: "OCCURS at level 01 or 77",
        TableHandling: "OCCURS with TO, KEY or INDEXED BY",
        UnsignedBinary: "binary items without a sign",
        LaterUsages: "the usage {}",
        MixedPictures: "A or X with other symbols in a picture",
        SlashInPictures: "`/` in a picture",
        LoneP: "a picture of one P",
        ValueAnywhere: "a VALUE for a group, a table or an edited item",
        LooseValues: "a VALUE of another category, or one that does not fit",
        GroupConditions: "condition-names of a group, such as {}",
        SeveralValues: "a condition-name with more than one VALUE, such as {}",

        ProcedureUsing: "PROCEDURE DIVISION USING; it has ENTRY",
        Segments: "segment numbers",
        UseForMode: "USE for all the files of a mode",
        AndBetweenStatements: "AND between statements",
        EmptyBranches: "a branch without a statement",
        NotPhrases: "NOT phrases",
        ConditionalInPhrase: "a conditional statement in a phrase",

        LaterRegisters: "RETURN-CODE, SORT-RETURN, LENGTH OF and ADDRESS OF",
        ReferenceModification: "reference modification",
        CalculatedSubscripts: "subscripts that are calculated or subscripted, as at {}",
        AdjacentOperators: "two operators side by side, as at {}",
        ZeroInArithmetic: "{} in arithmetic; it has the literal 0",

        DoubleNegation: "NOT straight after NOT",
        LaterRelations: "the operator that begins {}",
        OmittedSubject: "a relation that leaves out its subject",
        OmittedRelation: "a relation that leaves out its subject, as at {}",
        SeveralObjects: "a relation with several objects",
        ComparedLiterals: "a comparison of two literals, as at {}",
        LooseComparisons: "comparisons and tests beyond Figure 16",

        LooseMoves: "moves beyond Figure 22",
        Corresponding: "CORRESPONDING",
        AddToGiving: "ADD with both TO and GIVING",
        DivideBy: "DIVIDE with BY; it has INTO",
        RoundedMode: "ROUNDED with a MODE",
        SeveralReceivers: "arithmetic with a second receiver, such as {}",
        TransformToOneItem: "TRANSFORM from one item to another of one character",
        Search: "SEARCH",

        AnySelector: "DEPENDING ON an item with subscripts or more than 4 digits, such as {}",
        NextSentenceAnywhere: "NEXT SENTENCE except as all of a branch of IF or ON",
        ExitAnywhere: "EXIT among other statements",
        InLinePerform: "PERFORM without the name of a paragraph",
        VaryingFloat: "VARYING with floating point, such as {}",
        CallByIdentifier: "CALL of a program whose name an item holds",
        LiteralArguments: "a literal as an argument, such as {}",
        PassingByValue: "arguments that are OMITTED or passed BY VALUE",
        Results: "RETURNING or GIVING between programs",
        Prototypes: "prototypes and calling conventions",
        Chaining: "CHAINING",
        Pointers: "pointers, and records that are BASED or of ANY LENGTH",

        ImplementorNames: "devices other than CONSOLE and SYSPUNCH",
        NoAdvancing: "WITH NO ADVANCING",
        ScreenPhrases: "DISPLAY and ACCEPT on a screen",
        AcceptAnywhere: "ACCEPT into a report item or a group of variable length, such as {}",
        LongReply: "a reply of more than 72 characters, as {} would take",
        LongStop: "STOP with more than 72 characters",
        ExhibitAnywhere: "EXHIBIT before other statements",

        ReadWithoutPhrase: "READ without AT END or INVALID KEY",
        BeforeAdvancing: "BEFORE ADVANCING or PAGE; AFTER ADVANCING 0 begins a page",
        FromLiteral: "FROM a literal",
        Sharing: "file sharing and locks",
        ReadPrevious: "READ PREVIOUS",
        ReportWriter: "the report writer",
    }
}
