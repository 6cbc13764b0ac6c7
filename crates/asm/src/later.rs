//! What later machines, assemblers and operating systems have and we lack, with what to use in its place.

/// Where some operations come from, and each group of their names with its advice.
struct Family {
    kind: &'static str,
    groups: &'static [(&'static str, &'static str)],
}

const NO_EQUAL: &str = "a System/360 has nothing like it";

const SYSTEM_370: Family = Family {
    kind: "a System/370 instruction, and this machine is a System/360",
    groups: &[
        (
            "MVCL",
            "use MVC, which moves up to 256 bytes: with EX for a length in a register, and in a loop for more",
        ),
        (
            "CLCL",
            "use CLC, which compares up to 256 bytes: with EX for a length in a register, and in a loop for more",
        ),
        (
            "ICM",
            "use IC for a byte, or LH or L and then LTR; for an unaligned field, MVC it to a fullword first",
        ),
        ("STCM", "use STC for a byte, or ST into a fullword and MVC the bytes that you want"),
        ("CLM", "ST the register into a fullword, and compare its bytes with CLC"),
        ("SRP", "shift left with MP by a power of ten; to round, AP a 5 and shift right with DP or MVO"),
        ("BAS", "use BAL"),
        ("BASR", "use BALR"),
        ("CS CDS", "use a comparison and a store, or TS for a lock"),
        ("STCK", "use the macro GETIME"),
        ("MVCIN", "move the bytes in a loop, or with TR and a descending pattern"),
        ("AXR SXR MXR MXD MXDR DXR LRDR LRER", "use long floating point: ADR, SDR, MDR and DDR"),
        ("SIOF CLRIO HDV STIDC", "use the macro EXCP"),
        ("MC LCTL STCTL STIDP SCK SCKC STCKC SPT STPT LRA PTLB RRB STNSM STOSM SIGP SPKA IPK", NO_EQUAL),
        ("SPX STPX STAP CLRCH CONCS DISCS IPTE TPROT TB ISKE SSKE RRBE IVSK", NO_EQUAL),
        ("PC PT SAC IAC EPAR ESAR SSAR LASP", NO_EQUAL),
        ("MVCK MVCP MVCS", "use MVC"),
    ],
};

const LATER_MACHINES: Family = Family {
    kind: "an instruction of System/370's successors, and this machine is a System/360",
    groups: &[
        ("BAKR", "save the registers with STM 14,12,12(13)"),
        ("PR", "return with LM 14,12,12(13) and BR 14"),
        ("IPM", "BALR r,0 puts the condition code and the program mask in bits 2 to 7 of a register"),
        ("BSM", "use BR"),
        ("BASSM", "use BALR"),
        ("BRAS BRASL JAS JASL", "use BAL"),
        ("BRC BRCL", "use BC"),
        ("BRCT JCT", "use BCT"),
        ("BRXH BRXLE JXH JXLE", "use BXH or BXLE"),
        ("J JE JNE JH JNH JL JNL JZ JNZ JP JNP JM JNM JO JNO JNOP", "write B in the place of J"),
        ("LHI LGHI LGFI IILF", "use LA for 0 to 4095, or else LH or L with a literal, such as =H'-1'"),
        ("AHI AGHI AFI", "use AH or A with a literal, such as =H'1'"),
        ("CHI CGHI CFI", "use CH or C with a literal, such as =H'1'"),
        ("MHI MGHI", "use MH with a literal, such as =H'10'"),
        ("MS MSR", "use M or MR, on an even and odd pair of registers"),
        ("LARL LAY LAE", "use LA, or L with a literal such as =A(NAME)"),
        ("LT", "use L and then LTR"),
        ("LLC LLH LB", "clear the register with SR, and use IC or LH"),
        ("NILL NILH OILL OILH NILF OILF XILF", "use N, O or X with a literal"),
        ("TML TMH TMLL TMLH", "ST the register, and use TM"),
        ("ASI", "use L, A and ST"),
        ("MVHI MVHHI", "use MVC with a literal"),
        ("CIJ CRJ CLIJ CLRJ CIJE CIJNE CRJE CRJNE", "use a comparison and then a branch"),
        ("LY STY AY SY CY LHY STHY ICY STCY MVIY CLIY", "leave out the Y; a displacement is from 0 to 4095"),
        (
            "LG LGR LGF LGFR LTGR STG STMG LMG AG AGR SG SGR CG CGR MSG MSGR DSG DSGR XGR SLLG SRLG CVDG CVBG",
            "registers have 32 bits: use the instruction without the G, or packed decimal for larger numbers",
        ),
        ("MVST CLST SRST MVCLE CLCLE", "use MVC, CLC or TRT, with EX for a length in a register"),
        ("TP", "test the digits and the sign with TRT"),
        ("TRTR", "scan backward in a loop with CLI"),
        ("SQDR SQER SQD SQE", "work out the root by Newton's method, with DDR, ADR and HDR"),
    ],
};

const OS_MACROS: Family = Family {
    kind: "a macro of OS/360 and its successors, and this system follows DOS",
    groups: &[
        ("DCB DCBD DCBE", "use XREAD and XPRNT, or describe the file with DTFCD, DTFPR, DTFMT or DTFSD"),
        ("PUTX POINT BSP", "describe the file with DTFSD or DTFMT, and use PUT, POINTR or CNTRL"),
        (
            "BLDL FIND STOW RDJFCB",
            "there are no partitioned data sets and no DD statements: name each file in a DTF",
        ),
        ("GETPOOL FREEPOOL GETBUF FREEBUF", "give the DTF an area with IOAREA1"),
        ("ACB RPL", "describe an indexed file with DTFIS"),
        ("WTOR TGET", "read a line with XREAD, or from the console with DTFCN and GET"),
        ("TPUT WTL", "use WTO or XPRNT"),
        ("ABEND", "use CANCEL, or DUMP to print storage first"),
        ("SNAP SNAPX", "use XDUMP or PDUMP"),
        ("TIME", "use GETIME for the time; the date is at the address that COMRG gives"),
        ("STIMER STIMERM TTIMER", "use SETIME with a TECB, and WAIT"),
        ("LINK ATTACH", "use CALL, and give `run` the subprogram's file too"),
        ("XCTL", "use FETCH"),
        ("SPIE ESPIE STAE ESTAE", "use STXIT PC"),
        ("POST DETACH ENQ DEQ DELETE", "a job is one task, which has the machine to itself"),
    ],
};

const OTHER_MACROS: Family = Family {
    kind: "a macro of other systems' libraries, which this one lacks",
    groups: &[
        ("REGS YREG", "use YREGS"),
        ("PROLOG SUBENTRY XSAVE CEEENTRY", "begin with SAVE (14,12), BALR 12,0 and USING *,12"),
        ("EPILOG SUBEXIT XRETURN CEETERM", "end with RETURN (14,12)"),
        ("CASENTRY CASE ENDCASE", "use SELECT, WHEN and ENDSEL"),
        ("STRTSRCH EXITIF ORELSE ENDLOOP ENDSRCH", "use DO, DOEXIT and ENDDO"),
        ("OTHERWISE", "it is spelt OTHRWISE"),
        ("XSNAP", "use XDUMP"),
        ("XGET XPUT", "use XREAD and XPRNT, or GET and PUT with a DTF"),
        ("XLIMD", "leave it out: a failure prints no dump"),
    ],
};

const DIRECTIVES: Family = Family {
    kind: "a statement of later assemblers, and this one follows that of 1966",
    groups: &[
        ("RSECT", "use CSECT"),
        ("LOCTR", "put the statements in the order that they are to have in storage"),
        ("PUSH POP", "write the USING or PRINT again"),
        ("OPSYN", "define a macro with the new name"),
        ("WXTRN", "use EXTRN"),
        ("DXD CXD", "use a DSECT or COM"),
        ("AREAD AINSERT SETAF SETCF", "pass the text as an operand of the macro"),
    ],
};

/// What kind of thing an operation that we lack is, and what to do without it.
pub(crate) fn describe(name: &str) -> Option<(&'static str, &'static str)> {
    [SYSTEM_370, LATER_MACHINES, OS_MACROS, OTHER_MACROS, DIRECTIVES].iter().find_map(|family| {
        let group = family.groups.iter().find(|(names, _)| names.split(' ').any(|it| it == name));
        group.map(|&(_, advice)| (family.kind, advice))
    })
}
